//! The loop over the nodes of the search tree, and the cut loop within each.

use std::rc::Rc;

use spanlab_graph::random::{derive_seed, seeded};
use spanlab_graph::{EdgeId, Length, Level};
use spanlab_search::Deadline;

use super::branching::Brancher;
use super::budget_cuts::BudgetCuts;
use super::certificate::Certificate;
use super::connectivity_cuts;
use super::formulation::Formulation;
use super::incumbent::Incumbent;
use super::nodes::{Fixings, Node, OpenNodes};
use super::relaxation::{Outcome, Relaxation};
use super::row::Row;
use crate::ExactError;

/// The cut loop stops when so many rounds together have closed less than this share of the gap.
const PATIENCE_AT_THE_ROOT: (usize, f64) = (10, 0.02);
const PATIENCE_BELOW: (usize, f64) = (2, 0.2);

pub(super) struct BranchAndCut<'a, 'r, 'p> {
    model: &'a Formulation<'r>,
    best: &'a mut Incumbent<'r, 'p>,
    relaxation: Relaxation,
    budget_cuts: BudgetCuts<'r>,
    brancher: Brancher,
    open: OpenNodes,
    /// The fixings that hold in the whole tree, and the root's proof, which may yield more.
    everywhere: Vec<Option<bool>>,
    root_proof: Option<Certificate>,
    deadline: Deadline,
}

impl<'a, 'r, 'p> BranchAndCut<'a, 'r, 'p> {
    pub fn new(
        model: &'a Formulation<'r>,
        best: &'a mut Incumbent<'r, 'p>,
        seed: u64,
        deadline: Deadline,
    ) -> Result<Self, ExactError> {
        let (permanent, lazy) = model.rows();
        let random = seeded(derive_seed(seed, "budget cuts"));
        Ok(Self {
            model,
            best,
            relaxation: Relaxation::new(&model.costs, permanent, lazy, deadline)?,
            budget_cuts: BudgetCuts::new(model.requirements, random, deadline),
            brancher: Brancher::new(model),
            open: OpenNodes::default(),
            everywhere: model.fixings(),
            root_proof: None,
            deadline,
        })
    }

    /// Returns the number of nodes solved.
    pub fn run(mut self) -> Result<u64, ExactError> {
        let mut next = Some(Node { bound: self.best.lower(), inherited: None, branch: None });
        let mut nodes = 0;
        while !self.best.is_proven() && !self.deadline.has_passed() {
            let Some(node) = next.or_else(|| self.open.pop()) else { break };
            nodes += 1;
            next = self.explore(node)?;
            self.note_bound(next.as_ref().map_or(Length::MAX, |node| node.bound));
        }
        Ok(nodes)
    }

    /// The lower bound is the least over the open nodes and the one in hand.
    fn note_bound(&mut self, in_hand: Length) {
        self.best.raise_lower(self.open.least_bound().map_or(in_hand, |bound| bound.min(in_hand)));
    }

    /// Solves a node. If that does not close it, queues one child and returns the other.
    fn explore(&mut self, mut node: Node) -> Result<Option<Node>, ExactError> {
        let mut fixed = self.fixings_everywhere();
        if node.bound >= self.best.upper() || !node.apply(&mut fixed) || self.is_too_dear(&fixed) {
            return Ok(None);
        }
        self.relaxation.fix(&fixed)?;
        let proof = match self.tighten(&mut node)? {
            Outcome::Closed => None,
            Outcome::Open(proof) => Some(proof),
            Outcome::Unknown => Some(Certificate::default()),
        };
        let costs = &self.relaxation.costs;
        let estimate =
            proof.as_ref().map_or(costs.cutoff(self.best.upper()), |p| p.estimate(costs));
        if let Some(branch) = node.branch {
            self.brancher.learn(branch, estimate);
        }
        let Some(proof) = proof else { return Ok(None) };

        let forced = proof.forced(costs, self.best.upper());
        let mut own: Vec<_> =
            forced.filter(|&(column, _)| fixed[column as usize].is_none()).collect();
        own.extend(node.branch.map(|branch| (branch.column, branch.value)));
        own.iter().for_each(|&(column, value)| fixed[column as usize] = Some(value));
        if node.branch.is_none() {
            self.root_proof = Some(proof);
        }
        let Some(branch) = self.brancher.choose(self.relaxation.values(), &fixed, estimate) else {
            // One edge set is left. If it is a spanner, local search keeps it or a better one.
            let values: Vec<f64> =
                fixed.iter().map(|&value| f64::from(value == Some(true))).collect();
            self.best.adopt(shares(self.model, &values));
            return Ok(self.deadline.has_passed().then_some(node));
        };
        let inherited = Some(Rc::new(Fixings { own, inherited: node.inherited }));
        let child =
            |branch| Node { bound: node.bound, inherited: inherited.clone(), branch: Some(branch) };
        self.open.push(child(branch.opposite()));
        Ok(Some(child(branch)))
    }

