//! G(U), the subgraph that a set of vertices induces.

use spanlab_graph::{Adjacency, Arc, Graph, Vertex};

/// A view of an induced subgraph. Moving it takes time for the two sets' vertices only.
pub(crate) struct Region<'g> {
    graph: &'g Graph,
    vertices: Vec<Vertex>,
    is_inside: Vec<bool>,
}

impl<'g> Region<'g> {
    pub fn whole(graph: &'g Graph) -> Self {
        let (vertices, is_inside) = (graph.vertices().collect(), vec![true; graph.vertex_count()]);
        Self { graph, vertices, is_inside }
    }

    pub fn move_to(&mut self, vertices: &[Vertex]) {
        self.vertices.drain(..).for_each(|vertex| self.is_inside[vertex] = false);
        self.vertices.extend(vertices);
        vertices.iter().for_each(|&vertex| self.is_inside[vertex] = true);
    }

    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }
}

impl Adjacency for Region<'_> {
    #[inline]
    fn arcs_from(&self, vertex: Vertex) -> impl Iterator<Item = Arc> {
        self.graph.arcs_from(vertex).filter(|arc| self.is_inside[arc.head])
    }

    #[inline]
    fn arcs_into(&self, vertex: Vertex) -> impl Iterator<Item = Arc> {
        self.graph.arcs_into(vertex).filter(|arc| self.is_inside[arc.head])
    }
}
