//! The d-light initialisation (Section 3).

use spanlab_graph::{Adjacency, EdgeSet, Graph};

/// The `d` lightest edges at each vertex, or all of them if it has no more. Of equal weights, the
/// earlier edge is the lighter. In a directed graph, these are the lightest arcs out.
pub fn d_light(graph: &Graph, d: usize) -> EdgeSet {
    LightRanks::new(graph).d_light(graph, d)
}

/// For each edge, how many lighter edges it has at the end where they are fewer.
#[derive(Clone, Debug)]
pub(crate) struct LightRanks(Vec<u32>);

impl LightRanks {
    pub fn new(graph: &Graph) -> Self {
        let mut ranks = vec![u32::MAX; graph.edge_count()];
        let mut incident = Vec::new();
        for vertex in graph.vertices() {
            incident.extend(graph.arcs_from(vertex).map(|arc| (arc.weight, arc.edge)));
            incident.sort_unstable();
            for (rank, (_, edge)) in (0..).zip(incident.drain(..)) {
                ranks[edge] = ranks[edge].min(rank);
            }
        }
        Self(ranks)
    }

    pub fn d_light(&self, graph: &Graph, d: usize) -> EdgeSet {
        EdgeSet::of(graph, graph.edges().filter(|&edge| (self.0[edge] as usize) < d))
    }
}
