//! The three single-source spanners: Table 1(c).
//!
//! - Graphs: undirected, with any non-negative weights; any groups; the pairs {s} × V.
//! - Stretch: 1; 3; and α + 1, over a subsetwise spanner of stretch α.
//! - Size: at most 2^k·n; n − 1; and 2n with a spanner for R × R.
//! - Time: the first two take one exact search, which is exponential in k. The third takes two
//!   shortest-path searches and the subsetwise spanner.
//! - Departures: the conference paper only states these results. The constructions are derived.

use spanlab_graph::{EdgeSet, Graph, UNREACHABLE, Vertex};
use spanlab_problem::{DistanceSearch, Groups};

use crate::cluster_forest::add_cluster;
use crate::input::check;
use crate::oracle::exact_search;
use crate::steiner::SteinerTree;
use crate::{GroupError, union};

/// The shortest walks from `source` to every vertex.
pub fn source_preserver(
    graph: &Graph,
    groups: &Groups,
    source: Vertex,
) -> Result<EdgeSet, GroupError> {
    let targets: Vec<Vertex> = graph.vertices().collect();
    Ok(walks(graph, &mut search_from(graph, groups, source, &targets)?, &targets))
}

/// A tree of stretch 3: a spanning tree T of the shortest walk from `source` through all groups,
/// with Cluster(V(T)). A walk to t goes twice over T at most, and then no further than from s.
pub fn source_tree(graph: &Graph, groups: &Groups, source: Vertex) -> Result<EdgeSet, GroupError> {
    let required = groups.required();
    let mut search = search_from(graph, groups, source, &required)?;
    let nearest = required.into_iter().min_by_key(|&end| search.distance(end));
    let walk = walks(graph, &mut search, nearest.as_slice());
    Ok(SteinerTree::spanning(graph, &walk, source).extended(graph))
}

/// A spanner of stretch α + 1: the shortest-path tree of `source`, and [`union`].
///
/// If the best walk has the lengths a, b and c before, between and after its stops, one walk here
/// takes a + αb + (2α + 1)c, and one that returns to the source 3a + (α + 2)b + c. Their mean is
/// at most (α + 1)(a + b + c).
pub fn source_subsetwise<E: From<GroupError>>(
    graph: &Graph,
    groups: &Groups,
    source: Vertex,
    subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
) -> Result<EdgeSet, E> {
    check(graph, groups, Some(source))?;
    let mut spanner = union(graph, groups, subsetwise)?;
    add_cluster(graph, &[source], &mut spanner);
    Ok(spanner)
}

fn search_from(
    graph: &Graph,
    groups: &Groups,
    source: Vertex,
    targets: &[Vertex],
) -> Result<DistanceSearch, GroupError> {
    check(graph, groups, Some(source))?;
    let mut search = exact_search(graph, groups, 1)?;
    search.run(graph, source, targets, UNREACHABLE);
    Ok(search)
}

fn walks(graph: &Graph, search: &mut DistanceSearch, targets: &[Vertex]) -> EdgeSet {
    let mut edges = EdgeSet::empty(graph);
    search.visit_walks(targets, |edge| _ = edges.insert(edge));
    edges
}
