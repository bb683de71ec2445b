//! What the solvers take and give.

use std::time::Duration;

use spanlab_graph::{EdgeId, EdgeSet, Graph, Length, PairSearch, Spanner};
use spanlab_problem::Problem;
use spanlab_search::{Deadline, Requirements, SearchError};

use crate::{cuts, flow};

/// The formulation that the solver uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Model {
    /// Branch and cut, with local search for upper bounds.
    #[default]
    Cuts,
    /// A unit flow for each pair, as in Section 5 of Ahmed et al.
    Flow,
}

/// The settings of [`solve`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExactOptions {
    /// The formulation.
    pub model: Model,
    /// When to stop and return the best spanner and bound so far.
    pub time_limit: Option<Duration>,
    /// Uses only edges that are shortest paths between their ends. The optimum may be larger.
    pub metric_edges_only: bool,
    /// Lets [`Model::Cuts`] stop as soon as it has shown that no spanner costs less than this.
    pub below: Option<Length>,
    /// Decides among equally good spanners.
    pub seed: u64,
}

/// Where the optimum is proven to lie, in the units of [`Problem::cost`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// No spanner costs less.
    pub lower: Length,
    /// A known spanner costs this much.
    pub upper: Length,
}

impl Bounds {
    /// The optimum, if the bounds have met.
    pub fn optimum(self) -> Option<Length> {
        (self.lower == self.upper).then_some(self.upper)
    }
}

/// The best that a solver found and proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The best spanner. It costs `bounds.upper`.
    pub spanner: Spanner,
    /// The bounds. They differ only if the time ran out, or the lower has reached
    /// [`below`](ExactOptions::below).
    pub bounds: Bounds,
    /// How many nodes of the search tree were solved.
    pub nodes: u64,
}

impl Solution {
    /// What is known before any solving: all the usable edges together serve every pair.
    pub(crate) fn trivial(problem: &Problem, edges: impl Iterator<Item = EdgeId>) -> Self {
        let mut spanner = Spanner::empty(problem.graph());
        spanner.raise_all(edges, problem.level_count());
        Self { bounds: Bounds { lower: 0, upper: problem.cost(&spanner) }, spanner, nodes: 0 }
    }
}

/// Why a solver gave no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExactError {
    /// The budgets could not be worked out.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// The flow model has a variable for each pair and arc.
    #[error("the flow model would have {0} variables, too many to build; use the cuts model")]
    FlowTooLarge(u128),
    /// The flow model's proof is in floating point.
    #[error("the weights have too many digits for the flow model to minimise; use the cuts model")]
    FlowTooPrecise,
    /// HiGHS refused a model or failed on it.
    #[error("HiGHS failed: {0}")]
    Highs(String),
}

/// Minimises the problem's objective, and calls `progress` whenever a bound improves.
///
/// A solve that ends within its limit gives the same spanner on every run.
pub fn solve(
    problem: &Problem,
    options: &ExactOptions,
    mut progress: impl FnMut(Bounds),
) -> Result<Solution, ExactError> {
    let deadline = Deadline::after(options.time_limit);
    let graph = problem.graph();
    let candidates =
        if options.metric_edges_only { metric_edges(graph) } else { EdgeSet::full(graph) };
    let solved = match options.model {
        Model::Flow => flow::solve(problem, &candidates, deadline),
        Model::Cuts => Requirements::among(problem, candidates.clone(), deadline)
            .map_err(ExactError::from)
            .and_then(|requirements| cuts::solve(&requirements, options, deadline, &mut progress)),
    };
    match solved {
        Err(ExactError::Search(SearchError::OutOfTime)) => {
            Ok(Solution::trivial(problem, candidates.iter()))
        }
        solved => solved,
    }
}

/// The edges that no path undercuts. They alone give every distance of the graph.
fn metric_edges(graph: &Graph) -> EdgeSet {
    let mut search = PairSearch::new(graph.vertex_count());
    let is_metric = |&edge: &EdgeId| {
        let ((u, v), weight) = (graph.ends(edge), graph.weight(edge));
        weight == 0 || !search.is_within(graph, u, v, weight - 1)
    };
    EdgeSet::of(graph, graph.edges().filter(is_metric))
}
