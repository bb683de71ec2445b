//! The baseline: a shortest-path tree out of each source, and one into it.
//!
//! - Graphs: directed, with any non-negative weights; S × V.
//! - Stretch: 1.
//! - Size: at most 2s(n − 1).
//! - Time: 2s shortest-path searches.
//! - Departures: it is folklore. The trees keep to their source's strong component.

use spanlab_graph::{EdgeSet, Graph, Vertex};

use crate::RoundTripError;
use crate::ball::{ANY_RADIUS, Balls};
use crate::error::check_input;

/// A spanner that keeps every round trip from a source exactly.
pub fn source_trees(graph: &Graph, sources: &[Vertex]) -> Result<EdgeSet, RoundTripError> {
    check_input(graph, sources)?;
    let (mut spanner, mut balls) = (EdgeSet::empty(graph), Balls::new(graph.vertex_count()));
    for &source in sources {
        balls.grow(graph, source, ANY_RADIUS);
        spanner.extend(balls.tree(ANY_RADIUS));
    }
    Ok(spanner)
}
