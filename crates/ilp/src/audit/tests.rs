//! Audited solves: of each method alone, and of all together under thresholds that send tiny
//! problems down the paths of large ones.

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;
use spanlab_graph::{Graph, Terminals, Vertex};
use spanlab_presolve::{Environment, MethodKind, MethodStatistics, Requirements, Settings};
use spanlab_problem::{Objective, Pairs, Stretch};
use spanlab_testing::Case;

use super::faults::Faulty;
use super::*;
use crate::branch::BranchAndCut;
use crate::formulation::{Families, Formulation};
use crate::incumbent::Incumbent;
use crate::solve::solve_in;
use crate::workers::Workers;
use crate::{Bounds, ExactError, ExactOptions, Solution};

const KINDS: u64 = 12;

/// Calls `check` on a problem of a kind that the seed picks.
fn with_problem<T>(seed: u64, check: impl FnOnce(&Problem) -> T) -> T {
    let (kind, seed) = (seed % KINDS, seed / KINDS);
    if kind == 10 {
        return check(&Case::with_own_terms(seed, 5, 13).problem());
    } else if kind == 11 {
        let draw = [Case::all_pairs, Case::any, Case::failing][seed as usize % 3];
        return check(&draw(seed / 3, 5, 9).with_parallel_edges(seed).problem());
    } else if kind >= 8 {
        return check(&Case::failing(2 * seed + kind, 5, 15).problem());
    }
    let case = match kind {
        0 | 1 => Case::any(2 * seed + kind, 6, 12),
        2 => Case::all_pairs(seed, 6, 16),
        3 => Case::all_pairs(seed, 4, 7).twice(),
        4 => Case::random(seed, 5, 12).nearly_equal(seed),
        5 => Case::all_pairs(seed, 9, 11),
        _ => Case::all_pairs(seed, 7, 14),
    };
    if kind < 5 {
        return check(&case.problem());
    }
    // Few terminals, which leave dead ends and edges in series. Some only have to be joined.
    let level = |v: u32| 1 + Level::from(seed % 3 == 0 && v < 2);
    let terminals =
        Pairs::Terminals(Terminals::new((0..3 + seed as u32 % 2).map(|v| (Vertex(v), level(v)))));
    let stretch = if kind == 6 { "1.5x+1W".parse().unwrap() } else { Stretch::Unbounded };
    check(
        &Problem::new(&case.graph, terminals, stretch)
            .unwrap()
            .with_objective(case.problem().objective()),
    )
}

/// The default thresholds, and three sets under which a tiny problem counts as large in some way.
fn settings(variant: u64) -> Settings {
    let hasty = Settings {
        hub_pairs_per_vertex: 0,
        connectivity_levels: (1, 0),
        hub_greedy_ratio: 1,
        min_exchange_vertices: 0,
        max_repair_labels: 3,
        dense_pairs_per_source: 0,
        min_lane_demands: 0,
        turn_steps: 300,
        min_covering_vertices: 0,
        turns_before_lagrangian: 0,
        rounds_before_restart: 3,
        max_idle_solves: 1,
        min_retired_rows: 1,
        max_pooled_rows: 4,
        arborescence_share: 0.0,
        root_patience: (1, 0.5),
        refined_cost_bits: 0,
        ..Settings::default()
    };
    match variant % 4 {
        0 => Settings::default(),
        1 => Settings { detached_rows: 0, max_kept_distance_bytes: 0, ..hasty },
        2 => Settings {
            undercut_scans: (5, 0),
            nearby_scans_per_vertex: 0,
            sparse_edges_per_vertex: 0,
            forcing_steps: (20, 0),
            max_listed_near_paths: 2,
            max_listed_far_paths: 1,
            hub_degree: 3,
            max_tree_labels: 0,
            ..hasty
        },
        _ => Settings {
            max_presolve_scans: 0,
            survey_scans: (10, 0),
            large_part_edges: 0,
            first_spanner_steps: 0,
            thinning_pairs_per_edge: 0,
            turn_steps: 3000,
            ..hasty
        },
    }
}

