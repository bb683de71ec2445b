//! Bad requests are refused with their cause.

use spanlab_generators::{
    GenerateError, MODELS, Model, Overlap, Placement, Selection, Weights, generate, random_groups,
    random_pairs, random_sources, select_terminals,
};
use spanlab_graph::Direction;

#[track_caller]
fn assert_refused<T>(result: Result<T, GenerateError>, cause: &str) {
    let message = result.err().expect("it should be refused").to_string();
    assert!(message.contains(cause), "`{message}` does not say `{cause}`");
}

#[test]
fn impossible_graphs_are_refused() {
    for (name, set, n, cause) in [
        ("erdos", &[][..], 10, "no model `erdos`; the known ones are erdos-renyi, watts-strogatz"),
        ("WS", &[("q", 1.0)], 10, "no parameter `q`; it takes k, p"),
        ("ER", &[("p", 1.5)], 10, "p to be a number from 0 to 1, but it is 1.5"),
        ("ER", &[("p", f64::NAN)], 10, "but it is NaN"),
        ("GE", &[("r", -1.0)], 10, "at least 0"),
        ("GE", &[("r", f64::INFINITY)], 10, "finite"),
        ("WS", &[("K", 5.0)], 10, "k to be even"),
        ("WS", &[], 6, "k to be less than n = 6, but it is 6"),
        ("BA", &[], 0, "less than n = 0"),
        ("BA", &[("m", 2.5)], 10, "whole"),
        ("BA", &[("m", 0.0)], 10, "at least 1"),
        ("BA", &[("m", f64::INFINITY)], 10, "whole"),
        ("ER", &[], usize::MAX, "vertices would take too much memory"),
        ("ER", &[("p", 0.5)], 1_000_000, "edges would take too much memory"),
        ("GE", &[("r", 0.5)], 1_000_000, "edges would take"),
        ("WS", &[("k", 1000.0)], 1_000_000, "edges would take"),
        ("BA", &[("m", 1000.0)], 1_000_000, "edges would take"),
        ("ER", &[("p", 0.001)], 50, "none of 1000 draws of erdos-renyi was connected"),
        ("one-way-grid", &[], 9, "no undirected version"),
    ] {
        let draw = |model| generate(&model, n, Direction::Undirected, Weights::Unit, 1);
        assert_refused(Model::from_name(name, set).and_then(draw), cause);
    }
}

#[test]
fn impossible_weights_are_refused() {
    for text in ["", "5", "1..", "-1..3", "0.5..2", "log:", "1..99999999999999999999"] {
        assert_refused(text.parse::<Weights>(), "as in 1..10");
    }
    assert_refused("log:0..5".parse::<Weights>(), "start at 1");
    let (model, empty) = (Model::new(&MODELS[0]), Weights::Uniform { low: 2, high: 1 });
    assert_refused(generate(&model, 5, Direction::Undirected, empty, 1), "`2..1`: the range is");
}

#[test]
fn impossible_choices_are_refused() {
    let select = |n, levels| select_terminals(n, levels, Selection::Linear, Placement::First, 1);
    assert_refused(select(10, 0), "levels");
    assert_refused(select(0, 1), "vertices");
    assert_refused(random_sources(3, 4, 1), "4 distinct vertices out of 3");
    assert_refused(random_pairs(4, 7, 1), "7 distinct pairs out of 6");
    assert_refused(random_groups(5, 2, 3, Overlap::Disjoint, 1), "6 distinct vertices out of 5");
    assert_refused(random_groups(5, 2, 0, Overlap::Allowed, 1), "size of a group");
    assert_refused(random_groups(5, usize::MAX, 2, Overlap::Allowed, 1), "too much memory");
    assert_refused("steep".parse::<Selection>(), "linear, exponential");
}
