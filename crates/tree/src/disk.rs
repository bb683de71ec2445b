//! Least disk separators: Dragan and Köhler, Theorems 3 and 4.
//!
//! - Graphs: undirected and unweighted.
//! - Stretch: 2·tb(G)·⌊log₂ n⌋, and so 2⌈t/2⌉·⌊log₂ n⌋ if the graph has a tree t-spanner.
//! - Size: a spanning forest.
//! - Time: O(nm log² n), in parallel over the centres.
//! - Departures: the procedure of Proposition 3 outputs i, not i − 1, and 0 if its loop ends. Of the
//!   least disks, the one that leaves the smallest largest component is taken.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use spanlab_graph::{Graph, Vertex};

use crate::error::check_graph;
use crate::hierarchy::{Method, Separator};
use crate::layers::Layers;
use crate::piece::Piece;
use crate::{TreeError, TreeSpanner};

/// A tree from balanced disk separators of least radius.
pub fn tree_disk(graph: &Graph) -> Result<TreeSpanner, TreeError> {
    check_graph(graph)?;
    let method = Method { leaf_size: 9, separate: least_disk, radius_per_breadth: 1 };
    Ok(method.tree_spanner(graph, &Piece::components(graph)))
}

/// Proposition 3. Centres that are d apart have least radii that differ by d at most, so one poor
/// centre rules out those around it. Which are skipped depends on timing, but the best never is.
fn least_disk(piece: &Piece) -> Separator {
    /// Fewer centres are not worth handing to another thread.
    const SHARE: usize = 64;
    let n = piece.vertex_count();
    let (best, at_least): (_, Vec<_>) =
        (AtomicU32::new(u32::MAX), (0..n).map(|_| AtomicU32::new(0)).collect());
    let try_centre = |layers: &mut Layers, centre: Vertex| {
        if at_least[centre].load(Relaxed) > best.load(Relaxed) {
            return None;
        }
        layers.run(piece, centre);
        let median = layers.median(piece);
        let excess = median.radius.saturating_sub(best.fetch_min(median.radius, Relaxed));
        for &near in layers.disk(excess) {
            at_least[near].fetch_max(median.radius - layers.depth(near), Relaxed);
        }
        Some((median.radius, median.largest_rest, centre))
    };
    // A vertex of a median cluster is usually a good centre, which lets the skipping start early.
    let mut layers = Layers::new(n);
    layers.run(piece, Vertex(0));
    let hint = layers.median(piece).cluster[0];
    let hinted = try_centre(&mut layers, hint);
    let centres = (0..n).into_par_iter().with_min_len(SHARE).map(Vertex::new);
    let least = centres.map_init(|| Layers::new(n), try_centre).flatten_iter().chain(hinted).min();
    let (radius, _, centre) = least.expect("the hint was tried");
    layers.run(piece, centre);
    Separator::disk(&layers, radius)
}

#[cfg(test)]
mod tests {
    use spanlab_generators::{MODELS, Model, Weights, generate};
    use spanlab_graph::Direction;

    use super::*;

    fn is_balanced(piece: &Piece, separator: &[Vertex]) -> bool {
        piece
            .without(separator)
            .iter()
            .all(|part| part.vertex_count() - 1 <= piece.vertex_count() / 2)
    }

    #[test]
    fn the_disk_is_the_least_balanced_one_and_each_median_cluster_is_balanced() {
        let undirected =
            MODELS.iter().filter(|info| info.directions.contains(&Direction::Undirected));
        for (info, n) in undirected.flat_map(|info| [10, 23, 90].map(|n| (info, n))) {
            let made = generate(&Model::new(info), n, Direction::Undirected, Weights::Unit, 1);
            let piece = &Piece::components(&made.unwrap().graph)[0];
            let mut layers = Layers::new(n);
            let radii = piece.vertices().map(|centre| {
                layers.run(piece, centre);
                let radius = (0..).find(|&radius| is_balanced(piece, layers.disk(radius))).unwrap();
                let median = layers.median(piece);
                assert!(median.radius == radius && is_balanced(piece, &median.cluster));
                radius
            });
            let disk = least_disk(piece);
            assert_eq!(Some(disk.radius), radii.min(), "{} on {n} vertices", info.name);
            assert!(is_balanced(piece, &disk.vertices));
        }
    }
}
