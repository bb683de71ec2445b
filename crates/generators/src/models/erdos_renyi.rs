//! Erdős–Rényi graphs G(n, p), by drawing the gaps between edges (Batagelj and Brandes, 2005).

use rand::RngExt;
use spanlab_graph::random::Random;

use crate::draft::{Draft, Request};
use crate::samples::pair_of_rank;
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
    if p == 0.0 {
        return Ok(draft);
    }
    let log_of_miss = libm::log1p(-p);
    let mut gap = || (libm::log1p(-random.random::<f64>()) / log_of_miss) as u64;
    let mut rank = gap();
    while rank < possible {
        let (u, v) = pair_of_rank(rank / ways);
        draft.join_towards(u, v, rank.is_multiple_of(ways));
        rank = (rank + 1).saturating_add(gap());
    }
    Ok(draft)
}
