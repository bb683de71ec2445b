//! The incidence graph of the projective plane over the integers modulo a prime q. It has q² + q + 1
//! points and as many lines, each of degree q + 1, and no cycle shorter than 6. So its Θ(n^(3/2))
//! edges are all in any spanner for all pairs with a stretch below 5, or an error below 4.

use spanlab_graph::Direction;

use crate::draft::Draft;
use crate::{GenerateError, ModelInfo};

/// The plane is the largest that fits. The vertices that are left over hang on its first point.
pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "projective-plane",
    aliases: &[],
    summary: "the points and lines of a plane of prime order: no edge can go below stretch 5",
    directions: &[Direction::Undirected],
    parameters: &[],
    draw: |request, _| draw(request.n),
};

fn draw(n: usize) -> Result<Draft, GenerateError> {
    let points_for = |q: usize| q * q + q + 1;
    let is_prime = |q: usize| (2..=q.isqrt()).all(|divisor| !q.is_multiple_of(divisor));
    let order = (2..=n.isqrt()).rfind(|&q| 2 * points_for(q) <= n && is_prime(q));
    let (q, points) = order.map_or((0, 0), |q| (q, points_for(q)));
    let mut draft = Draft::expecting(points as f64 * (q + 1) as f64 + (n - 2 * points) as f64)?;
    // The point (x, y) is x·q + y. Then come the q slopes, as points at infinity, and the vertical.
    let (slopes, vertical) = (q * q, q * q + q);
    for line in 0..points {
        let (slope, offset) = (line / q, line % q);
        let point_at = |x: usize| match line {
            _ if line < slopes && x < q => x * q + (slope * x + offset) % q,
            _ if line < slopes => slopes + slope,
            _ if x == q => vertical,
            _ if line < vertical => offset * q + x,
            _ => slopes + x,
        };
        (0..=q).for_each(|x| draft.join(point_at(x), points + line));
    }
    ((2 * points).max(1)..n).for_each(|extra| draft.join(0, extra));
    Ok(draft)
}
