//! The pictures of `spanlab-drawing`, with this crate's error.

use std::path::Path;

pub use spanlab_drawing::Drawing;

use crate::ReportError;

/// Checks that the path ends in `.svg` or `.png` and that it can be written.
pub fn check_drawing_path(path: &Path) -> Result<(), ReportError> {
    Ok(spanlab_drawing::check_drawing_path(path)?)
}

/// Writes the drawing as SVG or PNG, by the path's extension. The same input gives the same file.
pub fn draw_spanner(path: &Path, drawing: &Drawing) -> Result<(), ReportError> {
    Ok(spanlab_drawing::draw_spanner(path, drawing)?)
}
