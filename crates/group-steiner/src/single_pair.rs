//! Group Steiner paths for one pair: Corollaries 5 and 6.
//!
//! - Graphs: undirected, with any non-negative weights; any groups, or singletons.
//! - Stretch: 1; or 5/3.
//! - Size: at most 2(n − 1) edges, counted with their repeats.
//! - Time: exponential in k; or O(k) shortest-path searches and O(k³).
//! - Departures: the approximation is Hoogeveen's 5/3, not Zenklusen's 3/2.

use spanlab_graph::{Graph, ShortestPaths, UNREACHABLE, Vertex};
use spanlab_problem::Groups;

use crate::hoogeveen::Hoogeveen;
use crate::input::{check_ends, singletons};
use crate::{ExactOracle, GroupError, Oracle, Walk, closure};

/// A shortest walk from `s` to `t` through all groups, if there is one.
pub fn shortest_walk(
    graph: &Graph,
    groups: &Groups,
    s: Vertex,
    t: Vertex,
) -> Result<Option<Walk>, GroupError> {
    check_ends(graph, [s, t])?;
    Ok(ExactOracle::new(graph, groups, 1)?.walk(s, t))
}

/// A walk from `s` to `t` through any number of singleton groups that is at most 5/3 times the
/// shortest, if there is one.
pub fn approximate_walk(
    graph: &Graph,
    groups: &Groups,
    s: Vertex,
    t: Vertex,
) -> Result<Option<Walk>, GroupError> {
    check_ends(graph, [s, t])?;
    let points = [vec![s, t], singletons(graph, groups)?].concat();
    let search = &mut ShortestPaths::new(graph.vertex_count());
    let distances = closure::distances(graph, search, &points);
    if distances[0].contains(&UNREACHABLE) {
        return Ok(None);
    }
    let (_, order) = Hoogeveen::new(&distances).path(0, 1);
    let tour = order.into_iter().map(|point| points[point]).collect();
    Ok(closure::expand(graph, search, &[tour]).pop().map(|walk| walk.shortened(graph)))
}
