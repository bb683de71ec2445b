//! Reduction: a path that is no longer than an edge can stand in for it.

use spanlab_graph::{Adjacency, EdgeId, PairSearch, Spanner};
use spanlab_multiplicative::greedy_by_edges;
use spanlab_problem::{Objective, Stretch};

use crate::scratch::Scratch;
use crate::{Deadline, Demand, Requirements};

/// The ends of such an edge ask for nothing of their own, and by weight the edge is useless.
pub(super) fn drop_undercut_edges(requirements: &mut Requirements, deadline: Deadline) {
    let (graph, problem) = (requirements.graph(), requirements.problem());
    let by_weight = problem.objective() == Objective::Weight;
    if graph.edges().all(|edge| graph.weight(edge) == graph.max_weight()) {
        return;
    }
    if !requirements.pairs_are_edges() || problem.stretch() == Stretch::Unbounded {
        if by_weight {
            exclude_non_metric_edges(requirements, deadline);
        }
        return;
    }
    // Greedy at 1x drops just these edges, and its order keeps two from standing in for each other.
    let exact = problem.clone().with_stretch(Stretch::EXACT).expect("1x suits every problem");
    if let Some(needed) = greedy_by_edges(&exact, || deadline.has_passed()) {
        keep_pairs_of(requirements, &needed);
        for edge in graph.edges().filter(|&edge| by_weight && needed.level(edge) == 0) {
            requirements.limit_edge(edge, 0);
        }
    }
}

fn keep_pairs_of(requirements: &mut Requirements, needed: &Spanner) {
    let graph = requirements.graph();
    let mut is_needed = vec![false; graph.vertex_count()];
    for demand in &mut requirements.demands {
        graph
            .arcs_from(demand.source)
            .for_each(|arc| is_needed[arc.head] = needed.level(arc.edge) > 0);
        let pairs = demand.pairs().filter(|&(target, _)| is_needed[target]);
        *demand = Demand::new(demand.source, demand.level, pairs);
    }
    requirements.demands.retain(|demand| !demand.targets.is_empty());
}

/// Leaves out the edges that a shorter path undercuts. The others give every distance of the graph.
pub fn exclude_non_metric_edges(requirements: &mut Requirements, deadline: Deadline) {
    let graph = requirements.graph();
    let edges: Vec<EdgeId> = graph.edges().collect();
    let searches = Scratch::new(|| PairSearch::new(graph.vertex_count()));
    let is_undercut = searches.map(&edges, edges.len().min(1000), |search, &edge| {
        let ((u, v), weight) = (graph.ends(edge), graph.weight(edge));
        weight > 0 && !deadline.has_passed() && search.is_within(graph, u, v, weight - 1)
    });
    for edge in graph.edges().filter(|&edge| is_undercut[edge]) {
        requirements.limit_edge(edge, 0);
    }
}
