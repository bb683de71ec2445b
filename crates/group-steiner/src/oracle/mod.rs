//! Group Steiner distance oracles.

mod exact;
mod microtree;
mod tour;
mod tree;

use spanlab_graph::{Length, Vertex};

pub use self::exact::ExactOracle;
pub(crate) use self::exact::exact_search;
pub use self::microtree::MicrotreeOracle;
pub use self::tour::TourOracle;
pub use self::tree::TreeOracle;
use crate::Walk;

/// Answers questions about pairs, within the stretch of the spanner that it stands for. A pair that
/// no walk through the groups joins, or that is not in the graph, has no answer.
pub trait Oracle {
    /// The length of a walk from `s` to `t` through all groups.
    fn distance(&mut self, s: Vertex, t: Vertex) -> Option<Length>;

    /// A walk of that length.
    fn walk(&mut self, s: Vertex, t: Vertex) -> Option<Walk>;

    /// The memory that its tables take, apart from the graph.
    fn bytes(&self) -> usize;

    /// The memory that it works in during a question, and that holds nothing between two.
    fn scratch_bytes(&self) -> usize {
        0
    }
}
