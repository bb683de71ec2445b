//! What the Monte Carlo constructions give.

use spanlab_graph::{EdgeSet, Graph};

/// One output of a Monte Carlo construction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Draw {
    /// The spanner's arcs.
    pub edges: EdgeSet,
    /// The most arcs that the proof allows on this graph: two trees over each cover's graph for
    /// each repetition, and 2(n − 1) more.
    pub size_bound: u64,
    /// How it came about.
    pub counts: Counts,
}

impl Draw {
    /// A draw that has only the arcs that come before the covers: two trees' worth.
    pub(crate) fn starting_with(graph: &Graph, edges: EdgeSet) -> Self {
        let size_bound = 2 * graph.vertex_count().saturating_sub(1) as u64;
        Self { edges, size_bound, counts: Counts::default() }
    }
}

/// How often each step ran. A step that cannot differ between repetitions runs once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Calls of Algorithm 4.
    pub covers: usize,
    /// Balls whose trees were added.
    pub balls: usize,
    /// Arcs that only those trees brought.
    pub ball_edges: usize,
    /// Calls of Cluster-Out and Cluster-In.
    pub partitions: usize,
    /// Failure exits of RecursiveCover.
    pub failure_exits: usize,
}
