//! Lower bounds that need no linear program. Each is on the cost beyond the forced edges.

mod connectivity;

pub use self::connectivity::connectivity_bound;