/// All methods but `method`, those that it rests on, and what spares a proof from trying every set.
fn all_but(method: Method) -> Vec<Method> {
    let mut needed = vec![method, Method::BudgetCuts, Method::FailureCuts];
    // Without forced edges no pair is served.
    needed.extend((method == Method::ServedPairs).then_some(Method::ForcedEdges));
    let mut next = 0;
    while let Some(&method) = needed.get(next) {
        needed.extend(method.rests_on());
        next += 1;
    }
    Method::ALL.iter().copied().filter(|method| !needed.contains(method)).collect()
}

/// Local search, and enumeration, which would leave nothing to prove in a tiny part.
fn heuristics() -> Vec<Method> {
    let finds_spanners =
        |method: &Method| method.kind() == MethodKind::Heuristic || *method == Method::Enumeration;
    Method::ALL.iter().copied().filter(finds_spanners).collect()
}

fn solve(
    problem: &Problem,
    settings: Settings,
    disabled: &[Method],
    observer: Option<&dyn Observer>,
) -> Solution {
    let never = AtomicBool::new(false);
    let mut environment = Environment::new(None, Some(&never)).with_statistics();
    (environment.settings, environment.disabled, environment.observer) =
        (settings, disabled, observer);
    let context = (environment.context(), &Workers::new(None));
    let mut solution = solve_in(problem, &ExactOptions::default(), context, &mut |_| ()).unwrap();
    solution.statistics.methods = environment.statistics();
    solution
}

/// Audits a solve of each seed's problem for each set of disabled methods. Returns, for each set
/// and method, in how many of them that method deduced something.
fn audit(seeds: u64, sets: &[Vec<Method>]) -> Vec<Vec<usize>> {
    let of_seed = |seed| {
        with_problem(seed, |problem| {
            let judge = Judge::new(problem);
            let optima = judge.optima();
            let of_set = |disabled: &Vec<Method>| {
                let audit = Audit::new(problem, &judge, &optima);
                let found = solve(problem, settings(seed / KINDS), disabled, Some(&audit));
                assert_eq!(audit.objection(), None, "seed {seed}, without {disabled:?}");
                assert_eq!(
                    found.bounds.optimum(),
                    Some(problem.cost(&optima[0])),
                    "seed {seed}, without {disabled:?}"
                );
                assert!(judge.is_minimal(&found.spanner), "seed {seed}, without {disabled:?}");
                let has_run = |own: &&MethodStatistics| own.calls + own.gains > 0;
                assert!(
                    found
                        .statistics
                        .methods
                        .iter()
                        .filter(has_run)
                        .all(|own| !disabled.contains(&own.method)),
                    "seed {seed}"
                );
                found.statistics.methods.iter().map(|own| usize::from(own.gains > 0)).collect()
            };
            sets.iter().map(of_set).collect::<Vec<Vec<usize>>>()
        })
    };
    let all: Vec<_> = (0..seeds).into_par_iter().map(of_seed).collect();
    let total = |set: usize| {
        (0..Method::ALL.len())
            .map(|method| all.iter().map(|seed| seed[set][method]).sum())
            .collect()
    };
    (0..sets.len()).map(total).collect()
}

#[test]
fn each_deduction_of_each_method_alone_keeps_an_optimal_spanner() {
    let sets: Vec<_> = Method::ALL.iter().map(|&method| all_but(method)).collect();
    let counts = audit(40 * KINDS, &sets);
    let idle: Vec<_> =
        Method::ALL.iter().enumerate().filter(|&(at, _)| counts[at][at] < 2).collect();
    assert!(idle.is_empty(), "{idle:?} hardly ran");
}

#[test]
fn so_does_each_deduction_of_the_methods_together_with_local_search_and_without() {
    let without_lists = [heuristics(), vec![Method::PathLists, Method::Connectivity]].concat();
    let counts =
        audit(160 * KINDS, &[Vec::new(), vec![Method::Enumeration], heuristics(), without_lists]);
    let idle: Vec<_> = Method::ALL
        .iter()
        .enumerate()
        .filter(|&(at, _)| counts.iter().all(|set| set[at] == 0))
        .collect();
    assert!(idle.is_empty(), "{idle:?} never ran");
}

