//! What the solvers give.

use spanlab_graph::{Length, Spanner};

/// Where the optimum is proven to lie, in the units of [`Problem::cost`](spanlab_problem::Problem::cost).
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
    /// The bounds. They differ only if the solve was cut short, or the lower has reached
    /// [`below`](crate::ExactOptions::below).
    pub bounds: Bounds,
    /// How many nodes of the search tree were solved.
    pub nodes: u64,
}
