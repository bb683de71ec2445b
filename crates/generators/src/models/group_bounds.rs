//! The lower-bound families of Bilò, Gualà, Leucci and Straziota. The first k vertices form a cycle,
//! and each is a group of its own. The bounds are for unit weights.

use spanlab_graph::{Direction, Vertex};

use crate::draft::{Draft, Request};
use crate::{Domain, GenerateError, ModelInfo, Parameter};

const K: Parameter = Parameter {
    key: "k",
    summary: "the groups, from 3 to n",
    domain: Domain::Count,
    default: "min(n, 9)",
    default_for: |n| n.min(9.0),
};

/// Theorem 7. Each other vertex is joined to every third vertex of the cycle, and the only shortest
/// walk from it to the vertex after one of those begins with that edge.
pub(super) const PRESERVER_MODEL: ModelInfo = ModelInfo {
    name: "group-preserver-bound",
    aliases: &[],
    summary: "comes with k groups, whose preserver needs all k + (n−k)⌊k/3⌋ edges",
    directions: &[Direction::Undirected],
    parameters: &[K],
    draw: |request, _| around_a_cycle(request, |k| k / 3),
};

/// Theorem 12. The other vertices hang on the first. A tour of the cycle has length k, and 2k − 2
/// once an edge is gone.
pub(super) const TREE_MODEL: ModelInfo = ModelInfo {
    name: "group-tree-bound",
    aliases: &[],
    summary: "comes with k groups, and needs all n edges for a stretch below 2 − 2/k",
    directions: &[Direction::Undirected],
    parameters: &[K],
    draw: |request, _| around_a_cycle(request, |_| 1),
};

fn around_a_cycle(request: &Request, spokes: fn(usize) -> usize) -> Result<Draft, GenerateError> {
    let (n, k) = (request.n, request.value("k")?);
    if !(3.0..=n as f64).contains(&k) {
        return Err(request.refusal("k", k, format!("from 3 to n = {n}")));
    }
    let k = k as usize;
    let mut draft = Draft::expecting(k as f64 + (n - k) as f64 * spokes(k) as f64)?;
    (0..k).for_each(|r| draft.join(r, (r + 1) % k));
    for v in k..n {
        (0..spokes(k)).for_each(|j| draft.join(3 * j, v));
    }
    draft.groups = Some((0..k).map(|r| vec![Vertex::new(r)]).collect());
    Ok(draft)
}
