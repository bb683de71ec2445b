//! The two constructions for groups of any size: Theorems 13 and 14.
//!
//! - Graphs: undirected, with any non-negative weights; any groups; all pairs.
//! - Stretch: 2α + 1, over subsetwise spanners of stretch α.
//! - Size: kn and a spanner for each R_i × R_i; or n and a spanner for R × R.
//! - Time: that of the subsetwise spanners, and k searches or one.
//! - Departures: none.

use spanlab_graph::{EdgeSet, Graph, Vertex};
use spanlab_problem::Groups;

use crate::GroupError;
use crate::cluster_forest::add_cluster;
use crate::input::check;

/// Theorem 13: for each group, its clusters and a spanner among its members. Given a set S,
/// `subsetwise` returns an S × S α-spanner of `graph`.
pub fn per_group<E: From<GroupError>>(
    graph: &Graph,
    groups: &Groups,
    subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
) -> Result<EdgeSet, E> {
    check(graph, groups, None)?;
    clustered(graph, groups.members(), subsetwise)
}

/// Theorem 14: the clusters of all required vertices, and one spanner among them. Given a set S,
/// `subsetwise` returns an S × S α-spanner of `graph`.
pub fn union<E: From<GroupError>>(
    graph: &Graph,
    groups: &Groups,
    subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
) -> Result<EdgeSet, E> {
    check(graph, groups, None)?;
    clustered(graph, &[groups.required()], subsetwise)
}

/// Theorem 14 with the sources as its one group, which by Observation 3 is an S × V spanner of
/// stretch 2α + 1 for the shortest-path distance.
pub fn sourcewise<E: From<GroupError>>(
    graph: &Graph,
    sources: &[Vertex],
    subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
) -> Result<EdgeSet, E> {
    if sources.is_empty() {
        return Ok(EdgeSet::empty(graph));
    }
    union(graph, &Groups::new(vec![sources.to_vec()]).map_err(GroupError::from)?, subsetwise)
}

fn clustered<E>(
    graph: &Graph,
    sets: &[Vec<Vertex>],
    mut subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
) -> Result<EdgeSet, E> {
    let mut spanner = EdgeSet::empty(graph);
    for set in sets {
        spanner.extend(subsetwise(set)?.iter());
        add_cluster(graph, set, &mut spanner);
    }
    Ok(spanner)
}
