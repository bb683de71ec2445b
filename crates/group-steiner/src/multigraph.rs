//! A short list of edges that may repeat, for arguments about parity.

use spanlab_graph::{EdgeId, Graph, Vertex};

/// It takes space for its own edges only, however large the graph.
pub(crate) struct Multigraph {
    /// In order.
    vertices: Vec<Vertex>,
    links: Vec<Vec<Link>>,
    edge_count: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// The far end, as a position among the vertices.
    head: usize,
    /// The edge's position in the list.
    pub position: usize,
}

impl Multigraph {
    pub fn new(ends: &[(Vertex, Vertex)]) -> Self {
        let mut vertices: Vec<Vertex> = ends.iter().flat_map(|&(u, v)| [u, v]).collect();
        vertices.sort_unstable();
        vertices.dedup();
        let mut links = vec![Vec::new(); vertices.len()];
        for (position, &(u, v)) in ends.iter().enumerate() {
            let [u, v] = [u, v].map(|end| vertices.partition_point(|&other| other < end));
            links[u].push(Link { head: v, position });
            links[v].push(Link { head: u, position });
        }
        Self { vertices, links, edge_count: ends.len() }
    }

    pub fn of(graph: &Graph, edges: &[EdgeId]) -> Self {
        Self::new(&edges.iter().map(|&edge| graph.ends(edge)).collect::<Vec<_>>())
    }

    /// Each edge of a spanning forest, as a parent with its link to a child; parents come first.
    pub fn spanning_forest(&self) -> Vec<(usize, Link)> {
        let (mut forest, mut seen) = (Vec::new(), vec![false; self.vertices.len()]);
        for root in 0..self.vertices.len() {
            let mut pending = Vec::from_iter((!seen[root]).then_some(root));
            seen[root] = true;
            while let Some(parent) = pending.pop() {
                for &link in &self.links[parent] {
                    if !std::mem::replace(&mut seen[link.head], true) {
                        forest.push((parent, link));
                        pending.push(link.head);
                    }
                }
            }
        }
        forest
    }

    /// The positions of a forest that is left when cycles are taken out.
    pub fn without_cycles(&self) -> Vec<usize> {
        let mut is_odd: Vec<bool> = self.links.iter().map(|links| links.len() % 2 == 1).collect();
        let mut kept = Vec::new();
        for (parent, link) in self.spanning_forest().into_iter().rev() {
            if is_odd[link.head] {
                is_odd[parent] ^= true;
                kept.push(link.position);
            }
        }
        kept
    }

    /// Hierholzer's trail over all edges: the position of each, with the vertex that it leads to.
    pub fn euler_trail(mut self, start: Vertex) -> Vec<(usize, Vertex)> {
        let Ok(start) = self.vertices.binary_search(&start) else { return Vec::new() };
        let mut used = vec![false; self.edge_count];
        let (mut trail, mut open) = (Vec::new(), Vec::<Link>::new());
        loop {
            if let Some(link) = self.links[open.last().map_or(start, |link| link.head)].pop() {
                open.extend((!std::mem::replace(&mut used[link.position], true)).then_some(link));
            } else if let Some(link) = open.pop() {
                trail.push((link.position, self.vertices[link.head]));
            } else {
                trail.reverse();
                return trail;
            }
        }
    }
}
