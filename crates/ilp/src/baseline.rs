//! What every solve knows, however short its time: greedy's spanner, and as a lower bound the
//! forced edges with what it costs to join the pairs.

use spanlab_multiplicative::greedy;
use spanlab_problem::Problem;
use spanlab_search::{
    Deadline, Requirements, connectivity_bound, exclude_non_metric_edges, force_edges,
};

use crate::{Bounds, ExactError, ExactOptions, Solution};

#[derive(Clone)]
pub(crate) struct Baseline<'p> {
    pub requirements: Requirements<'p>,
    pub solution: Solution,
}

impl<'p> Baseline<'p> {
    pub fn new(problem: &Problem<'p>, options: &ExactOptions) -> Result<Self, ExactError> {
        let mut requirements = Requirements::new(problem, Deadline::NEVER)?;
        if options.metric_edges_only {
            exclude_non_metric_edges(&mut requirements, Deadline::NEVER);
        }
        // Greedy takes only edges that are shortest paths.
        let spanner = greedy(problem);
        force_edges(&mut requirements, &spanner);
        let lower = problem.cost(requirements.floor()) + connectivity_bound(&requirements);
        let bounds = Bounds { lower, upper: problem.cost(&spanner) };
        Ok(Self { requirements, solution: Solution { spanner, bounds, nodes: 0 } })
    }
}
