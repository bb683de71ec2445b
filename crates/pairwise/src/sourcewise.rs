//! Sourcewise +2k: Cygan, Grandoni and Kavitha, the sourcewise theorem.
//!
//! - Graphs: undirected and unweighted; sources S, or all pairs.
//! - Stretch: +2k.
//! - Size: O(n·n^β), with n^β = (n^(1/k)·(2k + 3)|S|)^(k/(2k+1)).
//! - Time: two searches for each source, and at most k + 1 walks along each pair's path.
//! - Departures: γ is the least whole number above 1 that the proof allows, not (3n^(1−β))^(1/k).

use spanlab_graph::ShortestPaths;
use spanlab_problem::{Pairs, Problem};

use crate::buying::{Buyer, Rerouting, shortest_paths};
use crate::clustering::Nearness;
use crate::path::{Path, along, by_cluster};
use crate::plan::Plan;
use crate::{Options, PairwiseError, PairwiseSpanner};

/// A +2k spanner for sources.
pub fn sourcewise_2k(
    problem: &Problem,
    k: u32,
    options: &Options,
) -> Result<PairwiseSpanner, PairwiseError> {
    if !matches!(problem.pairs(), Pairs::All | Pairs::Sources(_)) {
        return Err(PairwiseError::NeedsSources);
    }
    if k == 0 {
        return Err(PairwiseError::Zero("k"));
    }
    let (n, real_k) = (problem.graph().vertex_count() as f64, f64::from(k));
    // A source and a cluster add to the value of at most 2k + 3 bought paths.
    let value_per_cluster = (2.0 * real_k + 3.0) * problem.fans().len() as f64;
    let base = libm::pow(n, 1.0 / real_k) * value_per_cluster;
    let plan = Plan::new(problem, options, libm::pow(base, real_k / (2.0 * real_k + 1.0)))?;
    let rule = Rerouting::new(k, 2, plan.most_clusters());
    let most_bought = 3.0 * rule.gamma as f64 * value_per_cluster * plan.most_clusters() as f64;
    Ok(plan.run(most_bought, |buyer| buy_paths(buyer, problem, rule)))
}

fn buy_paths(buyer: &mut Buyer, problem: &Problem, rule: Rerouting) {
    let graph = buyer.graph;
    let [mut in_graph, mut in_spanner] = [(); 2].map(|()| ShortestPaths::new(graph.vertex_count()));
    let mut nearness = Nearness::new(buyer.clustering);
    for fan in problem.fans() {
        in_spanner.run(&buyer.h, fan.source);
        nearness.forget();
        nearness.learn(&in_spanner, 0);
        for path in shortest_paths(graph, fan, &mut in_graph) {
            let bought = buyer.haggle(path, rule, |buyer, path, cost| {
                reroute(buyer, &in_spanner, &nearness, path, cost, rule.gamma)
            });
            if let Some(path) = bought {
                let settled = in_spanner.settled().len();
                buyer.extend_search(&mut in_spanner, &path);
                nearness.learn(&in_spanner, settled);
            }
        }
    }
}

/// Unless cost ≤ 3γ·value, a path that stays in the spanner up to a vertex x of the suffix R.
fn reroute(
    Buyer { h, clustering, .. }: &Buyer,
    in_spanner: &ShortestPaths,
    nearness: &Nearness,
    path: &Path,
    cost: usize,
    gamma: usize,
) -> Option<Path> {
    let stops = path.stops(clustering);
    let arrivals =
        by_cluster(&stops).map(|stops| (stops[0].cluster, along(h, 0, stops[0].position)));
    if cost <= 3 * gamma * nearness.beaten_by(arrivals).count() {
        return None;
    }
    // R has more clusters than the path has value, so the last stop that the spanner reaches in
    // time lies on R.
    let in_time = stops.iter().filter(|x| nearness.to(x.cluster) <= along(h, 0, x.position));
    let x = in_time.max_by_key(|x| x.position).expect("some cluster adds no value");
    let members = clustering.members(x.cluster).iter().copied();
    let closest =
        members.min_by_key(|&member| in_spanner.distance(member)).expect("no cluster is empty");
    Some(Path::found_by(in_spanner, closest).followed_by(path, x.position, clustering))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use spanlab_graph::{Length, Vertex};
    use spanlab_testing::draw;

    use super::*;
    use crate::clustering::Clustering;

    #[test]
    fn a_path_is_rerouted_exactly_if_its_cost_exceeds_3_gamma_times_its_value() {
        let (n, gamma, mut outcomes) = (300, 2, [0; 2]);
        let [mut in_graph, mut in_spanner] = [(); 2].map(|()| ShortestPaths::new(n));
        for seed in 0..6 {
            let graph = draw("band", &[("width", 6.0), ("p", 0.8)], n, "unit", seed);
            let (clustering, edges) = Clustering::new(&graph, 3.try_into().unwrap());
            let mut buyer = Buyer::new(&graph, &clustering, &edges);
            in_graph.run(&graph, Vertex(0));
            for path in graph.vertices().map(|target| Path::found_by(&in_graph, target)) {
                in_spanner.run(&buyer.h, Vertex(0));
                let mut nearness = Nearness::new(&clustering);
                nearness.learn(&in_spanner, 0);
                let gains =
                    (0..).zip(&path.vertices).filter_map(|(along, &vertex): (Length, _)| {
                        let is_further = |&member: &Vertex| in_spanner.distance(member) > along;
                        clustering
                            .of(vertex)
                            .filter(|&own| clustering.members(own).iter().all(is_further))
                    });
                let value = gains.collect::<BTreeSet<_>>().len();
                buyer.offer(&path, |buyer, cost| {
                    let rerouted = reroute(buyer, &in_spanner, &nearness, &path, cost, gamma);
                    assert_eq!(rerouted.is_some(), cost > 3 * gamma * value, "seed {seed}");
                    outcomes[usize::from(rerouted.is_some())] += usize::from(value > 0);
                    rerouted.is_none_or(|cheaper| {
                        assert_eq!(cheaper.vertices.last(), path.vertices.last());
                        assert!(cheaper.edges.len() <= path.edges.len() + 2);
                        assert!(cheaper.missing(&buyer.h).count() <= cost / gamma);
                        false
                    })
                });
            }
        }
        assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
    }
}
