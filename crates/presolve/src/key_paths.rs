//! The key paths of a spanner.

use spanlab_graph::view::incident;
use spanlab_graph::{Adjacency, EdgeId, Graph, Level, Vertex};
use spanlab_problem::Distance;

use crate::Requirements;

/// Finds *key paths*: paths of a spanner through vertices where no pair ends and no other edge
/// meets them. A walk takes all of one or none, so it stays or goes as a whole.
pub struct KeyPaths<'r> {
    graph: &'r Graph,
    /// For each vertex, the highest level on which a walk has to stop there.
    pub stops: Vec<Level>,
}

impl<'r> KeyPaths<'r> {
    /// For the pairs of some requirements.
    pub fn new(requirements: &Requirements<'r>) -> Self {
        let mut stops = requirements.levels_of_ends();
        if let Distance::GroupSteiner(groups) = requirements.distance() {
            groups.members().iter().flatten().for_each(|&member| stops[member] = Level::MAX);
        }
        Self { graph: requirements.graph(), stops }
    }

    /// Adds the other edges of the key path of `edge`, one of the `edges` of `level`.
    pub fn extend(
        &self,
        edges: &impl Adjacency,
        level: Level,
        edge: EdgeId,
        key_path: &mut Vec<EdgeId>,
    ) {
        for end in <[Vertex; 2]>::from(self.graph.ends(edge)) {
            let (mut vertex, mut last) = (end, edge);
            while self.stops[vertex] < level {
                let mut others =
                    incident(self.graph, edges, vertex).filter(|&(_, other)| other != last);
                let (Some(next), None) = (others.next(), others.next()) else { break };
                if next.1 == edge {
                    return;
                }
                (vertex, last) = next;
                key_path.push(last);
            }
        }
    }
}
