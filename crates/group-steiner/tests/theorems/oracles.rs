use spanlab_graph::{EdgeSet, Graph, Vertex};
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

/// On a line, π_ij leads one way. A walk that may not take it backwards goes over the line thrice.
#[test]
fn the_micro_tree_oracle_takes_each_path_in_both_directions() {
    let line = Graph::undirected(21, (1..21).map(|v| (v - 1, v, 1))).unwrap();
    let groups = Groups::new([1, 7, 13, 19].map(|v| vec![Vertex(v)]).to_vec()).unwrap();
    for hamiltonian in [Hamiltonian::HeldKarp, Hamiltonian::Hoogeveen] {
        let mut oracle = MicrotreeOracle::new(&line, &groups, ratio("0.5"), hamiltonian).unwrap();
        for (s, t) in [(0, 20), (20, 0)].map(|(s, t)| (Vertex(s), Vertex(t))) {
            let vertices = Vec::from_iter(oracle.walk(s, t).unwrap().vertices(&line));
            assert_eq!((oracle.distance(s, t), vertices.len()), (Some(20), 21));
            assert!(vertices.iter().zip(0..).all(|(vertex, step)| vertex.0.abs_diff(s.0) == step));
        }
    }
}

#[test]
fn an_oracle_counts_its_tables_apart_from_its_scratch_space() {
    let ring = spanlab_testing::ring(800, 1);
    let groups = Groups::new((0..10).map(|v| vec![Vertex(80 * v)]).collect()).unwrap();
    let exact = TourOracle::preserver(&ring, &groups).unwrap();
    // A node of 32 bytes for each vertex and forest, 10² lengths of 16, and a bit for each edge.
    assert_eq!(exact.bytes(), 10 * 800 * 32 + 100 * 16 + 100);
    assert_eq!(exact.scratch_bytes(), (10 << 10) * 16);
    // T has 721 nodes of 48 bytes, and 4 bytes find the node of a vertex.
    let (tree, forest) = (721 * 48 + 800 * 4, 800 * 32);
    let minima: usize = (0..10).map(|level| 722 - (1 << level)).sum();
    let of_tree = TreeOracle::new(&ring, &groups).unwrap();
    assert_eq!((of_tree.bytes(), of_tree.scratch_bytes()), (tree + forest + minima * 16, 0));
    // One micro-tree has one path, which has two ends and two directions.
    let one = MicrotreeOracle::new(&ring, &groups, Ratio::whole(100), Hamiltonian::HeldKarp);
    assert_eq!(one.unwrap().bytes(), tree + forest + 720 * 4 + 800 * 2 * 16 + 2 * 32);
    assert_eq!(ExactOracle::new(&ring, &groups, 1).unwrap().bytes(), 0);
}
