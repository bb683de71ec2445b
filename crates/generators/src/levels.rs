//! Nested terminal sets, as in Section 6.1 of Ahmed et al., "Multi-level weighted additive
//! spanners". The paper leaves the rounding open; this is the one in the authors' instances.

use std::fmt;
use std::str::FromStr;

use spanlab_graph::{Level, Terminals, Vertex};

use crate::GenerateError;
use crate::error::{check_size, look_up};
use crate::sampling::{distinct_vertices, stream};

/// How the number of terminals falls from level to level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Selection {
    /// Level k of ℓ has ⌊n·(ℓ + 1 − k) / (ℓ + 1)⌋ terminals, and at least one.
    Linear,
    /// Level k has ⌈n / 2^k⌉ terminals.
    Exponential,
}

/// Which vertices become terminals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Placement {
    /// A uniformly random nested choice, as in the paper's text.
    #[default]
    Random,
    /// Each level is the first so many vertices, as in the authors' instances.
    First,
}

impl Selection {
    fn level_size(self, vertex_count: usize, level: Level, level_count: Level) -> usize {
        let (n, parts) = (vertex_count as u64, u64::from(level_count) + 1);
        let size = match self {
            Self::Linear => (n * (parts - u64::from(level)) / parts).max(1),
            Self::Exponential => n.div_ceil(1 << level.min(63)),
        };
        size as usize
    }
}

/// Terminals on `level_count` levels among `vertex_count` vertices. No level is empty.
pub fn select_terminals(
    vertex_count: usize,
    level_count: Level,
    selection: Selection,
    placement: Placement,
    seed: u64,
) -> Result<Terminals, GenerateError> {
    if level_count == 0 {
        return Err(GenerateError::Zero("number of levels"));
    }
    if vertex_count == 0 {
        return Err(GenerateError::Zero("number of vertices"));
    }
    check_size("vertices", vertex_count as f64)?;
    let sizes: Vec<usize> = (1..=level_count)
        .map(|level| selection.level_size(vertex_count, level, level_count))
        .collect();
    let order = match placement {
        Placement::Random => {
            distinct_vertices(vertex_count, sizes[0], &mut stream(seed, "terminals"))?
        }
        Placement::First => (0..sizes[0]).map(Vertex::new).collect(),
    };
    let priority = |position| sizes.partition_point(|&size| size > position) as Level;
    Ok(Terminals::new(order.into_iter().zip((0..).map(priority))))
}

impl FromStr for Selection {
    type Err = GenerateError;

    fn from_str(text: &str) -> Result<Self, GenerateError> {
        let choices = [(["linear", "L"], Self::Linear), (["exponential", "E"], Self::Exponential)];
        look_up("terminal selection", text, choices)
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Linear { "linear" } else { "exponential" })
    }
}

impl FromStr for Placement {
    type Err = GenerateError;

    fn from_str(text: &str) -> Result<Self, GenerateError> {
        look_up("terminal placement", text, [(["random"], Self::Random), (["first"], Self::First)])
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Random { "random" } else { "first" })
    }
}
