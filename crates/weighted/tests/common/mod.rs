//! Graphs for the tests.

use spanlab_generators::{Model, generate};
use spanlab_graph::{Direction, Graph};

/// A graph, connected or not.
pub fn draw(model: &str, set: &[(&str, f64)], n: usize, weights: &str, seed: u64) -> Graph {
    let model = Model::from_name(model, set).unwrap().allow_disconnected(true);
    generate(&model, n, Direction::Undirected, weights.parse().unwrap(), seed).unwrap().graph
}

/// Options with some fields changed.
#[macro_export]
macro_rules! with {
    ($options:expr, $($field:ident = $value:expr),+) => {{
        let mut options = $options;
        $(options.$field = $value;)+
        options
    }};
}
