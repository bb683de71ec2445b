//! Solves one part, a turn at a time, so that the parts can share the cores and the time limit.

use spanlab_graph::{Length, Spanner};
use spanlab_search::{
    Deadline, PartSearch, Requirements, SearchError, connectivity_bound, default_work,
};

use crate::branch::BranchAndCut;
use crate::formulation::{Formulation, Layout};
use crate::incumbent::Incumbent;
use crate::{Bounds, ExactError};

/// The steps of one turn: a few tenths of a second.
const TURN: u64 = 4_000_000;
/// The most steps in a slice of local search, for each pair of a part whose ways are listed.
const STEPS_PER_LISTED_PAIR: u64 = 200;
/// With more edges than this, a relaxation is slower to begin than local search is to end.
const LARGE: usize = 2000;

/// How local search is to go about a part.
pub(crate) struct SearchPlan {
    /// A spanner to start from.
    pub start: Option<Spanner>,
    /// The part's share of the default work.
    pub work: u64,
    pub seed: u64,
}

pub(crate) struct PartSolver<'r> {
    requirements: &'r Requirements<'r>,
    plan: SearchPlan,
    deadline: Deadline<'r>,
    /// The best spanner so far. With the bounds and the nodes, it is as of the last turn.
    pub best: Spanner,
    pub bounds: Bounds,
    pub nodes: u64,
    incumbent: Option<Incumbent<'r>>,
    tree: Option<Box<BranchAndCut<'r>>>,
    /// Whether `best` is known to be no worse than what local search finds by itself.
    has_matched_search: bool,
}

impl<'r> PartSolver<'r> {
    /// `valid` is a spanner to fall back on.
    pub fn new(
        requirements: &'r Requirements<'r>,
        valid: Spanner,
        plan: SearchPlan,
        deadline: Deadline<'r>,
    ) -> Self {
        let bounds =
            Bounds { lower: connectivity_bound(requirements), upper: requirements.cost(&valid) };
        let has_matched_search = plan.work == 0;
        let (incumbent, tree) = (None, None);
        Self {
            requirements,
            plan,
            deadline,
            best: valid,
            bounds,
            nodes: 0,
            incumbent,
            tree,
            has_matched_search,
        }
    }

    /// Works for one turn. Spanners that cost `below` or more are of no interest.
    pub fn take_turn(&mut self, below: Length) -> Result<(), ExactError> {
        if self.deadline.has_passed() {
            return Ok(());
        }
        let mut incumbent = match self.incumbent.take() {
            Some(incumbent) => incumbent,
            None => match PartSearch::exhaust(self.requirements) {
                Some(optimum) => {
                    let cost = self.requirements.cost(&optimum);
                    (self.best, self.bounds) = (optimum, Bounds { lower: cost, upper: cost });
                    return Ok(());
                }
                None => match self.start_search() {
                    Err(SearchError::OutOfTime) => return Ok(()),
                    started => started?,
                },
            },
        };
        incumbent.below = below.min(self.bounds.upper);
        self.advance(&mut incumbent)?;
        if incumbent.is_proven() {
            incumbent.search.make_best_minimal();
            self.tree = None;
        }
        self.offer(&incumbent.search);
        self.bounds.lower = incumbent.lower().min(self.bounds.upper);
        self.incumbent = Some(incumbent).filter(|incumbent| !incumbent.is_proven());
        Ok(())
    }

    fn start_search(&self) -> Result<Incumbent<'r>, SearchError> {
        let SearchPlan { start, work, seed } = &self.plan;
        let search = PartSearch::new(self.requirements, start.as_ref(), *seed, self.deadline)?;
        let slice = work.min(&default_work(self.requirements.graph())).div_ceil(16);
        let slice =
            if self.requirements.is_listed() { slice.min(self.listed_slice()) } else { slice };
        let mut incumbent = Incumbent::new(search, slice, self.bounds.lower);
        incumbent.improve_until(slice);
        Ok(incumbent)
    }

    /// Where ways are listed, the relaxation mostly has the optimum sooner than search does.
    fn listed_slice(&self) -> u64 {
        let pairs = self.requirements.demands().iter().map(|demand| demand.targets.len() as u64);
        STEPS_PER_LISTED_PAIR * pairs.sum::<u64>()
    }

    fn advance(&mut self, incumbent: &mut Incumbent<'r>) -> Result<(), ExactError> {
        if !incumbent.is_proven() && !self.has_matched_search && self.is_searchs_turn() {
            return self.match_search(incumbent);
        }
        if incumbent.is_proven() || self.deadline.has_passed() {
            return Ok(());
        }
        let tree = match &mut self.tree {
            Some(tree) => tree,
            None => {
                let bounds = Bounds { lower: self.bounds.lower, upper: incumbent.upper() };
                let (model, rows) = Formulation::new(
                    self.requirements,
                    Layout::for_part(self.requirements, bounds),
                );
                self.tree
                    .insert(BranchAndCut::new(model, rows, self.plan.seed, self.deadline)?.into())
            }
        };
        tree.run(incumbent, TURN)?;
        self.nodes = tree.nodes;
        Ok(())
    }

    /// Most parts are proven long before local search would end by itself.
    fn is_searchs_turn(&self) -> bool {
        let spent = self.tree.as_ref().map(|tree| tree.work());
        if self.requirements.is_listed() {
            spent > Some(4 * self.plan.work)
        } else {
            spent.is_some() || self.requirements.graph().edge_count() > LARGE
        }
    }

    /// Takes local search as far as it would go by itself.
    fn match_search(&mut self, incumbent: &mut Incumbent<'r>) -> Result<(), ExactError> {
        self.has_matched_search = true;
        if !incumbent.is_steered {
            incumbent.improve_until(self.plan.work);
            incumbent.search.make_best_minimal();
        } else if let Ok(mut alone) = self.start_search() {
            alone.improve_until(self.plan.work);
            alone.search.make_best_minimal();
            if alone.search.best_cost() < incumbent.search.best_cost() {
                incumbent.adopt(|edge, level| f32::from(alone.search.best().level(edge) >= level));
            }
            self.offer(&alone.search);
        }
        Ok(())
    }

    fn offer(&mut self, search: &PartSearch) {
        if search.best_cost() <= self.bounds.upper {
            self.bounds.upper = search.best_cost();
            self.best.clone_from(search.best());
        }
    }
}
