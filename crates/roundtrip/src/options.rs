//! The constants of the constructions, and the stretch that follows from them.

use spanlab_graph::{Graph, Length};
use spanlab_problem::{Ratio, Stretch};

use crate::RoundTripError;

/// No round trip is half as long, and 2^13 times as much is still a length.
pub(crate) const LARGEST_RADIUS: Length = 4 * Graph::MAX_TOTAL_WEIGHT;

/// The constants of Algorithms 3 and 4. The defaults are the paper's, with each c taken as 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// At least 2. A larger k makes for fewer repetitions and larger balls.
    pub k: u32,
    /// The 6 in r = 6Rk·log₂n. Whatever it is, r is at least R.
    pub radius_factor: Ratio,
    /// How often RecursiveCover runs for one cover; ⌈s^(1/k)⌉·⌈log₂n⌉ by default.
    pub repetitions: Option<usize>,
    /// The c of Algorithm 3, at least 1: a ball is large if it is so at the radius c·r. The proof
    /// that no failure exit is taken needs [`theorem_c`](Self::theorem_c).
    pub c: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { k: 2, radius_factor: Ratio::whole(6), repetitions: None, c: 1 }
    }
}

impl Options {
    /// ⌈2·log_s n⌉: the least c for which Theorem 4 keeps all clusters of a partition within c·r
    /// with probability 1 − 1/n. It is a constant only if s is a power of n.
    pub fn theorem_c(vertex_count: usize, source_count: usize) -> u32 {
        let (n, s) = (vertex_count as u128, source_count as u128);
        // A lone source is never partitioned.
        (1..).find(|&c| s < 2 || s.saturating_pow(c) >= n * n).unwrap_or(1)
    }

    /// The stretch of either construction whenever its covers succeed, which with the paper's
    /// constants and [`theorem_c`](Self::theorem_c) they do with high probability.
    ///
    /// A pair at distance d shares a ball on the scale R < 2d. The ball's radius is at most
    /// 2(c + 1)r, and the round trip through its centre has four legs, which each gain at most R
    /// from contraction.
    pub fn proven_stretch(&self, vertex_count: usize) -> Stretch {
        let factor = 8.0 * (f64::from(self.c) + 1.0) * self.radius_per_scale(vertex_count) + 8.0;
        Stretch::multiplicative(Ratio::whole(factor.ceil() as u64))
    }

    fn radius_per_scale(&self, vertex_count: usize) -> f64 {
        (self.radius_factor.to_f64() * f64::from(self.k) * log2(vertex_count)).max(1.0)
    }

    /// r, for the scale R.
    pub(crate) fn radius(&self, scale: Length, vertex_count: usize) -> Length {
        ((scale as f64 * self.radius_per_scale(vertex_count)) as Length).min(LARGEST_RADIUS)
    }

    /// c·r.
    pub(crate) fn reach(&self, r: Length) -> Length {
        r.saturating_mul(self.c.into()).min(LARGEST_RADIUS)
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
            Self { c: 0, .. } => Err(RoundTripError::ZeroC),
            _ => Ok(()),
        }
    }
}

fn log2(vertex_count: usize) -> f64 {
    libm::log2(vertex_count.max(2) as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_are_the_papers() {
        let options = Options { k: 3, c: 2, ..Options::default() };
        assert_eq!([options.radius(5, 1024), options.reach(900)], [6 * 5 * 3 * 10, 1800]);
        assert!(options.radius(Graph::MAX_TOTAL_WEIGHT, 1024) > 2 * Graph::MAX_TOTAL_WEIGHT);
        assert_eq!([27, 28].map(|s| options.repetitions(1000, s)), [3 * 10, 4 * 10]);
        assert_eq!(options.proven_stretch(1024).to_string(), format!("{}x", 24 * 180 + 8));
        assert_eq!([1, 2, 10, 11, 1000].map(|s| Options::theorem_c(1000, s)), [1, 20, 6, 6, 2]);
        assert_eq!(Options { c: 0, ..options }.check(), Err(RoundTripError::ZeroC));
    }
}
