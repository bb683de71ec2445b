//! Reduction: a pair that the forced edges serve asks for nothing more.

use spanlab_graph::{PairSearch, Subgraph};
use spanlab_problem::DistanceSearch;

use crate::scratch::Scratch;
use crate::view::of_level;
use crate::{Deadline, Demand, Requirements};

pub(crate) fn drop_served_pairs(requirements: &mut Requirements, deadline: Deadline) {
    let Requirements { problem, demands, floor, .. } = &*requirements;
    let graph = problem.graph();
    let forced = Subgraph::of(graph, floor.edges_of_level(1));
    let steps = forced.edges().len().min(10_000);
    let left = if requirements.pairs_are_edges() {
        let searches = Scratch::new(|| PairSearch::new(graph.vertex_count()));
        searches.map(demands, steps, |search, demand| {
            let is_late = deadline.has_passed();
            let open = demand.pairs().filter(|&(target, limit)| {
                is_late || !search.is_within(&forced, demand.source, target, limit)
            });
            Demand::new(demand.source, demand.level, open)
        })
    } else {
        Scratch::new(|| DistanceSearch::new(problem)).map(demands, steps, |search, demand| {
            if deadline.has_passed() {
                return demand.clone();
            }
            search.run(
                &of_level(&forced, floor, demand.level),
                demand.source,
                &demand.targets,
                demand.radius,
            );
            let open = demand.pairs().filter(|&(target, limit)| search.distance(target) > limit);
            Demand::new(demand.source, demand.level, open)
        })
    };
    requirements.demands = left.into_iter().filter(|demand| !demand.targets.is_empty()).collect();
}
