//! PartitionIntoMicroTrees, from Algorithm 1.

use spanlab_graph::{Length, Vertex};

use crate::steiner::SteinerTree;

/// The vertices of edge-disjoint subtrees that each weigh at most `limit`, which is the paper's W,
/// and together span the tree. There are at most 2·w(T)/W + 1.
pub(crate) fn partition_into_micro_trees(tree: &SteinerTree, limit: Length) -> Vec<Vec<Vertex>> {
    let nodes = &tree.nodes;
    // What is left of the tree, T′: each node's children, and the weight below it.
    let (mut children, mut below) = (vec![Vec::new(); nodes.len()], vec![0; nodes.len()]);
    let mut micro_trees = Vec::new();
    let mut cut_off = |top: usize, children: &mut [Vec<usize>]| {
        let (mut vertices, mut pending) = (Vec::new(), vec![top]);
        while let Some(node) = pending.pop() {
            vertices.push(nodes[node].vertex);
            pending.append(&mut children[node]);
        }
        micro_trees.push(vertices);
    };
    // A node's turn comes after those below it, so no subtree under v weighs more than W.
    for (u, node) in nodes.iter().enumerate().rev() {
        let Some((v, _)) = node.up else { continue };
        below[v] += below[u] + node.depth - nodes[v].depth;
        if below[v] <= limit {
            children[v].push(u);
            continue;
        }
        // Alone, v needs no micro-tree: it stays in T′.
        if !children[v].is_empty() {
            cut_off(v, &mut children);
        }
        cut_off(u, &mut children);
        below[v] = 0;
    }
    cut_off(0, &mut children);
    micro_trees
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use spanlab_graph::random::seeded;
    use spanlab_graph::{EdgeSet, Graph};

    use super::*;

    #[test]
    fn micro_trees_are_few_light_edge_disjoint_subtrees_that_span_the_tree() {
        for seed in 0..500 {
            let mut random = seeded(seed);
            let (n, limit) = (random.random_range(1..40), random.random_range(0..30));
            let edges = (1..n).map(|v| (random.random_range(0..v), v, random.random_range(0..9)));
            let graph = Graph::undirected(n as usize, edges).unwrap();
            let tree = SteinerTree::spanning(&graph, &EdgeSet::full(&graph), Vertex(0));
            let micro_trees = partition_into_micro_trees(&tree, limit);
            let mut used = EdgeSet::empty(&graph);
            for vertices in &micro_trees {
                let is_inside = |(u, v)| vertices.contains(&u) && vertices.contains(&v);
                let edges: Vec<_> = graph.edges().filter(|&e| is_inside(graph.ends(e))).collect();
                assert_eq!(edges.len() + 1, vertices.len(), "seed {seed}");
                assert!(edges.iter().map(|&edge| graph.weight(edge)).sum::<Length>() <= limit);
                assert!(edges.iter().all(|&edge| used.insert(edge)), "seed {seed}");
            }
            assert!(graph.vertices().all(|vertex| micro_trees.concat().contains(&vertex)));
            assert!(micro_trees.len() as Length <= 2 * tree.weight(&graph) / (limit + 1) + 1);
        }
    }
}
