//! The group Steiner preserver: Theorem 7.
//!
//! - Graphs: undirected, with any non-negative weights; singleton groups; all pairs.
//! - Stretch: 1.
//! - Size: at most k(n − 1).
//! - Time: k shortest-path searches.
//! - Departures: none.

use spanlab_graph::{EdgeSet, Graph};
use spanlab_problem::Groups;

use crate::GroupError;
use crate::cluster_forest::add_cluster;
use crate::input::singletons;

/// The union of a shortest-path tree from each required vertex.
pub fn preserver(graph: &Graph, groups: &Groups) -> Result<EdgeSet, GroupError> {
    let mut spanner = EdgeSet::empty(graph);
    for required in singletons(graph, groups)? {
        add_cluster(graph, &[required], &mut spanner);
    }
    Ok(spanner)
}
