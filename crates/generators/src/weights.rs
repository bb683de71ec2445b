//! The laws of edge weights.

use std::fmt;
use std::str::FromStr;

use rand::RngExt;
use spanlab_graph::random::Random;

use crate::GenerateError;

/// How each edge gets its whole weight, independently of the others.
///
/// ```
/// use spanlab_generators::Weights;
///
/// for text in ["unit", "1..10", "log-uniform", "log:10..5000"] {
///     assert_eq!(text.parse::<Weights>()?.to_string(), text);
/// }
/// # Ok::<(), spanlab_generators::GenerateError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weights {
    /// Every weight is 1.
    Unit,
    /// Each whole number of the range is equally likely.
    Uniform {
        /// The least weight, which may be 0.
        low: u64,
        /// The greatest weight.
        high: u64,
    },
    /// Each order of magnitude of the range is equally likely.
    LogUniform {
        /// The least weight, at least 1.
        low: u64,
        /// The greatest weight.
        high: u64,
    },
}

impl Weights {
    /// Twelve orders of magnitude, written `log-uniform`.
    pub const LOG_UNIFORM: Self = Self::LogUniform { low: 1, high: 1_000_000_000_000 };

    pub(crate) fn check(self) -> Result<Self, GenerateError> {
        let reason = match self {
            Self::Uniform { low, high } | Self::LogUniform { low, high } if low > high => {
                "the range is empty"
            }
            Self::LogUniform { low: 0, .. } => "a logarithmic range must start at 1 or more",
            _ => return Ok(self),
        };
        Err(GenerateError::BadWeights { text: self.to_string(), reason })
    }

    pub(crate) fn draw(self, random: &mut Random) -> u64 {
        match self {
            Self::Unit => 1,
            Self::Uniform { low, high } => random.random_range(low..=high),
            Self::LogUniform { low, high } => {
                let span = (high as f64 + 1.0) / low as f64;
                ((low as f64 * libm::pow(span, random.random())) as u64).clamp(low, high)
            }
        }
    }
}

impl FromStr for Weights {
    type Err = GenerateError;

    fn from_str(text: &str) -> Result<Self, GenerateError> {
        let range = |range: &str| {
            let (low, high) = range.split_once("..")?;
            Some((low.trim().parse().ok()?, high.trim().parse().ok()?))
        };
        let weights = match text.trim().to_lowercase().as_str() {
            "unit" => Some(Self::Unit),
            "log-uniform" => Some(Self::LOG_UNIFORM),
            other => match other.strip_prefix("log:") {
                Some(rest) => range(rest).map(|(low, high)| Self::LogUniform { low, high }),
                None => range(other).map(|(low, high)| Self::Uniform { low, high }),
            },
        };
        let reason = "write unit, log-uniform, or whole numbers as in 1..10 or log:1..1000";
        weights.ok_or_else(|| GenerateError::BadWeights { text: text.to_owned(), reason })?.check()
    }
}

impl fmt::Display for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unit => f.write_str("unit"),
            Self::LOG_UNIFORM => f.write_str("log-uniform"),
            Self::Uniform { low, high } => write!(f, "{low}..{high}"),
            Self::LogUniform { low, high } => write!(f, "log:{low}..{high}"),
        }
    }
}
