//! Subsetwise +2W: Ahmed et al., Section 2 and Lemma 1. Clustering, then path buying.
//!
//! - Graphs: undirected, with any non-negative weights; terminals S, or all pairs.
//! - Stretch: +2W.
//! - Size: the paper states O(nW√|S|), for whole weights from 1 to W. Its argument needs clusters
//!   of W√|S| vertices; the default is the √(|S|W) that it prints.
//! - Time: two shortest-path searches for each terminal, a walk along each pair's path, and a
//!   bounded search for each pair that earlier searches leave in doubt.
//! - Departures: if a positive weight is below 1, W is counted in the least such weight. A path is
//!   also bought if its value is at least the number of its clusters. Without zero weights the
//!   paper's rule buys those paths anyway; with them, this is what keeps the stretch, for a path
//!   of less value has a cluster that the spanner reaches in time from both ends.

use std::num::NonZeroUsize;

use spanlab_graph::{EdgeSet, Graph, Length, Subgraph};
use spanlab_pairwise::clustering::{Appraiser, Clustering, round_up};
use spanlab_problem::{ErrorUnit, Fan, Problem, Stretch};

use crate::construction::terminal_count;
use crate::{Construction, Options, WeightedError, Workspace};

/// The construction of Section 2, with stretch +2W. It has no use for its seed.
pub const SUBSETWISE_2W: Construction = Construction {
    stretch: Stretch::additive(2, ErrorUnit::HeaviestEdge),
    is_subsetwise: true,
    run,
};

/// A +2W spanner for terminals: [`SUBSETWISE_2W`] in a workspace of its own.
pub fn subsetwise_2w(
    problem: &Problem,
    options: &Options,
    seed: u64,
) -> Result<EdgeSet, WeightedError> {
    SUBSETWISE_2W.build(&mut Workspace::new(problem.graph()), problem, options, seed)
}

fn run(workspace: &mut Workspace, problem: &Problem, options: &Options, _seed: u64) -> EdgeSet {
    let (graph, terminals) = (problem.graph(), terminal_count(problem));
    let w = scaled_max_weight(graph);
    let papers_size = round_up(libm::sqrt(terminals as f64 * w as f64));
    let size = options.cluster_size.and_then(NonZeroUsize::new).unwrap_or(papers_size);
    let (clustering, edges) = Clustering::new(graph, size);
    workspace.counts.clusters += clustering.count() as u64;
    workspace.counts.cluster_edges += edges.len() as u64;
    if edges.len() == graph.edge_count() {
        return edges;
    }
    let mut buyer = Buyer {
        h: Subgraph::of(graph, edges.iter()),
        price: 2 * w + 1,
        appraiser: Appraiser::new(graph, &clustering, workspace.memory),
    };
    for fan in problem.fans() {
        if buyer.h.edges().len() < graph.edge_count() {
            buyer.buy_paths(workspace, fan);
        }
    }
    buyer.h.into_edges()
}

/// W, rounded up, on a scale on which no positive weight is below 1.
fn scaled_max_weight(graph: &Graph) -> Length {
    let unit = graph.min_positive_weight().unwrap_or(Length::MAX).min(graph.unit().one());
    graph.max_weight().div_ceil(unit).max(1)
}

/// The state of the path-buying phase.
struct Buyer<'a> {
    /// G_i.
    h: Subgraph<'a>,
    /// The cost that one unit of value pays for: 2W + 1.
    price: Length,
    appraiser: Appraiser<'a>,
}

impl Buyer<'_> {
    /// Buys a path if cost ≤ (2W + 1)·value.
    fn buy_paths(&mut self, workspace: &mut Workspace, fan: Fan) {
        let Workspace { trees, routes, search, counts, .. } = workspace;
        let tree = trees.rooted_at(fan.source);
        let targets = routes.trace(tree, fan, self.h.edges());
        if targets.is_empty() {
            return;
        }
        self.appraiser.start(&self.h, fan.source, search);
        for target in targets {
            let cost = tree.path(target).filter(|(_, step)| !self.h.contains(step.edge)).count();
            if cost == 0 {
                continue;
            }
            let vertices = tree.path(target).map(|(vertex, _)| vertex).chain([fan.source]);
            let path = vertices.map(|vertex| (vertex, routes.length(vertex)));
            let needed = (cost as Length).div_ceil(self.price) as usize;
            if self.appraiser.is_worth(&self.h, search, path, needed) {
                routes.buy(tree, target, &mut self.h, search);
                counts.bought_paths += 1;
            } else {
                counts.refused_paths += 1;
            }
        }
    }
}
