//! Searches for a part with one level whose ways are all listed. They need no graph: the task is
//! to choose edges so that each pair has one of its ways.

mod exhaustive;
mod least;
mod state;
mod weighting;

pub(crate) use self::exhaustive::optimum;
pub(crate) use self::weighting::Weighting;
