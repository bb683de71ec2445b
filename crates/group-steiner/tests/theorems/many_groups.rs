//! More groups than exact distances can follow: each construction meets a sufficient condition.

use std::collections::BTreeSet;

use spanlab_generators::{Overlap, random_groups};
use spanlab_graph::{Components, EdgeSet, Vertex};
use spanlab_group_steiner::*;
use spanlab_multiplicative::greedy;
use spanlab_problem::{Distance, Groups, Pairs, Problem, Spanner, SufficientCondition, verify};
use spanlab_testing::draw;

use crate::brute_force::{Instance, ratio};

fn instances(group_size: usize) -> impl Iterator<Item = Instance> {
    let models: [(&str, &[(&str, f64)]); 5] = [
        ("GE", &[("r", 0.3)]),
        ("grid", &[]),
        ("ER", &[("p", 0.2)]),
        ("WS", &[("k", 2.0), ("p", 0.0)]),
        ("planted-tree", &[("extra", 0.3), ("window", 6.0)]),
    ];
    let families =
        models.into_iter().flat_map(|model| ["unit", "0..9", "log-uniform"].map(|w| (model, w)));
    let instances = (0..).zip(families).map(move |(seed, ((name, set), weights))| {
        let groups = random_groups(70, 21, group_size, Overlap::Disjoint, seed).unwrap();
        Instance {
            seed,
            graph: draw(name, set, 70, weights, seed),
            groups: Groups::new(groups).unwrap(),
        }
    });
    instances.filter(|case| Components::new(&case.graph).count() == 1)
}

fn problem<'g>(case: &'g Instance, pairs: Pairs, stretch: &str) -> Problem<'g> {
    let distance = Distance::GroupSteiner(case.groups.clone());
    Problem::with_any_groups(&case.graph, distance, pairs, stretch.parse().unwrap()).unwrap()
}

#[track_caller]
fn proof(
    case: &Instance,
    pairs: Pairs,
    stretch: &str,
    edges: Result<EdgeSet, GroupError>,
) -> SufficientCondition {
    let spanner = Spanner::single_level(&case.graph, &edges.unwrap());
    match verify(&problem(case, pairs, stretch), &spanner) {
        Ok(measured) => measured.proven_by.unwrap(),
        Err(violation) => panic!("seed {} at {stretch}: {violation}", case.seed),
    }
}

#[test]
fn the_constructions_for_singletons_are_proven_at_their_own_stretch() {
    let mut for_micro_trees = BTreeSet::new();
    for case in instances(1) {
        let (graph, groups) = (&case.graph, &case.groups);
        assert_eq!(
            proof(&case, Pairs::All, "1x", preserver(graph, groups)),
            SufficientCondition::Legs
        );
        assert_eq!(
            proof(&case, Pairs::All, "2x", tree(graph, groups)),
            SufficientCondition::Subtree
        );
        for (epsilon, stretch) in [("1/30", "1.7x"), ("0.3", "59/30x"), ("4", "17/3x")] {
            let edges = microtree(graph, groups, ratio(epsilon), Hamiltonian::Hoogeveen);
            for_micro_trees.insert(proof(&case, Pairs::All, stretch, edges));
        }
    }
    assert_eq!(for_micro_trees.len(), 3);
}

#[test]
fn the_constructions_for_any_groups_are_proven_at_their_own_stretch() {
    let mut for_one_source = BTreeSet::new();
    for case in instances(1).chain(instances(2)) {
        let (graph, groups, alpha) = (&case.graph, &case.groups, 1 + case.seed % 2);
        let (inner, stretch) = (case.greedy(alpha), format!("{}x", 2 * alpha + 1));
        proof(&case, Pairs::All, &stretch, union(graph, groups, inner));
        proof(&case, Pairs::All, &stretch, per_group(graph, groups, inner));
        let edges = source_subsetwise(graph, groups, Vertex(9), inner);
        let (one, stretch) = (Pairs::Sources(vec![Vertex(9)]), format!("{}x", alpha + 1));
        for_one_source.insert(proof(&case, one, &stretch, edges));

        let by_legs = problem(&case, Pairs::All, "1.5x+44");
        assert!(verify(&by_legs, &greedy(&by_legs)).is_ok());
    }
    assert!(for_one_source.contains(&SufficientCondition::Ends));
}

#[test]
fn a_spanner_that_meets_no_condition_is_refuted_only_if_it_falls_apart() {
    let case = instances(1).nth(3).unwrap();
    let (problem, mut edges) =
        (problem(&case, Pairs::All, "1.01x"), tree(&case.graph, &case.groups).unwrap());
    let fault =
        |edges: &EdgeSet| verify(&problem, &Spanner::single_level(&case.graph, edges)).unwrap_err();
    assert!(!fault(&edges).is_certain && fault(&edges).to_string().contains("may or may not"));
    let first = edges.iter().next().unwrap();
    edges.remove(first);
    assert!(fault(&edges).is_certain && fault(&edges).found.is_none());
}
