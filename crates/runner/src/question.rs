//! A problem whose stretch may be left to the algorithm.

use spanlab_graph::Graph;
use spanlab_ilp::{Bounds, ExactOptions, Solution};
use spanlab_problem::{Distance, Objective, Pairs, Problem, ProblemError, Stretch};

use crate::BuildError;
use crate::catalogue::{Accepts, optimise};

/// What a user asks for. A construction with a guarantee of its own needs no stretch.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question<'g> {
    /// The graph.
    pub graph: &'g Graph,
    /// The pairs that matter.
    pub pairs: Pairs,
    /// How their distance is measured.
    pub distance: Distance,
    /// How much it may grow.
    pub stretch: Option<Stretch>,
    /// What to minimise.
    pub objective: Objective,
    /// Whether the spanner must be a spanning forest, with its stretch as what is minimised. That
    /// takes all pairs and shortest paths, and needs no stretch.
    pub tree: bool,
}

impl<'g> Question<'g> {
    /// Few edges for `pairs`, by round trips if the graph is directed and else by shortest paths.
    pub fn new(graph: &'g Graph, pairs: Pairs) -> Self {
        let distance =
            if graph.is_directed() { Distance::RoundTrip } else { Distance::ShortestPath };
        Self { graph, pairs, distance, stretch: None, objective: Objective::Edges, tree: false }
    }

    /// The problem at a given stretch.
    pub fn problem(&self, stretch: Stretch) -> Result<Problem<'g>, ProblemError> {
        let problem =
            Problem::with_distance(self.graph, self.distance.clone(), self.pairs.clone(), stretch)?;
        Ok(problem.with_objective(self.objective))
    }

    /// The optimum of the problem at a given stretch, or else the tree of least stretch. `progress`
    /// hears of each bound that improves.
    pub fn solve(
        &self,
        stretch: Stretch,
        options: &ExactOptions,
        progress: impl FnMut(Bounds),
    ) -> Result<Solution, BuildError> {
        let refused = |cause| BuildError::Refused { algorithm: "exact", cause };
        Accepts::OPTIMISING.check(self).map_err(refused)?;
        optimise(&self.problem(stretch)?, self.tree, options, progress).map_err(refused)
    }
}
