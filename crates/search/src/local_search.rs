//! Local search: reduce the problem, and improve a spanner of each part until the work is spent.
//!
//! - **Accepts** every problem.
//! - **Stretch** is the problem's.
//! - **Size** is minimal, and for all pairs under a multiplicative stretch at most greedy's.
//! - **Time** is set by a budget of work, not by the clock, so a seed gives one answer.

use rayon::prelude::*;
use spanlab_graph::Spanner;
use spanlab_multiplicative::greedy_by_edges;
use spanlab_problem::{Problem, Stretch};

use crate::bound::connectivity_bound;
use crate::part_search::{PartSearch, default_work, share_out};
use crate::reduce::{Part, Reduction, force_edges, is_worth_reducing};
use crate::{Deadline, Requirements, SearchError, prune};

/// The settings of [`local_search`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The steps to spend on improving the first spanner; a step is about one vertex scanned. The
    /// default is 40,000 n, up to 16 million, plus 20 m.
    pub work: Option<u64>,
}

/// A minimal spanner, and usually an optimal one when the graph has a few dozen vertices.
pub fn local_search(
    problem: &Problem,
    options: &SearchOptions,
    seed: u64,
) -> Result<Spanner, SearchError> {
    let deadline = Deadline::NEVER;
    let greedy = match greedy_by_edges(problem, || false) {
        Some(forest) if problem.stretch() == Stretch::Unbounded => return Ok(forest),
        greedy => greedy,
    };
    let mut requirements = Requirements::new(problem, deadline)?;
    if is_worth_reducing(&requirements) {
        let valid = greedy.clone().unwrap_or_else(|| requirements.ceiling().clone());
        force_edges(&mut requirements, &valid);
    }
    let Reduction { forced: mut spanner, parts } = Reduction::new(requirements, deadline);
    let shares = share_out(options.work.unwrap_or_else(|| default_work(problem.graph())), &parts);
    let search = |(part, work): (&Part, u64)| -> Result<Spanner, SearchError> {
        let requirements = part.requirements();
        if let Some(optimum) = PartSearch::exhaust(&requirements) {
            return Ok(optimum);
        }
        let start = greedy.as_ref().map(|greedy| part.restrict(greedy));
        let mut search = PartSearch::new(&requirements, start.as_ref(), seed, deadline)?;
        search.improve_until(work, connectivity_bound(&requirements));
        search.make_best_minimal();
        Ok(search.best().clone())
    };
    let found: Result<Vec<_>, _> = parts.par_iter().zip(shares).map(search).collect();
    parts.iter().zip(found?).for_each(|(part, own)| part.add_to(&own, &mut spanner));
    match greedy {
        // The reductions may have ruled out edges of greedy's, and the work may have been too short.
        Some(greedy) if problem.cost(&greedy) < problem.cost(&spanner) => prune(problem, &greedy),
        _ => Ok(spanner),
    }
}
