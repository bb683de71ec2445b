//! Shrinks a problem before any search: some optimal spanner is the forced edges together with an
//! optimum of each [`Part`]. docs/internals/solver.md has the arguments.

mod decomposition;
mod dominance;
mod forced;
mod local_graph;
mod outright;
mod path_lists;
mod series;
mod served;
mod survey;
mod undercut;
mod usable;

use spanlab_graph::Spanner;

pub use self::forced::force_edges;
pub use self::local_graph::{LocalArc, LocalGraph, LocalGraphSearch};
pub use self::served::drop_served_pairs;
use self::survey::Survey;
pub use self::undercut::keep_to_metric_edges;
pub use self::usable::UsableEdges;
use crate::{
    Context, Deduction, Method, Part, PresolveError, Requirements, Settings, Structure, Witness,
};

/// A problem, reduced.
#[derive(Debug)]
pub struct Presolved {
    /// The edges that are settled.
    pub forced: Spanner,
    /// What is left. No two parts have a choice about the same edge.
    pub parts: Vec<Part>,
}

/// Goes on from [`force_edges`] until nothing changes.
pub fn presolve(
    mut requirements: Requirements,
    context: Context,
) -> Result<Presolved, PresolveError> {
    context.check_time()?;
    if context.allows(Method::SpanningForest, &requirements) {
        outright::take_cheapest_forest(&mut requirements, context);
        return Ok(Presolved { forced: requirements.terms.floor, parts: Vec::new() });
    }
    if !is_worth_forcing(&requirements, context.settings()) {
        // Local search knows no forced edges here, and the solver has to retrace its course.
        requirements.terms.floor = Spanner::empty(requirements.graph());
    }
    outright::take_zero_cost_edges(&mut requirements, context);
    let mut parts = match is_worth_reducing(&requirements, context.settings()) {
        true => pair_by_pair(&mut requirements, context)?,
        false => Vec::from_iter(decomposition::in_one_piece(&mut requirements, context)?),
    };
    parts.retain(|part| part.free_count() > 0);
    context.deduce(Method::Decomposition, Deduction::Split(&parts), || Witness::Rule);
    Ok(Presolved { forced: requirements.terms.floor, parts })
}

fn pair_by_pair(
    requirements: &mut Requirements,
    context: Context,
) -> Result<Vec<Part>, PresolveError> {
    undercut::drop_undercut_edges(requirements, context)?;
    drop_served_pairs(requirements, context)?;
    let mut survey = Survey::new(requirements, context)?;
    loop {
        survey.explore(requirements, context)?;
        dominance::settle(requirements, &mut survey.pairs, context)?;
        if !survey.reopen_changed(requirements) {
            break;
        }
    }
    survey.exclude_useless_edges(requirements, context);
    decomposition::split(requirements, survey.pairs, context)
}

/// Whether the reductions cost little beside a search for a spanner.
fn is_worth_reducing(requirements: &Requirements, settings: &Settings) -> bool {
    let scans = requirements.demands().len().saturating_mul(requirements.graph().edge_count());
    requirements.has(Structure::EDGE_PAIRS)
        || scans <= settings.max_presolve_scans
            && requirements.pair_count() <= settings.max_presolve_pairs
}

/// Whether the forced edges cost little to find beside a search for a spanner.
pub fn is_worth_forcing(requirements: &Requirements, settings: &Settings) -> bool {
    requirements.has(Structure::ALL_PAIRS) || is_worth_reducing(requirements, settings)
}

#[cfg(test)]
mod tests;
