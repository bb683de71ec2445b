//! The clustering phase, and distances to its clusters. Nothing here needs unit weights, so the
//! weighted subsetwise spanner is built on it too.

mod appraiser;
mod nearness;

use std::num::NonZeroUsize;

use spanlab_graph::{Adjacency, EdgeId, EdgeSet, Graph, Vertex};

pub use self::appraiser::Appraiser;
pub(crate) use self::nearness::{Nearness, NearnessCache};

/// Disjoint sets of equally many vertices, each among the neighbours of one centre.
#[derive(Clone, Debug)]
pub struct Clustering {
    size: usize,
    /// Each clustered vertex's cluster, and its edge to the centre.
    of_vertex: Vec<Option<(u32, EdgeId)>>,
    /// Cluster after cluster.
    members: Vec<Vertex>,
    centres: Vec<Vertex>,
}

impl Clustering {
    /// Clusters of exactly `size` vertices in an undirected graph, and the cluster subgraph G_C.
    ///
    /// - Missing-edge property: an edge outside G_C joins two different clusters.
    /// - Cluster-diameter property: G_C joins any two vertices of a cluster by two edges.
    ///
    /// Centres take turns in order, each with its first unclustered neighbours. One pass is enough,
    /// since no vertex gains unclustered neighbours.
    pub fn new(graph: &Graph, size: NonZeroUsize) -> (Self, EdgeSet) {
        let (size, of_vertex) = (size.get(), vec![None; graph.vertex_count()]);
        let mut clustering = Self { size, of_vertex, members: Vec::new(), centres: Vec::new() };
        let mut edges = EdgeSet::empty(graph);
        let mut free = Vec::new();
        for centre in graph.vertices() {
            free.clear();
            free.extend(graph.arcs_from(centre).filter(|arc| clustering.of(arc.head).is_none()));
            for star in free.chunks_exact(size) {
                for arc in star {
                    clustering.of_vertex[arc.head] = Some((clustering.count() as u32, arc.edge));
                    clustering.members.push(arc.head);
                    edges.insert(arc.edge);
                }
                clustering.centres.push(centre);
            }
        }
        edges.extend(graph.edges().filter(|&edge| {
            let (u, v) = graph.ends(edge);
            clustering.of(u).zip(clustering.of(v)).is_none_or(|(one, other)| one == other)
        }));
        (clustering, edges)
    }

    /// How many clusters there are.
    pub fn count(&self) -> usize {
        self.centres.len()
    }

    /// The number of a vertex's cluster, unless it is unclustered.
    #[inline]
    pub fn of(&self, vertex: Vertex) -> Option<usize> {
        self.of_vertex[vertex].map(|(cluster, _)| cluster as usize)
    }

    /// The vertices of a cluster.
    pub fn members(&self, cluster: usize) -> &[Vertex] {
        &self.members[cluster * self.size..][..self.size]
    }

    /// The centre of a clustered vertex's cluster, and the edge between the two.
    pub(crate) fn spoke(&self, member: Vertex) -> (Vertex, EdgeId) {
        let (cluster, edge) = self.of_vertex[member].expect("the vertex is clustered");
        (self.centres[cluster as usize], edge)
    }
}

/// The size that a formula asks for: the ceiling, and at least 1. A whole root that was computed a
/// hair too large stays whole.
pub fn round_up(value: f64) -> NonZeroUsize {
    NonZeroUsize::new(libm::ceil(value * (1.0 - 1e-12)) as usize).unwrap_or(NonZeroUsize::MIN)
}
