//! The clustering phase of Section 2, and distances to its clusters.

use spanlab_graph::{Adjacency, EdgeSet, Graph, Length, ShortestPaths, UNREACHABLE, Vertex};

/// Disjoint sets of vertices, each among the neighbours of one centre.
pub(crate) struct Clustering {
    of_vertex: Vec<Option<u32>>,
    count: u32,
}

impl Clustering {
    /// Clusters of exactly `size` vertices, and the cluster subgraph G_C. Centres take turns in
    /// order, each with its first unclustered neighbours. One pass is enough, since no vertex
    /// gains unclustered neighbours.
    pub fn new(graph: &Graph, size: usize) -> (Self, EdgeSet) {
        let mut clustering = Self { of_vertex: vec![None; graph.vertex_count()], count: 0 };
        let mut edges = EdgeSet::empty(graph);
        let mut free = Vec::new();
        for centre in graph.vertices() {
            free.clear();
            free.extend(graph.arcs_from(centre).filter(|arc| clustering.of(arc.head).is_none()));
            for star in free.chunks_exact(size) {
                star.iter().for_each(|arc| clustering.of_vertex[arc.head] = Some(clustering.count));
                edges.extend(star.iter().map(|arc| arc.edge));
                clustering.count += 1;
            }
        }
        edges.extend(graph.edges().filter(|&edge| {
            let (u, v) = graph.ends(edge);
            clustering.of(u).zip(clustering.of(v)).is_none_or(|(one, other)| one == other)
        }));
        (clustering, edges)
    }

    pub fn count(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub fn of(&self, vertex: Vertex) -> Option<usize> {
        self.of_vertex[vertex].map(|cluster| cluster as usize)
    }
}

/// The least distance found so far from one vertex to each cluster.
#[derive(Clone)]
pub(crate) struct Nearness<'a> {
    clustering: &'a Clustering,
    distances: Vec<Length>,
}

impl<'a> Nearness<'a> {
    pub fn new(clustering: &'a Clustering) -> Self {
        Self { clustering, distances: vec![UNREACHABLE; clustering.count()] }
    }

    pub fn forget(&mut self) {
        self.distances.fill(UNREACHABLE);
    }

    /// Takes in the vertices that a search has settled, but for the first `skipped`.
    pub fn learn(&mut self, search: &ShortestPaths, skipped: usize) {
        for &vertex in &search.settled()[skipped..] {
            if let Some(cluster) = self.clustering.of(vertex) {
                self.distances[cluster] = self.distances[cluster].min(search.distance(vertex));
            }
        }
    }

    /// Those of a path's distances to clusters that are shorter than any found.
    pub fn beaten_by(
        &self,
        path: impl Iterator<Item = (usize, Length)>,
    ) -> impl Iterator<Item = Length> {
        path.filter(|&(cluster, along)| along < self.distances[cluster]).map(|(_, along)| along)
    }
}
