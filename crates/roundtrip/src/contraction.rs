//! Graphs in which sets of vertices are merged.

use spanlab_graph::{Direction, EdgeId, Graph, GraphBuilder, Unit, Vertex};

/// Some arcs of a graph between merged vertices, with no vertex that lacks an arc.
pub(crate) struct Contracted {
    /// Its weights are the same lengths as in the original.
    pub graph: Graph,
    /// For each arc, the original that it stands for.
    pub originals: Vec<EdgeId>,
    /// For each vertex, the original that stands for its set. They are in order.
    pub representatives: Vec<Vertex>,
}

impl Contracted {
    /// Keeps the lightest of parallel arcs. No arc may have both ends in one set.
    pub fn new(
        graph: &Graph,
        arcs: impl Iterator<Item = EdgeId>,
        representative: impl Fn(Vertex) -> Vertex,
    ) -> Self {
        let ends = |arc| <[Vertex; 2]>::from(graph.ends(arc)).map(&representative);
        let mut arcs: Vec<_> = arcs.map(|arc| (ends(arc), graph.weight(arc), arc)).collect();
        arcs.sort_unstable();
        arcs.dedup_by_key(|&mut (ends, ..)| ends);
        let mut representatives: Vec<Vertex> = arcs.iter().flat_map(|&(ends, ..)| ends).collect();
        representatives.sort_unstable();
        representatives.dedup();

        let mut builder = GraphBuilder::new(Direction::Directed);
        let number = |end| Vertex::new(representatives.partition_point(|&other| other < end));
        let contracted = arcs
            .iter()
            .try_for_each(|&([tail, head], weight, _)| {
                builder.add_edge(number(tail), number(head), Unit::default().decimal(weight))
            })
            .and_then(|()| builder.finish(representatives.len()));
        let (graph, _) = contracted.expect("a part of a graph is within a graph's limits");
        Self { graph, originals: arcs.into_iter().map(|(.., arc)| arc).collect(), representatives }
    }
}
