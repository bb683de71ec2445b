//! What can go wrong with an experiment.

use std::io;
use std::path::{Path, PathBuf};

use spanlab_formats::{ReadError, WriteError};
use spanlab_message::{Flag, Message};

/// An error of any kind, of which only the message is kept.
pub(crate) type Refusal = Box<dyn std::error::Error + Send + Sync>;

/// A message whose advice names the keys of an experiment file in place of flags.
pub(crate) fn in_keys(message: &Message) -> String {
    message.spelled_apart(Flag::as_key, ", ")
}

/// Why an experiment could not be read, run or stored.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The experiment file is not what it should be.
    #[error("{file}: {cause}")]
    BadExperiment {
        /// The file's name.
        file: String,
        /// The fault, with its key.
        cause: String,
    },
    /// An instance could not be made.
    #[error("instance {name}: {cause}")]
    BadInstance {
        /// The instance's name.
        name: String,
        /// The fault.
        cause: String,
    },
    /// A result folder cannot be used as asked.
    #[error("{}: {cause}", folder.display())]
    BadFolder {
        /// The folder.
        folder: PathBuf,
        /// The fault.
        cause: String,
    },
    /// An input file could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An output could not be written.
    #[error(transparent)]
    Write(#[from] WriteError),
    /// The system refused.
    #[error("{}: {error}", path.display())]
    Io {
        /// The file or program.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// The jobs cannot be submitted as asked.
    #[error("cannot submit: {0}")]
    BadSubmission(String),
    /// Slurm did not take a job.
    #[error("sbatch failed: {0}")]
    Slurm(String),
}

impl RunError {
    pub(crate) fn folder(folder: &Path, cause: impl Into<String>) -> Self {
        Self::BadFolder { folder: folder.to_owned(), cause: cause.into() }
    }
}

/// For `map_err`: names the path that an I/O error is about.
pub(crate) fn at(path: &Path) -> impl Fn(io::Error) -> RunError {
    move |error| RunError::Io { path: path.to_owned(), error }
}
