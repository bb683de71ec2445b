//! The linear relaxation at a node: its rows, the pool of rows at rest, and its fixed columns.

mod certificate;
mod lp;
mod row;

use spanlab_graph::Length;
use spanlab_search::Deadline;

pub(crate) use self::certificate::{Certificate, Costs};
pub use self::lp::highs_version;
use self::lp::{Ending, Lp};
pub(crate) use self::row::{Column, Row, TOLERANCE};
use crate::ExactError;

const MAX_IDLE_SOLVES: u32 = 4;
const MAX_POOL: usize = 3000;
const MAX_RECALLED: usize = 15;
const LEAST_RECALLED_VIOLATION: f64 = 0.05;

/// What a solve proved.
pub(crate) enum Outcome {
    /// Nothing within the fixings is cheaper than the upper bound.
    Closed,
    /// A bound below the upper one. The values are the relaxation's optimum.
    Open(Certificate),
    /// Nothing.
    Unknown,
}

/// A solution of the relaxation, as the separators see it.
#[derive(Clone, Copy)]
pub(crate) struct Point<'a> {
    pub values: &'a [f64],
    pub fixed: &'a [Option<bool>],
    proof: &'a Certificate,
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
    deadline: Deadline<'s>,
    solves: u64,
}

impl<'s> Relaxation<'s> {
    pub fn new(
        costs: &[Length],
        permanent: Vec<Row>,
        lazy: Vec<Row>,
        deadline: Deadline<'s>,
    ) -> Result<Self, ExactError> {
        let (fixed, costs) = (vec![None; costs.len()], Costs::new(costs));
        let mut relaxation = Self {
            lp: Lp::new(&costs.for_solver())?,
            costs,
            rows: Vec::new(),
            permanent: permanent.len(),
            lazy,
            pool: Vec::new(),
            fixed,
            deadline,
            solves: 0,
        };
        relaxation.add(permanent)?;
        Ok(relaxation)
    }

    pub fn values(&self) -> &[f64] {
        &self.lp.values
    }

    pub fn point<'a>(&'a self, proof: &'a Certificate) -> Point<'a> {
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

    pub fn add(&mut self, rows: Vec<Row>) -> Result<(), ExactError> {
        self.lp.add_rows(rows.iter())?;
        self.rows.extend(rows.into_iter().map(|row| ActiveRow { row, idle: 0 }));
        Ok(())
    }

    /// The resting rows that the values violate: all of the model's, and the worst of the cuts.
    pub fn recall_violated(&mut self) -> Vec<Row> {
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
        rows
    }

    /// Sends the rows that have long been slack to rest, once there are enough to be worth it.
    pub fn retire_idle_rows(&mut self) -> Result<(), ExactError> {
        let is_idle = |active: &ActiveRow| active.idle >= MAX_IDLE_SOLVES;
        if self.rows.iter().filter(|active| is_idle(active)).count() < 10 {
            return Ok(());
        }
        self.lp.delete_rows(self.rows.iter().map(is_idle))?;
        let retired = self.rows.extract_if(.., |active| is_idle(active)).map(|active| active.row);
        // A row of two terms is one of the model's, which `lazy` still has, or cheap to find again.
        self.pool.extend(retired.filter(|row| row.terms.len() > 2 || row.bound > 0));
        if self.pool.len() > MAX_POOL {
            self.pool.drain(..MAX_POOL / 4);
        }
        Ok(())
    }

    /// Solves to the end, or until nothing cheaper than `upper` is left.
    pub fn solve(&mut self, upper: Length) -> Outcome {
        let mut outcome = self.run(self.costs.cutoff(upper), upper);
        if matches!(outcome, (Ending::PastCutoff, Outcome::Open(_))) {
            // HiGHS passed the cutoff by less than can be proven.
            outcome = self.run(f64::INFINITY, upper);
        }
        if outcome.0 == Ending::Optimal {
            for active in &mut self.rows[self.permanent..] {
                let is_slack = active.row.violation(&self.lp.values) < -TOLERANCE;
                active.idle = if is_slack { active.idle + 1 } else { 0 };
            }
        }
        outcome.1
    }

    fn run(&mut self, cutoff: f64, upper: Length) -> (Ending, Outcome) {
        self.solves += 1;
        let ending = self.lp.solve(cutoff, self.deadline);
        let rows = self.rows.iter().map(|active| &active.row).zip(self.lp.duals.iter().copied());
        let outcome = match ending {
            Ending::Infeasible if Certificate::refutes(rows.clone(), &self.fixed) => {
                Outcome::Closed
            }
            Ending::Infeasible | Ending::Failed => Outcome::Unknown,
            Ending::Optimal | Ending::PastCutoff => {
                let proof = Certificate::from_duals(&self.costs, rows, &self.fixed);
                if proof.bound(&self.costs) >= upper {
                    Outcome::Closed
                } else {
                    Outcome::Open(proof)
                }
            }
        };
        (ending, outcome)
    }
}
