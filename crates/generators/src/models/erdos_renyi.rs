//! Erdős–Rényi graphs G(n, p), by drawing the gaps between edges (Batagelj and Brandes, 2005).

use spanlab_graph::random::Random;

use crate::draft::{Draft, Request};
use crate::sampling::{pair_of_rank, successes};
use crate::{Domain, GenerateError, ModelInfo, Parameter};

pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "erdos-renyi",
    aliases: &["ER", "gnp"],
    summary: "each pair of vertices is an edge with probability p",
    directions: super::BOTH_DIRECTIONS,
    parameters: &[Parameter {
        key: "p",
        summary: "the probability of an edge",
        domain: Domain::Probability,
        default: "2 ln n / n",
        default_for: |n| 2.0 * libm::log(n) / n,
    }],
    draw,
};

fn draw(request: &Request, random: &mut Random) -> Result<Draft, GenerateError> {
    let (p, possible, ways) =
        (request.value("p")?, request.possible_edges(), request.ways() as u64);
    let mut draft = Draft::expecting(p * possible as f64)?;
    for rank in successes(p, possible, random) {
        let (u, v) = pair_of_rank(rank / ways);
        draft.join_towards(u, v, rank.is_multiple_of(ways));
    }
    Ok(draft)
}
