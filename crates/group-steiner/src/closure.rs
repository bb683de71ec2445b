//! Ḡ, the complete graph on some vertices whose weights are their distances.

use std::collections::BTreeMap;

use spanlab_graph::{Adjacency, EdgeId, Length, ShortestPaths, UNREACHABLE, Vertex};

use crate::Walk;

/// The weights of Ḡ, row by row. A vertex may be listed twice.
pub(crate) fn distances(
    graph: &impl Adjacency,
    paths: &mut ShortestPaths,
    vertices: &[Vertex],
) -> Vec<Vec<Length>> {
    let row = |&from: &Vertex| {
        paths.run_to(graph, from, vertices.iter().copied(), UNREACHABLE);
        vertices.iter().map(|&to| paths.distance(to)).collect()
    };
    vertices.iter().map(row).collect()
}

/// Turns non-empty paths of Ḡ into walks, with one search for each vertex that they enter.
pub(crate) fn expand(
    graph: &impl Adjacency,
    paths: &mut ShortestPaths,
    tours: &[Vec<Vertex>],
) -> Vec<Walk> {
    let mut legs: BTreeMap<Vertex, BTreeMap<Vertex, Vec<EdgeId>>> = BTreeMap::new();
    for leg in tours.iter().flat_map(|tour| tour.windows(2)) {
        legs.entry(leg[1]).or_default().entry(leg[0]).or_default();
    }
    for (&to, arrivals) in &mut legs {
        paths.run_to(graph, to, arrivals.keys().copied(), UNREACHABLE);
        for (&from, edges) in arrivals {
            edges.extend(paths.steps_back_from(from).map(|step| step.edge));
        }
    }
    let walk = |tour: &Vec<Vertex>| {
        Walk::new(tour[0], tour.windows(2).flat_map(|leg| &legs[&leg[1]][&leg[0]]).copied())
    };
    tours.iter().map(walk).collect()
}
