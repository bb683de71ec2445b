//! The work that runs on one graph can share.

use spanlab_graph::{EdgeSet, Graph, ShortestPaths};

use crate::light::LightRanks;
use crate::routes::Routes;
use crate::trees::Trees;

/// What one graph's runs have in common, whatever their level, construction and options: the
/// shortest-path trees, the order of the edges by weight, and search state.
#[derive(Clone, Debug)]
pub struct Workspace<'g> {
    pub(crate) graph: &'g Graph,
    pub(crate) trees: Trees<'g>,
    pub(crate) routes: Routes<'g>,
    /// For searches in the spanner.
    pub(crate) search: ShortestPaths,
    pub(crate) counts: Counts,
    pub(crate) memory: usize,
    ranks: Option<LightRanks>,
}

/// How often each step of the constructions has run in a [`Workspace`]. With the paper's
/// parameters, most never run on sparse graphs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Edges of the d-light starts.
    pub light_edges: u64,
    /// Rounds of the `while` loop of Algorithms 1 to 3.
    pub rounds: u64,
    /// Paths added whole, because they missed from 1 to ℓ edges.
    pub whole_paths: u64,
    /// Paths of which the first ℓ and last ℓ missing edges were added.
    pub path_ends: u64,
    /// Shortest-path trees added at sampled vertices.
    pub sampled_trees: u64,
    /// Paths added between sampled vertices (Algorithm 2, line 17).
    pub sampled_paths: u64,
    /// Subsetwise spanners built on sampled vertices (Algorithm 3, line 12).
    pub sampled_spanners: u64,
    /// Edges added in the last step of Algorithms 1 to 3.
    pub last_edges: u64,
    /// Clusters formed.
    pub clusters: u64,
    /// Edges of the cluster subgraphs.
    pub cluster_edges: u64,
    /// Paths with missing edges that a subsetwise construction bought.
    pub bought_paths: u64,
    /// Paths with missing edges that subsetwise +2W did not buy.
    pub refused_paths: u64,
}

impl<'g> Workspace<'g> {
    /// The bytes that [`Workspace::new`] lets each table take. A tree takes 8 bytes a vertex.
    pub const DEFAULT_MEMORY: usize = 256 << 20;

    /// A workspace for `graph`. It takes O(n) space at first, and fills as it is used.
    pub fn new(graph: &'g Graph) -> Self {
        Self::with_memory(graph, Self::DEFAULT_MEMORY)
    }

    /// A workspace that keeps at most `bytes` of shortest-path trees, and as much of distances to
    /// clusters. What does not fit is computed again, with the same result.
    pub fn with_memory(graph: &'g Graph, bytes: usize) -> Self {
        Self {
            graph,
            trees: Trees::new(graph, bytes),
            routes: Routes::new(graph),
            search: ShortestPaths::new(graph.vertex_count()),
            counts: Counts::default(),
            memory: bytes,
            ranks: None,
        }
    }

    /// The steps of all runs so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    pub(crate) fn d_light(&mut self, d: usize) -> EdgeSet {
        let ranks = self.ranks.get_or_insert_with(|| LightRanks::new(self.graph));
        let edges = ranks.d_light(self.graph, d);
        self.counts.light_edges += edges.len() as u64;
        edges
    }
}
