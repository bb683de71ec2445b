//! The groups of the group Steiner distance, and the state graph in which it is a shortest path.

use spanlab_graph::{Adjacency, Arc, Graph, Vertex};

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

/// Numbers the states (vertex, groups seen).
#[derive(Clone, Debug)]
pub(crate) struct States {
    masks: Vec<u32>,
    group_count: usize,
}

impl States {
    pub fn new(graph: &Graph, groups: &Groups) -> Self {
        Self { masks: groups.masks(graph), group_count: groups.members.len() }
    }

    pub fn count(&self) -> usize {
        self.masks.len() << self.group_count
    }

    fn all_groups(&self) -> u32 {
        (1 << self.group_count) - 1
    }

    /// The state of a walk that has seen `seen` and then steps onto `vertex`.
    pub fn arriving(&self, vertex: Vertex, seen: u32) -> Vertex {
        Vertex(vertex.0 << self.group_count | seen | self.masks[vertex])
    }

    /// The state of a walk that ends at `vertex` with every group seen.
    pub fn complete(&self, vertex: Vertex) -> Vertex {
        self.arriving(vertex, self.all_groups())
    }

    fn split(&self, state: Vertex) -> (Vertex, u32) {
        (Vertex(state.0 >> self.group_count), state.0 & self.all_groups())
    }
}

/// The graph on [`States`] whose arcs are those of a plain graph.
pub(crate) struct StateGraph<'a, A>(pub &'a A, pub &'a States);

impl<A: Adjacency> Adjacency for StateGraph<'_, A> {
    #[inline]
    fn arcs_from(&self, state: Vertex) -> impl Iterator<Item = Arc> {
        let (vertex, seen) = self.1.split(state);
        self.0
            .arcs_from(vertex)
            .map(move |arc| Arc { head: self.1.arriving(arc.head, seen), ..arc })
    }

    /// A walk read backwards collects groups in the same way.
    #[inline]
    fn arcs_into(&self, state: Vertex) -> impl Iterator<Item = Arc> {
        let (vertex, seen) = self.1.split(state);
        self.0
            .arcs_into(vertex)
            .map(move |arc| Arc { head: self.1.arriving(arc.head, seen), ..arc })
    }
}
