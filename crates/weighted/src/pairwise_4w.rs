//! Pairwise +4W(s,t): Ahmed et al., Algorithm 2, with the tighter analysis of its footnote.
//!
//! - Graphs: undirected, with any non-negative weights; any pairs P.
//! - Stretch: +4W(s,t).
//! - Size: O(n·|P|^(2/7)) in the paper; see the [frame](crate::rounds) for when that holds.
//! - Time: one shortest-path tree for each fan; a round walks each pair's path, and searches from
//!   each sampled vertex through at most n/d² + 1 states a vertex.
//! - Departures: those of the frame. Line 10 samples with probability d/n:
//!   the printed d²/n would add nd² edges.

use spanlab_graph::EdgeSet;
use spanlab_problem::{ErrorUnit, Problem, Stretch};

use crate::few_missing::FewMissing;
use crate::rounds::{Pairwise, Round};
use crate::{Construction, Options, WeightedError, Workspace};

/// Algorithm 2, with stretch +4W(s,t).
pub const PAIRWISE_4W: Construction = Construction {
    stretch: ALGORITHM_2.stretch,
    is_subsetwise: false,
    run: |workspace, problem, options, seed| ALGORITHM_2.run(workspace, problem, options, seed),
};

pub(crate) const ALGORITHM_2: Pairwise = Pairwise {
    stretch: Stretch::additive(4, ErrorUnit::HeaviestOnPath),
    exponent: 2.0 / 7.0,
    round,
};

/// A +4W(s,t) spanner for any pairs: [`PAIRWISE_4W`] in a workspace of its own.
pub fn pairwise_4w(
    problem: &Problem,
    options: &Options,
    seed: u64,
) -> Result<EdgeSet, WeightedError> {
    PAIRWISE_4W.build(&mut Workspace::new(problem.graph()), problem, options, seed)
}

/// Lines 5 to 17.
fn round(round: &mut Round) {
    let (n, d_squared) = (round.n, round.d.saturating_mul(round.d));
    let (mut any_long, mut any_medium) = (false, false);
    round.add_paths(|x| {
        let is_long = x >= n.div_ceil(d_squared);
        any_long |= is_long;
        any_medium |= !is_long;
        !is_long
    });
    if any_long {
        let roots = round.sample(round.d as f64 / n as f64);
        round.add_trees(&roots);
    }
    if any_medium {
        let sample = round.sample_near_paths();
        let mut search = FewMissing::new(round.problem.graph(), n / d_squared);
        for (position, &source) in sample.iter().enumerate() {
            round.workspace.counts.sampled_paths +=
                search.join(source, &sample[..position], &mut round.h);
        }
    }
}
