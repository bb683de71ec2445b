//! A subgraph that changes, with adjacency lists of its own.

use crate::arc_table::PackedArc;
use crate::{Adjacency, Arc, EdgeId, EdgeSet, Graph, Vertex};

/// Some of a graph's edges, under the graph's own ids. A search in it never looks at the others.
///
/// Insertion takes constant time, and removal time linear in the degrees within the subgraph.
#[derive(Clone, Debug)]
pub struct Subgraph<'g> {
    graph: &'g Graph,
    edges: EdgeSet,
    outgoing: Vec<Vec<PackedArc>>,
    /// Empty when the graph is undirected.
    incoming: Vec<Vec<PackedArc>>,
}

impl<'g> Subgraph<'g> {
    /// All of the graph's vertices and none of its edges.
    pub fn empty(graph: &'g Graph) -> Self {
        let lists = || vec![Vec::new(); graph.vertex_count()];
        let incoming = if graph.is_directed() { lists() } else { Vec::new() };
        Self { graph, edges: EdgeSet::empty(graph), outgoing: lists(), incoming }
    }

    /// All of the graph's vertices and the given edges.
    pub fn of(graph: &'g Graph, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let mut subgraph = Self::empty(graph);
        subgraph.extend(edges);
        subgraph
    }

    /// The whole graph.
    pub fn graph(&self) -> &'g Graph {
        self.graph
    }

    /// The edges that are in.
    #[inline]
    pub fn edges(&self) -> &EdgeSet {
        &self.edges
    }

    /// The edges that are in, without the adjacency lists.
    pub fn into_edges(self) -> EdgeSet {
        self.edges
    }

    /// Whether the edge is in.
    #[inline]
    pub fn contains(&self, edge: EdgeId) -> bool {
        self.edges.contains(edge)
    }

    /// How many of the subgraph's arcs leave a vertex.
    #[inline]
    pub fn degree(&self, vertex: Vertex) -> usize {
        self.outgoing[vertex].len()
    }

    /// Adds an edge, and says whether it was new.
    pub fn insert(&mut self, edge: EdgeId) -> bool {
        let new = self.edges.insert(edge);
        if new {
            let ((u, v), weight) = (self.graph.ends(edge), self.graph.weight(edge));
            self.outgoing[u].push(PackedArc::new(v, edge, weight));
            self.entering_mut(v).push(PackedArc::new(u, edge, weight));
        }
        new
    }

    /// Removes an edge, and says whether it was there.
    pub fn remove(&mut self, edge: EdgeId) -> bool {
        let present = self.edges.remove(edge);
        if present {
            let (u, v) = self.graph.ends(edge);
            self.outgoing[u].retain(|arc| arc.edge != edge);
            self.entering_mut(v).retain(|arc| arc.edge != edge);
        }
        present
    }

    fn entering_mut(&mut self, vertex: Vertex) -> &mut Vec<PackedArc> {
        let lists = if self.graph.is_directed() { &mut self.incoming } else { &mut self.outgoing };
        &mut lists[vertex]
    }
}

impl Extend<EdgeId> for Subgraph<'_> {
    fn extend<I: IntoIterator<Item = EdgeId>>(&mut self, edges: I) {
        for edge in edges {
            self.insert(edge);
        }
    }
}

impl Adjacency for Subgraph<'_> {
    #[inline]
    fn arcs_from(&self, vertex: Vertex) -> impl Iterator<Item = Arc> {
        self.outgoing[vertex].iter().map(|arc| arc.unpack(&self.graph.weights))
    }

    #[inline]
    fn arcs_into(&self, vertex: Vertex) -> impl Iterator<Item = Arc> {
        let lists = if self.graph.is_directed() { &self.incoming } else { &self.outgoing };
        lists[vertex].iter().map(|arc| arc.unpack(&self.graph.weights))
    }
}
