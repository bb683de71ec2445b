//! Conversion to and from petgraph.

use petgraph::EdgeType;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, NodeIndexable};

use crate::{Decimal, Direction, EdgeId, Graph, GraphBuilder, GraphError, Vertex};

impl Graph {
    /// Copies any petgraph graph. Vertices keep their indices. So do edges, if there are no loops
    /// or parallel edges. A weight means the shortest decimal that reads back as the float.
    ///
    /// ```
    /// use petgraph::graph::UnGraph;
    /// use spanlab_graph::Graph;
    ///
    /// let roads = UnGraph::<(), f64>::from_edges([(0, 1, 0.1), (1, 2, 0.2)]);
    /// let graph = Graph::from_petgraph(&roads, |edge| *edge.weight())?;
    /// let copy: UnGraph<(), f64> = graph.to_petgraph(graph.edges());
    /// assert_eq!(copy.edge_weights().collect::<Vec<_>>(), [&0.1, &0.2]);
    /// # Ok::<(), spanlab_graph::GraphError>(())
    /// ```
    pub fn from_petgraph<G>(
        source: G,
        mut weight: impl FnMut(G::EdgeRef) -> f64,
    ) -> Result<Self, GraphError>
    where
        G: IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let direction =
            if source.is_directed() { Direction::Directed } else { Direction::Undirected };
        let mut builder = GraphBuilder::new(direction);
        for edge in source.edge_references() {
            let [u, v] =
                [edge.source(), edge.target()].map(|end| Vertex::new(source.to_index(end)));
            builder.add_edge(u, v, Decimal::try_from(weight(edge))?)?;
        }
        Ok(builder.finish(source.node_bound())?.0)
    }

    /// A petgraph graph with all the vertices, under their indices, and the given edges.
    pub fn to_petgraph<D: EdgeType>(
        &self,
        edges: impl IntoIterator<Item = EdgeId>,
    ) -> petgraph::Graph<(), f64, D> {
        let mut copy = petgraph::Graph::with_capacity(self.vertex_count(), 0);
        let nodes: Vec<_> = self.vertices().map(|_| copy.add_node(())).collect();
        for edge in edges {
            let (u, v) = self.ends(edge);
            copy.add_edge(nodes[u], nodes[v], self.unit().decimal(self.weight(edge)).to_f64());
        }
        copy
    }
}
