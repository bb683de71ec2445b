//! Each reduction by itself, against the definitions.

use spanlab_graph::{EdgeId, EdgeSet, Graph, Length, Terminals, Vertex};
use spanlab_problem::{Pairs, Problem};
use spanlab_testing::{Case, Judge};

use super::*;
use crate::{Environment, connectivity_bound};

/// Problems of every kind, and as many for all pairs under a factor.
fn cases(count: u64, n: u32, m: usize) -> impl Iterator<Item = (u64, Case)> {
    (0..count).flat_map(move |seed| {
        [Case::random, Case::all_pairs, Case::planning].map(|draw| (seed, draw(seed, n, m)))
    })
}

fn with_forced_edges<'p>(problem: &Problem<'p>) -> Requirements<'p> {
    let mut requirements = Requirements::new(problem, Context::unlimited()).unwrap();
    let everything = requirements.ceiling().clone();
    force_edges(&mut requirements, &everything, Context::unlimited());
    requirements
}

/// The cheapest spanner that the judge accepts, with each edge between `floor` and `ceiling`.
fn cheapest_between(
    problem: &Problem,
    judge: &Judge,
    floor: &Spanner,
    ceiling: &Spanner,
) -> Spanner {
    let mut best = ceiling.clone();
    assert!(judge.accepts(&best));
    let mut stack = vec![(ceiling.clone(), 0)];
    while let Some((spanner, first)) = stack.pop() {
        for (edge, level) in spanner.edges().filter(|&(e, l)| e.0 >= first && l > floor.level(e)) {
            let mut lower = spanner.clone();
            lower.set_level(edge, level - 1);
            if judge.accepts(&lower) {
                stack.push((lower, edge.0));
            }
        }
        if problem.cost(&spanner) < problem.cost(&best) {
            best = spanner;
        }
    }
    best
}

#[test]
fn the_forced_edges_are_those_that_no_spanner_can_lower() {
    let (mut forced, mut free) = (0, 0);
    for (seed, case) in cases(300, 8, 16) {
        let problem = case.problem();
        let (judge, requirements) = (Judge::new(&problem), with_forced_edges(&problem));
        if Context::unlimited().allows(Method::SpanningForest, &requirements) {
            continue;
        }
        for edge in case.graph.edges() {
            let mut spanner = requirements.ceiling().clone();
            let least = (0..).find(|&level| {
                spanner.set_level(edge, level);
                judge.accepts(&spanner)
            });
            assert_eq!(Some(requirements.floor().level(edge)), least, "seed {seed}");
            *if least > Some(0) { &mut forced } else { &mut free } += 1;
        }
    }
    assert!(forced > 1000 && free > 1000, "{forced} {free}");
}

#[test]
fn undercut_edges_and_served_pairs_change_neither_the_optimum_nor_what_is_valid() {
    let (mut edges_dropped, mut pairs_dropped) = (0, 0);
    for (seed, case) in cases(150, 6, 11) {
        let problem = case.problem();
        let (judge, mut requirements) = (Judge::new(&problem), with_forced_edges(&problem));
        // Either way of finding undercut edges, with a budget that is ample or soon spent.
        let mut environment = Environment::default();
        environment.settings.hub_pairs_per_vertex = seed as usize % 2 * 4;
        environment.settings.sparse_edges_per_vertex = seed as usize % 2 * 32;
        environment.settings.nearby_scans_per_vertex = usize::from(seed % 5 < 2) * 64;
        environment.settings.undercut_scans = (if seed % 3 == 0 { 5 } else { 5000 }, 0);
        let before = (requirements.ceiling().size(), requirements.pair_count());
        undercut::drop_undercut_edges(&mut requirements, environment.context()).unwrap();
        drop_served_pairs(&mut requirements, environment.context()).unwrap();
        edges_dropped += before.0 - requirements.ceiling().size();
        pairs_dropped += before.1 - requirements.pair_count();
        let best = cheapest_between(&problem, &judge, requirements.floor(), requirements.ceiling());
        assert_eq!(problem.cost(&best), judge.optimum(), "seed {seed}");
        let mut thinned = requirements.ceiling().clone();
        for (edge, level) in requirements.ceiling().edges() {
            thinned.set_level(edge, requirements.floor().level(edge));
            let is_met = requirements.are_met_by(&thinned, Context::unlimited()).unwrap();
            assert_eq!(is_met, judge.accepts(&thinned), "seed {seed}");
            thinned.raise_all([edge], if is_met { 0 } else { level });
        }
    }
    assert!(edges_dropped > 50 && pairs_dropped > 500, "{edges_dropped} {pairs_dropped}");
}

