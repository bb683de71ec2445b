//! What can go wrong.

use spanlab_search::SearchError;

/// Why a solver gave no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExactError {
    /// The budgets could not be worked out.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// The flow model has a variable for each pair and arc.
    #[error("the flow model would have {0} variables, too many to build; use the cuts model")]
    FlowTooLarge(u128),
    /// The flow model's proof is in floating point.
    #[error("the weights have too many digits for the flow model to minimise; use the cuts model")]
    FlowTooPrecise,
    /// The text names no [`Model`](crate::Model).
    #[error("`{0}` is not a model; use cuts or flow")]
    UnknownModel(String),
    /// HiGHS refused a model or failed on it.
    #[error("HiGHS failed: {0}")]
    Highs(String),
}
