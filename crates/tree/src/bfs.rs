//! The best breadth-first tree: a baseline.
//!
//! - Graphs: undirected and unweighted.
//! - Stretch: at most twice the radius of the graph, if all roots are tried.
//! - Size: a spanning forest.
//! - Time: O(m log n) for each root, in parallel over the roots.

use std::cmp::Reverse;
use std::num::NonZeroUsize;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use spanlab_graph::{EdgeSet, Graph, Vertex};

use crate::error::check_graph;
use crate::forest::RootedForest;
use crate::layers::Layers;
use crate::piece::Piece;
use crate::{TreeError, TreeSpanner};

/// For each component, the breadth-first tree of least stretch over all roots, or over so many
/// `roots` of the highest degrees.
pub fn tree_bfs(graph: &Graph, roots: Option<NonZeroUsize>) -> Result<TreeSpanner, TreeError> {
    check_graph(graph)?;
    let (components, mut edges) = (Piece::components(graph), EdgeSet::empty(graph));
    for piece in &components {
        let mut layers = Layers::new(piece.vertex_count());
        let roots = if piece.is_tree() { 1 } else { roots.map_or(usize::MAX, NonZeroUsize::get) };
        layers.run(piece, best_root(piece, roots));
        edges.extend(layers.tree_edges(u32::MAX));
    }
    Ok(TreeSpanner::new(&components, edges))
}

fn best_root(piece: &Piece, most_roots: usize) -> Vertex {
    let mut roots: Vec<Vertex> = piece.vertices().collect();
    roots.sort_by_key(|&root| Reverse(piece.degree(root)));
    roots.truncate(most_roots);
    let (n, best) = (piece.vertex_count(), AtomicU32::new(u32::MAX));
    // A tree is given up once it is worse than the best, so ties do not depend on timing.
    let measure = |(layers, forest): &mut (Layers, RootedForest), &root: &Vertex| {
        layers.run(piece, root);
        forest.adopt(layers, None);
        let (limit, mut stretch) = (best.load(Relaxed), 0);
        for &vertex in layers.order.iter().rev() {
            stretch = stretch.max(forest.longest_edge_at(piece, vertex));
            if stretch > limit {
                return None;
            }
        }
        best.fetch_min(stretch, Relaxed);
        Some((stretch, root))
    };
    let trees = roots.par_iter().map_init(|| (Layers::new(n), RootedForest::new(n)), measure);
    trees.flatten_iter().min().expect("the first tree to be measured is not given up").1
}
