//! Lays each component out on its own, and packs them in rows.

mod stress;

use std::cmp::Reverse;

use spanlab_graph::{Components, EdgeId, Graph};

/// Between components, in median edges.
const GAP: f64 = 1.0;

/// An edge is drawn within this factor of the median, so that no outlier shrinks the rest to a dot
/// and no weight of 0 hides a vertex.
const MAX_SPREAD: f64 = 32.0;

#[derive(Clone, Default)]
struct Part {
    vertices: Vec<usize>,
    /// Between places in `vertices`. Directions play no part.
    edges: Vec<(u32, u32, u64)>,
}

/// A place for each vertex, such that distances in the plane are near those in the graph, with the
/// median edge 1 long. Components lie side by side. Weights cannot tell which way is north.
pub fn lay_out(graph: &Graph) -> Vec<[f64; 2]> {
    let mut parts = split(graph);
    parts.sort_by_key(|part| Reverse(part.vertices.len()));
    let layouts: Vec<_> = parts.iter().map(lay_out_part).collect();
    let extents: Vec<_> = layouts.iter().map(|layout| extent(layout)).collect();
    let area: f64 = extents.iter().map(|(_, [width, height])| (width + GAP) * (height + GAP)).sum();
    let row_width = extents.iter().map(|(_, [width, _])| *width).fold(1.2 * area.sqrt(), f64::max);
    let mut places = vec![[0.0; 2]; graph.vertex_count()];
    let (mut left, mut top, mut row_height) = (0.0, 0.0, 0.0_f64);
    for ((part, layout), (corner, [width, height])) in parts.iter().zip(layouts).zip(extents) {
        if left + width > row_width {
            (left, top, row_height) = (0.0, top - row_height - GAP, 0.0);
        }
        for (&vertex, [x, y]) in part.vertices.iter().zip(layout) {
            places[vertex] = [left + x - corner[0], top - height + y - corner[1]];
        }
        (left, row_height) = (left + width + GAP, row_height.max(height));
    }
    places
}

fn split(graph: &Graph) -> Vec<Part> {
    let components = Components::new(graph);
    let mut parts = vec![Part::default(); components.count()];
    let mut local = Vec::with_capacity(graph.vertex_count());
    for vertex in graph.vertices() {
        let vertices = &mut parts[components.of(vertex)].vertices;
        local.push(vertices.len() as u32);
        vertices.push(vertex.index());
    }
    let length = drawn_lengths(graph);
    for edge in graph.edges() {
        let (u, v) = graph.ends(edge);
        parts[components.of(u)].edges.push((local[u.index()], local[v.index()], length(edge)));
    }
    parts
}

/// Each edge's length in the picture, in [`stress::STEPS`] to the median edge.
fn drawn_lengths(graph: &Graph) -> impl Fn(EdgeId) -> u64 {
    let mut weights: Vec<_> = graph.edges().map(|edge| graph.weight(edge)).collect();
    weights.retain(|&weight| weight > 0);
    let middle = weights.len() / 2;
    let median = (!weights.is_empty()).then(|| *weights.select_nth_unstable(middle).1 as f64);
    move |edge| {
        let share = median.map_or(1.0, |median| graph.weight(edge) as f64 / median);
        (share.clamp(1.0 / MAX_SPREAD, MAX_SPREAD) * stress::STEPS).round() as u64
    }
}

fn lay_out_part(part: &Part) -> Vec<[f64; 2]> {
    match part.vertices.len() {
        1 => vec![[0.0, 0.0]],
        2 => vec![[0.0, 0.0], [part.edges[0].2 as f64 / stress::STEPS, 0.0]],
        count => stress::lay_out(
            &Graph::undirected(count, part.edges.iter().copied())
                .expect("a part of a graph is a graph"),
        ),
    }
}

/// The least x and y, and the width and height.
pub(crate) fn extent(places: &[[f64; 2]]) -> ([f64; 2], [f64; 2]) {
    let corner = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| places.iter().map(|place| place[axis]).reduce(pick).unwrap_or(0.0))
    };
    let (least, most) = (corner(f64::min), corner(f64::max));
    (least, [most[0] - least[0], most[1] - least[1]])
}
