//! Spanners of point sets, in the plane, in space and on the globe. Every two [`Points`] may be
//! joined, but their complete graph is never made, so there may be millions.
//!
//! [`greedy`] gives exactly the greedy spanner of that graph, and [`verify`] holds any spanner
//! against all pairs. [`theta`], [`yao`], [`delaunay`] and [`wspd`] are for the plane.
//!
//! ```
//! use spanlab_geometric::{Metric, Points, Watch, greedy, verify};
//!
//! let corners = vec![[0.0, 0.0, 0.0], [3.0, 0.0, 0.0], [3.0, 4.0, 0.0], [0.0, 4.0, 0.0]];
//! let (points, stretch) = (Points::new(corners, Metric::Euclidean)?, "1.5x".parse()?);
//!
//! let edges = greedy(&points, stretch, Watch::NONE)?;
//! assert_eq!(edges.len(), 4);
//! let verdict = verify(&points, &edges, stretch, Watch::NONE)?;
//! assert_eq!((verdict.violation, verdict.stretch), (None, 1.4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cones;
mod delaunay;
mod error;
mod greedy;
mod index;
mod metric;
mod nearest;
mod paths;
mod points;
mod pool;
mod spanning_tree;
mod verify;
mod watch;
mod wspd;

pub use cones::{cones_for, stretch_of_cones, theta, yao};
pub use delaunay::delaunay;
pub use error::{GeometricError, MAX_EDGES};
pub use greedy::greedy;
pub use metric::Metric;
pub use points::{Edge, Points};
pub use spanning_tree::minimum_spanning_tree;
pub use verify::{Verdict, Violation, verify};
pub use watch::Watch;
pub use wspd::wspd;
