//! Makes a Monte Carlo construction's output certain: verify, retry, and at last repair.

use spanlab_graph::random::derive_seed;
use spanlab_graph::{Arc, EdgeId, EdgeSet, Length, Reversed, Subgraph};
use spanlab_problem::{Distance, Problem, ProblemError, Stretch};

use crate::ball::{ANY_RADIUS, Balls};
use crate::{Counts, Draw, RoundTripError};

/// A spanner that solves its problem, and what that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certified {
    /// The arcs, which serve every pair on one level.
    pub edges: EdgeSet,
    /// The [bound](Draw::size_bound) of the draw that was kept, with the arcs of its repair.
    pub size_bound: u64,
    /// The steps of the draw that was kept.
    pub counts: Counts,
    /// How many draws there were.
    pub attempts: usize,
    /// How many pairs were given their shortest round trip afterwards.
    pub repaired_pairs: usize,
    /// How many arcs that added.
    pub repaired_edges: usize,
}

/// Calls `draw` with fresh seeds until it solves the problem, once at least and `attempts` times at
/// most, and repairs the last draw if need be. A check takes at most four searches for each source,
/// which are short if the stretch is large.
pub fn certify(
    problem: &Problem,
    attempts: usize,
    seed: u64,
    mut draw: impl FnMut(u64) -> Result<Draw, RoundTripError>,
) -> Result<Certified, RoundTripError> {
    if *problem.distance() != Distance::RoundTrip {
        return Err(ProblemError::NeedsDirected.into());
    }
    let mut attempt = 0;
    loop {
        attempt += 1;
        let Draw { edges, size_bound, counts } = draw(derive_seed(seed, &attempt.to_string()))?;
        let mut kept = Subgraph::of(problem.graph(), edges.iter());
        let repaired_pairs = repair(problem, &mut kept);
        if repaired_pairs == 0 || attempt >= attempts {
            let (repaired_edges, edges) = (kept.edges().len() - edges.len(), kept.into_edges());
            return Ok(Certified {
                edges,
                size_bound: size_bound.saturating_add(repaired_edges as u64),
                counts,
                attempts: attempt,
                repaired_pairs,
                repaired_edges,
            });
        }
    }
}

/// Source by source and nearest first, adds the round trip of each pair that is over its budget, and
/// counts those pairs.
fn repair(problem: &Problem, kept: &mut Subgraph) -> usize {
    let (graph, stretch) = (problem.graph(), problem.stretch());
    let [mut shortest, mut found] = [(); 2].map(|()| Balls::new(graph.vertex_count()));
    let longest = longest_trips(problem, kept, &mut shortest, &mut found);
    let mut repaired = 0;
    for fan in problem.fans() {
        // The budget of a pair that is further apart allows any round trip of the spanner.
        let radius = match (longest[fan.source], stretch) {
            (Some(ANY_RADIUS) | None, _) => ANY_RADIUS,
            (Some(longest), Stretch::Bounded { factor, .. }) => {
                longest / Length::from(factor.floor())
            }
            (Some(_), Stretch::Unbounded) => continue,
        };
        shortest.grow(graph, fan.source, radius);
        let pairs = fan.targets.iter().map(|&target| (shortest.round_trip(target), target));
        let mut near: Vec<_> = pairs.filter(|&(distance, _)| distance <= radius).collect();
        near.sort_unstable();
        let reach = near.last().map_or(0, |&(distance, _)| stretch.budget(graph, distance, 0));
        found.grow(kept, fan.source, reach);
        for (distance, target) in near {
            if found.round_trip(target) > stretch.budget(graph, distance, 0) {
                let there = shortest.outward.steps_back_from(target);
                let trip = there.chain(shortest.inward.steps_back_from(target));
                add_arcs(trip.map(|step| step.edge), kept, &mut found, reach);
                repaired += 1;
            }
        }
    }
    repaired
}

/// For each source, a bound on its round trips in the spanner, by way of one hub in each strong
/// component. It is [`ANY_RADIUS`] if the spanner splits the component.
fn longest_trips(
    problem: &Problem,
    kept: &Subgraph,
    shortest: &mut Balls,
    found: &mut Balls,
) -> Vec<Option<Length>> {
    let mut longest = vec![None; problem.graph().vertex_count()];
    for hub in problem.fans().map(|fan| fan.source) {
        if longest[hub].is_none() {
            shortest.grow(problem.graph(), hub, ANY_RADIUS);
            found.grow(kept, hub, ANY_RADIUS);
            let to_hub = |vertex| found.round_trip(vertex).min(ANY_RADIUS);
            let onward = shortest.members(ANY_RADIUS).map(to_hub).max().unwrap_or(0);
            for member in shortest.members(ANY_RADIUS) {
                longest[member] = Some((to_hub(member) + onward).min(ANY_RADIUS));
            }
        }
    }
    longest
}

/// Adds arcs to the spanner, and brings the searches in it up to date as far as `reach`.
fn add_arcs(
    arcs: impl Iterator<Item = EdgeId>,
    kept: &mut Subgraph,
    found: &mut Balls,
    reach: Length,
) {
    let graph = kept.graph();
    for edge in arcs.filter(|&edge| kept.insert(edge)) {
        let ((tail, head), weight) = (graph.ends(edge), graph.weight(edge));
        found.outward.add_arc(tail, Arc { head, edge, weight }, reach);
        found.inward.add_arc(head, Arc { head: tail, edge, weight }, reach);
    }
    while found.outward.settle_next_within(kept, reach).is_some() {}
    while found.inward.settle_next_within(&Reversed(kept), reach).is_some() {}
}