#[test]
fn the_listed_paths_are_the_minimal_sets_that_serve_a_pair() {
    let mut with_several = 0;
    for (seed, case) in cases(100, 6, 10) {
        let problem = case.problem();
        let requirements = Requirements::new(&problem, Context::unlimited()).unwrap();
        let Some(demand) = requirements.demands().last() else { continue };
        let (target, limit) = demand.pairs().next().unwrap();
        let (graph, pair) = (&case.graph, Pairs::List(vec![(demand.source, target)]));
        let alone =
            Problem::with_distance(graph, problem.distance().clone(), pair, problem.stretch());
        let (alone, mut search) = (alone.unwrap(), LocalGraphSearch::new(&requirements));
        // The ends of an edge that is no shortest path get more than their own budget.
        if spanlab_problem::Budgets::new(&alone)
            .of(alone.fans().next().unwrap())
            .all(|own| own.limit != limit)
        {
            continue;
        }
        let (judge, forced) = (Judge::new(&alone), EdgeId(seed as u32 % 10));
        let local_graph = search.run(graph, [demand.source, target], limit).unwrap();
        let free: Vec<EdgeId> = graph.edges().filter(|&edge| edge != forced).collect();
        let mut listed = path_lists::list(local_graph, &free, (120, 25), &mut 0).unwrap();
        listed.sort();

        let members = |set: u32| graph.edges().filter(move |edge| set >> edge.0 & 1 == 1);
        let serves = |set| judge.accepts_edges(&EdgeSet::of(graph, members(set | 1 << forced.0)));
        let is_minimal = |&set: &u32| serves(set) && members(set).all(|e| !serves(set ^ 1 << e.0));
        let minimal = (0..1 << graph.edge_count()).filter(is_minimal);
        let mut expected: Vec<Vec<EdgeId>> = minimal.map(|set| members(set).collect()).collect();
        expected.sort();
        assert_eq!(listed, expected, "seed {seed}");
        with_several += usize::from(listed.len() > 1);
    }
    assert!(with_several > 30, "{with_several}");
}

#[test]
fn the_optima_of_the_parts_add_up_to_the_optimum() {
    let (mut split, mut settled_by_costs) = (0, 0);
    let two_graphs = (0..150).map(|seed| (seed, Case::all_pairs(seed, 5, 9).twice()));
    for (seed, case) in cases(200, 6, 12).chain(two_graphs) {
        let problem = case.problem();
        let (judge, requirements) = (Judge::new(&problem), with_forced_edges(&problem));
        let (plainly_forced, everything) =
            (requirements.floor().clone(), requirements.ceiling().clone());
        let Presolved { forced, parts } = presolve(requirements, Context::unlimited()).unwrap();
        let mut optimum = forced.clone();
        for (index, part) in parts.iter().enumerate() {
            let (mut floor, mut ceiling) = (forced.clone(), forced.clone());
            for (other_index, other) in parts.iter().enumerate() {
                other.add_to(other.requirements().ceiling(), &mut ceiling);
                if other_index != index {
                    other.add_to(other.requirements().ceiling(), &mut floor);
                }
            }
            let best = cheapest_between(&problem, &judge, &floor, &ceiling);
            part.add_to(&part.restrict(&best), &mut optimum);
        }
        assert!(judge.accepts(&optimum), "seed {seed}");
        let expected = cheapest_between(&problem, &judge, &plainly_forced, &everything);
        assert_eq!(problem.cost(&optimum), problem.cost(&expected), "seed {seed}");
        split += usize::from(parts.len() > 1);
        settled_by_costs += usize::from(forced != plainly_forced);
    }
    assert!(split > 15 && settled_by_costs > 30, "{split} {settled_by_costs}");
}

