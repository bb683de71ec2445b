//! The multiplicative spanner of the near-additive construction's third phase, by growing balls.

use spanlab_graph::{Adjacency, EdgeId, Graph};

/// Fewer than 2n edges of an unweighted graph, with stretch at most 2·log₂ n + 1, in linear time.
///
/// A ball grows for as long as the next layer more than doubles it. Its tree, with that last layer,
/// joins the spanner, and the ball leaves the graph.
pub(crate) fn log_spanner(graph: &Graph) -> Vec<EdgeId> {
    let mut edges = Vec::new();
    let mut is_taken = vec![false; graph.vertex_count()];
    for centre in graph.vertices() {
        if std::mem::replace(&mut is_taken[centre], true) {
            continue;
        }
        let (mut reached, mut ball) = (vec![centre], 0);
        while reached.len() > 2 * ball {
            for index in std::mem::replace(&mut ball, reached.len())..ball {
                for arc in graph.arcs_from(reached[index]) {
                    if !std::mem::replace(&mut is_taken[arc.head], true) {
                        reached.push(arc.head);
                        edges.push(arc.edge);
                    }
                }
            }
        }
        reached[ball..].iter().for_each(|&outside| is_taken[outside] = false);
    }
    edges
}

#[cfg(test)]
mod tests {
    use spanlab_generators::{MODELS, Model, Weights, generate};
    use spanlab_graph::{Direction, EdgeSet, Spanner};
    use spanlab_problem::{Pairs, Problem, Stretch, verify};

    use super::*;

    #[test]
    fn a_ball_that_only_doubles_stops_growing() {
        let graph = Graph::undirected(4, [(0, 3, 1), (1, 2, 1), (1, 3, 1), (2, 3, 1)]).unwrap();
        assert_eq!(log_spanner(&graph), Vec::from_iter(graph.edges().take(3)));
    }

    #[test]
    fn it_has_linear_size_and_logarithmic_stretch() {
        for info in MODELS.iter().filter(|info| info.directions.contains(&Direction::Undirected)) {
            let made = generate(&Model::new(info), 256, Direction::Undirected, Weights::Unit, 1);
            let graph = made.unwrap().graph;
            let spanner = Spanner::single_level(&graph, &EdgeSet::of(&graph, log_spanner(&graph)));
            let problem = Problem::new(&graph, Pairs::All, Stretch::Unbounded).unwrap();
            assert!(spanner.size() < 512 && verify(&problem, &spanner).unwrap().stretch <= 17.0);
        }
    }
}
