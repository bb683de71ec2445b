//! The groups of the group Steiner distance.

use spanlab_graph::{Graph, Vertex};

use crate::ProblemError;

/// The most states, n·2^k, that a search through groups may have: about 2 GB of labels.
const MAX_STATES: usize = 1 << 26;

/// Non-empty sets of required vertices, which may overlap. A walk must visit one vertex of each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groups {
    members: Vec<Vec<Vertex>>,
}

impl Groups {
    /// The groups, each sorted and without repeats. There must be one at least, and none empty.
    pub fn new(mut members: Vec<Vec<Vertex>>) -> Result<Self, ProblemError> {
        if members.is_empty() {
            return Err(ProblemError::NoGroups);
        }
        for (index, group) in members.iter_mut().enumerate() {
            group.sort_unstable();
            group.dedup();
            if group.is_empty() {
                return Err(ProblemError::EmptyGroup(index + 1));
            }
        }
        Ok(Self { members })
    }

    /// The k groups.
    pub fn members(&self) -> &[Vec<Vertex>] {
        &self.members
    }

    /// For each vertex, the groups that it belongs to, as bits.
    pub fn masks(&self, graph: &Graph) -> Vec<u32> {
        let mut masks = vec![0; graph.vertex_count()];
        for (index, group) in self.members.iter().enumerate() {
            group.iter().for_each(|&vertex| masks[vertex] |= 1 << index);
        }
        masks
    }

    pub(crate) fn check_size(&self, graph: &Graph) -> Result<(), ProblemError> {
        let limit = (MAX_STATES / graph.vertex_count().max(1)).max(1).ilog2() as usize;
        if self.members.len() > limit {
            return Err(ProblemError::TooManyGroups { groups: self.members.len(), limit });
        }
        Ok(())
    }
}
