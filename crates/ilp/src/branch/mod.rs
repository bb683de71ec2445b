//! The loop over the nodes of the search tree, and the cut loop within each.

mod branching;
mod nodes;

use std::sync::Arc;

use spanlab_graph::{EdgeId, Length, Level};
use spanlab_presolve::{Context, Deduction, Method, Witness};

use self::branching::{Branch, Brancher};
use self::nodes::{Fixings, Node, OpenNodes};
use crate::ExactError;
use crate::certificate::{Proof, TreeLog, by_search};
use crate::cuts::Separators;
use crate::formulation::{Formulation, Rows};
use crate::incumbent::Incumbent;
use crate::relaxation::{DualBound, Outcome, ProvenRows, Relaxation};

pub(crate) struct BranchAndCut<'r> {
    model: Formulation<'r>,
    relaxation: Relaxation<'r>,
    separators: Separators<'r>,
    brancher: Brancher,
    open: OpenNodes,
    /// The node to go on with, and the bounds of its rounds of cuts so far.
    in_hand: Option<(Node, Vec<f64>)>,
    /// It yields fixings for the whole tree, and more with each better spanner.
    root_proof: Option<RootProof>,
    /// Whether some column is fixed everywhere because no *better* spanner needs it. The bounds
    /// may then pass the best spanner.
    has_cut_off_the_best: bool,
    /// For a certificate.
    log: Option<TreeLog>,
    context: Context<'r>,
    /// How many nodes have been begun.
    pub nodes: u64,
    /// The lower bound when the root was split.
    pub root_bound: Option<Length>,
}

struct RootProof {
    proof: DualBound,
    /// The upper bound for which its fixings have been made.
    used_at: Length,
}

impl<'r> BranchAndCut<'r> {
    pub fn new(
        model: Formulation<'r>,
        mut rows: Rows,
        seed: u64,
        context: Context<'r>,
    ) -> Result<Self, ExactError> {
        let mut open = OpenNodes::default();
        let mut log = context.is_certifying().then(TreeLog::new);
        for rows in [&mut rows.permanent, &mut rows.lazy, &mut rows.first_cuts] {
            log.iter_mut().for_each(|log| log.take_reasons(rows));
        }
        open.push(Node { id: 0, bound: 0, inherited: None, branch: None });
        let mut relaxation =
            Relaxation::new(&model.columns.costs, rows.permanent, rows.lazy, context)?;
        relaxation.add(rows.first_cuts)?;
        Ok(Self {
            relaxation,
            separators: Separators::new(&model, seed, context),
            brancher: Brancher::new(&model),
            model,
            open,
            in_hand: None,
            root_proof: None,
            has_cut_off_the_best: false,
            log,
            context,
            nodes: 0,
            root_bound: None,
        })
    }

    /// The steps spent so far.
    pub fn work(&self) -> u64 {
        self.relaxation.work() + self.separators.work()
    }

    /// In a certifying solve: the proof of its bound, if that is above the first of these. It is at most the second.
    pub fn proof(&self, between: [Length; 2]) -> Option<Proof> {
        by_search(
            (&self.model, self.log.as_ref()?, self.relaxation.costs.scale()),
            self.context.part(),
            between,
        )
    }

    /// Keeps each edge off the levels on which `bound_with` it is `upper` or more.
    pub fn rule_out(&mut self, upper: Length, bound_with: impl Fn(EdgeId, Level) -> Length) {
        let Formulation { requirements, tiers, columns, .. } = &mut self.model;
        self.context.run(Method::ReducedCosts, requirements.structure(), |by| {
            for tier in tiers {
                for &edge in
                    tier.usable.iter().filter(|&&edge| requirements.is_free(edge, tier.level))
                {
                    let bound = bound_with(edge, tier.level);
                    if let Some(column) = tier.y(edge).filter(|_| bound >= upper) {
                        columns.fix(by, (column, false), upper, || Witness::Rule);
                        self.has_cut_off_the_best = true;
                    }
                }
            }
        });
    }

    /// Goes on for about `work` steps, or until `best` is proven.
    pub fn run(&mut self, best: &mut Incumbent, work: u64) -> Result<(), ExactError> {
        let end = self.work() + work;
        while !best.is_proven() && self.work() < end && !self.context.is_late() {
            let next = self.in_hand.take().or_else(|| Some((self.open.pop()?, Vec::new())));
            if let Some((node, estimates)) = next {
                self.in_hand = self.advance(node, estimates, best)?;
            }
            // The nodes hold every spanner below the upper bound, and say nothing of the others.
            let in_hand = self.in_hand.as_ref().map(|(node, _)| node.bound);
            let least =
                in_hand.into_iter().chain(self.open.least_bound()).fold(best.upper(), Length::min);
            best.raise_lower(None, least, || Witness::Rule)?;
        }
        Ok(())
    }

