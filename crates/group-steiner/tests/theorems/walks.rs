//! The results for a single pair.

use rand::RngExt;
use rand::seq::IteratorRandom;
use spanlab_graph::random::seeded;
use spanlab_graph::{Adjacency, Vertex};
use spanlab_group_steiner::*;

use crate::brute_force::{Instance, instances, ratio};

#[test]
fn corollaries_5_and_6_give_walks_of_few_edges() {
    for case in instances(100, 1) {
        let (graph, groups, sigma) = (&case.graph, &case.groups, case.distances());
        for (s, t) in case.pairs() {
            for (walk, factor) in [
                (shortest_walk(graph, groups, s, t).unwrap(), "1"),
                (approximate_walk(graph, groups, s, t).unwrap(), "5/3"),
            ] {
                case.check_walk(walk.as_ref(), (s, t), sigma[s][t], ratio(factor));
                assert!(
                    walk.is_none_or(|walk| walk.edges().len() <= 2 * (graph.vertex_count() - 1))
                );
            }
        }
    }
}

#[test]
fn lemma_4_keeps_the_ends_and_vertices_of_a_random_walk() {
    for Instance { seed, graph, .. } in instances(500, 1) {
        let (mut random, mut vertices) = (seeded(seed), vec![Vertex(0)]);
        for _ in 0..random.random_range(0..80) {
            let arc = graph.arcs_from(vertices[vertices.len() - 1]).choose(&mut random);
            vertices.extend(arc.map(|arc| arc.head));
        }
        assert_eq!(Walk::through(&graph, &[Vertex::new(graph.vertex_count())]), None);
        let long = Walk::through(&graph, &vertices).unwrap();
        let short = long.shortened(&graph);
        let kept: Vec<Vertex> = short.vertices(&graph).collect();
        assert_eq!(Walk::through(&graph, &kept).as_ref(), Some(&short));
        assert_eq!((kept.first(), kept.last()), (vertices.first(), vertices.last()));
        assert!(vertices.iter().all(|vertex| kept.contains(vertex)), "seed {seed}");
        assert!(short.edges().len() <= 2 * (graph.vertex_count() - 1), "seed {seed}");
        assert!(short.length(&graph) <= long.length(&graph), "seed {seed}");
    }
}
