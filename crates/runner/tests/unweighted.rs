//! Parameters that follow from a stretch, and questions about trees.

use std::time::Duration;

use spanlab_graph::{EdgeSet, Graph, Vertex};
use spanlab_problem::{Pairs, Spanner, Stretch};
use spanlab_runner::{Built, Experiment, Fault, Question, Recipe};

fn ring(n: u32, weight: u64) -> Graph {
    Graph::undirected(n as usize, (0..n).map(|v| (v, (v + 1) % n, weight))).unwrap()
}

fn build<'g>(name: &str, graph: &'g Graph, stretch: &str, tree: bool) -> Result<Built<'g>, String> {
    let mut question = Question::new(graph, Pairs::All);
    (question.stretch, question.tree) = (stretch.parse().ok(), tree);
    let built = Recipe::new(name, []).unwrap().build(&question, 1);
    built.map_err(|error| error.describe(|vertex| format!("v{vertex}")))
}

#[test]
fn a_stretch_picks_the_parameter_that_it_allows() {
    let graph =
        Graph::undirected(64, (0..64).flat_map(|u| (0..u).map(move |v| (u, v, 1)))).unwrap();
    for (name, stretch, key, value) in [
        ("baswana-sen", "", "k", "2"),
        ("baswana-sen", "6.5x", "k", "3"),
        ("sourcewise-2k", "+5", "k", "2"),
        ("sourcewise-2k", "7x", "k", "3"),
        ("sourcewise-2k", "inf", "k", "6"),
        ("pairwise-4k", "+11", "k", "2"),
        ("pairwise-near-additive", "1.25x+4", "epsilon", "0.25"),
        ("pairwise-near-additive", "7x", "epsilon", "2"),
    ] {
        let derived = build(name, &graph, stretch, false).unwrap();
        let given = Recipe::new(name, [(key, value)]).unwrap();
        let given = given.build(&Question::new(&graph, Pairs::All), 1).unwrap();
        assert_eq!(derived.spanner, given.spanner, "{name} at {stretch}");
        assert_eq!(derived.details.to_string(), given.details.to_string(), "{name} at {stretch}");
    }
    assert!(build("pairwise-4k", &graph, "+3", false).unwrap_err().contains("not enough for +3"));
}

#[test]
fn a_tree_costs_its_stretch() {
    let graph = ring(12, 1);
    for name in ["tree-disk", "tree-layering", "tree-bfs", "tree-swap", "local-search", "exact"] {
        assert_eq!(build(name, &graph, "", true).unwrap().cost(), Some(11), "{name}");
        assert!(build(name, &graph, "10x", true).unwrap_err().contains("1 into 11"), "{name}");
    }
    let details = build("tree-disk", &graph, "", false).unwrap().details.to_string();
    assert!(details.starts_with("lower-bound=5 guarantee=11 theorem-bound=18"), "{details}");
}

#[test]
fn a_cycle_is_no_tree() {
    let graph = ring(3, 1);
    let problem = Question::new(&graph, Pairs::All).problem(Stretch::Unbounded).unwrap();
    let built =
        Built::new(problem, Spanner::single_level(&graph, &EdgeSet::full(&graph)), Duration::ZERO);
    assert!(built.verdict.is_ok());
    assert_eq!(built.held_to_a_tree(true).verdict, Err(Fault::Cycle(Vertex(2), Vertex(0))));
}

#[test]
fn refusals_name_their_cause() {
    for (name, weight, tree, cause) in [
        ("tree-chordal", 1, false, "induced cycle of 4 vertices (v"),
        ("tree-disk", 2, false, "--unweighted"),
        ("exact", 2, true, "--unweighted"),
        ("subsetwise-2", 2, false, "--unweighted"),
        ("greedy", 1, true, "builds no trees"),
    ] {
        let message = build(name, &ring(4, weight), "", tree).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn an_experiment_needs_no_stretch_exactly_where_it_asks_for_trees() {
    let parse = |keys: &str| {
        let text =
            format!("[[instances]]\nmodel = 'grid'\nn = 9\n{keys}\n[[algorithms]]\nname = 'exact'");
        Experiment::parse("trees.toml", &text, ".".as_ref(), None)
            .map_err(|error| error.to_string())
    };
    assert!(parse("tree = true").is_ok());
    assert!(parse("").unwrap_err().contains("needs a `stretch`"));
    assert!(parse("tree = true\nterminals = 3").unwrap_err().contains("takes no pairs"));
}
