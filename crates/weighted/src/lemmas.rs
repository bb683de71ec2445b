//! One round of Algorithms 1 to 3 against its lemma, before the last step can cover for it.

use std::ops::Range;

use rand::RngExt;
use spanlab_generators::random_pairs;
use spanlab_graph::random::seeded;
use spanlab_graph::{Adjacency, EdgeId, EdgeSet, Graph, Length, ShortestPaths, Vertex, Within};
use spanlab_problem::{Pairs, Problem, Stretch};
use spanlab_testing::draw;

use crate::few_missing::FewMissing;
use crate::pairwise_2w::ALGORITHM_1;
use crate::pairwise_4w::ALGORITHM_2;
use crate::pairwise_8w::{ALGORITHM_3, COROLLARY_2};
use crate::rounds::{Pairwise, Round};
use crate::{Counts, MissingEdges, Options, Workspace, d_light};

const N: usize = 300;

/// One pair in a long graph whose light edges fall apart, so that nothing but a round serves it.
struct Trial {
    graph: Graph,
    seed: u64,
    d: usize,
    ends: (Vertex, Vertex),
    light: EdgeSet,
    /// The edges of π(s,t) that are not light, in order.
    missing: Vec<EdgeId>,
    length: Length,
    heaviest: Length,
}

fn trials(d: usize, seeds: Range<u64>) -> impl Iterator<Item = Trial> {
    seeds.map(move |seed| {
        let shape = [("width", d.max(4) as f64), ("p", 1.0)];
        let graph = draw("band", &shape, N, "1000000..1100000", seed);
        let ends = random_pairs(N, 1, seed).unwrap()[0];
        let (light, mut paths) = (d_light(&graph, d), ShortestPaths::new(N));
        paths.run(&graph, ends.0);
        let path = paths.steps_back_from(ends.1).map(|step| step.edge);
        let missing = path.clone().filter(|&edge| !light.contains(edge)).collect();
        let heaviest = path.map(|edge| graph.weight(edge)).max().unwrap();
        Trial { length: paths.distance(ends.1), graph, seed, d, ends, light, missing, heaviest }
    })
}

impl Trial {
    fn after_a_round(&self, algorithm: &Pairwise, ell: f64) -> (EdgeSet, Counts) {
        let pair = Pairs::List(vec![self.ends]);
        let problem = Problem::new(&self.graph, pair, Stretch::EXACT).unwrap();
        let (mut workspace, options) = (Workspace::new(&self.graph), Options::default());
        let mut round = Round::first(&mut workspace, &problem, &options, (self.d, ell), self.seed);
        (algorithm.round)(&mut round);
        (round.h, workspace.counts())
    }

    /// The round's first sample.
    fn sample(&self, probability: f64) -> Vec<Vertex> {
        let mut random = seeded(self.seed);
        self.graph.vertices().filter(|_| random.random::<f64>() < probability).collect()
    }

    fn is_served(&self, h: &EdgeSet, stretch: Stretch) -> bool {
        let mut paths = ShortestPaths::new(N);
        paths.run(&Within(&self.graph, h), self.ends.0);
        paths.distance(self.ends.1) <= stretch.budget(&self.graph, self.length, self.heaviest)
    }

    /// Whether a light edge, no heavier than one of `missing`, joins an end of that to the sample.
    fn is_beside(&self, missing: &[EdgeId], sample: &[Vertex]) -> bool {
        missing.iter().any(|&edge| {
            let ends = <[Vertex; 2]>::from(self.graph.ends(edge));
            ends.into_iter().flat_map(|end| self.graph.arcs_from(end)).any(|arc| {
                let is_light =
                    self.light.contains(arc.edge) && arc.weight <= self.graph.weight(edge);
                is_light && sample.contains(&arc.head)
            })
        })
    }

    fn light_and(&self, edges: impl IntoIterator<Item = EdgeId>) -> EdgeSet {
        EdgeSet::of(&self.graph, self.light.iter().chain(edges))
    }

    fn light_and_trees(&self, roots: &[Vertex]) -> EdgeSet {
        let mut paths = ShortestPaths::new(N);
        self.light_and(roots.iter().flat_map(|&root| {
            paths.run(&self.graph, root);
            Vec::from_iter(paths.tree_edges())
        }))
    }

    fn first_and_last(&self, count: usize) -> [&[EdgeId]; 2] {
        [&self.missing[..count], &self.missing[self.missing.len() - count..]]
    }
}

#[test]
fn a_path_that_misses_nothing_does_not_count_as_added() {
    let path = Graph::undirected(4, [(0, 1, 1), (1, 2, 5), (2, 3, 1)]).unwrap();
    let pairs = Pairs::List(vec![(Vertex(0), Vertex(2)), (Vertex(0), Vertex(3))]);
    let problem = Problem::new(&path, pairs, Stretch::EXACT).unwrap();
    let (mut workspace, options) = (Workspace::new(&path), Options::default());
    Round::first(&mut workspace, &problem, &options, (1, 2.0), 0).add_paths(|_| true);
    assert_eq!(workspace.counts().whole_paths, 1);
}

#[test]
fn a_path_is_added_whole_exactly_if_it_misses_at_most_ell_edges() {
    for trial in trials(2, 0..10).filter(|trial| !trial.missing.is_empty()) {
        let x = trial.missing.len() as f64;
        for algorithm in [ALGORITHM_1, ALGORITHM_2, COROLLARY_2, ALGORITHM_3] {
            let (h, counts) = trial.after_a_round(&algorithm, x);
            assert!(trial.is_served(&h, Stretch::EXACT) && counts.whole_paths == 1);
            assert_eq!(trial.after_a_round(&algorithm, x - 0.1).1.whole_paths, 0);
        }
        assert_eq!(trial.after_a_round(&ALGORITHM_3, x).0, trial.light_and(trial.missing.clone()));
    }
}

