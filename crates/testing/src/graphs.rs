//! Undirected graphs, in one line.

use spanlab_generators::{Model, generate};
use spanlab_graph::{Direction, Graph};

/// A model's first draw, connected or not.
pub fn draw(model: &str, set: &[(&str, f64)], n: usize, weights: &str, seed: u64) -> Graph {
    let model = Model::from_name(model, set).expect("a model").allow_disconnected(true);
    let weights = weights.parse().expect("a law of weights");
    generate(&model, n, Direction::Undirected, weights, seed).expect("the parameters fit").graph
}

/// A cycle whose edges all have one weight.
pub fn ring(n: u32, weight: u64) -> Graph {
    Graph::undirected(n as usize, (0..n).map(|v| (v, (v + 1) % n, weight))).expect("a small graph")
}
