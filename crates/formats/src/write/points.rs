//! Writes a table of points.

use std::path::Path;

use spanlab_geometric::{Metric, Points};

use super::{Style, tables, unsupported, write_atomically};
use crate::{Names, WriteError};

/// Writes a header and a row for each point, with its name, which read back to the same lengths.
pub fn write_points(path: &Path, names: &Names, points: &Points) -> Result<(), WriteError> {
    let delimiter = match Style::of(path)? {
        style @ (Style::Text | Style::Table(_)) => style.delimiter(),
        _ => return Err(unsupported(path, "points are written as .csv, .tsv or .txt")),
    };
    let gap = char::from(delimiter.0).to_string();
    let axes: &[&str] = match points.metric() {
        Metric::GreatCircle => &["lon", "lat"],
        Metric::Euclidean if points.is_planar() => &["x", "y"],
        Metric::Euclidean => &["x", "y", "z"],
        _ => return Err(unsupported(path, "a table of points cannot hold a metric of TSPLIB")),
    };
    write_atomically(path, |out| {
        writeln!(out, "id{gap}{}", axes.join(&gap))?;
        points.coordinates().iter().zip(points.vertices()).try_for_each(|(point, vertex)| {
            tables::names(out, names, &[vertex], delimiter)?;
            // `Debug` keeps the point of a whole number, so that no row looks like an edge.
            point[..axes.len()].iter().try_for_each(|part| write!(out, "{gap}{part:?}"))?;
            writeln!(out)
        })
    })
}
