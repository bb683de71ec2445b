//! Pairwise +4k: Cygan, Grandoni and Kavitha, the purely-additive pairwise theorem.
//!
//! - Graphs: undirected and unweighted; any pairs P.
//! - Stretch: +4k.
//! - Size: O(n·n^β), with n^β = n^(1/(2k+1))·((4k + 5)|P|)^(k/(4k+2)).
//! - Time: for each of a pair's k + 1 paths, the square of its length, and a search from each
//!   cluster on it that earlier searches leave in doubt.
//! - Departures: γ is the least whole number above 1 that the proof allows, not (3n^(1−β))^(1/k).

use spanlab_graph::ShortestPaths;
use spanlab_problem::Problem;

use crate::buying::{Buyer, MEMORY, Rerouting, shortest_paths};
use crate::cluster_pairs::{Span, least_value, widest_span_unless_worth};
use crate::clustering::NearnessCache;
use crate::path::Path;
use crate::plan::Plan;
use crate::{Options, PairwiseError, PairwiseSpanner};

/// A +4k spanner for any pairs.
pub fn pairwise_4k(
    problem: &Problem,
    k: u32,
    options: &Options,
) -> Result<PairwiseSpanner, PairwiseError> {
    if k == 0 {
        return Err(PairwiseError::Zero("k"));
    }
    let (n, real_k) = (problem.graph().vertex_count() as f64, f64::from(k));
    // Two clusters add to the value of at most this many bought paths.
    let times = 4.0 * real_k + 5.0;
    let n_to_beta = libm::pow(n, 1.0 / (2.0 * real_k + 1.0))
        * libm::pow(times * problem.pair_count() as f64, real_k / (4.0 * real_k + 2.0));
    let plan = Plan::new(problem, options, n_to_beta)?;
    let rule = Rerouting::new(k, 4, plan.most_clusters());
    let most_bought = price(rule) * plan.most_root_value(times);
    Ok(plan.run(most_bought, |buyer| buy_paths(buyer, problem, rule)))
}

/// 6γ.
fn price(rule: Rerouting) -> f64 {
    6.0 * rule.gamma as f64
}

/// Buys a path if cost ≤ 6γ·√value.
fn buy_paths(buyer: &mut Buyer, problem: &Problem, rule: Rerouting) {
    let graph = buyer.graph;
    let [mut in_graph, mut in_spanner] = [(); 2].map(|()| ShortestPaths::new(graph.vertex_count()));
    let mut known = NearnessCache::new(graph, buyer.clustering, MEMORY);
    for fan in problem.fans() {
        for path in shortest_paths(graph, fan, &mut in_graph) {
            buyer.haggle(path, rule, |buyer, path, cost| {
                let needed = least_value(cost, price(rule));
                let span = widest_span_unless_worth(buyer, &mut known, path, needed)?;
                Some(reroute(buyer, &mut in_spanner, path, span))
            });
        }
    }
}

/// The paper's A, B and C: the path up to the span, a way in the spanner between the span's two
/// clusters, and the rest of the path.
fn reroute(buyer: &Buyer, search: &mut ShortestPaths, path: &Path, span: Span) -> Path {
    let Buyer { h, clustering, .. } = buyer;
    search.clear();
    clustering.members(span.first.cluster).iter().for_each(|&member| search.add_source(member, 0));
    let arrival = std::iter::from_fn(|| search.settle_next(h))
        .find(|&vertex| clustering.of(vertex) == Some(span.last.cluster))
        .expect("the spanner joins the clusters of a span");
    path.prefix(span.first.position)
        .followed_by(&Path::found_by(search, arrival), 0, clustering)
        .followed_by(path, span.last.position, clustering)
}
