//! What the Monte Carlo constructions give.

use spanlab_graph::EdgeSet;

/// One output of a Monte Carlo construction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Draw {
    /// The spanner's arcs.
    pub edges: EdgeSet,
    /// How it came about.
    pub counts: Counts,
}

/// How often each step ran. A step that cannot differ between repetitions runs once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Calls of Algorithm 4.
    pub covers: usize,
    /// Balls whose trees were added.
    pub balls: usize,
    /// Calls of Cluster-Out and Cluster-In.
    pub partitions: usize,
    /// Failure exits of RecursiveCover.
    pub failure_exits: usize,
}
