//! Tests of the catalogue and of experiments, through the public interface.

mod every_algorithm;
mod experiments;
mod parameters;
mod stored;
mod trees;

use std::path::Path;

use spanlab_graph::Graph;
use spanlab_problem::Pairs;
use spanlab_runner::{Built, Question, Recipe, Row};

/// For all pairs. An empty `stretch` leaves it to the algorithm.
fn build<'g>(name: &str, graph: &'g Graph, stretch: &str, tree: bool) -> Result<Built<'g>, String> {
    let mut question = Question::new(graph, Pairs::All);
    (question.stretch, question.tree) =
        ((!stretch.is_empty()).then(|| stretch.parse().unwrap()), tree);
    let built = Recipe::new(name, []).unwrap().build(&question, 1);
    built.map_err(|error| error.describe(|vertex| format!("v{vertex}")))
}

fn rows(folder: &Path) -> Vec<Row> {
    let mut reader = csv::Reader::from_path(folder.join("trials.csv")).unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}
