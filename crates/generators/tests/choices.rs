//! Weights, terminals, sources, pairs and groups.

use std::collections::{BTreeMap, BTreeSet};

use spanlab_generators::Selection::{Exponential, Linear};
use spanlab_generators::{
    Model, Overlap, Placement, generate, random_groups, random_pairs, random_sources,
    random_terminals, select_terminals,
};
use spanlab_graph::{Direction, Graph, Level, Vertex};

/// Pearson's test that `kinds` outcomes are equally likely, at about five standard deviations.
#[track_caller]
fn assert_uniform<T: Ord>(outcomes: impl Iterator<Item = T>, kinds: usize) {
    let mut counts = BTreeMap::new();
    outcomes.for_each(|outcome| *counts.entry(outcome).or_insert(0.0) += 1.0);
    assert_eq!(counts.len(), kinds);
    let expected = counts.values().sum::<f64>() / kinds as f64;
    let chi_squared: f64 = counts.values().map(|count| (count - expected).powi(2) / expected).sum();
    assert!(chi_squared < kinds as f64 + 5.0 * (2.0 * kinds as f64).sqrt(), "χ² = {chi_squared}");
}

fn weighted(weights: &str) -> Graph {
    let model = Model::from_name("ER", &[]).unwrap();
    generate(&model, 3000, Direction::Undirected, weights.parse().unwrap(), 1).unwrap().graph
}

#[test]
fn weights_follow_their_laws_and_leave_the_edges_alone() {
    let (unit, uniform, wide) = (weighted("unit"), weighted("1..10"), weighted("log-uniform"));
    assert!(!unit.is_weighted());
    assert_eq!(uniform.max_weight(), 10);
    assert_uniform(uniform.edges().map(|edge| uniform.weight(edge)), 10);
    assert_uniform(wide.edges().map(|edge| wide.weight(edge).ilog10()), 12);
    assert!(unit.edges().all(|edge| unit.ends(edge) == wide.ends(edge)));
    assert_eq!(weighted("0..0").max_weight(), 0);
    assert!(weighted("log:1..18446744073709551615").max_weight() > 1 << 63);
}

#[test]
fn level_sizes_are_those_of_the_published_instances() {
    for (selection, n, sizes) in [
        (Linear, 10, &[5][..]),
        (Linear, 14, &[9, 4]),
        (Linear, 38, &[28, 19, 9]),
        (Exponential, 18, &[9, 5, 3]),
        (Exponential, 450, &[225, 113, 57, 29, 15, 8, 4, 2, 1, 1]),
    ] {
        for placement in [Placement::Random, Placement::First] {
            let levels = sizes.len() as Level;
            let terminals = select_terminals(n, levels, selection, placement, 1).unwrap();
            assert_eq!(terminals.level_count(), levels);
            for (level, &size) in (1..).zip(sizes) {
                let members = terminals.of_level(level);
                assert_eq!(members.len(), size);
                assert!(placement == Placement::Random || members.iter().all(|v| v.index() < size));
            }
        }
    }
}

#[test]
fn no_level_is_empty() {
    for (selection, n) in [(Linear, 1), (Linear, 3), (Exponential, 1), (Exponential, 1000)] {
        let terminals = select_terminals(n, Level::MAX, selection, Placement::Random, 1).unwrap();
        assert_eq!(terminals.of_level(Level::MAX).len(), 1);
    }
}

#[test]
fn every_choice_is_equally_likely() {
    let seeds = || 0..6000;
    let nested = |seed| select_terminals(6, 2, Linear, Placement::Random, seed).unwrap();
    assert_uniform(seeds().map(|seed| nested(seed).vertices().to_vec()), 15 * 6);
    assert_uniform(seeds().map(|s| random_terminals(6, 3, s).unwrap().vertices().to_vec()), 20);
    assert_uniform(seeds().map(|seed| random_sources(6, 2, seed).unwrap()), 15);
    assert_uniform(seeds().map(|seed| random_pairs(5, 2, seed).unwrap()), 45);
    assert_uniform(seeds().map(|s| random_groups(5, 2, 2, Overlap::Disjoint, s).unwrap()), 30);
    assert_uniform(seeds().map(|s| random_groups(5, 2, 2, Overlap::Allowed, s).unwrap()), 100);
}

#[test]
fn pairs_are_distinct_from_the_densest_choice_to_the_sparsest() {
    for (n, count) in [(40, 780), (100_000_000, 1000), (1, 0)] {
        let pairs: BTreeSet<_> = random_pairs(n, count, 1).unwrap().into_iter().collect();
        assert_eq!(pairs.len(), count);
        assert!(pairs.iter().all(|(u, v)| u < v && v.index() < n));
    }
}

#[test]
fn a_seed_gives_the_same_choices_on_every_machine() {
    let terminals = select_terminals(12, 2, Exponential, Placement::Random, 1).unwrap();
    assert_eq!(terminals.vertices(), [0, 4, 7, 2, 5, 11].map(Vertex));
    assert_eq!(random_pairs(1000, 1, 1).unwrap(), [(Vertex(937), Vertex(949))]);
}
