//! The graphs G_i⁺ of the hierarchical tree.

use spanlab_graph::{Adjacency, Arc, EdgeId, Graph, Vertex};

/// A connected, simple graph that comes from the input by contractions. Its vertices are numbered
/// afresh, breadth first, which keeps neighbours close in memory. Each of its edges carries an edge
/// of the input that it stands for, so the trees of all pieces need no gluing but their union.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// Where each vertex's arcs begin, and one more entry for the end.
    first: Vec<u32>,
    arcs: Vec<(Vertex, EdgeId)>,
}

/// The number of a vertex that no piece has taken yet.
const FREE: Vertex = Vertex(u32::MAX);

impl Piece {
    pub fn vertex_count(&self) -> usize {
        self.first.len() - 1
    }

    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + use<> {
        (0..self.vertex_count()).map(Vertex::new)
    }

    pub fn degree(&self, vertex: Vertex) -> usize {
        self.arcs_of(vertex).len()
    }

    pub fn is_tree(&self) -> bool {
        self.arcs.len() / 2 < self.vertex_count()
    }

    /// Each edge, twice.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.arcs.iter().map(|&(_, edge)| edge)
    }

    #[inline]
    fn arcs_of(&self, vertex: Vertex) -> &[(Vertex, EdgeId)] {
        &self.arcs[self.first[vertex] as usize..self.first[vertex.index() + 1] as usize]
    }

    pub fn components(graph: &Graph) -> Vec<Self> {
        split(graph, graph.vertex_count(), &[])
    }

    /// The components outside a separator, each with one more vertex that represents the separator.
    /// Of a vertex's edges into the separator, the one to its earliest vertex is kept.
    pub fn without(&self, separator: &[Vertex]) -> Vec<Self> {
        split(self, self.vertex_count(), separator)
    }
}

fn split(graph: &impl Adjacency, vertex_count: usize, separator: &[Vertex]) -> Vec<Piece> {
    // Numbers from `vertex_count` up are places in the separator.
    let mut numbers = vec![FREE; vertex_count];
    (vertex_count..).zip(separator).for_each(|(place, &v)| numbers[v] = Vertex::new(place));
    let (mut pieces, mut members, mut links) = (Vec::new(), Vec::new(), Vec::new());
    for start in (0..vertex_count).map(Vertex::new) {
        if numbers[start] != FREE {
            continue;
        }
        let mut piece = Piece { first: vec![0], arcs: Vec::new() };
        numbers[start] = Vertex(0);
        members.clear();
        members.push(start);
        while let Some(&vertex) = members.get(piece.vertex_count()) {
            let mut link = (FREE, EdgeId(0));
            for Arc { head, edge, .. } in graph.arcs_from(vertex) {
                if numbers[head] == FREE {
                    numbers[head] = Vertex::new(members.len());
                    members.push(head);
                }
                if numbers[head].index() < vertex_count {
                    piece.arcs.push((numbers[head], edge));
                } else {
                    link = link.min((numbers[head], edge));
                }
            }
            if link.0 != FREE {
                links.push((numbers[vertex], piece.arcs.len()));
                piece.arcs.push(link);
            }
            piece.first.push(piece.arcs.len() as u32);
        }
        if !links.is_empty() {
            for (member, arc) in links.drain(..) {
                piece.arcs[arc].0 = Vertex::new(members.len());
                piece.arcs.push((member, piece.arcs[arc].1));
            }
            piece.first.push(piece.arcs.len() as u32);
        }
        pieces.push(piece);
    }
    pieces
}

impl Adjacency for Piece {
    #[inline]
    fn arcs_from(&self, vertex: Vertex) -> impl Iterator<Item = Arc> {
        self.arcs_of(vertex).iter().map(|&(head, edge)| Arc { head, edge, weight: 1 })
    }

    #[inline]
    fn arcs_into(&self, vertex: Vertex) -> impl Iterator<Item = Arc> {
        self.arcs_from(vertex)
    }
}
