//! What can go wrong.

use std::path::PathBuf;

use spanlab_formats::WriteError;

/// Why a picture was not made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The file's name asks for a kind of picture that is not made.
    #[error("{}: the name of a drawing must end in .svg or .png", .0.display())]
    Extension(PathBuf),
    /// The parts of the picture do not fit together, or it is too large.
    #[error("cannot draw: {0}")]
    Content(String),
    /// The file was not written.
    #[error(transparent)]
    Write(#[from] WriteError),
}
