//! The best spanner and the best lower bound so far.

use spanlab_graph::{EdgeId, Length, Level};
use spanlab_search::LocalSearch;

use crate::{Bounds, Solution};

pub(super) struct Incumbent<'r, 'p> {
    search: LocalSearch<'r>,
    /// The work that local search gets at a time.
    slice: u64,
    is_relaxations_turn: bool,
    lower: Length,
    /// Spanners that cost this much are of no interest.
    below: Length,
    progress: &'p mut dyn FnMut(Bounds),
    shown: Option<Bounds>,
}

impl<'r, 'p> Incumbent<'r, 'p> {
    pub fn new(
        search: LocalSearch<'r>,
        slice: u64,
        below: Length,
        progress: &'p mut dyn FnMut(Bounds),
    ) -> Self {
        Self { search, slice, is_relaxations_turn: false, lower: 0, below, progress, shown: None }
    }

    pub fn lower(&self) -> Length {
        self.lower
    }

    /// What a spanner must cost less than to be worth finding.
    pub fn upper(&self) -> Length {
        self.search.best_cost().min(self.below)
    }

    pub fn is_proven(&self) -> bool {
        self.lower >= self.upper()
    }

    pub fn raise_lower(&mut self, bound: Length) {
        self.lower = self.lower.max(bound.min(self.upper()));
        self.show();
    }

    /// One slice of local search.
    pub fn improve(&mut self) {
        self.search.improve(self.slice, self.lower);
        self.show();
    }

    /// Rounds a solution of the relaxation to a spanner, and lets local search go on from there.
    pub fn adopt(&mut self, shares: impl Fn(EdgeId, Level) -> f32) {
        self.search.restart_from(shares);
        self.show();
    }

    /// Gives local search a quarter of the work that the simplex method has had. It starts in
    /// turn from the relaxation's solution, which finds new shapes, and from the best spanner.
    pub fn keep_up_with(&mut self, simplex_work: u64, shares: impl Fn(EdgeId, Level) -> f32) {
        if self.slice > 0 && simplex_work / 4 > self.search.work() + self.slice {
            self.is_relaxations_turn = !self.is_relaxations_turn;
            if self.is_relaxations_turn {
                self.adopt(shares);
            } else {
                self.search.return_to_best();
            }
            self.improve();
        }
    }

    fn show(&mut self) {
        let bounds = Bounds { lower: self.lower, upper: self.search.best_cost() };
        if self.shown.replace(bounds) != Some(bounds) {
            (self.progress)(bounds);
        }
    }

    pub fn into_solution(mut self, nodes: u64) -> Solution {
        self.search.make_best_minimal();
        let bounds = Bounds { lower: self.lower, upper: self.search.best_cost() };
        Solution { spanner: self.search.best().clone(), bounds, nodes }
    }
}
