//! What the constructions ask of their input.

use spanlab_graph::{Graph, Vertex};
use spanlab_problem::{Groups, ProblemError};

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

pub(crate) fn check(
    graph: &Graph,
    groups: &Groups,
    source: Option<Vertex>,
) -> Result<(), GroupError> {
    if graph.is_directed() {
        return Err(ProblemError::NeedsUndirected.into());
    }
    Ok(groups.check_reachable(graph, source)?)
}

/// R, which lies in one component, in the singleton case.
pub(crate) fn singletons(graph: &Graph, groups: &Groups) -> Result<Vec<Vertex>, GroupError> {
    if let Some((group, members)) = (1..).zip(groups.members()).find(|(_, own)| own.len() > 1) {
        return Err(GroupError::NotSingleton { group, size: members.len() });
    }
    check(graph, groups, None)?;
    Ok(groups.required())
}

pub(crate) fn check_ends(graph: &Graph, ends: [Vertex; 2]) -> Result<(), GroupError> {
    match ends.into_iter().find(|end| end.index() >= graph.vertex_count()) {
        Some(end) => Err(ProblemError::UnknownVertex(end).into()),
        None => Ok(()),
    }
}
