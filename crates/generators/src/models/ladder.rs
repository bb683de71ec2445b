//! Ladders: parallel paths, the rails, and at each step a hub that joins them. The hubs come first,
//! so a clustering makes each step a cluster. A path along a second rail then costs all of its edges
//! and has next to no value, which is the hard case of path buying.

use spanlab_graph::Direction;

use crate::draft::{Draft, Request};
use crate::{Domain, GenerateError, ModelInfo, Parameter};

/// The last step may be short of some rails.
pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "ladder",
    aliases: &[],
    summary: "long parallel paths, joined at each step by a hub: costly paths of little value",
    directions: &[Direction::Undirected],
    parameters: &[Parameter {
        key: "rails",
        summary: "the parallel paths, fewer than n",
        domain: Domain::Count,
        default: "4",
        default_for: |_| 4.0,
    }],
    draw: |request, _| draw(request),
};

fn draw(request: &Request) -> Result<Draft, GenerateError> {
    let (n, rails) = (request.n, request.count_below_n("rails")?);
    let (hubs, mut draft) =
        (n.saturating_sub(1).div_ceil(rails + 1), Draft::expecting(2.0 * n as f64)?);
    for vertex in hubs..n {
        let step = (vertex - hubs) / rails;
        if step < hubs {
            draft.join(step, vertex);
        }
        if step > 0 {
            draft.join(vertex - rails, vertex);
        }
    }
    Ok(draft)
}
