//! Makes a Monte Carlo construction's output certain: verify, retry, and at last repair.

use spanlab_graph::random::derive_seed;
use spanlab_graph::{Arc, EdgeId, EdgeSet, Reversed, Spanner, Subgraph};
use spanlab_problem::{Distance, Problem, ProblemError, verify};

use crate::ball::{ANY_RADIUS, Balls};
use crate::{Counts, Draw, RoundTripError};

/// A spanner that solves its problem, and what that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certified {
    /// The arcs, which serve every pair on one level.
    pub edges: EdgeSet,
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
/// most, and repairs the last draw if need be. A check takes four searches for each source.
pub fn certify(
    problem: &Problem,
    attempts: usize,
    seed: u64,
    mut draw: impl FnMut(u64) -> Result<Draw, RoundTripError>,
) -> Result<Certified, RoundTripError> {
    if *problem.distance() != Distance::RoundTrip {
        return Err(ProblemError::NeedsDirected.into());
    }
    let (graph, one_level) = (problem.graph(), problem.single_level(1));
    let mut attempt = 0;
    loop {
        attempt += 1;
        let Draw { edges, counts } = draw(derive_seed(seed, &attempt.to_string()))?;
        let mut certified =
            Certified { edges, counts, attempts: attempt, repaired_pairs: 0, repaired_edges: 0 };
        if attempt >= attempts {
            repair(problem, &mut certified);
            return Ok(certified);
        }
        if verify(&one_level, &Spanner::single_level(graph, &certified.edges)).is_ok() {
            return Ok(certified);
        }
    }
}

/// Source by source and nearest first, adds the round trip of each pair that is over its budget.
fn repair(problem: &Problem, spanner: &mut Certified) {
    let (graph, stretch) = (problem.graph(), problem.stretch());
    let mut kept = Subgraph::of(graph, spanner.edges.iter());
    let [mut shortest, mut found] = [(); 2].map(|()| Balls::new(graph.vertex_count()));
    for fan in problem.fans() {
        shortest.grow(graph, fan.source, ANY_RADIUS);
        found.grow(&kept, fan.source, ANY_RADIUS);
        let is_over = |found: &Balls, target| {
            let distance = shortest.round_trip(target);
            distance <= ANY_RADIUS && found.round_trip(target) > stretch.budget(graph, distance, 0)
        };
        let mut targets = fan.targets.to_vec();
        targets.retain(|&target| is_over(&found, target));
        targets.sort_by_key(|&target| shortest.round_trip(target));
        for target in targets {
            if is_over(&found, target) {
                let there = shortest.outward.steps_back_from(target);
                let trip = there.chain(shortest.inward.steps_back_from(target));
                add_arcs(trip.map(|step| step.edge), &mut kept, &mut found);
                spanner.repaired_pairs += 1;
            }
        }
    }
    spanner.repaired_edges = kept.edges().len() - spanner.edges.len();
    spanner.edges = kept.into_edges();
}

/// Adds arcs to the spanner, and brings the searches in it up to date.
fn add_arcs(arcs: impl Iterator<Item = EdgeId>, kept: &mut Subgraph, found: &mut Balls) {
    let graph = kept.graph();
    for edge in arcs.filter(|&edge| kept.insert(edge)) {
        let ((tail, head), weight) = (graph.ends(edge), graph.weight(edge));
        found.outward.add_arc(tail, Arc { head, edge, weight }, ANY_RADIUS);
        found.inward.add_arc(head, Arc { head: tail, edge, weight }, ANY_RADIUS);
    }
    while found.outward.settle_next(kept).is_some() {}
    while found.inward.settle_next(&Reversed(kept)).is_some() {}
}
