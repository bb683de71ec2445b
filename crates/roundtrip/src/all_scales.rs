//! A cover on every scale of distance: Theorem 3.
//!
//! - Graphs: directed, with any non-negative weights; S × V.
//! - Stretch: O(k log n) with high probability; see [`Options::proven_stretch`].
//! - Size: O(n·s^(1/k)·log n·log(nw)), with w the heaviest weight over the lightest above 0.
//! - Time: O(m·s^(1/k)·log⁴n·log(nw)).
//! - Departures: those of its parts. The scales begin at the lightest weight above 0, not at 1, and
//!   the balls of radius 0 around the sources serve round trips of length 0.

use spanlab_graph::random::seeded;
use spanlab_graph::{EdgeSet, Graph, Length, Vertex};

use crate::ball::Balls;
use crate::cover::add_cover;
use crate::error::check_input;
use crate::options::LARGEST_RADIUS;
use crate::{Draw, Options, RoundTripError};

/// One run of Theorem 3. It may miss its stretch, which [`certify`](crate::certify) rules out.
pub fn all_scales(
    graph: &Graph,
    sources: &[Vertex],
    options: &Options,
    seed: u64,
) -> Result<Draw, RoundTripError> {
    check_input(graph, sources)?;
    options.check()?;
    let mut is_source = vec![false; graph.vertex_count()];
    sources.iter().for_each(|&source| is_source[source] = true);
    let (mut edges, mut balls) = (EdgeSet::empty(graph), Balls::new(graph.vertex_count()));
    balls.visit_disjoint_trees(graph, sources.iter().copied(), 0, |arc| _ = edges.insert(arc));
    let (mut draw, mut random) = (Draw::starting_with(graph, edges), seeded(seed));
    for scale in scales(graph) {
        add_cover(&mut draw, (graph, &is_source), (scale, options), &mut random, |arc| arc);
    }
    Ok(draw)
}

/// 2^i for 1 ≤ i ≤ ⌈log₂(2nw)⌉, in units of the lightest weight above 0.
fn scales(graph: &Graph) -> impl Iterator<Item = Length> {
    let longest = graph.max_weight().saturating_mul(2 * graph.vertex_count() as Length);
    let next = move |&scale: &Length| (scale < longest.min(LARGEST_RADIUS)).then(|| 2 * scale);
    std::iter::successors(graph.min_positive_weight().map(|weight| 2 * weight), next)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scales_double_from_twice_the_lightest_weight_to_2nw() {
        let graph = Graph::directed(5, [(0, 1, 3), (1, 2, 5), (2, 0, 0)]).unwrap();
        assert_eq!(Vec::from_iter(scales(&graph)), [6, 12, 24, 48, 96]);
    }
}
