//! Disk separators from a layering partition: Dragan and Köhler, Theorems 5 and 6.
//!
//! - Graphs: undirected and unweighted.
//! - Stretch: 12·tb(G)·⌊log₂ n⌋, and 6t·⌊log₂ n⌋ if the graph has a tree t-spanner.
//! - Size: a spanning forest.
//! - Time: O(m log n), but for the inverse Ackermann factor of union–find.
//! - Departures: the paper's radius, 6·tb(G), is not known to the algorithm, which takes the least
//!   disk that holds the median cluster. That is no larger.

use spanlab_graph::{Graph, Vertex};

use crate::error::check_graph;
use crate::hierarchy::{Method, Separator};
use crate::layers::Layers;
use crate::piece::Piece;
use crate::{TreeError, TreeSpanner};

/// How large a disk is cut out around a vertex of the median cluster.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Radius {
    /// It holds the whole cluster, as in the paper.
    #[default]
    Covering,
    /// It is the least that is balanced, which is never larger. The bounds are the same.
    Least,
}

/// A tree from disks around the median clusters of layering partitions.
pub fn tree_layering(graph: &Graph, radius: Radius) -> Result<TreeSpanner, TreeError> {
    check_graph(graph)?;
    let separate = |piece: &Piece| median_disk(piece, radius);
    let method = Method { leaf_size: 9, separate, radius_per_breadth: 6 };
    let mut tree = method.tree_spanner(graph, &Piece::components(graph));
    // With a tree t-spanner, no cluster has a diameter above 3t (the proof of Theorem 6).
    let from_clusters = tree.analysis.map_or(0, |analysis| analysis.radius.div_ceil(3));
    tree.lower_bound = tree.lower_bound.max(from_clusters);
    Ok(tree)
}

/// Corollary 4. The paper leaves the centre open: it is the cluster's vertex of highest degree.
fn median_disk(piece: &Piece, radius: Radius) -> Separator {
    let mut layers = Layers::new(piece.vertex_count());
    layers.run(piece, Vertex(0));
    let cluster = layers.median(piece).cluster;
    let centre = cluster.iter().max_by_key(|&&vertex| piece.degree(vertex));
    layers.run(piece, *centre.expect("no cluster is empty"));
    let radius = match radius {
        Radius::Covering => cluster.iter().map(|&vertex| layers.depth(vertex)).fold(0, u32::max),
        Radius::Least => layers.median(piece).radius,
    };
    Separator::disk(&layers, radius)
}

#[cfg(test)]
mod tests {
    use spanlab_testing::draw;

    use super::*;

    #[test]
    fn corollary_4_gives_the_least_disk_that_holds_the_median_cluster_and_it_is_balanced() {
        let mut smaller = 0;
        for (seed, name) in (0..24).zip(["WS", "GE", "grid", "planted-tree"].into_iter().cycle()) {
            let piece = &Piece::components(&draw(name, &[], 60 + seed, "unit", seed as u64))[0];
            let (n, mut layers) = (piece.vertex_count(), Layers::new(piece.vertex_count()));
            layers.run(piece, Vertex(0));
            let cluster = layers.median(piece).cluster;
            let [covering, least] =
                [Radius::Covering, Radius::Least].map(|r| median_disk(piece, r));
            layers.run(piece, covering.vertices[0]);
            assert_eq!(
                cluster.iter().map(|&vertex| layers.depth(vertex)).max(),
                Some(covering.radius)
            );
            assert!(cluster.contains(&covering.vertices[0]) && least.radius <= covering.radius);
            smaller += usize::from(least.radius < covering.radius);
            for disk in [covering, least] {
                assert!(
                    piece
                        .without(&disk.vertices)
                        .iter()
                        .all(|part| part.vertex_count() <= n / 2 + 1)
                );
            }
        }
        assert!(smaller > 3, "{smaller}");
    }
}
