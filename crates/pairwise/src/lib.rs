//! The constructions of Cygan, Grandoni and Kavitha, "On pairwise spanners" (STACS 2013), for
//! unweighted graphs.
//!
//! All four start from one clustering, and then buy those paths whose value, the clusters that
//! they bring closer, pays for their cost, the edges that the spanner lacks. Each serves all of a
//! problem's pairs, on whichever level they are, and meets its own stretch, not the problem's.
//!
//! ```
//! use spanlab_graph::{Graph, Spanner, Terminals, Vertex};
//! use spanlab_pairwise::{Options, subsetwise_2};
//! use spanlab_problem::{Pairs, Problem, verify};
//!
//! let clique = Graph::undirected(20, (0..20).flat_map(|u| (0..u).map(move |v| (u, v, 1))))?;
//! let terminals = Terminals::single_level([3, 8, 12, 17].map(Vertex));
//! let problem = Problem::new(&clique, Pairs::Terminals(terminals), "+2".parse()?)?;
//!
//! let built = subsetwise_2(&problem, &Options::default())?;
//! verify(&problem, &Spanner::single_level(&clique, &built.edges))?;
//! assert_eq!((built.cluster_size, built.clusters), (2, 10));
//! assert!(built.edges.len() < 60);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod buying;
mod cluster_pairs;
// For the weighted subsetwise spanner.
#[doc(hidden)]
pub mod clustering;
mod construction;
mod log_spanner;
mod near_additive;
mod pairwise_4k;
mod path;
mod plan;
mod sourcewise;
mod subsetwise;

pub use construction::{Counts, Options, PairwiseError, PairwiseSpanner};
pub use near_additive::pairwise_near_additive;
pub use pairwise_4k::pairwise_4k;
pub use sourcewise::sourcewise_2k;
pub use subsetwise::subsetwise_2;
