//! The group Steiner tree spanner: Theorem 11.
//!
//! - Graphs: undirected, with any non-negative weights; singleton groups; all pairs.
//! - Stretch: 2, which no tree beats by more than 2/k (Theorem 12).
//! - Size: n − 1.
//! - Time: two shortest-path searches and a sort, for any k.
//! - Departures: the minimum spanning tree of Ḡ is found without building Ḡ.

use spanlab_graph::{EdgeSet, Graph};
use spanlab_problem::Groups;

use crate::GroupError;
use crate::input::singletons;
use crate::steiner::SteinerTree;

/// A spanning tree of the component that holds the groups, with stretch 2.
pub fn tree(graph: &Graph, groups: &Groups) -> Result<EdgeSet, GroupError> {
    Ok(SteinerTree::new(graph, &singletons(graph, groups)?).extended(graph))
}
