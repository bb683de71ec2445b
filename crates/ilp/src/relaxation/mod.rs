//! The linear relaxation at a node: its rows, the pool of rows at rest, and its fixed columns.

mod dual_bound;
mod lp;
mod refine;
mod rows;

use spanlab_graph::Length;
use spanlab_presolve::{Column, Context, Row};

pub(crate) use self::dual_bound::{Costs, DualBound};
pub use self::lp::highs_version;
use self::lp::{Ending, Lp};
pub(crate) use self::rows::ProvenRows;
use crate::ExactError;

/// Values this close to a bound or a whole number count as being there.
pub(crate) const TOLERANCE: f64 = 1e-4;
const MAX_RECALLED: usize = 15;
const LEAST_RECALLED_VIOLATION: f64 = 0.05;
/// Each refinement of the duals gains about seven digits.
const MAX_REFINEMENTS: usize = 5;

/// What a solve proved.
pub(crate) enum Outcome {
    /// No solution lies within the fixings.
    Infeasible(DualBound),
    /// A bound. If it is below the upper one, the values are the relaxation's optimum.
    Bounded(DualBound),
    /// Nothing.
    Unknown,
}

/// A solution of the relaxation, as the separators see it.
#[derive(Clone, Copy)]
pub(crate) struct Point<'a> {
    pub values: &'a [f64],
    pub fixed: &'a [Option<bool>],
    proof: &'a DualBound,
    rows: &'a [ActiveRow],
}

impl Point<'_> {
    /// The rows that are in the program.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().map(|active| &active.row)
    }

    /// How far a column is from entering the solution, in no particular unit.
    pub fn reduced_cost(&self, column: usize) -> f64 {
        self.proof.reduced_cost(column)
    }
}

struct ActiveRow {
    row: Row,
    /// Solves since the row was last tight.
    idle: u32,
}

pub(crate) struct Relaxation<'s> {
    lp: Lp,
    pub costs: Costs,
    /// The first `permanent` rows never leave.
    rows: Vec<ActiveRow>,
    permanent: usize,
    /// Rows of the model that join the program only while they matter.
    lazy: Vec<Row>,
    /// Cuts that have left the program, oldest first.
    pool: Vec<Row>,
    fixed: Vec<Option<bool>>,
    context: Context<'s>,
    solves: u64,
}

impl<'s> Relaxation<'s> {
    pub fn new(
        costs: &[Length],
        permanent: ProvenRows,
        lazy: ProvenRows,
        context: Context<'s>,
    ) -> Result<Self, ExactError> {
        let (fixed, costs) = (vec![None; costs.len()], Costs::new(costs));
        let mut relaxation = Self {
            lp: Lp::new(&costs.for_solver())?,
            costs,
            rows: Vec::new(),
            permanent: permanent.rows.len(),
            lazy: lazy.rows,
            pool: Vec::new(),
            fixed,
            context,
            solves: 0,
        };
        relaxation.add(permanent)?;
        Ok(relaxation)
    }

    pub fn values(&self) -> &[f64] {
        &self.lp.values
    }

    pub fn point<'a>(&'a self, proof: &'a DualBound) -> Point<'a> {
        Point { values: &self.lp.values, fixed: &self.fixed, proof, rows: &self.rows }
    }

    /// The simplex work so far, in about the steps of local search.
    pub fn work(&self) -> u64 {
        // Pivots in a large program are sparse, but each solve begins with a pass over all of it.
        let pivot = self.fixed.len().min(6000) as u64 / 4 + 50;
        (self.lp.iterations + 10 * self.solves) * pivot + 10 * self.solves * self.rows.len() as u64
    }

    /// Makes `wanted` the fixings.
    pub fn fix(&mut self, wanted: &[Option<bool>]) -> Result<(), ExactError> {
        let changes: Vec<(Column, Option<bool>)> = (0..)
            .zip(wanted.iter().copied())
            .filter(|&(column, value)| self.fixed[column as usize] != value)
            .collect();
        self.fixed.copy_from_slice(wanted);
        if changes.is_empty() { Ok(()) } else { self.lp.set_bounds(&changes) }
    }

    pub fn add(&mut self, ProvenRows { rows, .. }: ProvenRows) -> Result<(), ExactError> {
        self.lp.add_rows(rows.iter())?;
        self.rows.extend(rows.into_iter().map(|row| ActiveRow { row, idle: 0 }));
        Ok(())
    }

