//! The quick answers on detours against Dijkstra's algorithm.

use rand::RngExt;
use spanlab_graph::random::seeded;
use spanlab_graph::view::{lightest_first, without};
use spanlab_graph::*;

/// Low numbers get most edges, and weights span a factor of 1,000. So the balls at an edge's ends
/// differ widely in size. The larger scales are rounded, in 32 bits and in floating point.
fn lopsided_graph(seed: u64, n: u32) -> Graph {
    let mut random = seeded(seed);
    let scale = [1, (1 << 24) + 1, (1 << 53) + 1][seed as usize % 3];
    let edge = |v| {
        let weight = 10u64.pow(random.random_range(0..3)) * random.random_range(1..10);
        let (u, noise) = (random.random_range(0..n).pow(2) / n, random.random_range(0..2));
        let (u, v) = if random.random() { (u, v % n) } else { (v % n, u) };
        (u, v, weight * scale + noise)
    };
    let build = if seed.is_multiple_of(2) { Graph::undirected } else { Graph::directed };
    build(n as usize, Vec::from_iter((0..5 * n).map(edge))).unwrap()
}

#[test]
fn a_detour_is_found_at_its_length_and_not_below() {
    for seed in 0..12 {
        let graph = lopsided_graph(seed, 300);
        let whole = Subgraph::of(&graph, graph.edges());
        let detours = Detours::new(whole.clone(), 3 * graph.max_weight());
        let (mut search, mut paths) = (DetourSearch::new(&graph), ShortestPaths::new(300));
        for edge in graph.edges() {
            let (u, v) = graph.ends(edge);
            paths.run(&without(&whole, edge), u);
            let length = paths.distance(v);
            for limit in
                [length / 2, length - length / 50 - 1, length - 1, length, length + length / 50]
            {
                let limit = limit.min(UNREACHABLE - 1);
                let found = detours.stands_in_for(&mut search, edge, limit);
                assert_eq!(found, length <= limit, "seed {seed}, {edge:?}, {limit} of {length}");
            }
        }
    }
}

#[test]
fn hubs_connect_what_is_near_them_and_nothing_below_its_distance() {
    for seed in 0..12 {
        let graph = lopsided_graph(seed, 100);
        let whole = Subgraph::of(&graph, graph.edges());
        let (hubs, mut paths) = (Hubs::of(&whole), ShortestPaths::new(100));
        let top = graph.vertices().map(|vertex| whole.degree(vertex)).max();
        for u in graph.vertices() {
            paths.run(&graph, u);
            for v in graph.vertices().filter(|&v| v != u) {
                let distance = paths.distance(v);
                assert!(!hubs.connect(u, v, distance - 1), "seed {seed}");
                if Some(whole.degree(u)) == top && distance < UNREACHABLE {
                    assert!(hubs.connect(u, v, distance + (distance >> 20)), "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn batches_keep_the_edges_that_one_search_after_another_keeps() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for seed in 0..6 {
        let graph = lopsided_graph(seed, 4000);
        let (order, mut kept) = (lightest_first(&graph), Subgraph::empty(&graph));
        let mut search = PairSearch::new(4000);
        for &edge in &order {
            let (u, v) = graph.ends(edge);
            if !search.is_within(&kept, u, v, 2 * graph.weight(edge)) {
                kept.insert(edge);
            }
        }
        let found = pool.install(|| keep_in_turn(&graph, &order, |own| Some(2 * own), || false));
        assert!(found.iter().eq(kept.edges().iter()), "seed {seed}");
        assert!((5000..graph.edge_count() - 5000).contains(&found.len()), "{}", found.len());
    }
}
