//! Subsetwise +4W: Ahmed et al., "Weighted additive spanners" (WG 2020), which Algorithm 3 calls.
//!
//! - Graphs: undirected, with any non-negative weights; terminals S, or all pairs.
//! - Stretch: +4W.
//! - Size: O(n√|S|).
//! - Time: two shortest-path searches for each terminal, and an update for each path bought.
//! - Departures: the SEA paper only cites this construction. It is derived here: a ⌈√|S|⌉-light
//!   start, and then the path of each pair that is still over budget.

use spanlab_graph::{EdgeSet, Subgraph};
use spanlab_problem::{ErrorUnit, Problem, Stretch};

use crate::construction::terminal_count;
use crate::{Construction, Options, WeightedError, Workspace};

/// The subroutine of Algorithm 3, with stretch +4W. It has no use for its seed.
pub const SUBSETWISE_4W: Construction = Construction {
    stretch: Stretch::additive(4, ErrorUnit::HeaviestEdge),
    is_subsetwise: true,
    run: |workspace, problem, options, _| {
        let papers_d = libm::sqrt(terminal_count(problem) as f64);
        options.best_over_d(problem, papers_d, |d| complete_greedily(workspace, problem, d))
    },
};

/// A +4W spanner for terminals: [`SUBSETWISE_4W`] in a workspace of its own.
pub fn subsetwise_4w(
    problem: &Problem,
    options: &Options,
    seed: u64,
) -> Result<EdgeSet, WeightedError> {
    SUBSETWISE_4W.build(&mut Workspace::new(problem.graph()), problem, options, seed)
}

fn complete_greedily(workspace: &mut Workspace, problem: &Problem, d: usize) -> EdgeSet {
    let mut h = Subgraph::of(problem.graph(), workspace.d_light(d).iter());
    let Workspace { graph, trees, routes, search, counts, .. } = workspace;
    for fan in problem.fans() {
        if h.edges().len() == graph.edge_count() {
            break;
        }
        let tree = trees.rooted_at(fan.source);
        let targets = routes.trace(tree, fan, h.edges());
        if !targets.is_empty() {
            search.run(&h, fan.source);
        }
        for target in targets {
            if search.distance(target) > routes.budget(target, SUBSETWISE_4W.stretch) {
                routes.buy(tree, target, &mut h, search);
                counts.bought_paths += 1;
            }
        }
    }
    h.into_edges()
}
