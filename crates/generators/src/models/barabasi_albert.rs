//! Barabási–Albert graphs. They start from m vertices without edges, all of which the next vertex
//! joins, so there are m·(n − m) edges, or twice as many arcs.

use rand::RngExt;
use spanlab_graph::Vertex;
use spanlab_graph::random::Random;

use crate::draft::{Draft, Request};
use crate::{Domain, GenerateError, ModelInfo, Parameter};

pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "barabasi-albert",
    aliases: &["BA"],
    summary: "each new vertex joins m older ones, chosen in proportion to their degrees",
    directions: super::BOTH_DIRECTIONS,
    parameters: &[Parameter {
        key: "m",
        summary: "the edges of each new vertex, fewer than n",
        domain: Domain::Count,
        default: "5",
        default_for: |_| 5.0,
    }],
    draw,
};

fn draw(request: &Request, random: &mut Random) -> Result<Draft, GenerateError> {
    let (n, m, ways) = (request.n, request.count_below_n("m")?, request.ways());
    let mut draft = Draft::expecting(m as f64 * (n - m) as f64 * ways as f64)?;
    let mut chosen = vec![false; n];
    for new in m..n {
        let older_edges = draft.edges.len();
        for way in 0..ways {
            let older = match &draft.edges[..older_edges] {
                [] => (0..m).collect(),
                edges => choose_by_degree(edges, m, &mut chosen, random),
            };
            older.into_iter().for_each(|old| draft.join_towards(new, old, way == 0));
        }
    }
    Ok(draft)
}

/// Distinct ends of random edges: such an end is a vertex drawn in proportion to its degree.
/// `chosen` is all false before and after.
fn choose_by_degree(
    edges: &[(Vertex, Vertex)],
    count: usize,
    chosen: &mut [bool],
    random: &mut Random,
) -> Vec<usize> {
    let ends = std::iter::repeat_with(|| {
        let (u, v) = edges[random.random_range(0..edges.len())];
        if random.random() { u.index() } else { v.index() }
    });
    let distinct = ends.filter(|&end| !std::mem::replace(&mut chosen[end], true));
    let vertices: Vec<usize> = distinct.take(count).collect();
    vertices.iter().for_each(|&vertex| chosen[vertex] = false);
    vertices
}
