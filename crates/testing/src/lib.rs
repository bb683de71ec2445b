//! For tests only: seeded small problems of every kind, and a judge that works from the
//! definitions, with none of the product's searches.
//!
//! ```
//! use spanlab_problem::{Pairs, Problem};
//! use spanlab_testing::{Judge, ring};
//!
//! let pentagon = ring(5, 1);
//! for (stretch, optimum) in [("3.9x", 5), ("4x", 4)] {
//!     let problem = Problem::new(&pentagon, Pairs::All, stretch.parse()?)?;
//!     assert_eq!(Judge::new(&problem).optimum(), optimum);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod case;
mod graphs;
mod judge;

pub use case::Case;
pub use graphs::{draw, ring};
pub use judge::Judge;
