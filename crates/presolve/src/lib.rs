//! What local search and the exact solver do before they search, and what they share while they do.
//!
//! - [`Requirements`] are a problem with its budgets worked out, and the levels between which each
//!   edge has to lie. Their [`Structure`] says what kind of problem it is.
//! - [`force_edges`] and [`presolve`] shrink them to independent [`Part`]s.
//! - Each reduction, heuristic, bound and family of rows is a [`Method`]. It runs only where the
//!   structure suits it, and hands each [`Deduction`] to [`Context::deduce`] with a [`Witness`].
//! - An [`Environment`] holds one solve's [`Settings`], deadline, statistics and [`Observer`].
//!
//! ```
//! use spanlab_graph::Graph;
//! use spanlab_presolve::{Context, Requirements, force_edges, presolve};
//! use spanlab_problem::{Pairs, Problem};
//!
//! // Two triangles with a bridge between them. Each triangle can spare an edge.
//! let ends = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5), (3, 5)];
//! let graph = Graph::undirected(6, ends.map(|(u, v)| (u, v, 1)))?;
//! let problem = Problem::new(&graph, Pairs::All, "2x".parse()?)?;
//!
//! let context = Context::unlimited();
//! let mut requirements = Requirements::new(&problem, context)?;
//! let whole = requirements.ceiling().clone();
//! force_edges(&mut requirements, &whole, context);
//! let presolved = presolve(requirements, context)?;
//! assert_eq!((presolved.forced.size(), presolved.parts.len()), (1, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `spanlab` crate does not re-export this one, and its interface changes with the solver.
//! Only [`Method`], [`MethodKind`], [`MethodStatistics`] and [`UnknownMethod`] reach users, through
//! the exact solver.

mod connectivity;
mod context;
mod dead_ends;
mod deducing;
mod error;
mod key_paths;
mod part;
mod posing;
mod reduce;
mod requirements;
mod scratch;
mod settings;

pub use connectivity::connectivity_bound;
pub use context::{
    Column, Context, Deduction, Definition, Environment, Method, MethodKind, MethodStatistics,
    Observer, Row, UnknownMethod, Witness,
};
pub use error::PresolveError;
pub use key_paths::KeyPaths;
pub use part::Part;
pub use reduce::{
    LocalArc, LocalGraph, LocalGraphSearch, Presolved, UsableEdges, drop_served_pairs, force_edges,
    is_worth_forcing, keep_to_metric_edges, presolve,
};
pub use requirements::{Demand, Pair, Path, Requirements, Structure};
pub use scratch::Scratch;
pub use settings::Settings;
