//! Grids, filled row by row, so that the last row may be short. Vertex v lies at
//! (v mod columns, v div columns).

use spanlab_graph::Direction;

use crate::draft::{Draft, Request};
use crate::{Domain, GenerateError, ModelInfo, Parameter};

pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "grid",
    aliases: &[],
    summary: "a square lattice, filled row by row",
    directions: super::BOTH_DIRECTIONS,
    parameters: &[Parameter {
        key: "columns",
        summary: "the vertices in a full row",
        domain: Domain::Count,
        default: "⌈√n⌉",
        default_for: |n| libm::ceil(libm::sqrt(n)),
    }],
    draw: |request, _| draw(request, false),
};

/// The outline runs one way round and every other street joins two of its points, so the graph is
/// strongly connected. An edge that lies on no square is a dead end, and goes both ways.
pub(super) const ONE_WAY_MODEL: ModelInfo = ModelInfo {
    name: "one-way-grid",
    aliases: &["manhattan"],
    summary: "a directed grid of one-way streets that alternate, inside a one-way ring road",
    directions: &[Direction::Directed],
    draw: |request, _| draw(request, true),
    ..MODEL
};

fn draw(request: &Request, one_way: bool) -> Result<Draft, GenerateError> {
    let n = request.n;
    let columns = request.value("columns")?.min(n.max(1) as f64) as usize;
    let ways = if one_way { 1 } else { request.ways() };
    let mut draft = Draft::expecting((2 * n * ways) as f64)?;
    let mut street = |u, v, forward: bool, on_a_square: bool| {
        draft.join_towards(u, v, forward || !one_way);
        if request.is_directed() && !(one_way && on_a_square) {
            draft.join_towards(v, u, forward || !one_way);
        }
    };
    for v in 0..n {
        let (row, column, below) = (v / columns, v % columns, v + columns);
        if column + 1 < columns && v + 1 < n {
            let on_the_bottom = row + 1 >= n / columns;
            let forward = row == 0 || row % 2 == 0 && !on_the_bottom;
            street(v, v + 1, forward, row > 0 || below + 1 < n);
        }
        if below < n {
            let on_the_right = column + 1 == columns || column == (n - 1) % columns;
            let forward = column % 2 == 1 || column > 0 && on_the_right;
            street(v, below, forward, column > 0 || columns > 1 && below + 1 < n);
        }
    }
    let coordinates = (0..n).map(|v| [(v % columns) as f64, (v / columns) as f64]).collect();
    Ok(Draft { coordinates: Some(coordinates), ..draft })
}
