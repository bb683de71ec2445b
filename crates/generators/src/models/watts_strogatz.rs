//! Watts–Strogatz graphs. Each vertex of a ring owns the edges to its next k/2 vertices, and with
//! probability p moves the far end of each to a vertex that it does not yet join. In the directed
//! version it owns an arc each way, so that it keeps k/2 arcs out and k/2 arcs in.

use rand::RngExt;
use spanlab_graph::random::Random;

use crate::draft::{Draft, Request};
use crate::{Domain, GenerateError, ModelInfo, Parameter};

pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "watts-strogatz",
    aliases: &["WS"],
    summary: "a ring in which each vertex joins its k nearest, with a share p of edges rewired",
    directions: super::BOTH_DIRECTIONS,
    parameters: &[
        Parameter {
            key: "k",
            summary: "the degree in the ring, even and less than n",
            domain: Domain::Count,
            default: "6",
            default_for: |_| 6.0,
        },
        Parameter {
            key: "p",
            summary: "the probability that an edge is rewired",
            domain: Domain::Probability,
            default: "0.2",
            default_for: |_| 0.2,
        },
    ],
    draw,
};

fn draw(request: &Request, random: &mut Random) -> Result<Draft, GenerateError> {
    let (n, k, p) = (request.n, request.count_below_n("k")?, request.value("p")?);
    if k % 2 == 1 {
        return Err(request.refusal("k", k as f64, "even".to_owned()));
    }
    let (half, ways) = (k / 2, request.ways());
    let mut draft = Draft::expecting(n as f64 * (half * ways) as f64)?;
    // For each way and vertex, the earlier vertices that have settled on an edge to it.
    let mut joined_by = vec![vec![Vec::<u32>::new(); n]; ways];
    let mut taken = Taken::new(n);
    for owner in 0..n {
        let ring_ends = (1..=half).map(|step| (owner + step) % n);
        for way in 0..ways {
            let earlier = std::mem::take(&mut joined_by[way][owner]);
            let still_to_come = (n + owner - half)..n;
            let joined = earlier.into_iter().map(|vertex| vertex as usize).chain(still_to_come);
            taken.reset_to(joined.chain(ring_ends.clone()).chain([owner]));
            for ring_end in ring_ends.clone() {
                let rewired = random.random::<f64>() < p;
                let end = if rewired { taken.exchange(ring_end, random) } else { ring_end };
                if end > owner {
                    joined_by[ways - 1 - way][end].push(owner as u32);
                }
                draft.join_towards(owner, end, way == 0);
            }
        }
    }
    Ok(draft)
}

/// A set of vertices, kept as a prefix of an order of all, so that one outside it is drawn in
/// constant time however dense the graph is.
struct Taken {
    order: Vec<u32>,
    position: Vec<u32>,
    count: usize,
}

impl Taken {
    fn new(n: usize) -> Self {
        let order: Vec<u32> = (0..n as u32).collect();
        Self { position: order.clone(), order, count: 0 }
    }

    fn reset_to(&mut self, distinct_vertices: impl Iterator<Item = usize>) {
        self.count = 0;
        for vertex in distinct_vertices {
            self.move_to(vertex, self.count);
            self.count += 1;
        }
    }

    /// Gives up `vertex` for a random one outside the set, if there is any.
    fn exchange(&mut self, vertex: usize, random: &mut Random) -> usize {
        if self.count == self.order.len() {
            return vertex;
        }
        let free = random.random_range(self.count..self.order.len());
        let other = self.order[free] as usize;
        self.move_to(vertex, free);
        other
    }

    fn move_to(&mut self, vertex: usize, position: usize) {
        let displaced = self.order[position] as usize;
        self.order.swap(self.position[vertex] as usize, position);
        self.position.swap(vertex, displaced);
    }
}
