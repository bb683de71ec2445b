//! The two formulations, by name.

use crate::ExactError;

/// The formulation that the solver uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// Branch and cut, with local search for upper bounds.
    #[default]
    Cuts,
    /// A unit flow for each pair, as in Section 5 of Ahmed et al.
    Flow,
}

impl Model {
    /// The name of each model, the default first.
    pub const NAMES: &[&str] = &[Self::Cuts.name(), Self::Flow.name()];

    /// The model's name on the command line and in files.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Cuts => "cuts",
            Self::Flow => "flow",
        }
    }
}

impl std::str::FromStr for Model {
    type Err = ExactError;

    fn from_str(text: &str) -> Result<Self, ExactError> {
        let known = [Self::Cuts, Self::Flow].into_iter().find(|known| known.name() == text);
        known.ok_or_else(|| ExactError::UnknownModel(text.to_owned()))
    }
}