/// Algorithm 1 samples with probability 1/(ℓd), and Algorithm 2 with d/n if x ≥ n/d².
#[test]
fn a_tree_at_a_neighbour_of_a_missing_edge_serves_its_path_within_2w() {
    for (algorithm, d, ell, probability, fewest_missing) in
        [(ALGORITHM_1, 2, 12.5, 0.04, 13), (ALGORITHM_2, 4, 0.5, 4.0 / 300.0, 19)]
    {
        let mut decided = 0;
        for trial in trials(d, 0..60).filter(|trial| trial.missing.len() >= fewest_missing) {
            let ((h, counts), roots) =
                (trial.after_a_round(&algorithm, ell), trial.sample(probability));
            assert_eq!(h, trial.light_and_trees(&roots), "seed {}", trial.seed);
            assert_eq!(counts.sampled_trees, roots.len() as u64);
            if trial.is_beside(&trial.missing, &roots) {
                assert!(trial.is_served(&h, ALGORITHM_1.stretch), "seed {}", trial.seed);
                decided += usize::from(!trial.is_served(&trial.light, algorithm.stretch));
            }
        }
        assert!(decided >= 5, "{}: {decided}", algorithm.stretch);
    }
}

/// Lines 13 to 17 of Algorithm 2, and lines 10 to 13 of Algorithm 3.
#[test]
fn sampled_neighbours_of_both_ends_of_a_path_serve_its_middle() {
    let (d, ell) = (2, 5.5);
    for algorithm in [ALGORITHM_2, COROLLARY_2, ALGORITHM_3] {
        let mut decided = 0;
        for trial in trials(d, 0..30).filter(|trial| (6..N / 4).contains(&trial.missing.len())) {
            let ((h, counts), sample) =
                (trial.after_a_round(&algorithm, ell), trial.sample(1.0 / 11.0));
            let ends = trial.first_and_last(5);
            let without_the_sample = trial.light_and(ends.concat());
            assert!(
                without_the_sample.iter().all(|edge| h.contains(edge)) && counts.path_ends == 1
            );
            assert!(
                counts.sampled_trees == 0 && counts.sampled_paths + counts.sampled_spanners > 0
            );
            if ends.iter().all(|end| trial.is_beside(end, &sample)) {
                assert!(trial.is_served(&h, algorithm.stretch), "seed {}", trial.seed);
                decided += usize::from(!trial.is_served(&without_the_sample, algorithm.stretch));
            }
        }
        assert!(decided >= 5, "{}: {decided}", algorithm.stretch);
    }
}

/// n/d² is 4.7, and the sample is so thin that some of its vertices are further apart.
#[test]
fn algorithm_2_joins_its_sample_by_paths_that_miss_at_most_n_over_d_squared_edges() {
    let mut limited = 0;
    for trial in trials(8, 0..150).filter(|trial| trial.missing.len() == 4) {
        let sample = trial.sample(1.0 / 28.0);
        let joined = |limit| {
            let mut h = trial.light_and(trial.first_and_last(3).concat());
            let mut search = FewMissing::new(&trial.graph, limit);
            let sources = sample.iter().enumerate();
            let paths =
                sources.map(|(at, &source)| search.join(source, &sample[..at], &mut h)).sum();
            (h, paths)
        };
        let (h, counts) = trial.after_a_round(&ALGORITHM_2, 3.5);
        assert_eq!((h, counts.sampled_paths), joined(4), "seed {}", trial.seed);
        limited += usize::from(joined(4) != joined(N));
    }
    assert!(limited >= 3, "{limited}");
}

#[test]
fn a_long_path_gives_its_first_and_last_ell_missing_edges_and_no_others() {
    for trial in trials(2, 0..10).filter(|trial| trial.missing.len() > 3) {
        let pair = Pairs::List(vec![trial.ends]);
        let problem = Problem::new(&trial.graph, pair, Stretch::EXACT).unwrap();
        for (ell, count) in [(0.9, 0), (1.0, 1), (3.7, 3)] {
            let (mut workspace, options) = (Workspace::new(&trial.graph), Options::default());
            let mut round = Round::first(&mut workspace, &problem, &options, (2, ell), 0);
            round.add_paths(|x| x == trial.missing.len());
            assert_eq!(round.h, trial.light_and(trial.first_and_last(count).concat()));
            assert_eq!(workspace.counts().path_ends, u64::from(count > 0));
        }
    }
}

#[test]
fn d_and_ell_are_those_of_line_1() {
    let graph = draw("grid", &[], N, "unit", 0);
    let pairs = Pairs::List(random_pairs(N, 4096, 0).unwrap());
    let problem = Problem::new(&graph, pairs, Stretch::EXACT).unwrap();
    let violated = Options { missing_edges: MissingEdges::ViolatedPairs, ..Options::default() };
    for (algorithm, d, ell, as_published) in [
        (ALGORITHM_1, 16.0, 300.0 / 256.0, 2.0),
        (ALGORITHM_2, 10.767, 300.0 / 380.41, 1.0),
        (ALGORITHM_3, 8.0, 300.0 / 512.0, 1.0),
    ] {
        let found = algorithm.d_and_ell(&problem, &violated);
        assert!((found.0 - d).abs() < 1e-3 && (found.1 - ell).abs() < 1e-3, "{found:?}");
        assert_eq!(algorithm.d_and_ell(&problem, &Options::default()).1, as_published);
        assert_eq!(algorithm.d_and_ell(&problem, &Options { ell: Some(7), ..violated }).1, 7.0);
    }
}
