//! A quick refutation, for graphs with a hole. The fundamental cycles of a tree t-spanner have at
//! most t + 1 edges, and every cycle is a sum of them, modulo 2.

use std::collections::{BTreeMap, BTreeSet};

use spanlab_graph::{Adjacency, EdgeId, Vertex};

use super::Stopped;
use crate::layers::Layers;
use crate::piece::Piece;

type Cycle = BTreeSet<EdgeId>;

/// Whether the cycles of at most `longest` edges generate all cycles. Each of them is a sum of no
/// longer ones that one edge closes in a breadth-first tree (Horton, 1987), so those are enough.
pub(super) fn short_cycles_generate_all(
    piece: &Piece,
    longest: u32,
    should_stop: &mut impl FnMut() -> bool,
) -> Result<bool, Stopped> {
    let dimension = piece.edges().count() / 2 + 1 - piece.vertex_count();
    let (mut layers, mut basis) = (Layers::new(piece.vertex_count()), BTreeMap::new());
    for root in piece.vertices() {
        layers.run(piece, root);
        let way_up = |mut vertex: Vertex| -> Cycle {
            let steps = (0..layers.depth(vertex)).map(|_| {
                let step = layers.step_into(vertex);
                vertex = step.from;
                step.edge
            });
            steps.collect()
        };
        for &u in layers.disk(longest / 2) {
            let is_short = |v: Vertex| u < v && layers.depth(u) + layers.depth(v) < longest;
            for arc in piece.arcs_from(u).filter(|arc| is_short(arc.head)) {
                if should_stop() {
                    return Err(Stopped);
                }
                extend_basis(&mut basis, &(&way_up(u) ^ &way_up(arc.head)) ^ &[arc.edge].into());
                if basis.len() == dimension {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}

/// Gaussian elimination: each cycle of the basis is filed under its last edge.
fn extend_basis(basis: &mut BTreeMap<EdgeId, Cycle>, mut cycle: Cycle) {
    while let Some(&last) = cycle.last() {
        let Some(known) = basis.get(&last) else {
            basis.insert(last, cycle);
            return;
        };
        cycle = &cycle ^ known;
    }
}
