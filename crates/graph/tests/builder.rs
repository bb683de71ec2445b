//! From a list of edges to a simple graph.

use spanlab_graph::*;

#[test]
fn loops_go_and_parallel_edges_keep_the_lightest() {
    let mut builder = GraphBuilder::new(Direction::Undirected);
    for (u, v, weight) in [(0, 1, "3"), (1, 1, "1"), (1, 2, "1"), (1, 0, "0.25"), (0, 1, "2")] {
        builder.add_edge(Vertex(u), Vertex(v), weight.parse().unwrap()).unwrap();
    }
    let (graph, cleanup) = builder.finish(4).unwrap();
    assert_eq!(cleanup, Cleanup { loops: 1, parallel_edges: 2 });
    assert_eq!(graph.edges().map(|edge| graph.weight(edge)).collect::<Vec<_>>(), [25, 100]);
    assert_eq!(graph.edge_between(Vertex(2), Vertex(1)), Some(EdgeId(1)));
    assert_eq!(Components::new(&graph).count(), 2);
}

#[test]
fn weights_that_could_overflow_are_refused() {
    for weights in [["1e20", "1e-20"], ["1e-20", "1e20"], ["1e33", "1e33"]] {
        let mut builder = GraphBuilder::new(Direction::Directed);
        let [first, second] =
            weights.map(|weight| builder.add_edge(Vertex(0), Vertex(1), weight.parse().unwrap()));
        assert_eq!(first, Ok(()));
        assert!(matches!(second, Err(GraphError::WeightsTooWide { .. })));
    }
}
