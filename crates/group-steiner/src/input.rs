//! What the constructions ask of their input.

use spanlab_graph::{Graph, Vertex};
use spanlab_problem::{Groups, ProblemError};

use crate::GroupError;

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
