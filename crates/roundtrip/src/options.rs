//! The constants of the constructions, and the stretch that follows from them.

use spanlab_graph::{Graph, Length};
use spanlab_problem::{Ratio, Stretch};

use crate::RoundTripError;

/// No round trip is half as long, and 2^13 times as much is still a length.
pub(crate) const LARGEST_RADIUS: Length = 4 * Graph::MAX_TOTAL_WEIGHT;

/// The constants of Algorithm 4. The defaults are the paper's, with its c taken as 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