    fn fixings_everywhere(&self) -> Vec<Option<bool>> {
        let mut fixed = self.everywhere.clone();
        if let Some(proof) = &self.root_proof {
            for (column, value) in proof.forced(&self.relaxation.costs, self.best.upper()) {
                fixed[column as usize].get_or_insert(value);
            }
        }
        fixed
    }

    /// Whether the edges that are in cost enough by themselves. This is exact even where costs have
    /// more digits than the relaxation keeps.
    fn is_too_dear(&self, fixed: &[Option<bool>]) -> bool {
        let taken = fixed.iter().zip(&self.model.costs).filter(|&(&value, _)| value == Some(true));
        taken.map(|(_, cost)| cost).sum::<Length>() >= self.best.upper()
    }

    /// The cut loop. It ends when no cut is found, or the bound has stalled at a fractional point.
    fn tighten(&mut self, node: &mut Node) -> Result<Outcome, ExactError> {
        let (patience, least_rise) =
            if node.branch.is_none() { PATIENCE_AT_THE_ROOT } else { PATIENCE_BELOW };
        let mut estimates = Vec::new();
        loop {
            let proof = match self.relaxation.solve(self.best.upper()) {
                Outcome::Open(proof) => proof,
                outcome => return Ok(outcome),
            };
            let costs = &self.relaxation.costs;
            node.bound = node.bound.max(proof.bound(costs));
            let estimate = proof.estimate(costs);
            let gap = costs.cutoff(self.best.upper()) - estimate;
            estimates.push(estimate);
            self.note_bound(node.bound);
            self.best
                .keep_up_with(self.relaxation.work(), shares(self.model, self.relaxation.values()));
            if node.bound >= self.best.upper() {
                return Ok(Outcome::Closed);
            }
            let is_whole = self.brancher.is_whole(self.relaxation.values());
            let earlier = estimates.iter().rev().nth(patience);
            let stalled = earlier.is_some_and(|earlier| estimate - earlier <= least_rise * gap);
            let cuts = if stalled && !is_whole { Vec::new() } else { self.separate() };
            if cuts.is_empty() || self.deadline.has_passed() {
                if is_whole {
                    self.best.adopt(shares(self.model, self.relaxation.values()));
                }
                let closed = node.bound >= self.best.upper();
                return Ok(if closed { Outcome::Closed } else { Outcome::Open(proof) });
            }
            self.relaxation.retire_idle_rows()?;
            self.relaxation.add(cuts)?;
        }
    }

    fn separate(&mut self) -> Vec<Row> {
        let mut cuts = self.relaxation.recall_violated();
        let (values, fixed) = (self.relaxation.values(), self.relaxation.fixed());
        for tier in &self.model.tiers {
            connectivity_cuts::separate(self.model.graph(), tier, values, self.deadline, &mut cuts);
            self.budget_cuts.separate(tier, values, fixed, &mut cuts);
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }
}

/// How much of an edge a level has in a solution of the relaxation.
fn shares(model: &Formulation, values: &[f64]) -> impl Fn(EdgeId, Level) -> f32 {
    move |edge, level| {
        let tier = &model.tiers[model.tiers.partition_point(|tier| tier.level > level)];
        tier.y_value(edge, values) as f32
    }
}
