//! The best spanning tree, by enumeration.

use spanlab_graph::{Components, EdgeId, Graph, ShortestPaths, Subgraph};

/// The least stretch of a spanning forest of a small graph with weights 1, from all of them.
pub fn least_tree_stretch(graph: &Graph) -> u32 {
    least_with(&mut Subgraph::empty(graph), &mut ShortestPaths::new(graph.vertex_count()), 0)
}

/// Over the spanning forests that add edges from number `next` on to `chosen`.
fn least_with(chosen: &mut Subgraph, paths: &mut ShortestPaths, next: usize) -> u32 {
    let graph = chosen.graph();
    let parts = Components::within(graph, chosen.edges().iter());
    let joins = |&edge: &EdgeId| parts.of(graph.ends(edge).0) != parts.of(graph.ends(edge).1);
    if !graph.edges().any(|edge| joins(&edge)) {
        let lengths = graph.edges().map(|edge| {
            paths.run(chosen, graph.ends(edge).0);
            paths.distance(graph.ends(edge).1) as u32
        });
        return lengths.fold(1, u32::max);
    }
    let with = |edge: EdgeId| {
        chosen.insert(edge);
        let least = least_with(chosen, paths, edge.index() + 1);
        chosen.remove(edge);
        least
    };
    graph.edges().skip(next).filter(joins).map(with).fold(u32::MAX, u32::min)
}
