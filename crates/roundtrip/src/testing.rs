//! Graphs for the tests of the theorems.

use std::ops::RangeInclusive;

use rand::RngExt;
use spanlab_graph::random::seeded;
use spanlab_graph::{Graph, Length, ShortestPaths};

/// From 2 to `most` vertices, with one to four arcs for each. It is seldom strongly connected.
pub fn random_graph(seed: u64, most: u32, weights: RangeInclusive<u64>) -> Graph {
    let mut random = seeded(seed);
    let n = random.random_range(2..=most);
    let arcs: Vec<_> = (0..random.random_range(n..=4 * n))
        .map(|_| {
            let [tail, head] = [(); 2].map(|()| random.random_range(0..n));
            (tail, head, random.random_range(weights.clone()))
        })
        .collect();
    Graph::directed(n as usize, arcs).unwrap()
}

pub fn two_way_ring(n: u32) -> Graph {
    let arcs = (0..n).flat_map(|v| [(v, (v + 1) % n, 1), ((v + 1) % n, v, 1)]);
    Graph::directed(n as usize, arcs).unwrap()
}

pub fn one_way_distances(graph: &Graph) -> Vec<Vec<Length>> {
    let mut paths = ShortestPaths::new(graph.vertex_count());
    let from = |source| {
        paths.run(graph, source);
        paths.distances().to_vec()
    };
    graph.vertices().map(from).collect()
}