    /// One round of cuts at a node, and the split if it is the last. Returns what to go on with.
    fn advance(
        &mut self,
        mut node: Node,
        mut estimates: Vec<f64>,
        best: &mut Incumbent,
    ) -> Result<Option<(Node, Vec<f64>)>, ExactError> {
        self.nodes += u64::from(estimates.is_empty());
        node.bound = node.bound.max(best.lower());
        self.fix_by_the_root(best.upper());
        let mut fixed = self.model.columns.fixed.clone();
        if !node.apply(&mut fixed) {
            self.log.iter_mut().for_each(|log| log.note_paid(node.id, Length::MAX));
            return Ok(None);
        }
        let paid = self.cost_of(&fixed);
        self.log.iter_mut().for_each(|log| log.note_paid(node.id, paid));
        if node.bound.max(paid) >= best.upper() {
            self.close(None, &fixed, best);
            return Ok(None);
        }
        let proof = match self.relax(&node, &fixed, best)? {
            Outcome::Unknown if self.context.is_late() => return Ok(Some((node, estimates))),
            Outcome::Unknown => Some(DualBound::default()),
            Outcome::Bounded(proof) if proof.bound(&self.relaxation.costs) < best.upper() => {
                node.bound = node.bound.max(proof.bound(&self.relaxation.costs));
                estimates.push(proof.estimate(&self.relaxation.costs));
                if self.tighten(&node, &estimates, &proof, best)? || self.context.is_late() {
                    return Ok(Some((node, estimates)));
                }
                let is_open = node.bound < best.upper();
                if !is_open {
                    self.close(Some(Method::Relaxation), &fixed, best);
                }
                is_open.then_some(proof)
            }
            Outcome::Bounded(_) | Outcome::Infeasible(_) => {
                self.close(Some(Method::Relaxation), &fixed, best);
                None
            }
        };
        let costs = &self.relaxation.costs;
        let estimate = proof.as_ref().map_or(costs.cutoff(best.upper()), |p| p.estimate(costs));
        if let Some(branch) = node.branch {
            self.brancher.learn(branch, estimate);
        }
        let child = proof.and_then(|proof| self.split(node, proof, fixed, best));
        Ok(child.map(|child| (child, Vec::new())))
    }

    /// Solves the linear program. At the root its bound holds for every spanner, so the best one
    /// can refute it.
    fn relax(
        &mut self,
        node: &Node,
        fixed: &[Option<bool>],
        best: &mut Incumbent,
    ) -> Result<Outcome, ExactError> {
        self.relaxation.fix(fixed)?;
        let structure = self.model.requirements.structure();
        let Some(outcome) = self
            .context
            .run(Method::Relaxation, structure, |_| self.relaxation.solve(best.upper()))
        else {
            self.relaxation.pass();
            return Ok(Outcome::Unknown);
        };
        let outcome = outcome?;
        let (bound, proof) = match &outcome {
            Outcome::Bounded(proof) => (proof.bound(&self.relaxation.costs), proof),
            Outcome::Infeasible(proof) => (Length::MAX, proof),
            Outcome::Unknown => return Ok(outcome),
        };
        self.log.iter_mut().for_each(|log| log.note_duals(node.id, bound, &self.relaxation, proof));
        if node.branch.is_none() && !self.has_cut_off_the_best {
            best.raise_lower(Some(Method::Relaxation), bound, || Witness::Rule)?;
        }
        Ok(outcome)
    }

    fn close(&self, method: Option<Method>, node: &[Option<bool>], best: &Incumbent) {
        self.context
            .deduce(method, Deduction::CloseNode { node, below: best.upper() }, || Witness::Rule);
    }

