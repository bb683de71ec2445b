//! What can go wrong.

use spanlab_problem::ProblemError;

/// Why a construction does not take its input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GroupError {
    /// The groups do not fit the graph, or are too many for work that is exponential in them.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The construction is for the singleton case.
    #[error(
        "group {group} has {size} vertices, but this construction is for groups of one vertex; \
         group-union and group-per-group take any"
    )]
    NotSingleton {
        /// The group's number, counted from 1.
        group: usize,
        /// How many vertices it has.
        size: usize,
    },
    /// There are O(1/ε) micro-trees.
    #[error("ε must be above 0; group-preserver keeps distances exactly")]
    ZeroEpsilon,
}
