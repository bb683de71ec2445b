//! What a method can find out, and why it holds.

use spanlab_graph::{EdgeId, Length, Level, Spanner, Vertex};

use super::{Column, Method, Row};
use spanlab_problem::Outage;

use crate::{Pair, Part, Path};

/// One step of a solve. Within a part, edges and vertices are those of the part's own graph, and
/// costs are those beyond its forced edges.
///
/// Some optimal spanner agrees with all the edges that are forced and excluded. Each minimal one
/// of those satisfies every row, with suitable values in the columns that stand for no edge.
#[derive(Clone, Copy, Debug)]
pub enum Deduction<'a> {
    /// The edge is on this level.
    Force(EdgeId, Level),
    /// The edge is on no level above this one, which may be 0.
    Exclude(EdgeId, Level),
    /// These edges are all on one level, or all out.
    Merge(&'a [EdgeId]),
    /// The pair is served whenever the others are.
    DropPair(Pair),
    /// The pair is served exactly if its level has one of these, beside the forced edges.
    ListPaths(Pair, &'a [Path]),
    /// The optima of these parts add up to an optimum.
    Split(&'a [Part]),
    /// This is a spanner, and cheaper than those that the method had before.
    Spanner(&'a Spanner),
    /// No spanner costs less.
    Bound(Length),
    /// A linear program is set up, and its first rows are in. These are its columns, of which some
    /// say that a level has a free edge.
    Columns(&'a [Option<(EdgeId, Level)>]),
    /// A row of that program.
    Row(&'a Row),
    /// In each spanner that agrees with a node's fixings and costs less than `below`, the column
    /// has this value.
    Fix {
        /// The node's fixings, by column; none beyond the end.
        node: &'a [Option<bool>],
        /// The column.
        column: Column,
        /// Its value.
        value: bool,
        /// The cost of the best spanner then.
        below: Length,
    },
    /// No spanner that agrees with a node's fixings costs less than `below`.
    CloseNode {
        /// The node's fixings, by column.
        node: &'a [Option<bool>],
        /// The cost of the best spanner then.
        below: Length,
    },
}

impl Deduction<'_> {
    /// Whether it counts in the statistics.
    #[inline]
    pub(super) fn is_a_gain(&self) -> bool {
        match self {
            Self::Columns(_) => false,
            Self::Split(parts) => parts.len() > 1,
            _ => true,
        }
    }
}

/// Why a deduction holds.
#[derive(Clone, Debug)]
pub enum Witness {
    /// It takes nothing more than the method's own argument, which docs/internals/solver.md gives.
    Rule,
    /// This pair fails without the edge, or its walks within budget give the row.
    Pair(Pair),
    /// This pair fails without the edge once these have failed. Its limit is the budget then.
    Outage(Pair, Outage),
    /// These edges hold a walk that can stand in for the edge, or that serves the pair.
    Path(Vec<EdgeId>),
    /// Each of the paths that are left to this pair has the edge.
    Paths(Pair),
    /// The row follows from what its columns mean.
    Definition(Definition),
    /// An arc enters a set, or leaves it, if the level touches this vertex in it.
    DirectedCut {
        /// It has no root.
        set: Vec<Vertex>,
        /// The vertex.
        vertex: Vertex,
        /// The level.
        level: Level,
        /// Whether the row is about the arcs that enter.
        enters: bool,
    },
    /// Too few edges into a set could all fail.
    SurvivalCut {
        /// The set.
        set: Vec<Vertex>,
        /// The level.
        level: Level,
    },
    /// Too few edges of a cut could all fail.
    FailureCut {
        /// With the limit that it keeps all the same.
        pair: Pair,
        /// The edges, or vertices, that have failed already.
        failed: Vec<u32>,
        /// It meets each walk within that limit that is left.
        cut: Vec<EdgeId>,
        /// An edge that is enough by itself.
        spared: Option<EdgeId>,
    },
    /// The row is this sum of rows, divided and rounded.
    RowSum {
        /// Each row with its multiplier.
        rows: Vec<(Row, i128)>,
        /// What the sum is divided by.
        divisor: i32,
    },
}

/// The kinds of row that follow from what the columns mean.
#[derive(Clone, Copy, Debug)]
pub enum Definition {
    /// One column is 1 if another is.
    Implication,
    /// The pair has one of its listed paths.
    Served(Pair),
    /// Of some paths at most one is chosen.
    Exclusion,
    /// The arborescence takes an edge one way at most.
    OneArc,
    /// An arc enters the vertex, if the level touches it.
    Entered(Vertex, Level),
    /// An arc leaves it.
    Left(Vertex, Level),
    /// At most one arc enters a root, and none the first.
    Root(Vertex, Level),
    /// The vertex is no dead end.
    Passed(Vertex, Level),
}

/// Stands behind [`Context::deduce`](super::Context::deduce), to check or to record a solve. The
/// deductions of one part come in order, and those of different parts from any thread.
pub trait Observer: Sync {
    /// Whether the witness is worth working out. If not, it is [`Witness::Rule`].
    fn wants_witness(&self, _deduction: Deduction) -> bool {
        true
    }

    /// `part` is none for the whole problem, and `method` for the search tree.
    fn observe(
        &self,
        part: Option<&Part>,
        method: Option<Method>,
        deduction: Deduction,
        witness: Witness,
    );
}