    /// Adds cuts and says so, unless there are none or the bound has stalled at a fractional point.
    fn tighten(
        &mut self,
        node: &Node,
        estimates: &[f64],
        proof: &DualBound,
        best: &mut Incumbent,
    ) -> Result<bool, ExactError> {
        best.keep_up_with(self.work(), self.model.shares(self.relaxation.values()));
        let settings = self.context.settings();
        let (patience, least_rise) =
            if node.branch.is_none() { settings.root_patience } else { settings.node_patience };
        let estimate = estimates[estimates.len() - 1];
        let gap = self.relaxation.costs.cutoff(best.upper()) - estimate;
        let is_whole = self.brancher.is_whole(self.relaxation.values());
        let earlier = estimates.iter().rev().nth(patience);
        let stalled = earlier.is_some_and(|earlier| estimate - earlier <= least_rise * gap);
        let is_over = node.bound >= best.upper() || stalled && !is_whole;
        let cuts = if is_over { ProvenRows::default() } else { self.separate(proof) };
        if cuts.is_empty() {
            if is_whole {
                best.adopt_whole(self.model.shares(self.relaxation.values()));
            } else if node.branch.is_none() && best.searches() {
                best.adopt(self.model.shares(self.relaxation.values()));
            }
            return Ok(false);
        }
        self.relaxation.retire_idle_rows()?;
        self.relaxation.add(cuts)?;
        Ok(true)
    }

    /// Queues one child and returns the other.
    fn split(
        &mut self,
        node: Node,
        proof: DualBound,
        mut fixed: Vec<Option<bool>>,
        best: &mut Incumbent,
    ) -> Option<Node> {
        let (costs, below, mut own) = (&self.relaxation.costs, best.upper(), Vec::new());
        let estimate = proof.estimate(costs);
        self.context.run(
            Method::ReducedCosts,
            self.model.requirements.structure(),
            |(context, method)| {
                own.extend(
                    proof
                        .forced(costs, below)
                        .filter(|&(column, _)| fixed[column as usize].is_none()),
                );
                for &(column, value) in &own {
                    context.deduce(
                        method,
                        Deduction::Fix { node: &fixed, column, value, below },
                        || Witness::Rule,
                    );
                }
            },
        );
        own.extend(node.branch.map(|branch| (branch.column, branch.value)));
        own.iter().for_each(|&(column, value)| fixed[column as usize] = Some(value));
        let branch = self.brancher.choose(self.relaxation.values(), &fixed, estimate);
        let column = branch.map(|branch| branch.column);
        let first_child =
            self.log.as_mut().map_or(0, |log| log.split(node.id, column, &self.relaxation, &proof));
        if node.branch.is_none() {
            (self.root_proof, self.root_bound) =
                (Some(RootProof { proof, used_at: below }), Some(node.bound));
        }
        let Some(branch) = branch else {
            // One edge set is left.
            let paid = self.cost_of(&fixed);
            self.log.iter_mut().for_each(|log| log.note_paid(first_child, paid));
            let values: Vec<f64> =
                fixed.iter().map(|&value| f64::from(value == Some(true))).collect();
            best.adopt_whole(self.model.shares(&values));
            if self.context.is_late() {
                return Some(node);
            }
            self.close(None, &fixed, best);
            return None;
        };
        let inherited = Some(Arc::new(Fixings { own, inherited: node.inherited }));
        let child = |branch: Branch| Node {
            id: first_child + usize::from(branch.value),
            bound: node.bound,
            inherited: inherited.clone(),
            branch: Some(branch),
        };
        self.open.push(child(branch.opposite()));
        Some(child(branch))
    }

    fn fix_by_the_root(&mut self, upper: Length) {
        let Some(root) = self.root_proof.as_mut().filter(|root| upper < root.used_at) else {
            return;
        };
        root.used_at = upper;
        self.context.run(Method::ReducedCosts, self.model.requirements.structure(), |by| {
            for fixing in root.proof.forced(&self.relaxation.costs, upper) {
                self.model.columns.fix(by, fixing, upper, || Witness::Rule);
            }
        });
    }

    /// What the edges that are in cost by themselves. This is exact even where costs have more
    /// digits than the relaxation keeps.
    fn cost_of(&self, fixed: &[Option<bool>]) -> Length {
        let columns = fixed.iter().zip(&self.model.columns.costs);
        columns.filter(|&(&value, _)| value == Some(true)).map(|(_, cost)| cost).sum()
    }

    fn separate(&mut self, proof: &DualBound) -> ProvenRows {
        let mut cuts = self.relaxation.recall_violated();
        self.separators.separate(&self.model, self.relaxation.point(proof), &mut cuts);
        self.log.iter_mut().for_each(|log| log.take_reasons(&mut cuts));
        cuts.tidy();
        cuts
    }
}
