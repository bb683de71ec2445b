//! What a spanner is to have little of.

use crate::ProblemError;

/// What a good spanner has little of. With levels, each level counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Objective {
    /// Edges.
    #[default]
    Edges,
    /// Weight.
    Weight,
}

impl Objective {
    /// The objective's name on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Edges => "edges",
            Self::Weight => "weight",
        }
    }
}

impl std::str::FromStr for Objective {
    type Err = ProblemError;

    fn from_str(text: &str) -> Result<Self, ProblemError> {
        let known = [Self::Edges, Self::Weight].into_iter().find(|known| known.name() == text);
        known.ok_or_else(|| ProblemError::UnknownObjective(text.to_owned()))
    }
}
