//! Hands a problem to one of the two models.

use std::time::Duration;

use spanlab_graph::{EdgeId, EdgeSet, Graph, Length, PairSearch};
use spanlab_problem::Problem;
use spanlab_search::{Deadline, Requirements, SearchError};

use crate::{Bounds, ExactError, Model, Solution, cuts, flow};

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