    /// The resting rows that the values violate: all of the model's, and the worst of the cuts.
    pub fn recall_violated(&mut self) -> ProvenRows {
        let values = &self.lp.values;
        let mut worst: Vec<(f64, usize)> = (self.pool.iter().enumerate())
            .map(|(index, row)| (row.violation(values), index))
            .filter(|&(violation, _)| violation > LEAST_RECALLED_VIOLATION)
            .collect();
        worst.sort_by(|a, b| b.0.total_cmp(&a.0));
        worst.truncate(MAX_RECALLED);
        worst.sort_by_key(|&(_, index)| std::cmp::Reverse(index));
        let mut rows: Vec<Row> = worst.iter().map(|&(_, index)| self.pool.remove(index)).collect();
        rows.extend(self.lazy.iter().filter(|row| row.violation(values) > TOLERANCE).cloned());
        ProvenRows { rows, reasons: Vec::new() }
    }

    /// Sends the rows that have long been slack to rest, once there are enough to be worth it.
    pub fn retire_idle_rows(&mut self) -> Result<(), ExactError> {
        let settings = self.context.settings();
        let is_idle = |active: &ActiveRow| active.idle >= settings.max_idle_solves;
        if self.rows.iter().filter(|active| is_idle(active)).count() < settings.min_retired_rows {
            return Ok(());
        }
        self.lp.delete_rows(self.rows.iter().map(is_idle))?;
        let retired = self.rows.extract_if(.., |active| is_idle(active)).map(|active| active.row);
        // A row of two terms is one of the model's, which `lazy` still has, or cheap to find again.
        self.pool.extend(retired.filter(|row| row.terms.len() > 2 || row.bound > 0));
        if self.pool.len() > settings.max_pooled_rows {
            self.pool.drain(..settings.max_pooled_rows / 4);
        }
        Ok(())
    }

    /// The rows of the last solve that a proof uses, with their multipliers.
    pub fn multipliers(&self, proof: &DualBound) -> impl Iterator<Item = (&Row, i128)> {
        proof.multipliers.iter().map(|&(index, multiplier)| (&self.rows[index].row, multiplier))
    }

    /// Counts the work of a node at which nothing is solved.
    pub fn pass(&mut self) {
        self.solves += 1;
    }

    /// Solves to the end, or until nothing cheaper than `upper` is left.
    pub fn solve(&mut self, upper: Length) -> Result<Outcome, ExactError> {
        let (mut ending, mut outcome) = self.run(self.costs.cutoff(upper))?;
        if ending == Ending::PastCutoff
            && matches!(&outcome, Outcome::Bounded(proof) if proof.bound(&self.costs) < upper)
        {
            // HiGHS passed the cutoff by less than can be proven.
            (ending, outcome) = self.run(f64::INFINITY)?;
        }
        if let (Ending::Optimal, Outcome::Bounded(proof)) = (ending, &mut outcome) {
            if self.costs.bits > self.context.settings().refined_cost_bits {
                self.refine(proof, upper)?;
            }
            for active in &mut self.rows[self.permanent..] {
                let is_slack = active.row.violation(&self.lp.values) < -TOLERANCE;
                active.idle = if is_slack { active.idle + 1 } else { 0 };
            }
        }
        Ok(outcome)
    }

    fn run(&mut self, cutoff: f64) -> Result<(Ending, Outcome), ExactError> {
        self.solves += 1;
        let ending = self.lp.solve(cutoff, self.context)?;
        let rows = self.rows.iter().map(|active| &active.row).zip(self.lp.duals.iter().copied());
        let outcome = match ending {
            Ending::Infeasible => DualBound::refutation(rows, &self.fixed)
                .map_or(Outcome::Unknown, Outcome::Infeasible),
            Ending::Failed => Outcome::Unknown,
            Ending::Optimal | Ending::PastCutoff => {
                Outcome::Bounded(DualBound::from_duals(&self.costs, rows, &self.fixed))
            }
        };
        Ok((ending, outcome))
    }

    /// Improves a proof for as long as that shrinks a gap which HiGHS may not see.
    fn refine(&mut self, proof: &mut DualBound, upper: Length) -> Result<(), ExactError> {
        let rows: Vec<&Row> = self.rows.iter().map(|active| &active.row).collect();
        for _ in 0..MAX_REFINEMENTS {
            let Some(gap) =
                proof.faint_gap(&self.costs, upper).filter(|_| proof.bound(&self.costs) < upper)
            else {
                break;
            };
            let Some(refined) =
                refine::refine(proof, gap, (&self.costs, &rows, &self.fixed), self.context)?
            else {
                break;
            };
            self.lp.iterations += refined.iterations;
            self.lp.values = refined.values;
            let is_closed = refined.proof.bound(&self.costs) >= upper;
            let left = refined.proof.faint_gap(&self.costs, upper).unwrap_or(i128::MAX);
            if is_closed || left < gap {
                *proof = refined.proof;
            }
            if left > gap / 1000 {
                break;
            }
        }
        Ok(())
    }
}
