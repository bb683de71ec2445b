//! Pairwise +8W and +6W: Ahmed et al., Algorithm 3, and Corollary 2, which differs only in the
//! subsetwise spanner of line 12.
//!
//! - Graphs: undirected, with any non-negative weights; any pairs P.
//! - Stretch: +8W with subsetwise +4W, and +6W with subsetwise +2W.
//! - Size: O(n·|P|^(1/4)) in the paper, and W times that for +6W with whole weights from 1 to W;
//!   see the [frame](crate::rounds) for when that holds.
//! - Time: one shortest-path tree for each fan; a round walks each pair's path, and builds one
//!   subsetwise spanner.
//! - Departures: those of the frame.

use spanlab_graph::{EdgeSet, Terminals};
use spanlab_problem::{ErrorUnit, Pairs, Problem, Stretch};

use crate::rounds::{Pairwise, Round};
use crate::{Construction, Options, SUBSETWISE_2W, SUBSETWISE_4W, WeightedError, Workspace};

/// Corollary 2, with stretch +6W.
pub const PAIRWISE_6W: Construction = Construction {
    stretch: COROLLARY_2.stretch,
    is_subsetwise: false,
    run: |workspace, problem, options, seed| COROLLARY_2.run(workspace, problem, options, seed),
};

/// Algorithm 3, with stretch +8W.
pub const PAIRWISE_8W: Construction = Construction {
    stretch: ALGORITHM_3.stretch,
    is_subsetwise: false,
    run: |workspace, problem, options, seed| ALGORITHM_3.run(workspace, problem, options, seed),
};

pub(crate) const ALGORITHM_3: Pairwise = Pairwise {
    stretch: Stretch::additive(8, ErrorUnit::HeaviestEdge),
    exponent: 1.0 / 4.0,
    round: |state| round(state, SUBSETWISE_4W),
};

pub(crate) const COROLLARY_2: Pairwise = Pairwise {
    stretch: Stretch::additive(6, ErrorUnit::HeaviestEdge),
    round: |state| round(state, SUBSETWISE_2W),
    ..ALGORITHM_3
};

/// A +6W spanner for any pairs: [`PAIRWISE_6W`] in a workspace of its own.
pub fn pairwise_6w(
    problem: &Problem,
    options: &Options,
    seed: u64,
) -> Result<EdgeSet, WeightedError> {
    PAIRWISE_6W.build(&mut Workspace::new(problem.graph()), problem, options, seed)
}

/// A +8W spanner for any pairs: [`PAIRWISE_8W`] in a workspace of its own.
pub fn pairwise_8w(
    problem: &Problem,
    options: &Options,
    seed: u64,
) -> Result<EdgeSet, WeightedError> {
    PAIRWISE_8W.build(&mut Workspace::new(problem.graph()), problem, options, seed)
}

/// Lines 5 to 13.
fn round(round: &mut Round, subsetwise: Construction) {
    let mut any_long = false;
    round.add_paths(|_| {
        any_long = true;
        true
    });
    if any_long {
        let sample = Pairs::Terminals(Terminals::single_level(round.sample_near_paths()));
        let problem = Problem::new(round.problem.graph(), sample, subsetwise.stretch)
            .expect("the sample lies in an undirected graph");
        let options = Options { cluster_size: round.options.cluster_size, ..Options::default() };
        round.h.extend(subsetwise.build_unchecked(round.workspace, &problem, &options, 0).iter());
        round.workspace.counts.sampled_spanners += 1;
    }
}
