//! Why a file could not be read or written.

use std::{fmt, io};

use spanlab_graph::Decimal;
use spanlab_message::{Message, say};

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// A fault in an input file. It prints as `file, line N: cause`.
#[derive(Debug)]
pub struct ReadError(Box<Located>);

#[derive(Debug)]
struct Located {
    file: String,
    line: Option<usize>,
    cause: Cause,
    /// The cause, with the options that it names as values.
    message: Message,
}

/// What is wrong with an input file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The file could not be opened or read.
    #[error("{0}")]
    Io(io::Error),
    /// The file breaks the rules of its format, or is cut short.
    #[error("{0}")]
    Malformed(String),
    /// The file can be read in more than one way. The text names the option that settles it.
    #[error("{0}")]
    Ambiguous(String),
    /// The file passes one of the [`limits`](crate::limits).
    #[error("{0}")]
    TooLarge(String),
    /// A terminal, source, pair or group file names a vertex that the graph lacks.
    #[error("the graph has no vertex {}", excerpt(.0))]
    UnknownVertex(String),
    /// A spanner has an edge, between the two named vertices, that the graph lacks.
    #[error("the graph has no edge from {} to {}", excerpt(.0), excerpt(.1))]
    EdgeNotInGraph(String, String),
    /// A spanner gives an edge another weight than the graph does.
    #[error("the edge has weight {in_spanner} here, but {in_graph} in the graph")]
    WeightDiffers {
        /// The weight in the spanner's file.
        in_spanner: Decimal,
        /// The weight in the graph.
        in_graph: Decimal,
    },
}

impl ReadError {
    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line, counted from 1, unless the fault lies with the file as a whole.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// Whether the file is a well-formed list of edges that is no subgraph of the graph.
    pub fn is_invalid_spanner(&self) -> bool {
        matches!(self.cause(), Cause::EdgeNotInGraph(..) | Cause::WeightDiffers { .. })
    }

    #[cold]
    pub(crate) fn new(line: impl Into<Option<usize>>, cause: Cause) -> Self {
        let message = cause.to_string().into();
        Self(Box::new(Located { file: String::new(), line: line.into(), cause, message }))
    }

    #[cold]
    fn saying(line: Option<usize>, kind: fn(String) -> Cause, message: Message) -> Self {
        let cause = kind(message.to_string());
        Self(Box::new(Located { file: String::new(), line, cause, message }))
    }

    /// The cause, for a front end that spells options in its own way.
    #[doc(hidden)]
    pub fn advice(&self) -> &Message {
        &self.0.message
    }

    /// The same, after the file and the line.
    #[doc(hidden)]
    pub fn message(&self) -> Message {
        match self.line() {
            Some(line) => say!("{}, line {line}: {}", self.file(), self.advice()),
            None => say!("{}: {}", self.file(), self.advice()),
        }
    }

    /// For GeoJSON that was read as a table, with a header and then a line for each feature.
    pub(crate) fn in_feature(mut self) -> Self {
        if let Some(line @ 2..) = self.0.line.take() {
            self.0.message = say!("feature {}: {}", line - 1, self.advice());
        }
        self
    }

    /// Names the file, unless the fault lies in another that was read along with it.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        if self.0.file.is_empty() {
            self.0.file = file.to_owned();
        }
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for ReadError {}

/// Why an output was not written. A file that was there before is left as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The system refused.
    #[error("cannot write {file}: {error}")]
    Io {
        /// The name of the output.
        file: String,
        /// What the system said.
        error: io::Error,
    },
    /// The extension names a format that is not written, or one that cannot hold the data.
    #[error("cannot write {file}: {reason}")]
    Unsupported {
        /// The name of the output.
        file: String,
        /// What the format lacks, and which to use.
        reason: String,
    },
}

pub(crate) fn malformed(line: impl Into<Option<usize>>, message: impl Into<Message>) -> ReadError {
    ReadError::saying(line.into(), Cause::Malformed, message.into())
}

pub(crate) fn ambiguous(line: impl Into<Option<usize>>, message: impl Into<Message>) -> ReadError {
    ReadError::saying(line.into(), Cause::Ambiguous, message.into())
}

pub(crate) fn too_large(line: impl Into<Option<usize>>, message: impl Into<Message>) -> ReadError {
    ReadError::saying(line.into(), Cause::TooLarge, message.into())
}

/// A user's text for a message: in quotes, short, and with no control character for a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// A count with its noun, such as "1 loop" or "2 loops".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix("ex")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ices"),
        (_, None) => format!("{count} {noun}s"),
    }
}

/// The first few of some names, for a message.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    let shown: Vec<_> = names.iter().take(12).map(|name| excerpt(name.as_ref())).collect();
    shown.join(", ") + if names.len() > shown.len() { ", …" } else { "" }
}
