//! The classic baselines: the [`greedy`] spanner, which serves every
//! [`Problem`](spanlab_problem::Problem), and the spanner of [`baswana_sen`], which takes linear
//! time.
//!
//! ```
//! use spanlab_graph::{Graph, Spanner};
//! use spanlab_multiplicative::{baswana_sen, greedy};
//! use spanlab_problem::{Pairs, Problem, verify};
//!
//! let clique = Graph::undirected(9, (0..9).flat_map(|u| (0..u).map(move |v| (u, v, 1))))?;
//! let problem = Problem::new(&clique, Pairs::All, "3x".parse()?)?;
//! assert_eq!(greedy(&problem).size(), 8);
//!
//! let edges = baswana_sen(&clique, 2, 7)?;
//! verify(&problem, &Spanner::single_level(&clique, &edges))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod baswana_sen;
mod greedy;

pub use baswana_sen::{
    BaswanaSenError, BaswanaSenSpanner, baswana_sen, baswana_sen_k, baswana_sen_with_steps,
};
pub use greedy::{greedy, greedy_by_edges};
