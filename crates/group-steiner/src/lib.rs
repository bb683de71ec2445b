//! The spanners and distance oracles of Bilò, Gualà, Leucci and Straziota, "Graph spanners for
//! group Steiner distances" (ESA 2024). The distance σ(s,t) is the length of the shortest walk from
//! s to t that visits a vertex of every group.
//!
//! | Pairs | Groups | Spanner | Stretch | [`Oracle`] |
//! |---|---|---|---|---|
//! | all | singletons | [`preserver`] | 1 | [`TourOracle::preserver`] |
//! | all | singletons | [`microtree`] | 1 + ε or 5/3 + ε | [`MicrotreeOracle`] |
//! | all | singletons | [`tree`] | 2 | [`TreeOracle`] |
//! | all | any | [`per_group`] | 2α + 1 | [`TourOracle::per_group`] |
//! | all | any | [`union`] | 2α + 1 | [`TourOracle::union`] |
//! | one source | any | [`source_preserver`], [`source_tree`], [`source_subsetwise`] | 1, 3, α + 1 | |
//! | S × V, by shortest paths | none | [`sourcewise`] | 2α + 1 | |
//! | one pair | any | [`shortest_walk`] | 1 | [`ExactOracle`] |
//! | one pair | singletons | [`approximate_walk`] | 5/3 | |
//!
//! ```
//! use spanlab_graph::{Graph, Vertex};
//! use spanlab_group_steiner::{Oracle, TreeOracle, shortest_walk, tree};
//! use spanlab_problem::Groups;
//!
//! let ring = Graph::undirected(6, (0..6).map(|v| (v, (v + 1) % 6, 1)))?;
//! let groups = Groups::new(vec![vec![Vertex(0)], vec![Vertex(2)], vec![Vertex(4)]])?;
//! assert_eq!(tree(&ring, &groups)?.len(), 5);
//!
//! let home = Vertex(0);
//! let best = shortest_walk(&ring, &groups, home, home)?.expect("the ring is connected");
//! assert_eq!(best.length(&ring), 6);
//! assert_eq!(TreeOracle::new(&ring, &groups)?.distance(home, home), Some(8));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod closure;
mod cluster_forest;
mod error;
mod general;
mod hoogeveen;
mod input;
mod microtree;
mod multigraph;
mod oracle;
mod partition;
mod preserver;
mod single_pair;
mod single_source;
mod steiner;
mod tree;
mod walk;

pub use error::GroupError;
pub use general::{per_group, sourcewise, union};
pub use microtree::{Hamiltonian, MicrotreeSpanner, microtree, microtree_with_steps};
pub use oracle::{ExactOracle, MicrotreeOracle, Oracle, TourOracle, TreeOracle};
pub use preserver::preserver;
pub use single_pair::{approximate_walk, shortest_walk};
pub use single_source::{source_preserver, source_subsetwise, source_tree};
pub use tree::tree;
pub use walk::Walk;
