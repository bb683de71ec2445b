//! Optimal trees for the leaves of the hierarchical tree, by backtracking.

use spanlab_graph::{Adjacency, EdgeSet, Vertex};

use crate::piece::Piece;

/// The most vertices that a leaf has.
pub(crate) const MOST_VERTICES: usize = 9;

/// A set of vertices, as bits.
type Set = u16;

fn members(set: Set) -> impl Iterator<Item = usize> + Clone {
    (0..MOST_VERTICES).filter(move |vertex| set >> vertex & 1 == 1)
}

/// Adds a spanning tree of least stretch of a small piece that has a cycle, and returns the stretch.
pub(crate) fn optimal_tree(piece: &Piece, edges: &mut EdgeSet) -> u32 {
    let mut neighbours = [0; MOST_VERTICES];
    for vertex in piece.vertices() {
        neighbours[vertex.index()] = piece.arcs_from(vertex).map(|arc| 1 << arc.head.0).sum();
    }
    let root = piece.vertices().max_by_key(|&vertex| piece.degree(vertex)).expect("it has a cycle");
    let mut search = Search {
        neighbours,
        all: (1 << piece.vertex_count()) - 1,
        stretch: 2,
        parents: [None; MOST_VERTICES],
        distances: Default::default(),
    };
    while !search.complete(1 << root.0, neighbours) {
        search.stretch += 1;
    }
    for (vertex, parent) in piece.vertices().zip(search.parents) {
        edges.extend(
            piece.arcs_from(vertex).filter(|arc| Some(arc.head) == parent).map(|arc| arc.edge),
        );
    }
    search.stretch.into()
}

/// A tree that grows leaf by leaf, and stretches no edge between its vertices beyond `stretch`.
struct Search {
    neighbours: [Set; MOST_VERTICES],
    all: Set,
    stretch: u8,
    parents: [Option<Vertex>; MOST_VERTICES],
    distances: [[u8; MOST_VERTICES]; MOST_VERTICES],
}

impl Search {
    /// Whether the tree on `inside` can be completed, with each other vertex's parent among its
    /// `allowed` ones. The vertex with the most neighbours inside goes first, as it fails first.
    fn complete(&mut self, inside: Set, mut allowed: [Set; MOST_VERTICES]) -> bool {
        let candidates =
            members(self.all & !inside).filter(|&vertex| allowed[vertex] & inside != 0);
        let Some(next) = candidates.max_by_key(|&v| (self.neighbours[v] & inside).count_ones())
        else {
            return inside == self.all;
        };
        for parent in members(allowed[next] & inside) {
            if self.fits(next, inside, parent, 1) {
                self.attach(next, inside, parent);
                if self.complete(inside | 1 << next, allowed) {
                    return true;
                }
            }
        }
        // Or else its parent is still outside, and it ends up at least two edges from the tree.
        allowed[next] &= !inside;
        allowed[next] != 0
            && members(inside).any(|anchor| self.fits(next, inside, anchor, 2))
            && self.complete(inside, allowed)
    }

    /// Whether a vertex that is `gap` away from `anchor` is near enough to its neighbours inside.
    fn fits(&self, vertex: usize, inside: Set, anchor: usize, gap: u8) -> bool {
        members(self.neighbours[vertex] & inside)
            .all(|w| self.distances[anchor][w] + gap <= self.stretch)
    }

    fn attach(&mut self, vertex: usize, inside: Set, parent: usize) {
        self.parents[vertex] = Some(Vertex::new(parent));
        for other in members(inside) {
            let distance = self.distances[parent][other] + 1;
            (self.distances[vertex][other], self.distances[other][vertex]) = (distance, distance);
        }
    }
}
