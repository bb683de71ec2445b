//! The two multi-level frameworks.

use std::convert::Infallible;

use spanlab_graph::{EdgeId, EdgeSet, Graph, Level, Spanner, Terminals};
use spanlab_problem::{Pairs, Problem, verify};
use spanlab_testing::draw;
use spanlab_weighted::{every_level, rounding_up};

fn with_priorities<'g>(graph: &'g Graph, priorities: &[Level]) -> Problem<'g> {
    let terminals = Terminals::new(graph.vertices().zip(priorities.iter().copied()));
    Problem::new(graph, Pairs::Terminals(terminals), "+1W".parse().unwrap()).unwrap()
}

/// The level and the number of pairs of each single-level run.
fn calls(rounded: bool, priorities: &[Level]) -> Vec<(Level, u64)> {
    let (graph, mut calls) = (draw("grid", &[], 16, "unit", 0), Vec::new());
    let solve = |problem: &Problem, level| {
        assert_eq!(problem.level_count(), 1);
        calls.push((level, problem.pair_count()));
        Ok::<_, Infallible>(EdgeSet::of(&graph, [EdgeId(0), EdgeId::new(calls.len())]))
    };
    let framework = if rounded { rounding_up } else { every_level };
    let Ok(spanner) = framework(&with_priorities(&graph, priorities), solve);
    let levels = calls.first().into_iter().chain(&calls).map(|&(level, _)| level);
    assert!(spanner.edges().map(|(_, level)| level).eq(levels));
    calls
}

#[test]
fn each_distinct_set_of_terminals_is_solved_once() {
    assert_eq!(calls(false, &[5, 5, 4, 3, 1]), [(5, 1), (4, 3), (3, 6), (1, 10)]);
    assert_eq!(calls(false, &[1, 60_000, 60_000]), [(60_000, 1), (1, 3)]);
    assert_eq!(calls(false, &[9, 2]), [(2, 1)]);
    assert_eq!(calls(false, &[]), []);
}

#[test]
fn priorities_round_up_to_powers_of_two_but_not_beyond_the_top() {
    assert_eq!(calls(true, &[6, 5, 4, 3, 2, 1]), [(6, 1), (4, 6), (2, 10), (1, 15)]);
    assert_eq!(calls(true, &[60_000, 40_000, 20_000, 3]), [(60_000, 1), (32_768, 3), (4, 6)]);
    assert_eq!(calls(true, &[3, 3, 2, 1]), calls(false, &[3, 3, 2, 1]));
}

#[test]
fn an_error_of_the_subroutine_is_passed_on() {
    let graph = draw("grid", &[], 4, "unit", 0);
    assert_eq!(every_level(&with_priorities(&graph, &[2, 2, 1]), |_, level| Err(level)), Err(2));
}

/// The sparsest of all spanners whose edges have the given levels.
fn brute_force(problem: &Problem, levels: &[Level]) -> Spanner {
    let graph = problem.graph();
    let mut best: Option<Spanner> = None;
    for code in 0..levels.len().pow(graph.edge_count() as u32) {
        let mut spanner = Spanner::empty(graph);
        for edge in graph.edges() {
            spanner.set_level(edge, levels[code / levels.len().pow(edge.0) % levels.len()]);
        }
        let is_better = best.as_ref().is_none_or(|best| spanner.sparsity() < best.sparsity());
        if is_better && verify(problem, &spanner).is_ok() {
            best = Some(spanner);
        }
    }
    best.unwrap()
}

#[test]
fn rounding_up_an_exact_solver_stays_within_four_times_the_optimum() {
    for seed in 0..8 {
        let graph = draw("BA", &[("m", 2.0)], 6, "1..5", seed);
        let problem = with_priorities(&graph, &[9, 9, 5, 3, 3, 0]);
        let Ok(spanner) = rounding_up(&problem, |one_level, _| {
            let exact = brute_force(one_level, &[0, 1]);
            Ok::<_, Infallible>(EdgeSet::of(&graph, exact.edges_of_level(1)))
        });
        verify(&problem, &spanner).unwrap();
        let optimum = brute_force(&problem, &[0, 3, 5, 9]).sparsity();
        assert!((optimum..=4 * optimum).contains(&spanner.sparsity()));
    }
}
