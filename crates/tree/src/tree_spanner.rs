//! What the algorithms give.

use spanlab_graph::{EdgeSet, Within};

use crate::forest::RootedForest;
use crate::piece::Piece;

/// A spanning forest, and what is proven about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeSpanner {
    /// Its edges.
    pub edges: EdgeSet,
    /// The longest that it makes any edge of the graph, and at least 1.
    pub stretch: u32,
    /// No spanning forest has less stretch.
    pub lower_bound: u32,
    /// What the paper's analysis says, if the tree is from one of its algorithms.
    pub analysis: Option<Analysis>,
}

/// The paper's analysis, applied to one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Analysis {
    /// The stretch that Lemmas 2 and 6 guarantee: on the worst way down the hierarchical tree, twice
    /// the radius of each separator, and the stretch of the leaf. It is within `theorem_bound`.
    pub guarantee: u64,
    /// The theorem's bound, with `breadth` for the tree-breadth, which is NP-hard to find. With the
    /// true tree-breadth it is no less.
    pub theorem_bound: u64,
    /// The tree-breadth that the separators and leaves show the graph to have at least.
    pub breadth: u32,
    /// The largest radius of a separator.
    pub radius: u32,
    /// The depth of the hierarchical tree.
    pub depth: u32,
    /// How many separators were cut out.
    pub separators: usize,
    /// How many leaves had a cycle, and so were searched for their best tree.
    pub searched_leaves: usize,
}

impl TreeSpanner {
    /// Measures a spanning forest of a graph's components, in time O(m log n).
    pub(crate) fn new(components: &[Piece], edges: EdgeSet) -> Self {
        let stretch_in = |piece: &Piece| {
            let forest = RootedForest::spanning(piece.vertex_count(), &Within(piece, &edges));
            piece.vertices().map(|vertex| forest.longest_edge_at(piece, vertex)).fold(1, u32::max)
        };
        let stretch =
            components.iter().filter(|piece| !piece.is_tree()).map(stretch_in).fold(1, u32::max);
        Self { edges, stretch, lower_bound: stretch.min(2), analysis: None }
    }
}
