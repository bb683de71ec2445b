//! The tree T that joins the required vertices.

use spanlab_graph::{Adjacency, EdgeId, EdgeSet, Graph, Length, UnionFind, Vertex};

use crate::cluster_forest::Forest;

/// A rooted subtree of the graph. Its nodes are numbered in preorder.
#[derive(Clone, Debug)]
pub(crate) struct SteinerTree {
    pub nodes: Vec<Node>,
    /// For each vertex of the graph that is in the tree, its node.
    node_of: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub vertex: Vertex,
    /// The parent's node and the edge to it.
    pub up: Option<(usize, EdgeId)>,
    /// The distance from the root.
    pub depth: Length,
}

impl SteinerTree {
    /// A minimum spanning tree of Ḡ with each edge replaced by a shortest path, which weighs at
    /// most twice the optimal Steiner tree. As Mehlhorn showed, the edges between the clusters of
    /// `required` hold such a tree, so one search finds it, and the paths form no cycle.
    pub fn new(graph: &Graph, required: &[Vertex]) -> Self {
        let clusters = Forest::cluster(graph, required);
        let bridge = |edge| {
            let (u, v) = graph.ends(edge);
            let ((one, to_one), (other, to_other)) = (clusters.root(u)?, clusters.root(v)?);
            (one != other).then(|| (to_one + graph.weight(edge) + to_other, edge, one, other))
        };
        let mut bridges: Vec<_> = graph.edges().filter_map(bridge).collect();
        bridges.sort_unstable();
        let (mut joined, mut edges) = (UnionFind::new(graph.vertex_count()), EdgeSet::empty(graph));
        for (_, edge, ..) in
            bridges.into_iter().filter(|&(.., one, other)| joined.union(one, other))
        {
            edges.insert(edge);
            for end in <[Vertex; 2]>::from(graph.ends(edge)) {
                // The rest of the way is there already once one of its edges is.
                _ = clusters.path_up(end).all(|edge| edges.insert(edge));
            }
        }
        Self::spanning(graph, &edges, required[0])
    }

    /// A spanning tree of what `edges` join to `root`.
    pub fn spanning(graph: &Graph, edges: &EdgeSet, root: Vertex) -> Self {
        let (mut nodes, mut node_of) = (Vec::new(), vec![u32::MAX; graph.vertex_count()]);
        let mut pending = vec![Node { vertex: root, up: None, depth: 0 }];
        while let Some(node) = pending.pop() {
            if node_of[node.vertex] == u32::MAX {
                let index = nodes.len();
                node_of[node.vertex] = index as u32;
                nodes.push(node);
                for arc in graph.arcs_from(node.vertex).filter(|arc| edges.contains(arc.edge)) {
                    let (up, depth) = (Some((index, arc.edge)), node.depth + arc.weight);
                    pending.push(Node { vertex: arc.head, up, depth });
                }
            }
        }
        Self { nodes, node_of }
    }

    /// The node of a vertex of the tree.
    #[inline]
    pub fn node(&self, vertex: Vertex) -> usize {
        self.node_of[vertex] as usize
    }

    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.nodes.iter().filter_map(|node| Some(node.up?.1))
    }

    pub fn weight(&self, graph: &Graph) -> Length {
        self.edges().map(|edge| graph.weight(edge)).sum()
    }

    /// Cluster(V(T)).
    pub fn clusters(&self, graph: &Graph) -> Forest {
        Forest::cluster(graph, &self.nodes.iter().map(|node| node.vertex).collect::<Vec<_>>())
    }

    /// T with Cluster(V(T)): a spanning tree of its component.
    pub fn extended(&self, graph: &Graph) -> EdgeSet {
        EdgeSet::of(graph, self.edges().chain(self.clusters(graph).edges()))
    }

    /// The path between two vertices of the tree, in time proportional to its edges.
    pub fn path(&self, from: Vertex, to: Vertex) -> Vec<EdgeId> {
        let (mut ends, mut halves) = ([self.node(from), self.node(to)], [Vec::new(), Vec::new()]);
        // The later of two nodes is no ancestor of the earlier.
        while ends[0] != ends[1]
            && let later = usize::from(ends[1] > ends[0])
            && let Some((parent, edge)) = self.nodes[ends[later]].up
        {
            ends[later] = parent;
            halves[later].push(edge);
        }
        let [up, down] = halves;
        up.into_iter().chain(down.into_iter().rev()).collect()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.node_of[..])
    }
}

/// Distances in a [`SteinerTree`] in constant time. Between two nodes in preorder, the highest
/// parent is their lowest common ancestor.
#[derive(Clone, Debug)]
pub(crate) struct TreeDistances {
    /// `least[j][i]`: the least depth of a parent of the nodes i..i + 2^j.
    least: Vec<Vec<Length>>,
}

impl TreeDistances {
    pub fn new(tree: &SteinerTree) -> Self {
        let above = |node: &Node| node.up.map_or(0, |(parent, _)| tree.nodes[parent].depth);
        let mut least = vec![tree.nodes.iter().map(above).collect::<Vec<_>>()];
        for level in 0..tree.nodes.len().ilog2() as usize {
            let halves = least[level].iter().zip(&least[level][1 << level..]);
            least.push(halves.map(|(&first, &second)| first.min(second)).collect());
        }
        Self { least }
    }

    #[inline]
    pub fn between(&self, tree: &SteinerTree, u: Vertex, v: Vertex) -> Length {
        let (u, v) = (tree.node(u), tree.node(v));
        let Some(level) = u.abs_diff(v).checked_ilog2() else { return 0 };
        let least = &self.least[level as usize];
        let meeting = least[u.min(v) + 1].min(least[u.max(v) + 1 - (1 << level)]);
        tree.nodes[u].depth + tree.nodes[v].depth - 2 * meeting
    }

    pub fn bytes(&self) -> usize {
        self.least.iter().map(|level| size_of_val(&level[..])).sum()
    }
}
