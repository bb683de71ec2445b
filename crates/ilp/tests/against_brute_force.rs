//! Both models against brute force and each other, on problems of every kind.

use std::time::Duration;

use rayon::prelude::*;
use spanlab_graph::{Graph, Length, Terminals, Vertex};
use spanlab_ilp::{Bounds, ExactError, ExactOptions, Model, Solution, solve};
use spanlab_problem::{Pairs, Problem};
use spanlab_testing::{Case, Judge};

fn options(model: Model) -> ExactOptions {
    let mut options = ExactOptions::default();
    options.model = model;
    options
}

/// Also checks the spanner, and that the bounds shown on the way only ever close in.
fn solved(problem: &Problem, options: &ExactOptions) -> Result<Solution, ExactError> {
    let mut shown = Bounds { lower: 0, upper: Length::MAX };
    let solution = solve(problem, options, |bounds| {
        assert!(
            shown.lower <= bounds.lower
                && bounds.lower <= bounds.upper
                && bounds.upper <= shown.upper
        );
        shown = bounds;
    })?;
    assert!(Judge::new(problem).accepts(&solution.spanner));
    assert_eq!(problem.cost(&solution.spanner), solution.bounds.upper);
    Ok(solution)
}

#[test]
fn cuts_and_flow_agree_with_brute_force() {
    (0..500u64).into_par_iter().for_each(|seed| {
        let case = Case::random(seed, 6, 13);
        let problem = case.problem();
        let optimum = Some(Judge::new(&problem).optimum());
        assert_eq!(
            solved(&problem, &options(Model::Cuts)).unwrap().bounds.optimum(),
            optimum,
            "seed {seed}"
        );
        match solved(&problem, &options(Model::Flow)) {
            Err(ExactError::FlowTooPrecise) => assert!(case.graph.max_weight() > 1 << 60),
            flow => assert_eq!(flow.unwrap().bounds.optimum(), optimum, "seed {seed}"),
        }
    });
}

#[test]
fn many_solves_on_many_threads_equal_the_serial_ones() {
    let answer = |seed| {
        let case = Case::random(seed, 12, 36);
        let solution = solve(&case.problem(), &options(Model::Cuts), |_| ()).unwrap();
        (solution.spanner, solution.bounds, solution.nodes)
    };
    let serial: Vec<_> = (0..120).map(answer).collect();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(8).build().unwrap();
    let parallel: Vec<_> = pool.install(|| (0..120).into_par_iter().map(answer).collect());
    assert_eq!(serial, parallel);
    assert!(serial.iter().any(|&(_, _, nodes)| nodes > 1), "no case needed branching");
}

#[test]
fn a_solve_without_time_gives_a_valid_spanner_and_claims_nothing_false() {
    let mut unproven = 0;
    for (seed, model) in (0..60).flat_map(|seed| [(seed, Model::Cuts), (seed, Model::Flow)]) {
        let (case, mut options) = (Case::random(seed, 6, 12), options(model));
        let problem = case.problem();
        options.time_limit = Some(Duration::ZERO);
        if let Ok(Solution { bounds, .. }) = solved(&problem, &options) {
            assert!((bounds.lower..=bounds.upper).contains(&Judge::new(&problem).optimum()));
            unproven += usize::from(bounds.optimum().is_none());
        }
    }
    assert!(unproven > 50);
}

#[test]
fn leaving_out_edges_that_are_no_shortest_paths_can_cost_the_optimum() {
    let graph = Graph::undirected(3, [(0, 1, 1), (1, 2, 1), (0, 2, 3)]).unwrap();
    let ends = Pairs::Terminals(Terminals::single_level([Vertex(0), Vertex(2)]));
    let problem = Problem::new(&graph, ends, "+1W".parse().unwrap()).unwrap();
    for model in [Model::Cuts, Model::Flow] {
        let mut options = options(model);
        assert_eq!(solved(&problem, &options).unwrap().bounds.optimum(), Some(1));
        options.metric_edges_only = true;
        assert_eq!(solved(&problem, &options).unwrap().bounds.optimum(), Some(2));
    }
}

#[test]
fn the_empty_graph_has_the_empty_optimum() {
    let graph = Graph::undirected(0, []).unwrap();
    let problem = Problem::new(&graph, Pairs::All, "+1".parse().unwrap()).unwrap();
    for model in [Model::Cuts, Model::Flow] {
        assert_eq!(solved(&problem, &options(model)).unwrap().bounds.optimum(), Some(0));
    }
}
