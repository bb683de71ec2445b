//! Lowering and dropping edges for as long as a spanner stays valid.

use std::cmp::Reverse;

use spanlab_graph::random::seeded;
use spanlab_graph::{EdgeId, Spanner};
use spanlab_problem::Problem;

use crate::draft::Draft;
use crate::{Deadline, Requirements, SearchError};

/// Makes a valid spanner minimal: afterwards no edge can be dropped or moved a level down. Heavy
/// edges are tried first.
pub fn prune(problem: &Problem, spanner: &Spanner) -> Result<Spanner, SearchError> {
    let requirements = Requirements::new(problem, Deadline::NEVER)?;
    let mut draft = Draft::new(&requirements, spanner, Deadline::NEVER);
    if draft.unserved(&mut seeded(0)).is_some() {
        return Err(SearchError::InvalidSpanner);
    }
    prune_heaviest_first(&mut draft, Deadline::NEVER);
    Ok(draft.spanner().clone())
}

pub(crate) fn prune_heaviest_first(draft: &mut Draft, deadline: Deadline) {
    let graph = draft.requirements.problem().graph();
    let mut edges: Vec<EdgeId> = draft.kept().edges().iter().collect();
    edges.sort_by_key(|&edge| Reverse(graph.weight(edge)));
    prune_in_order(draft, edges.into_iter().take_while(|_| !deadline.has_passed()));
}

/// Lowers each edge as far as it will go. One pass is enough: an edge that is needed stays needed
/// when others go.
pub(crate) fn prune_in_order(draft: &mut Draft, edges: impl Iterator<Item = EdgeId>) {
    for edge in edges {
        while draft.level(edge) > 0 && draft.try_lower(edge) {}
    }
}
