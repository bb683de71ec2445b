//! Walks, and Lemma 4's way to shorten them.

use spanlab_graph::{EdgeId, Graph, Length, Vertex};

use crate::multigraph::Multigraph;

/// A path that may repeat vertices and edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walk {
    start: Vertex,
    edges: Vec<EdgeId>,
}

impl Walk {
    pub(crate) fn new(start: Vertex, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        Self { start, edges: edges.into_iter().collect() }
    }

    /// The walk through these vertices, if there is one at least and an edge joins each to the next.
    pub fn through(graph: &Graph, vertices: &[Vertex]) -> Option<Self> {
        let in_graph = vertices.iter().all(|vertex| vertex.index() < graph.vertex_count());
        let start = *vertices.first().filter(|_| in_graph)?;
        let edges = vertices.windows(2).map(|step| graph.edge_between(step[0], step[1]));
        Some(Self { start, edges: edges.collect::<Option<_>>()? })
    }

    /// The walk from `start` that uses each of `edges` as often as it is listed. They must be
    /// connected, with even degrees but at `start` and one other vertex.
    pub(crate) fn euler_trail(graph: &Graph, start: Vertex, edges: &[EdgeId]) -> Self {
        let trail = Multigraph::of(graph, edges).euler_trail(start);
        Self::new(start, trail.into_iter().map(|(position, _)| edges[position]))
    }

    /// The edges, in order.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The vertices, in order, from the first to the last.
    pub fn vertices(&self, graph: &Graph) -> impl Iterator<Item = Vertex> {
        let later = self.edges.iter().scan(self.start, |at, &edge| {
            let (u, v) = graph.ends(edge);
            *at = if *at == u { v } else { u };
            Some(*at)
        });
        [self.start].into_iter().chain(later)
    }

    /// The weights of the edges, each as often as it is used.
    pub fn length(&self, graph: &Graph) -> Length {
        self.edges.iter().map(|&edge| graph.weight(edge)).sum()
    }

    /// Lemma 4: a walk with the same ends and vertices, no longer than this one, of at most
    /// 2(n − 1) edges. It keeps a spanning tree of the walk, and drops cycles from the rest until a
    /// forest is left, which changes the parity of no degree.
    #[must_use]
    pub fn shortened(&self, graph: &Graph) -> Self {
        let mut in_tree = vec![false; self.edges.len()];
        for (_, link) in Multigraph::of(graph, &self.edges).spanning_forest() {
            in_tree[link.position] = true;
        }
        let part = |wanted: bool| -> Vec<EdgeId> {
            let edges = self.edges.iter().zip(&in_tree);
            edges.filter(|&(_, &own)| own == wanted).map(|(&edge, _)| edge).collect()
        };
        let (mut kept, rest) = (part(true), part(false));
        let forest = Multigraph::of(graph, &rest).without_cycles();
        kept.extend(forest.into_iter().map(|position| rest[position]));
        Self::euler_trail(graph, self.start, &kept)
    }
}
