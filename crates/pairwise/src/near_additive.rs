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
use crate::cluster_pairs::{least_value, widest_span_unless_worth};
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
        let new = log_spanner(buyer.graph).into_iter().filter(|&edge| buyer.h.insert(edge));
        buyer.counts.last_edges = new.count() as u64;
    }))
}

/// Buys a path if cost ≤ price·√value.
fn buy_paths(buyer: &mut Buyer, problem: &Problem, price: f64) {
    let mut in_graph = ShortestPaths::new(buyer.graph.vertex_count());
    let mut known = NearnessCache::new(buyer.graph, buyer.clustering, MEMORY);
    for fan in problem.fans() {
        for path in shortest_paths(buyer.graph, fan, &mut in_graph) {
            buyer.offer(&path, |buyer, cost| {
                let needed = least_value(cost, price);
                widest_span_unless_worth(buyer, &mut known, &path, needed).is_none()
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use spanlab_generators::random_pairs;
    use spanlab_graph::{EdgeSet, Spanner};
    use spanlab_problem::{Pairs, verify};
    use spanlab_testing::draw;

    use super::*;
    use crate::clustering::Clustering;

    /// At ε = 64 and n = 256 the price is 1.5, so a short path is rejected though nothing else joins
    /// its ends.
    #[test]
    fn the_last_phase_serves_the_ends_of_rejected_paths() {
        let (options, mut decided) = (Options { cluster_size: 2.try_into().ok() }, 0);
        for seed in 0..20 {
            let graph = draw("band", &[("width", 3.0), ("p", 0.5)], 256, "unit", seed);
            let pairs = Pairs::List(random_pairs(256, 6, seed).unwrap());
            for (epsilon, price) in [(64, 1.5), (512, 0.1875)] {
                let stretch = format!("{}x+4", 1 + epsilon).parse().unwrap();
                let problem = Problem::new(&graph, pairs.clone(), stretch).unwrap();
                let is_valid =
                    |edges| verify(&problem, &Spanner::single_level(&graph, edges)).is_ok();
                let (clustering, edges) = Clustering::new(&graph, 2.try_into().unwrap());
                let mut buyer = Buyer::new(&graph, &clustering, &edges);
                buy_paths(&mut buyer, &problem, price);
                let bought = buyer.h.edges();

                let built =
                    pairwise_near_additive(&problem, Ratio::whole(epsilon), &options).unwrap();
                assert_eq!(
                    built.edges,
                    EdgeSet::of(&graph, bought.iter().chain(log_spanner(&graph)))
                );
                assert_eq!(built.counts.last_edges as usize, built.edges.len() - bought.len());
                assert!(is_valid(&built.edges), "seed {seed}");
                decided += usize::from(!is_valid(bought));
            }
        }
        assert!(decided >= 5, "{decided}");
    }
}
