//! What the solvers give.

use spanlab_graph::{EdgeId, Length, Spanner};
use spanlab_problem::Problem;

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
    /// [`below`](crate::ExactOptions::below).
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
