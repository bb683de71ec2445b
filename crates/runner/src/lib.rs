//! Runs algorithms by name, one at a time or as an experiment.
//!
//! The catalogue, [`algorithms`], knows every algorithm with its guarantee and parameters.
//! A [`Recipe`] runs one of them on a [`Question`] and verifies the result. An [`Experiment`] is a
//! grid of instances and recipes, and [`run`] turns it into a result folder.
//!
//! ```
//! use spanlab_graph::Graph;
//! use spanlab_problem::Pairs;
//! use spanlab_runner::{Question, Recipe};
//!
//! let graph = Graph::undirected(3, [(0, 1, 1), (1, 2, 1), (0, 2, 2)])?;
//! let recipe = Recipe::new("weighted-pairwise-2w", [("d", "1")])?;
//! let built = recipe.build(&Question::new(&graph, Pairs::All), 1)?;
//! assert_eq!(built.problem.stretch().to_string(), "+2Wst");
//! assert!(built.verdict.is_ok());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod built;
mod catalogue;
mod digest;
mod error;
mod experiment;
mod external;
mod instance;
mod isolation;
mod optimum;
mod oversight;
mod parameters;
mod process;
mod question;
mod radius;
mod recipe;
mod replay;
mod row;
mod run;
mod shard;
mod slurm;
mod store;
mod tally;
mod trial;

pub use built::{Built, Details, Fault};
pub use catalogue::{Algorithm, algorithms};
pub use error::{BuildError, RunError};
pub use experiment::Experiment;
pub use instance::Instance;
pub use isolation::serve_isolated_trial;
pub use oversight::Oversight;
pub use parameters::{Parameter, parse_seconds};
pub use question::Question;
pub use recipe::Recipe;
pub use replay::{Replayed, replay};
pub use row::{Row, Status};
pub use run::{Progress, RunOptions, merge, run, survey};
pub use shard::Shard;
pub use slurm::{Submission, SubmitOptions};
pub use store::Software;
pub use tally::Tally;
