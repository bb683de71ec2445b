//! Pruning and local search against the definitions, on problems of every kind.

use spanlab_graph::{Graph, Spanner};
use spanlab_problem::{Pairs, Problem};
use spanlab_search::{SearchError, SearchOptions, local_search, prune};
use spanlab_testing::{Case, Judge};

fn with_work(work: u64) -> SearchOptions {
    let mut options = SearchOptions::default();
    options.work = Some(work);
    options
}

#[test]
fn pruning_leaves_a_minimal_part_of_what_it_was_given() {
    for seed in 0..600 {
        let case = Case::random(seed, 8, 20);
        let problem = case.problem();
        let mut whole = Spanner::empty(&case.graph);
        whole.raise_all(case.graph.edges(), problem.level_count() + 1);
        let pruned = prune(&problem, &whole).unwrap();
        assert!(Judge::new(&problem).is_minimal(&pruned), "seed {seed}");
        assert_eq!(prune(&problem, &pruned).unwrap(), pruned, "seed {seed}");
    }
}

#[test]
fn local_search_is_minimal_and_repeatable_whatever_its_work() {
    for seed in 0..400 {
        let case = Case::random(seed, 9, 26);
        let (problem, options) = (case.problem(), with_work(seed % 4 * 5_000));
        let spanner = local_search(&problem, &options, seed).unwrap();
        assert!(Judge::new(&problem).is_minimal(&spanner), "seed {seed}");
        assert_eq!(local_search(&problem, &options, seed).unwrap(), spanner, "seed {seed}");
    }
}

#[test]
fn local_search_nearly_always_reaches_the_optimum_of_a_tiny_problem() {
    let is_optimal = |&seed: &u64| {
        let case = Case::random(seed, 6, 12);
        let problem = case.problem();
        problem.cost(&local_search(&problem, &with_work(30_000), seed).unwrap())
            == Judge::new(&problem).optimum()
    };
    let reached = (0..200).filter(is_optimal).count();
    assert!(reached >= 196, "{reached} of 200");
}

#[test]
fn an_invalid_spanner_is_not_pruned() {
    let graph = Graph::undirected(2, [(0, 1, 1)]).unwrap();
    let problem = Problem::new(&graph, Pairs::All, "+2".parse().unwrap()).unwrap();
    assert_eq!(prune(&problem, &Spanner::empty(&graph)), Err(SearchError::InvalidSpanner));
}

#[test]
fn a_graph_too_large_for_distance_tables_gets_a_valid_spanner() {
    let (side, n) = (70, 4900);
    let right = (0..n).filter(|v| v % side + 1 < side).map(|v| (v, v + 1, u64::from(v % 7 + 1)));
    let down = (side..n).map(|v| (v - side, v, u64::from(v % 5 + 1)));
    let graph = Graph::undirected(n as usize, right.chain(down)).unwrap();
    let problem = Problem::new(&graph, Pairs::All, "3x".parse().unwrap()).unwrap();
    let spanner = local_search(&problem, &with_work(100_000), 1).unwrap();
    assert!(spanlab_problem::verify(&problem, &spanner).is_ok());
    assert!(spanner.size() < graph.edge_count() * 4 / 5);
}