#[test]
fn the_connectivity_bound_is_below_the_optimum_and_meets_it_for_a_spanning_forest() {
    let (mut bounds, mut optima): (Vec<Length>, Vec<Length>) = Default::default();
    for (seed, case) in cases(300, 6, 11) {
        let problem = case.problem();
        let requirements = with_forced_edges(&problem);
        let (forced, optimum) =
            (problem.cost(requirements.floor()), Judge::new(&problem).optimum());
        let bound = forced + connectivity_bound(&requirements, Context::unlimited());
        assert!(bound <= optimum, "seed {seed}");
        if Context::unlimited().allows(Method::SpanningForest, &requirements) {
            assert_eq!(bound, optimum, "seed {seed}");
        } else if (1..1000).contains(&(optimum - forced)) {
            bounds.push(100 * (bound - forced) / (optimum - forced));
            optima.push(100);
        }
    }
    assert!(bounds.iter().sum::<Length>() * 10 > optima.iter().sum::<Length>() * 6);
}

#[test]
fn edges_in_series_become_one_and_keep_the_optimum() {
    let mut shortened = 0;
    for seed in 0..150 {
        // Each edge of a small graph becomes a path of three.
        let case = Case::all_pairs(seed, 4, 7);
        let thirds = case.graph.edges().flat_map(|edge| {
            let ((u, v), inner) = (case.graph.ends(edge), 4 + 2 * edge.0);
            let weight = |part: u32| u64::from((seed as u32 + edge.0 * part) % 5);
            [(u.0, inner, weight(1)), (inner, inner + 1, weight(2)), (inner + 1, v.0, weight(3))]
        });
        let graph = Graph::undirected(18, thirds.take(12)).unwrap();
        let ends = Terminals::single_level([0, 1, 2 + seed as u32 % 4].map(Vertex));
        let problem = Problem::new(&graph, Pairs::Terminals(ends), "+2".parse().unwrap()).unwrap();
        let problem = problem.with_objective(case.problem().objective());
        let mut whole = Requirements::new(&problem, Context::unlimited()).unwrap();
        let Some(part) = decomposition::in_one_piece(&mut whole, Context::unlimited()).unwrap()
        else {
            continue;
        };
        let (asked, mut spanner) = (part.requirements(), Spanner::empty(&graph));
        let subset = |set: u32| {
            let mut own = Spanner::empty(asked.graph());
            own.raise_all(asked.graph().edges().filter(|edge| set >> edge.0 & 1 == 1), 1);
            own
        };
        let subsets = (0..1 << asked.graph().edge_count()).map(subset);
        let valid = subsets.filter(|own| asked.are_met_by(own, Context::unlimited()).unwrap());
        let own = valid.min_by_key(|own| asked.cost(own)).unwrap();
        part.add_to(&own, &mut spanner);
        let judge = Judge::new(&problem);
        assert!(judge.accepts(&spanner), "seed {seed}");
        assert_eq!(part.restrict(&spanner), own, "seed {seed}");
        let nothing = Spanner::empty(&graph);
        let best = cheapest_between(
            &problem,
            &judge,
            &nothing,
            &Spanner::single_level(&graph, &EdgeSet::full(&graph)),
        );
        assert_eq!(
            [problem.cost(&spanner), asked.cost(&own)],
            [problem.cost(&best); 2],
            "seed {seed}"
        );
        shortened += usize::from(asked.costs().is_some());
    }
    assert!(shortened > 60, "{shortened}");
}
