//! The paper's Tree_Spanner(G), for any kind of balanced separator.

use std::borrow::Cow;

use spanlab_graph::{EdgeId, EdgeSet, Graph, Vertex};

use crate::exhaustive::optimal_tree;
use crate::layers::Layers;
use crate::piece::Piece;
use crate::{Analysis, TreeSpanner};

/// A balanced separator with its tree: a star, or the shortest-path tree of a disk.
pub(crate) struct Separator {
    /// The centre is first.
    pub vertices: Vec<Vertex>,
    pub tree: Vec<EdgeId>,
    pub radius: u32,
}

impl Separator {
    /// The disk around the root of a search.
    pub fn disk(layers: &Layers, radius: u32) -> Self {
        Self {
            vertices: layers.disk(radius).to_vec(),
            tree: layers.tree_edges(radius).collect(),
            radius,
        }
    }
}

/// What sets the three algorithms apart.
pub(crate) struct Method<F> {
    /// The most vertices of a leaf, whose tree is optimal.
    pub leaf_size: usize,
    pub separate: F,
    /// No separator has a radius above this many times the tree-breadth.
    pub radius_per_breadth: u32,
}

impl<F: Fn(&Piece) -> Separator> Method<F> {
    pub fn tree_spanner(&self, graph: &Graph, components: &[Piece]) -> TreeSpanner {
        let mut edges = EdgeSet::empty(graph);
        let mut analysis = Analysis {
            guarantee: 1,
            theorem_bound: 0,
            breadth: 1,
            radius: 0,
            depth: 0,
            separators: 0,
            searched_leaves: 0,
        };
        let mut lower_bound = 1;
        // Each piece comes with its depth, and with what the separators above it add to its stretch.
        let mut pending: Vec<_> =
            components.iter().map(|piece| (Cow::Borrowed(piece), 0, 0)).collect();
        while let Some((piece, depth, mut added)) = pending.pop() {
            if piece.is_tree() {
                edges.extend(piece.edges());
                added += 1;
            } else if piece.vertex_count() <= self.leaf_size {
                let (stretch, tree) = optimal_tree(&piece);
                edges.extend(tree);
                added += u64::from(stretch);
                analysis.searched_leaves += 1;
                // A leaf has a tree 4ρ-spanner, and one that is a whole component is solved.
                analysis.breadth = analysis.breadth.max(stretch.div_ceil(4));
                lower_bound = lower_bound.max(if depth == 0 { stretch } else { 1 });
            } else {
                let Separator { vertices, tree, radius } = (self.separate)(&piece);
                edges.extend(tree);
                added += 2 * u64::from(radius);
                analysis.separators += 1;
                analysis.radius = analysis.radius.max(radius);
                pending.extend(
                    piece
                        .without(&vertices)
                        .into_iter()
                        .map(|part| (Cow::Owned(part), depth + 1, added)),
                );
            }
            analysis.guarantee = analysis.guarantee.max(added);
            analysis.depth = analysis.depth.max(depth);
        }
        // Contraction never raises the tree-breadth (Lemma 5), so every piece testifies to it.
        analysis.breadth = analysis.breadth.max(analysis.radius.div_ceil(self.radius_per_breadth));
        let largest_radius = u64::from(self.radius_per_breadth) * u64::from(analysis.breadth);
        analysis.theorem_bound =
            2 * largest_radius * u64::from(graph.vertex_count().max(2).ilog2());
        let tree = TreeSpanner::new(components, edges);
        // A graph with a tree t-spanner has tree-breadth at most ⌈t/2⌉ (Lemma 7).
        let lower_bound = lower_bound.max(tree.lower_bound).max(2 * analysis.breadth - 1);
        TreeSpanner { lower_bound, analysis: Some(analysis), ..tree }
    }
}
