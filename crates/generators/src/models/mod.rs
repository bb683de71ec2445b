//! The table of models. A new model is one file here and one entry in [`MODELS`].

mod barabasi_albert;
mod erdos_renyi;
mod geometric;
mod grid;
mod watts_strogatz;

use spanlab_graph::Direction;

use crate::ModelInfo;

/// Every model that [`Model::from_name`](crate::Model::from_name) knows.
///
/// | Model | Directed version |
/// |---|---|
/// | `erdos-renyi` | Each ordered pair is an arc with probability p. |
/// | `watts-strogatz` | Each ring edge is two opposite arcs, and each is rewired on its own. |
/// | `barabasi-albert` | Each new vertex draws m heads for arcs out, then m tails for arcs in. |
/// | `geometric` | Each vertex has arcs to those within its own range, uniform from r to 1.5r. |
/// | `grid` | Each edge is two opposite arcs. |
/// | `one-way-grid` | The only version: rows and columns are one-way streets. |
///
/// Opposite arcs have independent weights.
pub static MODELS: &[ModelInfo] = &[
    erdos_renyi::MODEL,
    watts_strogatz::MODEL,
    barabasi_albert::MODEL,
    geometric::MODEL,
    grid::MODEL,
    grid::ONE_WAY_MODEL,
];

const BOTH_DIRECTIONS: &[Direction] = &[Direction::Undirected, Direction::Directed];
