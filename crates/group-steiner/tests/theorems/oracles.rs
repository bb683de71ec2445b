use spanlab_graph::{EdgeSet, Vertex};
use spanlab_group_steiner::*;
use spanlab_problem::{Groups, Ratio};

use crate::brute_force::{Instance, instances, ratio};

fn check_oracle(case: &Instance, mut oracle: impl Oracle, factor: Ratio, spanner: &EdgeSet) {
    let sigma = case.distances();
    for (s, t) in case.pairs() {
        let walk = oracle.walk(s, t);
        case.check_walk(walk.as_ref(), (s, t), sigma[s][t], factor);
        assert!(walk.iter().flat_map(Walk::edges).all(|&edge| spanner.contains(edge)));
        assert_eq!(oracle.distance(s, t), walk.map(|walk| walk.length(&case.graph)));
    }
    assert_eq!(oracle.distance(Vertex(0), Vertex(99)), None);
    assert_eq!(oracle.walk(Vertex(99), Vertex(0)), None);
}

#[test]
fn the_exact_oracle_finds_shortest_walks() {
    for case in instances(120, 1).chain(instances(120, 3)) {
        let questions = [1, 1000][case.seed as usize % 2];
        let oracle = ExactOracle::new(&case.graph, &case.groups, questions).unwrap();
        check_oracle(&case, oracle, Ratio::ONE, &EdgeSet::full(&case.graph));
    }
}

#[test]
fn the_oracles_of_theorems_7_and_11_walk_in_their_spanners() {
    for case in instances(150, 1) {
        let (graph, groups) = (&case.graph, &case.groups);
        let exact = TourOracle::preserver(graph, groups).unwrap();
        check_oracle(&case, exact, Ratio::ONE, &preserver(graph, groups).unwrap());
        let twice = TreeOracle::new(graph, groups).unwrap();
        check_oracle(&case, twice, Ratio::whole(2), &tree(graph, groups).unwrap());
    }
}

#[test]
fn the_oracles_of_theorems_8_and_9_walk_in_their_spanners() {
    for case in instances(120, 1) {
        for (epsilon, hamiltonian, stretch) in [
            ("0.01", Hamiltonian::HeldKarp, "1.01"),
            ("1", Hamiltonian::HeldKarp, "2"),
            ("1/3", Hamiltonian::Hoogeveen, "2"),
        ] {
            let (graph, groups, epsilon) = (&case.graph, &case.groups, ratio(epsilon));
            let oracle = MicrotreeOracle::new(graph, groups, epsilon, hamiltonian).unwrap();
            let spanner = microtree(graph, groups, epsilon, hamiltonian).unwrap();
            check_oracle(&case, oracle, ratio(stretch), &spanner);
        }
    }
}

#[test]
fn the_oracles_of_theorems_13_and_14_walk_in_their_spanners() {
    for case in instances(120, 3) {
        let (graph, groups, alpha) = (&case.graph, &case.groups, 1 + case.seed % 2);
        let (inner, stretch) = (case.greedy(alpha), Ratio::whole(2 * alpha + 1));
        let oracle = TourOracle::per_group(graph, groups, inner).unwrap();
        check_oracle(&case, oracle, stretch, &per_group(graph, groups, inner).unwrap());
        let oracle = TourOracle::union(graph, groups, inner).unwrap();
        check_oracle(&case, oracle, stretch, &union(graph, groups, inner).unwrap());
    }
}

/// On a ring with stops all round, a vertex's way back to itself is the ring.
#[test]
fn the_polynomial_oracles_take_more_groups_than_any_exact_search() {
    let ring = spanlab_testing::ring(120, 1);
    let groups = Groups::new((0..60).map(|v| vec![Vertex(2 * v)]).collect()).unwrap();
    let mut poly =
        MicrotreeOracle::new(&ring, &groups, ratio("1/3"), Hamiltonian::Hoogeveen).unwrap();
    let mut tree = TreeOracle::new(&ring, &groups).unwrap();
    for home in ring.vertices() {
        for length in [poly.distance(home, home), tree.distance(home, home)] {
            assert!((120..=240).contains(&length.unwrap()));
        }
    }
}
