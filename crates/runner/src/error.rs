//! What can go wrong with one construction, and with an experiment.

use std::io;
use std::path::{Path, PathBuf};

use spanlab_formats::{ReadError, WriteError};
use spanlab_graph::Vertex;
use spanlab_problem::{ProblemError, Stretch};
use spanlab_tree::TreeError;

/// Why an algorithm gave no spanner.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The catalogue has no such name.
    #[error("there is no algorithm `{name}`{hint}; `spanlab algorithms` lists them")]
    UnknownAlgorithm {
        /// The name that was given.
        name: String,
        /// The nearest name, as a question, or nothing.
        hint: String,
    },
    /// The algorithm has no such parameter.
    #[error("{algorithm} has no parameter `{key}`; it has {known}")]
    UnknownParameter {
        /// The algorithm.
        algorithm: &'static str,
        /// The key that was given.
        key: String,
        /// The keys that it has.
        known: String,
    },
    /// A parameter has a value of the wrong kind.
    #[error("parameter {key} must be {expected}, not `{value}`")]
    BadParameter {
        /// The parameter.
        key: &'static str,
        /// The value that was given.
        value: String,
        /// What it takes.
        expected: String,
    },
    /// The algorithm has no stretch of its own, and none was asked for.
    #[error("{0} needs a stretch, such as --stretch 3x")]
    NeedsStretch(&'static str),
    /// The algorithm's guarantee is weaker than the stretch asked for.
    #[error("{algorithm} guarantees stretch {guarantee}, which is not enough for {wanted}")]
    WeakGuarantee {
        /// The algorithm.
        algorithm: &'static str,
        /// What it guarantees.
        guarantee: Stretch,
        /// What was asked for.
        wanted: Stretch,
    },
    /// The parts of the question do not fit together.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The algorithm does not take this graph, these pairs or this distance.
    #[error("{algorithm}: {cause}")]
    Refused {
        /// The algorithm.
        algorithm: &'static str,
        /// Its reason.
        cause: Refusal,
    },
}

impl BuildError {
    /// The message, followed by the vertices that are its evidence, if any, called by `name`.
    pub fn describe(&self, name: impl Fn(Vertex) -> String) -> String {
        const MOST_SHOWN: usize = 1000;
        let Self::Refused { cause, .. } = self else { return self.to_string() };
        let Some(TreeError::NotChordal { cycle }) = cause.downcast_ref() else {
            return self.to_string();
        };
        let shown = cycle.iter().take(MOST_SHOWN).map(|&vertex| name(vertex));
        let names: Vec<_> = shown.chain((cycle.len() > MOST_SHOWN).then(|| "…".into())).collect();
        format!("{self} ({}); tree-disk and tree-layering take any graph", names.join(", "))
    }
}

/// An algorithm's own error.
pub(crate) type Refusal = Box<dyn std::error::Error + Send + Sync>;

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