#[test]
fn with_no_method_at_all_the_tree_tries_every_set() {
    let nodes = |seed| {
        let case = Case::any(seed, 4, 6);
        let (problem, judge) = (case.problem(), Judge::new(&case.problem()).optimum());
        let found = solve(&problem, Settings::default(), Method::ALL, None);
        assert_eq!(found.bounds.optimum(), Some(judge), "seed {seed}");
        found.nodes
    };
    assert!((0..100).map(nodes).sum::<u64>() > 500);
}

#[test]
fn the_audit_catches_a_fault_planted_in_any_method() {
    let is_caught = |method: Option<Method>, seed| {
        with_problem(seed, |problem| {
            let judge = Judge::new(problem);
            let audit = Audit::new(problem, &judge, &judge.optima());
            let disabled = all_but(method.unwrap_or(Method::Relaxation));
            solve(
                problem,
                settings(seed / KINDS),
                &disabled,
                Some(&Faulty { audit: &audit, method }),
            );
            audit
                .objection()
                .inspect(|(blamed, _)| assert_eq!(*blamed, method, "seed {seed}"))
                .is_some()
        })
    };
    // The parts of a decomposition cannot be altered from outside, and have a test of their own.
    let methods = Method::ALL
        .iter()
        .copied()
        .filter(|&method| method != Method::Decomposition)
        .map(Some)
        .chain([None]);
    let missed: Vec<_> = methods
        .filter(|&method| !(0..40 * KINDS).into_par_iter().any(|seed| is_caught(method, seed)))
        .collect();
    assert!(missed.is_empty(), "{missed:?}");
}

/// Two of a triangle's three edges are a spanner.
#[test]
fn a_bound_above_a_spanner_is_an_error_and_not_an_optimum() {
    let graph = Graph::undirected(3, [(0, 1, 1), (1, 2, 1), (0, 2, 1)]).unwrap();
    let problem = Problem::new(&graph, Pairs::All, "2x".parse().unwrap()).unwrap();
    let (context, mut path) = (Context::unlimited(), Spanner::empty(&graph));
    let asked = Requirements::new(&problem, context).unwrap();
    path.raise_all([EdgeId(0), EdgeId(1)], 1);
    let contradiction =
        |method| Err(ExactError::Contradiction { lower: 3, upper: 2, method: Some(method) });

    let mut best = Incumbent::new(&asked, path.clone(), context);
    assert_eq!(
        best.raise_lower(Some(Method::Lagrangian), 3, || Witness::Rule),
        contradiction(Method::Lagrangian)
    );

    let mut best = Incumbent::new(&asked, asked.ceiling().clone(), context);
    assert_eq!(best.raise_lower(Some(Method::Connectivity), 3, || Witness::Rule), Ok(()));
    best.offer(&path);
    assert_eq!(best.check(), contradiction(Method::Connectivity));

    let families = Families::for_part(&asked, Bounds { lower: 0, upper: 2 }, context);
    let (model, mut rows) = Formulation::new(&asked, families, context);
    rows.first_cuts.add(
        (context, Method::BudgetCuts),
        Row::at_least((0..3).map(|y| (y, 1)), 3),
        || Witness::Rule,
    );
    let outcome = BranchAndCut::new(model, rows, 0, context)
        .unwrap()
        .run(&mut Incumbent::new(&asked, path, context), 1000);
    assert_eq!(outcome, contradiction(Method::Relaxation));
    assert!(
        outcome
            .unwrap_err()
            .to_string()
            .contains("a lower bound of 3 from `relaxation`, and a spanner that costs 2")
    );
}

/// Ties among very long weights are told apart slowly, which suits only tiny cases.
fn short(draw: fn(u64, u32, usize) -> Case, seed: u64, n: u32, m: usize) -> Case {
    let mut cases = (0..).map(|attempt| draw(seed + 1000 * attempt, n, m));
    cases.find(|case| case.graph.max_weight() < 1000).unwrap()
}

