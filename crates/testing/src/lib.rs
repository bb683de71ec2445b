//! For tests only: seeded small problems of every kind, and a judge that works from the
//! definitions, with none of the product's searches.
//!
//! ```
//! use spanlab_testing::{Case, Judge};
//!
//! let case = Case::random(1, 5, 7);
//! let problem = case.problem();
//! assert!(Judge::new(&problem).optimum() <= 3 * 7 * case.graph.max_weight().max(1));
//! ```

mod case;
mod judge;

pub use case::Case;
pub use judge::Judge;
