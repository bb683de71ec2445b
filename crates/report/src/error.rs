//! What can go wrong.

use std::path::{Path, PathBuf};

use spanlab_drawing::DrawError;
use spanlab_formats::{ReadError, WriteError};

/// Why a report or a drawing was not made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// The experiment file declares something that cannot be made.
    #[error("{file}: {message}")]
    Declaration {
        /// The name of the experiment file.
        file: String,
        /// The declaration and the key at fault.
        message: String,
    },
    /// A file or folder cannot be used.
    #[error("{}: {message}", path.display())]
    File {
        /// Where it is.
        path: PathBuf,
        /// What is wrong with it.
        message: String,
    },
    /// A picture cannot be made.
    #[error("cannot draw: {0}")]
    Drawing(String),
    /// An input was not read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An output was not written.
    #[error(transparent)]
    Write(#[from] WriteError),
}

impl ReportError {
    pub(crate) fn file(path: &Path, message: impl ToString) -> Self {
        Self::File { path: path.to_owned(), message: message.to_string() }
    }
}

impl From<DrawError> for ReportError {
    fn from(error: DrawError) -> Self {
        match error {
            DrawError::Extension(path) => {
                Self::file(&path, "the name of a drawing must end in .svg or .png")
            }
            DrawError::Content(message) => Self::Drawing(message),
            DrawError::Write(error) => Self::Write(error),
            other => Self::Drawing(other.to_string()),
        }
    }
}