/// The solver without local search, and with only these families beside the budget cuts.
fn solve_by(problem: &Problem, families: &[Method]) -> Solution {
    let is_off = |method: &Method| {
        method.kind() == MethodKind::Cut
            && *method != Method::BudgetCuts
            && !families.contains(method)
    };
    let mut disabled: Vec<_> =
        Method::ALL.iter().copied().filter(is_off).chain(heuristics()).collect();
    disabled.retain(|&method| method != Method::Greedy);
    let settings =
        Settings { arborescence_share: 0.0, max_path_columns: usize::MAX, ..Settings::default() };
    solve(problem, settings, &disabled, None)
}

const FAMILIES: [&[Method]; 6] = [
    &[],
    &[Method::FlowCuts],
    &[Method::PathModel, Method::CliqueCuts],
    &[Method::Arborescence, Method::DirectedCuts],
    &[Method::PathModel, Method::CliqueCuts, Method::ModKCuts],
    &[Method::Arborescence, Method::DirectedCuts, Method::ModKCuts],
];

#[test]
fn the_families_agree_beyond_brute_force() {
    let has_branched = |&seed: &u64| {
        let case =
            [(Case::random as fn(_, _, _) -> _, 22), (Case::all_pairs, 20), (Case::planning, 28)]
                [seed as usize % 3];
        let case = short(case.0, seed / 3, 8, case.1);
        let problem = case.problem();
        let optimum = crate::solve(&problem, &ExactOptions::default(), |_| ()).unwrap().bounds;
        let found = FAMILIES.map(|families| solve_by(&problem, families));
        assert!(found.iter().all(|own| own.bounds == optimum), "seed {seed}");
        found.iter().any(|own| own.nodes > 2)
    };
    assert!((0..240).into_par_iter().filter(has_branched).count() > 10);
}

#[test]
fn each_family_of_rows_saves_branching() {
    let nodes = |at: usize, n, m| -> u64 {
        (0..30)
            .into_par_iter()
            .map(|seed| solve_by(&short(Case::all_pairs, seed, n, m).problem(), FAMILIES[at]).nodes)
            .sum()
    };
    let [budget, flow, columns, arborescence] = [0, 1, 2, 3].map(|at| nodes(at, 7, 22));
    assert!(columns < flow && arborescence < budget, "{budget} {flow} {columns} {arborescence}");
    let [without, with] = [2, 4].map(|at| nodes(at, 20, 44));
    assert!(with < without, "{with} {without}");
}

/// Without it, the tree has to tell the ties apart one by one.
#[test]
fn refined_duals_save_branching_among_nearly_equal_costs() {
    let nodes = |seed: u64| {
        let edges = (0..8u32).flat_map(|u| (0..u).map(move |v| (u, v)));
        let weight = |u: u32, v: u32| {
            (1 << 60) + spanlab_graph::random::derive_seed(seed, &format!("{u} {v}")) % 10
        };
        let graph =
            Graph::undirected(8, edges.step_by(2).map(|(u, v)| (u, v, weight(u, v)))).unwrap();
        let problem = Problem::new(&graph, Pairs::All, "+3Wst".parse().unwrap())
            .unwrap()
            .with_objective(Objective::Weight);
        let [plain, refined] = [u32::MAX, 24].map(|refined_cost_bits| {
            solve(
                &problem,
                Settings { refined_cost_bits, ..Settings::default() },
                &[Method::Connectivity],
                None,
            )
        });
        assert_eq!(
            [plain.bounds.optimum(), refined.bounds.optimum()],
            [Some(Judge::new(&problem).optimum()); 2]
        );
        [plain.nodes, refined.nodes]
    };
    let [plain, refined] =
        (0..4).map(nodes).fold([0; 2], |sum, own| [sum[0] + own[0], sum[1] + own[1]]);
    assert!(5 * refined < plain, "{refined} {plain}");
}
