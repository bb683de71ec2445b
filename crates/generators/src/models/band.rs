//! Random band graphs: dense, and yet of a diameter of about n / width. Vertices lie on a line in
//! their order. Next neighbours are always joined, so the graph is connected.

use spanlab_graph::Direction;
use spanlab_graph::random::Random;

use crate::draft::{Draft, Request};
use crate::sampling::successes;
use crate::{Domain, GenerateError, ModelInfo, Parameter};

pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "band",
    aliases: &[],
    summary: "a path, with random edges between vertices that are near on it: dense and long",
    directions: &[Direction::Undirected],
    parameters: &[
        Parameter {
            key: "width",
            summary: "how far along the path an edge may reach",
            domain: Domain::Count,
            default: "⌈2√n⌉",
            default_for: |n| libm::ceil(2.0 * libm::sqrt(n)),
        },
        Parameter {
            key: "p",
            summary: "the probability of each such edge",
            domain: Domain::Probability,
            default: "0.5",
            default_for: |_| 0.5,
        },
    ],
    draw,
};

fn draw(request: &Request, random: &mut Random) -> Result<Draft, GenerateError> {
    let (n, p) = (request.n, request.value("p")?);
    let width = request.value("width")?.min(n as f64);
    let mut draft = Draft::expecting(n as f64 + p * width * (n as f64 - width / 2.0))?;
    for v in 1..n {
        draft.join(v - 1, v);
        let further_back = v.min(width as usize) - 1;
        successes(p, further_back as u64, random)
            .for_each(|skip| draft.join(v - 2 - skip as usize, v));
    }
    Ok(draft)
}
