//! The paper's Cluster procedure: a forest of shortest paths to the nearest of some centres.

use spanlab_graph::{EdgeId, EdgeSet, Graph, Length, ShortestPaths, Step, UNREACHABLE, Vertex};

/// A tree of shortest paths around each centre, in which each vertex hangs from a nearest centre.
#[derive(Clone, Debug)]
pub(crate) struct Forest {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    depth: Length,
    root: Vertex,
    up: Option<Step>,
}

impl Forest {
    /// Cluster(C). Each centre is its own root, even among weights of 0.
    pub fn cluster(graph: &Graph, centres: &[Vertex]) -> Self {
        let mut paths = ShortestPaths::new(graph.vertex_count());
        centres.iter().for_each(|&centre| paths.add_source(centre, 0));
        let alone = |root| Node { depth: UNREACHABLE, root, up: None };
        let mut nodes: Vec<Node> = graph.vertices().map(alone).collect();
        while let Some(vertex) = paths.settle_next(graph) {
            let up = paths.step_into(vertex);
            let root = up.map_or(vertex, |step| nodes[step.from].root);
            nodes[vertex] = Node { depth: paths.distance(vertex), root, up };
        }
        Self { nodes }
    }

    /// The centre of a vertex and the distance to it, if the vertex is joined to one.
    #[inline]
    pub fn root(&self, vertex: Vertex) -> Option<(Vertex, Length)> {
        let node = self.nodes.get(vertex.index())?;
        (node.depth < UNREACHABLE).then_some((node.root, node.depth))
    }

    /// The path from a vertex to its centre.
    pub fn path_up(&self, vertex: Vertex) -> impl Iterator<Item = EdgeId> {
        let steps = std::iter::successors(self.nodes[vertex].up, |step| self.nodes[step.from].up);
        steps.map(|step| step.edge)
    }

    /// The path to a vertex from its centre.
    pub fn path_down(&self, vertex: Vertex) -> impl Iterator<Item = EdgeId> {
        self.path_up(vertex).collect::<Vec<_>>().into_iter().rev()
    }

    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.nodes.iter().filter_map(|node| Some(node.up?.edge))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
    }
}

/// Adds the forest Cluster(`centres`) to a spanner.
pub(crate) fn add_cluster(graph: &Graph, centres: &[Vertex], spanner: &mut EdgeSet) {
    spanner.extend(Forest::cluster(graph, centres).edges());
}
