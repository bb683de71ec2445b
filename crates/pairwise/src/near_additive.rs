//! Pairwise (1 + ε, 4): Cygan, Grandoni and Kavitha, the near-additive pairwise theorem.
//!
//! - Graphs: undirected and unweighted; any pairs P.
//! - Stretch: (1 + ε)·d + 4.
//! - Size: O(n·n^β), with n^β = |P|^(1/4)·√(log₂ n / ε).
//! - Time: for each pair's path, the square of its length, and a search from each cluster on it
//!   that earlier searches leave in doubt.
//! - Departures: none.

use spanlab_graph::ShortestPaths;
use spanlab_problem::{Problem, Ratio};

use crate::buying::{Buyer, MEMORY, shortest_paths};
use crate::cluster_pairs::widest_span_unless_worth;
use crate::clustering::NearnessCache;
use crate::log_spanner::log_spanner;
use crate::plan::Plan;
use crate::{Options, PairwiseError, PairwiseSpanner};

/// A (1 + ε, 4) spanner for any pairs.
pub fn pairwise_near_additive(
    problem: &Problem,
    epsilon: Ratio,
    options: &Options,
) -> Result<PairwiseSpanner, PairwiseError> {
    if epsilon == Ratio::ZERO {
        return Err(PairwiseError::Zero("ε"));
    }
    let n = problem.graph().vertex_count() as f64;
    let log_over_epsilon = libm::log2(n.max(2.0)) / epsilon.to_f64();
    let n_to_beta = libm::sqrt(libm::sqrt(problem.pair_count() as f64) * log_over_epsilon);
    let plan = Plan::new(problem, options, n_to_beta)?;
    let price = 12.0 * log_over_epsilon;
    // Two clusters add to the value of at most five bought paths.
    let most_added = price * plan.most_root_value(5.0) + 2.0 * n;
    Ok(plan.run(most_added, |buyer| {
        buy_paths(buyer, problem, price);
        buyer.h.extend(log_spanner(buyer.graph));
    }))
}

/// Buys a path if cost ≤ price·√value.
fn buy_paths(buyer: &mut Buyer, problem: &Problem, price: f64) {
    let mut in_graph = ShortestPaths::new(buyer.graph.vertex_count());
    let mut known = NearnessCache::new(buyer.graph, buyer.clustering, MEMORY);
    for fan in problem.fans() {
        for path in shortest_paths(buyer.graph, fan, &mut in_graph) {
            buyer.offer(&path, |buyer, cost| {
                let root = cost as f64 / price;
                let needed = libm::ceil(root * root) as usize;
                widest_span_unless_worth(buyer, &mut known, &path, needed).is_none()
            });
        }
    }
}
