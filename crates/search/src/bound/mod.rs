//! Lower bounds that need no linear program. Each is on the cost beyond the forced edges.

mod arborescences;
mod connectivity;

pub use self::arborescences::{ArborescenceBound, narrow_steiner_tree, steiner_cuts};
pub use self::connectivity::connectivity_bound;
