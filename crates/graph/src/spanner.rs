//! Nested sets of edges.

use crate::{EdgeId, EdgeSet, Graph, Length, Level};

/// A subgraph with levels. Each edge has the highest level that it belongs to, or 0 if it is left
/// out; level k is made of the edges at k or above, so the levels are nested by construction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spanner {
    levels: Vec<Level>,
}

impl Spanner {
    /// The spanner with none of the graph's edges.
    pub fn empty(graph: &Graph) -> Self {
        Self { levels: vec![0; graph.edge_count()] }
    }

    /// The given edges, all at level 1.
    pub fn single_level(graph: &Graph, edges: &EdgeSet) -> Self {
        let mut spanner = Self::empty(graph);
        spanner.raise_all(edges.iter(), 1);
        spanner
    }

    /// The level of an edge; 0 if it is left out.
    #[inline]
    pub fn level(&self, edge: EdgeId) -> Level {
        self.levels[edge]
    }

    /// Moves an edge to a level, or with 0 takes it out.
    #[inline]
    pub fn set_level(&mut self, edge: EdgeId, level: Level) {
        self.levels[edge] = level;
    }

    /// Puts each of the edges at `level`, unless it is higher already.
    pub fn raise_all(&mut self, edges: impl IntoIterator<Item = EdgeId>, level: Level) {
        for edge in edges {
            self.levels[edge] = self.levels[edge].max(level);
        }
    }

    /// The edges that are in, each with its level, in order of their ids.
    pub fn edges(&self) -> impl Iterator<Item = (EdgeId, Level)> + Clone {
        let with_ids = self.levels.iter().enumerate().map(|(id, &level)| (EdgeId::new(id), level));
        with_ids.filter(|&(_, level)| level > 0)
    }

    /// The edges of one level: those at it or above.
    pub fn edges_of_level(&self, level: Level) -> impl Iterator<Item = EdgeId> + Clone {
        self.edges().filter(move |&(_, own)| own >= level).map(|(edge, _)| edge)
    }

    /// How many edges are in.
    pub fn size(&self) -> usize {
        self.edges().count()
    }

    /// The sizes of all levels added up, which is the sum of the edges' levels.
    pub fn sparsity(&self) -> u64 {
        self.levels.iter().map(|&level| u64::from(level)).sum()
    }

    /// The total weight of the edges that are in, each counted once.
    pub fn weight(&self, graph: &Graph) -> Length {
        self.edges().map(|(edge, _)| graph.weight(edge)).sum()
    }

    /// Whether this spanner was made for a graph with as many edges as `graph`.
    pub fn fits(&self, graph: &Graph) -> bool {
        self.levels.len() == graph.edge_count()
    }
}
