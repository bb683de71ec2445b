//! What the four constructions take and give, and the two phases that they share.

use std::num::NonZeroUsize;

use spanlab_graph::EdgeSet;
use spanlab_problem::{Distance, Problem};

use crate::buying::Buyer;
use crate::clustering::{Clustering, round_up};

/// Why a construction cannot run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PairwiseError {
    /// The problem has another distance.
    #[error("the pairwise spanners need the shortest-path distance")]
    NeedsShortestPaths,
    /// Some weight is not 1.
    #[error("the pairwise spanners need an unweighted graph")]
    Weighted,
    /// The subsetwise spanner was given sources or a list of pairs.
    #[error("the subsetwise spanner needs terminals or all pairs")]
    NeedsTerminals,
    /// The sourcewise spanner was given terminals or a list of pairs.
    #[error("the sourcewise spanner needs sources or all pairs")]
    NeedsSources,
    /// The parameter of this name is 0.
    #[error("{0} must be above 0")]
    Zero(&'static str),
}

/// Departures from the paper's parameters; the default has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// The vertices in a cluster, in place of ⌈n^β⌉. The stretch holds for any.
    pub cluster_size: Option<NonZeroUsize>,
}

/// A spanner, and how it came about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PairwiseSpanner {
    /// Its edges.
    pub edges: EdgeSet,
    /// The most edges that the theorem's proof allows, constants included, to any graph with as
    /// many vertices and pairs.
    pub size_bound: f64,
    /// The vertices in a cluster, h. With the default, the theorem's bound is O(nh).
    pub cluster_size: usize,
    /// How many clusters formed. Without any, the spanner is the whole graph.
    pub clusters: usize,
    /// The edges of the cluster subgraph.
    pub cluster_edges: usize,
    /// What became of the paths.
    pub counts: Counts,
}

/// How often each step of the path-buying phase ran. Paths that cost nothing are not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Paths bought.
    pub bought_paths: u64,
    /// Paths rejected. The +2k and +4k spanners reroute each of them.
    pub rejected_paths: u64,
    /// Those of the bought paths that had been rerouted.
    pub bought_rerouted_paths: u64,
}

/// The cluster size of one run, once its problem has been checked.
pub(crate) struct Plan<'p> {
    problem: &'p Problem<'p>,
    cluster_size: NonZeroUsize,
}

impl<'p> Plan<'p> {
    pub fn new(
        problem: &'p Problem,
        options: &Options,
        n_to_beta: f64,
    ) -> Result<Self, PairwiseError> {
        if *problem.distance() != Distance::ShortestPath {
            return Err(PairwiseError::NeedsShortestPaths);
        }
        if problem.graph().is_weighted() {
            return Err(PairwiseError::Weighted);
        }
        let cluster_size = options.cluster_size.unwrap_or_else(|| round_up(n_to_beta));
        Ok(Self { problem, cluster_size })
    }

    /// n^(1−β): how many clusters there can be.
    pub fn most_clusters(&self) -> usize {
        self.problem.graph().vertex_count() / self.cluster_size
    }

    /// The bound on the sum of √value over the bought paths, by Cauchy–Schwarz, if each pair of
    /// clusters counts at most `times`.
    pub fn most_root_value(&self, times: f64) -> f64 {
        let clusters = self.most_clusters() as f64;
        let cluster_pairs = clusters * (clusters - 1.0).max(0.0) / 2.0;
        libm::sqrt(self.problem.pair_count() as f64 * times * cluster_pairs)
    }

    /// The clustering phase, then `buy`, which adds at most `most_bought` edges.
    pub fn run(&self, most_bought: f64, buy: impl FnOnce(&mut Buyer)) -> PairwiseSpanner {
        let graph = self.problem.graph();
        let (clustering, mut edges) = Clustering::new(graph, self.cluster_size);
        let has_pairs = self.problem.pair_count() > 0;
        if !has_pairs {
            edges.clear();
        }
        let (cluster_edges, mut counts) = (edges.len(), Counts::default());
        if has_pairs && cluster_edges < graph.edge_count() {
            let mut buyer = Buyer::new(graph, &clustering, &edges);
            buy(&mut buyer);
            (counts, edges) = (buyer.counts, buyer.h.into_edges());
        }
        // A cluster and its centre span at most h(h + 1)/2 edges, and in the end each vertex has
        // fewer than h unclustered neighbours.
        let (n, h) = (graph.vertex_count() as f64, self.cluster_size.get() as f64);
        let most_clustered = self.most_clusters() as f64 * h * (h + 1.0) / 2.0 + n * (h - 1.0);
        PairwiseSpanner {
            edges,
            size_bound: libm::floor(most_clustered + most_bought),
            cluster_size: self.cluster_size.get(),
            clusters: clustering.count(),
            cluster_edges,
            counts,
        }
    }
}
