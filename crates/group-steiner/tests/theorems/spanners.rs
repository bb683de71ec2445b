use rand::RngExt;
use spanlab_graph::random::seeded;
use spanlab_graph::{Components, EdgeSet, Graph, Vertex};
use spanlab_group_steiner::*;
use spanlab_multiplicative::greedy;
use spanlab_problem::{Groups, Pairs, Problem, Ratio, Stretch};
use spanlab_testing::Judge;

use crate::brute_force::{Instance, instances, ratio};

fn assert_stretch(case: &Instance, pairs: Pairs, factor: Ratio, edges: &EdgeSet) {
    let (problem, sigma) = (case.problem(pairs.clone(), factor), case.distances());
    let found = case.distances_in(edges);
    for (s, t) in
        case.pairs().filter(|(s, _)| pairs == Pairs::All || pairs == Pairs::Sources(vec![*s]))
    {
        let limit = problem.stretch().budget(&case.graph, sigma[s][t], 0);
        assert!(found[s][t] <= limit.max(sigma[s][t]), "seed {}: {s} to {t}", case.seed);
    }
}

fn is_forest(graph: &Graph, edges: &EdgeSet) -> bool {
    edges.len() + Components::within(graph, edges.iter()).count() == graph.vertex_count()
}

#[test]
fn theorem_7_preserves_distances_with_k_trees() {
    for case in instances(200, 1) {
        let edges = preserver(&case.graph, &case.groups).unwrap();
        assert_stretch(&case, Pairs::All, Ratio::ONE, &edges);
        assert!(edges.len() <= case.groups.members().len() * (case.graph.vertex_count() - 1));
    }
}

#[test]
fn theorems_8_and_9_have_stretch_gamma_plus_epsilon() {
    for case in instances(150, 1) {
        for (epsilon, hamiltonian, stretch) in [
            ("0.1", Hamiltonian::HeldKarp, "1.1"),
            ("0.9", Hamiltonian::HeldKarp, "1.9"),
            ("1/3", Hamiltonian::Hoogeveen, "2"),
        ] {
            let built =
                microtree_with_steps(&case.graph, &case.groups, ratio(epsilon), hamiltonian)
                    .unwrap();
            assert_stretch(&case, Pairs::All, ratio(stretch), &built.edges);
            assert!(built.micro_trees as f64 <= 8.0 / ratio(epsilon).to_f64() + 1.0);
            assert!(built.edges.len() as u64 <= built.size_bound);
        }
    }
}

#[test]
fn theorem_11_gives_a_tree_of_stretch_2() {
    for case in instances(300, 1) {
        let edges = tree(&case.graph, &case.groups).unwrap();
        assert_stretch(&case, Pairs::All, Ratio::whole(2), &edges);
        assert!(is_forest(&case.graph, &edges), "seed {}", case.seed);
    }
}

#[test]
fn theorems_13_and_14_have_stretch_2_alpha_plus_1() {
    for case in instances(200, 3) {
        let alpha = 1 + case.seed % 2;
        for edges in [
            per_group(&case.graph, &case.groups, case.greedy(alpha)),
            union(&case.graph, &case.groups, case.greedy(alpha)),
        ] {
            assert_stretch(&case, Pairs::All, Ratio::whole(2 * alpha + 1), &edges.unwrap());
        }
    }
}

#[test]
fn the_single_source_spanners_have_stretch_1_and_3_and_alpha_plus_1() {
    for case in instances(100, 1).chain(instances(150, 3)) {
        let (graph, groups, alpha) = (&case.graph, &case.groups, 1 + case.seed % 2);
        let sources = [Vertex(0), groups.members()[0][0]].into_iter();
        for source in sources.filter(|&s| groups.check_reachable(graph, Some(s)).is_ok()) {
            let check = |factor, edges: Result<EdgeSet, GroupError>| {
                let edges = edges.unwrap();
                assert_stretch(&case, Pairs::Sources(vec![source]), Ratio::whole(factor), &edges);
                edges
            };
            let exact = check(1, source_preserver(graph, groups, source));
            assert!(exact.len() <= graph.vertex_count() << groups.members().len());
            assert!(is_forest(graph, &check(3, source_tree(graph, groups, source))));
            check(alpha + 1, source_subsetwise(graph, groups, source, case.greedy(alpha)));
        }
    }
}

#[test]
fn observation_2_a_sourcewise_spanner_is_a_group_steiner_spanner() {
    for case in instances(150, 3) {
        let (pairs, alpha) = (Pairs::Sources(case.groups.required()), ratio("1.5"));
        let sourcewise = Problem::new(&case.graph, pairs, Stretch::multiplicative(alpha)).unwrap();
        let edges = EdgeSet::of(&case.graph, greedy(&sourcewise).edges_of_level(1));
        assert_stretch(&case, Pairs::All, alpha, &edges);
    }
}

#[test]
fn theorem_14_is_a_sourcewise_spanner_for_shortest_paths() {
    let mut needs_both_parts = 0;
    for case in instances(150, 3) {
        let (graph, sources, alpha) = (&case.graph, case.groups.required(), 1 + case.seed % 2);
        let stretch = Stretch::multiplicative(Ratio::whole(2 * alpha + 1));
        let problem = Problem::new(graph, Pairs::Sources(sources.clone()), stretch).unwrap();
        let (judge, inner) = (Judge::new(&problem), case.greedy(alpha));
        let (edges, among) =
            (sourcewise(graph, &sources, inner).unwrap(), inner(&sources).unwrap());
        assert!(judge.accepts_edges(&edges), "seed {}", case.seed);
        assert!(edges.len() <= among.len() + graph.vertex_count() - sources.len());
        let forest = sourcewise(graph, &sources, |_| Ok::<_, GroupError>(EdgeSet::empty(graph)));
        needs_both_parts +=
            usize::from(!judge.accepts_edges(&among) && !judge.accepts_edges(&forest.unwrap()));
        assert!(sourcewise(graph, &[], inner).unwrap().is_empty());
    }
    assert!(needs_both_parts > 50, "{needs_both_parts}");
}

#[test]
fn observation_3_with_equal_groups_the_two_notions_coincide() {
    let mut verdicts = [0, 0];
    for mut case in instances(200, 3) {
        let (required, alpha) = (case.groups.required(), ratio("1.5"));
        case.groups = Groups::new(vec![required.clone(); 2]).unwrap();
        let (graph, mut random) = (&case.graph, seeded(case.seed));
        let edges = EdgeSet::of(graph, graph.edges().filter(|_| random.random_bool(0.85)));
        let stretch = Stretch::multiplicative(alpha);
        let verdict = Judge::new(&Problem::new(graph, Pairs::Sources(required), stretch).unwrap())
            .accepts_edges(&edges);
        assert_eq!(
            Judge::new(&case.problem(Pairs::All, alpha)).accepts_edges(&edges),
            verdict,
            "seed {}",
            case.seed
        );
        verdicts[usize::from(verdict)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 40), "{verdicts:?}");
}
