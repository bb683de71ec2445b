//! What the constructions take and give.

use spanlab_graph::{EdgeSet, Graph, Length, Vertex};
use spanlab_problem::{ProblemError, Ratio, Stretch};

/// No round trip is half as long, and 2^13 times as much is still a length.
pub(crate) const LARGEST_RADIUS: Length = 4 * Graph::MAX_TOTAL_WEIGHT;

/// The constants of Algorithm 4. The defaults are the paper's, with its c taken as 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// At least 2. A larger k makes for fewer repetitions and larger balls.
    pub k: u32,
    /// The 6 in r = 6Rk·log₂n. Whatever it is, r is at least R.
    pub radius_factor: Ratio,
    /// How often RecursiveCover runs for one cover; ⌈s^(1/k)⌉·⌈log₂n⌉ by default.
    pub repetitions: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self { k: 2, radius_factor: Ratio::whole(6), repetitions: None }
    }
}

impl Options {
    /// The stretch of either construction whenever its covers succeed, which with the paper's
    /// constants they do with high probability.
    ///
    /// A pair at distance d shares a ball on the scale R < 2d. The ball's radius is at most 4r, and
    /// the round trip through its centre has four legs, which each gain at most R from contraction.
    pub fn proven_stretch(&self, vertex_count: usize) -> Stretch {
        let factor = 16.0 * self.radius_per_scale(vertex_count) + 8.0;
        Stretch::multiplicative(Ratio::whole(factor.ceil() as u64))
    }

    fn radius_per_scale(&self, vertex_count: usize) -> f64 {
        (self.radius_factor.to_f64() * f64::from(self.k) * log2(vertex_count)).max(1.0)
    }

    /// r, for the scale R.
    pub(crate) fn radius(&self, scale: Length, vertex_count: usize) -> Length {
        ((scale as f64 * self.radius_per_scale(vertex_count)) as Length).min(LARGEST_RADIUS)
    }

    pub(crate) fn repetitions(&self, vertex_count: usize, source_count: usize) -> usize {
        let covers_all = |root: &usize| root.saturating_pow(self.k) >= source_count;
        let root = (1..).find(covers_all).unwrap_or(1);
        self.repetitions.unwrap_or(root * log2(vertex_count).ceil() as usize)
    }

    pub(crate) fn check(&self) -> Result<(), RoundTripError> {
        match self {
            Self { k: ..2, .. } => Err(RoundTripError::SmallK(self.k)),
            Self { repetitions: Some(0), .. } => Err(RoundTripError::NoRepetitions),
            _ => Ok(()),
        }
    }
}

fn log2(vertex_count: usize) -> f64 {
    libm::log2(vertex_count.max(2) as f64)
}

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

/// Why a construction does not take its input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RoundTripError {
    /// The graph is undirected, or lacks a source.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The theorems need k > 1.
    #[error("k must be at least 2, not {0}")]
    SmallK(u32),
    /// A cover is the union of its repetitions.
    #[error("there must be at least one repetition")]
    NoRepetitions,
}

/// Whether each vertex is a source.
pub(crate) fn mark_sources(graph: &Graph, sources: &[Vertex]) -> Result<Vec<bool>, RoundTripError> {
    if !graph.is_directed() {
        return Err(ProblemError::NeedsDirected.into());
    }
    let mut is_source = vec![false; graph.vertex_count()];
    for &source in sources {
        *is_source.get_mut(source.index()).ok_or(ProblemError::UnknownVertex(source))? = true;
    }
    Ok(is_source)
}
