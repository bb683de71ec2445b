//! The frame that Algorithms 1 to 3 share: a d-light start, rounds while more than nd edges are
//! missing, and then the missing edges.
//!
//! It departs from the paper in that d is rounded up, a round samples once rather than once a
//! pair, and the rounds stop after ⌊log₂ n⌋ + 1. The last step makes the result valid anyway.
//!
//! The paper's size bounds need few rounds to bring m′ down to nd, and so need m′ to count only the
//! violated pairs. They also need ℓ to stay a fraction: at 1, a round buys every one-edge path.
//! The published experiment counts all pairs and rounds ℓ up. Its result holds every pair's
//! shortest path: for all pairs of an unweighted graph, that is every edge.

use rand::RngExt;
use spanlab_graph::random::{Random, seeded};
use spanlab_graph::{EdgeId, EdgeSet, Vertex};
use spanlab_problem::{Problem, Stretch};

use crate::missing::Missing;
use crate::options::{round_down, round_up};
use crate::{MissingEdges, Options, Workspace};

/// What sets one of the three algorithms apart.
pub(crate) struct Pairwise {
    pub stretch: Stretch,
    /// d is |P| to this power, and ℓ is n/|P| times d.
    pub exponent: f64,
    /// The body of the `while` loop.
    pub round: fn(&mut Round),
}

impl Pairwise {
    pub fn run(
        &self,
        workspace: &mut Workspace,
        problem: &Problem,
        options: &Options,
        seed: u64,
    ) -> EdgeSet {
        let (papers_d, ell) = self.d_and_ell(problem, options);
        let mut missing = Missing::new(problem, self.stretch, options.missing_edges);
        options.best_over_d(problem, papers_d, |d| {
            self.complete(Round::first(workspace, problem, options, (d, ell), seed), &mut missing)
        })
    }

    /// Line 1.
    pub fn d_and_ell(&self, problem: &Problem, options: &Options) -> (f64, f64) {
        let (n, pairs) = (problem.graph().vertex_count() as f64, problem.pair_count() as f64);
        let d = libm::pow(pairs, self.exponent);
        let ell = match options.missing_edges {
            MissingEdges::AllPairs => round_up(n * d / pairs) as f64,
            MissingEdges::ViolatedPairs => n * d / pairs,
        };
        (d, options.ell.map_or(ell, |ell| ell as f64))
    }

    fn complete(&self, mut round: Round, missing: &mut Missing) -> EdgeSet {
        let mut edges = missing.of(round.workspace, &round.h);
        for _ in 0..=round.n.ilog2() {
            if edges.len() <= round.n.saturating_mul(round.d) {
                break;
            }
            round.workspace.counts.rounds += 1;
            (self.round)(&mut round);
            edges = missing.of(round.workspace, &round.h);
        }
        round.workspace.counts.last_edges += edges.len() as u64;
        round.h.extend(edges);
        round.h
    }
}

/// The state of a run, under the paper's names.
pub(crate) struct Round<'a, 'g> {
    pub workspace: &'a mut Workspace<'g>,
    pub problem: &'a Problem<'a>,
    pub options: &'a Options,
    pub n: usize,
    pub d: usize,
    pub ell: f64,
    pub h: EdgeSet,
    random: Random,
}

impl<'a, 'g> Round<'a, 'g> {
    /// Line 2: the state before any round.
    pub fn first(
        workspace: &'a mut Workspace<'g>,
        problem: &'a Problem<'a>,
        options: &'a Options,
        (d, ell): (usize, f64),
        seed: u64,
    ) -> Self {
        let (n, h) = (problem.graph().vertex_count(), workspace.d_light(d));
        Self { workspace, problem, options, n, d, ell, h, random: seeded(seed) }
    }

    /// Goes through the pairs, and adds each path that misses x ≤ ℓ edges. Of any other it adds
    /// the first ⌊ℓ⌋ and last ⌊ℓ⌋ missing edges if `add_ends(x)` says so.
    pub fn add_paths(&mut self, mut add_ends: impl FnMut(usize) -> bool) {
        let Workspace { trees, routes, counts, .. } = self.workspace;
        let (h, ell) = (&mut self.h, round_down(self.ell));
        let mut missing: Vec<EdgeId> = Vec::new();
        for fan in self.problem.fans() {
            let tree = trees.rooted_at(fan.source);
            for target in routes.trace(tree, fan, h) {
                let path = tree.path(target).map(|(_, step)| step.edge);
                missing.clear();
                missing.extend(path.filter(|&edge| !h.contains(edge)));
                let x = missing.len();
                if x <= ell {
                    counts.whole_paths += u64::from(x > 0);
                    h.extend(missing.iter().copied());
                } else if add_ends(x) && ell > 0 {
                    counts.path_ends += 1;
                    h.extend(missing[..ell].iter().chain(&missing[x - ell..]).copied());
                }
            }
        }
    }

    /// Each vertex with the given probability.
    pub fn sample(&mut self, probability: f64) -> Vec<Vertex> {
        let vertices = self.problem.graph().vertices();
        vertices.filter(|_| self.random.random::<f64>() < probability).collect()
    }

    /// Each vertex with probability 1/(ℓd), which is likely to hit a neighbour of ℓ missing edges.
    pub fn sample_near_paths(&mut self) -> Vec<Vertex> {
        self.sample(1.0 / (self.ell * self.d as f64))
    }

    /// Adds a shortest-path tree at each root.
    pub fn add_trees(&mut self, roots: &[Vertex]) {
        self.workspace.counts.sampled_trees += roots.len() as u64;
        roots.iter().for_each(|&root| self.h.extend(self.workspace.trees.rooted_at(root).edges()));
    }
}
