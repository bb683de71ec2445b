//! Which vertices hang together.

use crate::{EdgeId, Graph, Vertex};

/// Disjoint sets of vertices, with near-constant-time merging.
#[derive(Clone, Debug)]
pub struct UnionFind(petgraph::unionfind::UnionFind<u32>);

impl UnionFind {
    /// Each of `vertex_count` vertices on its own.
    pub fn new(vertex_count: usize) -> Self {
        Self(petgraph::unionfind::UnionFind::new(vertex_count))
    }

    /// The vertex that stands for the set of `vertex`.
    #[inline]
    pub fn find(&mut self, vertex: Vertex) -> Vertex {
        Vertex(self.0.find_mut(vertex.0))
    }

    /// Merges the sets of two vertices, and says whether they were apart.
    #[inline]
    pub fn union(&mut self, u: Vertex, v: Vertex) -> bool {
        self.0.union(u.0, v.0)
    }
}

/// Connected components, ignoring direction, numbered in the order of their first vertices.
#[derive(Clone, Debug)]
pub struct Components {
    of_vertex: Vec<u32>,
    count: usize,
}

impl Components {
    /// The components of the whole graph.
    pub fn new(graph: &Graph) -> Self {
        Self::within(graph, graph.edges())
    }

    /// The components that the given edges form on all of the graph's vertices.
    pub fn within(graph: &Graph, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let mut sets = UnionFind::new(graph.vertex_count());
        for edge in edges {
            let (u, v) = graph.ends(edge);
            sets.union(u, v);
        }
        let mut numbers = vec![None; graph.vertex_count()];
        let mut count = 0;
        let number = |vertex| {
            *numbers[sets.find(vertex)].get_or_insert_with(|| {
                count += 1;
                count - 1
            })
        };
        let of_vertex = graph.vertices().map(number).collect();
        Self { of_vertex, count: count as usize }
    }

    /// How many components there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of a vertex's component.
    #[inline]
    pub fn of(&self, vertex: Vertex) -> usize {
        self.of_vertex[vertex] as usize
    }
}
