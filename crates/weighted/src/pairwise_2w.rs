//! Pairwise +2W(s,t): Ahmed et al., Algorithm 1, with the tighter analysis of its footnote.
//!
//! - Graphs: undirected, with any non-negative weights; any pairs P.
//! - Stretch: +2W(s,t).
//! - Size: O(n·|P|^(1/3)) in the paper; see the [frame](crate::rounds) for when that holds.
//! - Time: one shortest-path tree for each fan and sampled vertex; a round walks each pair's path.
//! - Departures: those of the frame.

use spanlab_graph::EdgeSet;
use spanlab_problem::{ErrorUnit, Problem, Stretch};

use crate::rounds::{Pairwise, Round};
use crate::{Construction, Options, WeightedError, Workspace};

/// Algorithm 1, with stretch +2W(s,t).
pub const PAIRWISE_2W: Construction = Construction {
    stretch: ALGORITHM_1.stretch,
    is_subsetwise: false,
    run: |workspace, problem, options, seed| ALGORITHM_1.run(workspace, problem, options, seed),
};

pub(crate) const ALGORITHM_1: Pairwise = Pairwise {
    stretch: Stretch::additive(2, ErrorUnit::HeaviestOnPath),
    exponent: 1.0 / 3.0,
    round,
};

/// A +2W(s,t) spanner for any pairs: [`PAIRWISE_2W`] in a workspace of its own.
pub fn pairwise_2w(
    problem: &Problem,
    options: &Options,
    seed: u64,
) -> Result<EdgeSet, WeightedError> {
    PAIRWISE_2W.build(&mut Workspace::new(problem.graph()), problem, options, seed)
}

/// Lines 5 to 11.
fn round(round: &mut Round) {
    round.add_paths(|_| false);
    let roots = round.sample_near_paths();
    round.add_trees(&roots);
}
