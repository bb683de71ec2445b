//! Subsetwise +2: Cygan, Grandoni and Kavitha, the subsetwise theorem.
//!
//! - Graphs: undirected and unweighted; terminals S, or all pairs.
//! - Stretch: +2.
//! - Size: O(n√|S|), with n^β = √|S|.
//! - Time: two searches for each terminal, a walk along each pair's path, and a bounded search for
//!   each pair that earlier searches leave in doubt.
//! - Departures: none.

use spanlab_graph::ShortestPaths;
use spanlab_problem::{Pairs, Problem};

use crate::buying::{Buyer, MEMORY, shortest_paths};
use crate::clustering::Appraiser;
use crate::path::along;
use crate::plan::Plan;
use crate::{Options, PairwiseError, PairwiseSpanner};

/// A +2 spanner for terminals.
pub fn subsetwise_2(
    problem: &Problem,
    options: &Options,
) -> Result<PairwiseSpanner, PairwiseError> {
    let terminals = match problem.pairs() {
        Pairs::All => problem.graph().vertex_count(),
        Pairs::Terminals(terminals) => terminals.vertices().len(),
        _ => return Err(PairwiseError::NeedsTerminals),
    } as f64;
    let plan = Plan::new(problem, options, libm::sqrt(terminals))?;
    // A terminal and a cluster add to the value of at most three bought paths.
    let most_bought = 2.0 * 3.0 * terminals * plan.most_clusters() as f64;
    Ok(plan.run(most_bought, |buyer| buy_paths(buyer, problem)))
}

/// Buys a path if cost ≤ 2·value.
fn buy_paths(buyer: &mut Buyer, problem: &Problem) {
    let graph = buyer.graph;
    let mut appraiser = Appraiser::new(graph, buyer.clustering, MEMORY);
    let [mut in_graph, mut in_spanner] = [(); 2].map(|()| ShortestPaths::new(graph.vertex_count()));
    for fan in problem.fans() {
        appraiser.start(&buyer.h, fan.source, &mut in_spanner);
        for path in shortest_paths(graph, fan, &mut in_graph) {
            let is_bought = buyer.offer(&path, |Buyer { h, .. }, cost| {
                let backwards = path.vertices.iter().enumerate().rev();
                let vertices = backwards.map(|(position, &vertex)| (vertex, along(h, 0, position)));
                appraiser.is_worth(h, &in_spanner, vertices, cost.div_ceil(2))
            });
            if is_bought {
                buyer.extend_search(&mut in_spanner, &path);
            }
        }
    }
}
