//! SWRT-Spanner: Algorithm 5 and Theorem 1. With S = V it is the algorithm of Pachocki et al.
//!
//! - Graphs: directed, with any non-negative weights; S × V.
//! - Stretch: O(k log n) with high probability; see [`Options::proven_stretch`].
//! - Size: O(n·s^(1/k)·log²n), whatever the weights.
//! - Time: O(m·s^(1/k)·log⁵n).
//! - Departures: those of its parts. An arc is in G^(t) only if its own weight is at most 2^t, as
//!   the definition of contraction has it; inequality (1) leaves that out.

use spanlab_graph::random::seeded;
use spanlab_graph::{EdgeId, Graph, Length, Vertex};

use crate::contraction::Contracted;
use crate::cover::add_cover;
use crate::error::check_input;
use crate::l_infinity::LInfinitySpanner;
use crate::options::LARGEST_RADIUS;
use crate::{Draw, Options, RoundTripError};

/// One run of Algorithm 5. It may miss its stretch, which [`certify`](crate::certify) rules out.
pub fn swrt_spanner(
    graph: &Graph,
    sources: &[Vertex],
    options: &Options,
    seed: u64,
) -> Result<Draw, RoundTripError> {
    check_input(graph, sources)?;
    options.check()?;
    let tree = LInfinitySpanner::new(graph);
    let (mut draw, mut random) = (Draw::starting_with(graph, tree.edges().clone()), seeded(seed));
    for (scale, contracted) in contracted_graphs(graph, &tree) {
        let mut is_source = vec![false; contracted.graph.vertex_count()];
        for &source in sources {
            let merged = tree.representative(source, merged_up_to(graph, scale));
            _ = contracted.representatives.binary_search(&merged).map(|own| is_source[own] = true);
        }
        let input = (&contracted.graph, &is_source[..]);
        add_cover(&mut draw, input, (scale, options), &mut random, |arc| contracted.originals[arc]);
    }
    Ok(draw)
}

/// 2^t/n.
fn merged_up_to(graph: &Graph, scale: Length) -> Length {
    scale / graph.vertex_count().max(1) as Length
}

/// 2^t with G^(t), which is G contracted to [2^t/n, 2^t], wherever that is not empty.
fn contracted_graphs(
    graph: &Graph,
    tree: &LInfinitySpanner,
) -> impl Iterator<Item = (Length, Contracted)> {
    let with_distance = |arc| (tree.distance(graph.ends(arc).0, graph.ends(arc).1), arc);
    let mut arcs: Vec<(Length, EdgeId)> = graph.edges().map(with_distance).collect();
    arcs.sort_unstable();
    (0..LARGEST_RADIUS.ilog2()).filter_map(move |t| {
        let (scale, merged) = (1 << t, merged_up_to(graph, 1 << t));
        let [first, end] = [merged, scale].map(|limit| arcs.partition_point(|arc| arc.0 <= limit));
        let kept = arcs[first..end].iter().map(|&(_, arc)| arc);
        let kept = kept.filter(|&arc| graph.weight(arc) <= scale);
        let contracted = Contracted::new(graph, kept, |vertex| tree.representative(vertex, merged));
        (!contracted.originals.is_empty()).then_some((scale, contracted))
    })
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use spanlab_graph::{EdgeSet, UNREACHABLE, Within};
    use spanlab_problem::{Distance, Pairs, Problem, Spanner, verify};

    use super::*;
    use crate::ball::{ANY_RADIUS, Balls};
    use crate::testing::random_graph;

    /// Tries each weight in turn as the limit on the arcs.
    fn d_infinity(graph: &Graph, arcs: &EdgeSet, u: Vertex) -> Vec<Length> {
        let mut distances = vec![UNREACHABLE; graph.vertex_count()];
        let mut balls = Balls::new(graph.vertex_count());
        for limit in arcs.iter().map(|arc| graph.weight(arc)).chain([0]) {
            let light = EdgeSet::of(graph, arcs.iter().filter(|&arc| graph.weight(arc) <= limit));
            balls.grow(&Within(graph, &light), u, ANY_RADIUS);
            balls.members(ANY_RADIUS).for_each(|v| distances[v] = distances[v].min(limit));
        }
        distances
    }

    #[test]
    fn lemma_3_keeps_d_infinity_with_few_arcs() {
        for seed in 0..300 {
            let graph = random_graph(seed, 14, 0..=[1, 5, u64::MAX][seed as usize % 3]);
            let tree = LInfinitySpanner::new(&graph);
            assert!(tree.edges().len() <= 2 * (graph.vertex_count() - 1));
            for u in graph.vertices() {
                let expected = d_infinity(&graph, &EdgeSet::full(&graph), u);
                let found: Vec<_> = graph.vertices().map(|v| tree.distance(u, v)).collect();
                assert_eq!(found, expected, "seed {seed}");
                assert_eq!(d_infinity(&graph, tree.edges(), u), expected, "seed {seed}");
            }
        }
    }

    /// H₁ is a long one-way ring, though each arc has a way back that is hardly heavier. The sources
    /// hang on the ring so lightly that each G^(t) has them merged into it.
    #[test]
    fn theorem_1_needs_the_trees_of_the_balls() {
        let (ring, sources) = (5200, [5200, 5201].map(Vertex));
        let arcs = (0..ring).flat_map(|v| [(v, (v + 1) % ring, 9000), ((v + 1) % ring, v, 9001)]);
        let hanging = [(5200, 7), (5201, 3000)].map(|(u, v)| [(u, v, 1), (v, u, 1)]);
        let graph = Graph::directed(5202, arcs.chain(hanging.concat())).unwrap();
        let options = Options { repetitions: Some(3), ..Options::default() };
        let (pairs, stretch) = (Pairs::Sources(sources.to_vec()), options.proven_stretch(5202));
        let problem = Problem::with_distance(&graph, Distance::RoundTrip, pairs, stretch).unwrap();
        let is_valid = |edges| verify(&problem, &Spanner::single_level(&graph, edges)).is_ok();

        let (tree, draw) =
            (LInfinitySpanner::new(&graph), swrt_spanner(&graph, &sources, &options, 1).unwrap());
        assert!(!is_valid(tree.edges()) && is_valid(&draw.edges));
        assert_eq!(draw.counts.ball_edges, draw.edges.len() - tree.edges().len());
        assert!(draw.counts.partitions > 0);
    }

    #[test]
    fn lemma_2_bounds_the_contracted_graphs_whatever_the_weights() {
        for seed in 0..20 {
            let (n, mut random) = (128, seeded(seed));
            let arcs = (0..600).map(|_| {
                (
                    random.random_range(0..n),
                    random.random_range(0..n),
                    1 << random.random_range(0..60),
                )
            });
            let graph = Graph::directed(n as usize, arcs).unwrap();
            let tree = LInfinitySpanner::new(&graph);
            let (mut uses, mut vertices, mut graphs) = (vec![0; graph.edge_count()], 0, 0);
            for (scale, contracted) in contracted_graphs(&graph, &tree) {
                for &arc in &contracted.originals {
                    let apart = tree.distance(graph.ends(arc).0, graph.ends(arc).1);
                    assert!(graph.weight(arc).max(apart) <= scale && scale < apart * 128);
                    uses[arc] += 1;
                }
                (vertices, graphs) = (vertices + contracted.graph.vertex_count(), graphs + 1);
            }
            assert!(graphs > 20 && vertices <= 2 * 128 * 7, "{vertices} in {graphs} graphs");
            assert!(uses.iter().all(|&count| count <= 7), "seed {seed}");
        }
    }
}
