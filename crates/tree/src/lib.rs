//! Spanning trees of small stretch in unweighted graphs.
//!
//! [`tree_chordal`], [`tree_disk`] and [`tree_layering`] are the algorithms of Dragan and Köhler,
//! "An approximation algorithm for the tree t-spanner problem on unweighted graphs via generalized
//! chordal graphs" (Algorithmica, 2014). Beside them are a baseline, [`tree_bfs`], a local
//! search, [`tree_swap`], and an exhaustive one for small graphs, [`decide_tree_spanner`]. A
//! disconnected graph gets a tree for each component.
//!
//! ```
//! use spanlab_graph::Graph;
//! use spanlab_tree::{TreeError, tree_chordal, tree_disk};
//!
//! let ring = Graph::undirected(12, (0..12).map(|v| (v, (v + 1) % 12, 1)))?;
//! let tree = tree_disk(&ring)?;
//! assert_eq!((tree.edges.len(), tree.stretch), (11, 11));
//! assert_eq!(tree.lower_bound, 5);
//! assert!(matches!(tree_chordal(&ring), Err(TreeError::NotChordal { cycle }) if cycle.len() == 12));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bfs;
mod chordal;
mod chordality;
mod disk;
mod exhaustive;
mod forest;
mod hierarchy;
mod layering;
mod layers;
mod piece;

mod error;
mod swap;
mod tree_spanner;

pub use bfs::tree_bfs;
pub use chordal::tree_chordal;
pub use disk::tree_disk;
pub use error::TreeError;
pub use exhaustive::{Decision, decide_tree_spanner};
pub use layering::{Radius, tree_layering};
pub use swap::{SwapOptions, tree_swap};
pub use tree_spanner::{Analysis, TreeSpanner};
