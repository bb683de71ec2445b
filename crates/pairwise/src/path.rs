//! The paths that are bought or rerouted. A rerouted one may visit a vertex twice.

use spanlab_graph::{EdgeId, Length, ShortestPaths, Subgraph, Vertex};

use crate::clustering::Clustering;

/// Edge i joins the vertices at positions i and i + 1.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<EdgeId>,
}

/// A position on a path whose vertex is clustered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stop {
    pub cluster: usize,
    pub position: usize,
    /// How many stops come before it.
    pub rank: usize,
}

/// The distance between two positions on a path in `h`'s graph, in the graph's unit.
#[inline]
pub(crate) fn along(h: &Subgraph, one: usize, other: usize) -> Length {
    one.abs_diff(other) as Length * h.graph().max_weight()
}

impl Path {
    /// The path by which a search reached `target`.
    pub fn found_by(search: &ShortestPaths, target: Vertex) -> Self {
        let steps = search.steps_back_from(target).map(|step| (step.from, step.edge));
        let (mut vertices, mut edges): (Vec<_>, Vec<_>) = steps.unzip();
        vertices.reverse();
        vertices.push(target);
        edges.reverse();
        Self { vertices, edges }
    }

    /// The part up to a position.
    pub fn prefix(&self, end: usize) -> Self {
        Self { vertices: self.vertices[..=end].to_vec(), edges: self.edges[..end].to_vec() }
    }

    /// This path, then `other` from position `start` on. If the two do not meet, their ends are in
    /// one cluster, which is crossed by way of its centre.
    pub fn followed_by(mut self, other: &Self, start: usize, clustering: &Clustering) -> Self {
        let (from, to) = (self.vertices[self.edges.len()], other.vertices[start]);
        if from != to {
            let ((centre, inward), (_, outward)) = (clustering.spoke(from), clustering.spoke(to));
            self.vertices.extend([centre, to]);
            self.edges.extend([inward, outward]);
        }
        self.vertices.extend(&other.vertices[start + 1..]);
        self.edges.extend(&other.edges[start..]);
        self
    }

    /// The positions of the edges that `h` lacks.
    pub fn missing(&self, h: &Subgraph) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.edges.len()).filter(|&position| !h.contains(self.edges[position]))
    }

    /// The stops, cluster by cluster, and within a cluster in the path's order.
    pub fn stops(&self, clustering: &Clustering) -> Vec<Stop> {
        let clusters = self.vertices.iter().map(|&vertex| clustering.of(vertex));
        let clustered = clusters.enumerate().filter_map(|(position, of)| Some((position, of?)));
        let mut stops: Vec<Stop> = (clustered.enumerate())
            .map(|(rank, (position, cluster))| Stop { cluster, position, rank })
            .collect();
        stops.sort_unstable();
        stops
    }

    /// A shorter path, if some cluster has four stops or more.
    pub fn shortcut(&self, clustering: &Clustering) -> Option<Self> {
        let stops = self.stops(clustering);
        let crowded = by_cluster(&stops).find(|stops| stops.len() > 3)?;
        let (first, last) = (crowded[0].position, crowded[crowded.len() - 1].position);
        Some(self.prefix(first).followed_by(self, last, clustering))
    }
}

/// The stops of each cluster on a path.
pub(crate) fn by_cluster(stops: &[Stop]) -> impl Iterator<Item = &[Stop]> + Clone {
    stops.chunk_by(|one, other| one.cluster == other.cluster)
}

#[cfg(test)]
mod tests {
    use spanlab_graph::Graph;

    use super::*;

    #[test]
    fn four_stops_in_one_cluster_are_cut_short_through_its_centre() {
        // Vertex 0 is the centre of 1 to 4, which lie on the path 5, 1, 2, 3, 4, 6.
        let ends = [(0, 1), (0, 2), (0, 3), (0, 4), (5, 1), (1, 2), (2, 3), (3, 4), (4, 6)];
        let graph = Graph::undirected(7, ends.map(|(u, v)| (u, v, 1))).unwrap();
        let (clustering, _) = Clustering::new(&graph, 4.try_into().unwrap());
        let vertices = [5, 1, 2, 3, 4, 6].map(Vertex).to_vec();
        let path = Path { vertices, edges: (4..9).map(EdgeId).collect() };
        let shorter = path.shortcut(&clustering).unwrap();
        assert_eq!(shorter.vertices, [5, 1, 0, 4, 6].map(Vertex));
        assert_eq!(shorter.edges, [4, 0, 3, 8].map(EdgeId));
        assert!(path.prefix(3).shortcut(&clustering).is_none());
    }
}
