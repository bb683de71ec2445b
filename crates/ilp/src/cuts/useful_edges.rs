//! Which edges a minimal spanner can hold at all.

use spanlab_graph::{EdgeId, Level, Reversed, ShortestPaths};
use spanlab_problem::WalkStates;
use spanlab_search::{Deadline, Requirements};

/// After this many searches, the edges still in doubt get the benefit of it.
const MAX_SEARCHES: usize = 4_000;

/// For each edge, the highest level with a pair that can walk along it within budget, or 0.
pub(super) fn useful_levels(requirements: &Requirements, deadline: Deadline) -> Vec<Level> {
    let graph = requirements.problem().graph();
    let mut levels = vec![0; graph.edge_count()];
    let mut in_doubt: Vec<EdgeId> = requirements.candidates().iter().collect();
    let mut states = WalkStates::new(requirements.problem());
    let (mut ahead, mut behind) =
        (ShortestPaths::new(states.count()), ShortestPaths::new(states.count()));
    let mut searches = 0;
    for demand in requirements.demands() {
        for (target, limit) in demand.pairs() {
            if in_doubt.is_empty() || searches > MAX_SEARCHES || deadline.has_passed() {
                in_doubt.iter().for_each(|&edge| levels[edge] = demand.level);
                return levels;
            }
            let (start, goal) = states.aim(demand.source, target);
            ahead.run_within(&states.over(graph), start, limit);
            behind.run_within(&Reversed(&states.over(graph)), goal, limit);
            searches += 2;
            in_doubt.retain(|&edge| {
                states.visit_moves(graph, edge, |tail, arc| {
                    if ahead.distance(tail) + arc.weight + behind.distance(arc.head) <= limit {
                        levels[edge] = demand.level;
                    }
                });
                levels[edge] == 0
            });
        }
    }
    levels
}
