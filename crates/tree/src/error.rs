//! The graphs that the algorithms refuse.

use spanlab_graph::{Graph, Vertex};

/// Why an algorithm cannot run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TreeError {
    /// The graph is directed.
    #[error("tree spanners need an undirected graph")]
    Directed,
    /// Some weight is not 1.
    #[error("tree spanners need an unweighted graph")]
    Weighted,
    /// [`tree_chordal`](crate::tree_chordal) was given another graph.
    #[error("the graph is not chordal: it has an induced cycle of {} vertices", cycle.len())]
    NotChordal {
        /// Four or more vertices, each adjacent to the next, the last to the first, and no others.
        cycle: Vec<Vertex>,
    },
}

pub(crate) fn check_graph(graph: &Graph) -> Result<(), TreeError> {
    if graph.is_directed() {
        Err(TreeError::Directed)
    } else if graph.is_weighted() {
        Err(TreeError::Weighted)
    } else {
        Ok(())
    }
}
