//! Thorup and Zwick, "Approximate distance oracles" (2005): the spanner that their oracle holds.
//!
//! - Graphs: undirected, with any non-negative weights; all pairs.
//! - Stretch: 2k − 1, for every seed.
//! - Size: O(k·n^(1+1/k)) in expectation.
//! - Time: O(k·m·n^(1/k)) in expectation, times a logarithm.
//! - Departures: a k above ⌈log₂ n⌉ is lowered to that, beyond which the size bound only grows.

use rand::RngExt;
use spanlab_graph::random::seeded;
use spanlab_graph::{Adjacency, EdgeSet, Graph, Length, ShortestPaths, Vertex};

/// Why [`thorup_zwick`] cannot run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ThorupZwickError {
    /// The graph is directed.
    #[error("the Thorup–Zwick spanner needs an undirected graph")]
    Directed,
    /// k is 0.
    #[error("k must be at least 1")]
    ZeroK,
}

/// A spanner of Thorup and Zwick, and how it came about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ThorupZwickSpanner {
    /// Its edges.
    pub edges: EdgeSet,
    /// The vertices of the last sample, whose clusters are their whole components.
    pub top_centres: usize,
    /// The sizes of all clusters added up, which is the size of the oracle.
    pub cluster_members: usize,
}

/// The shortest-path trees of all clusters. Of k nested samples, a vertex's cluster holds those that
/// are nearer to it than to the first sample that it is not in.
pub fn thorup_zwick(
    graph: &Graph,
    k: u32,
    seed: u64,
) -> Result<ThorupZwickSpanner, ThorupZwickError> {
    match k {
        _ if graph.is_directed() => return Err(ThorupZwickError::Directed),
        0 => return Err(ThorupZwickError::ZeroK),
        _ => {}
    }
    let n = graph.vertex_count().max(2);
    let k = k.min(n.next_power_of_two().ilog2());
    let (probability, mut random) = (libm::pow(n as f64, -1.0 / f64::from(k)), seeded(seed));
    let mut draw = |_| (1..k).take_while(|_| random.random_bool(probability)).count() as u32;
    // The last sample must not be empty.
    let mut draws = std::iter::repeat_with(|| graph.vertices().map(&mut draw).collect::<Vec<_>>());
    let ranks =
        draws.find(|ranks| ranks.is_empty() || ranks.contains(&(k - 1))).unwrap_or_default();

    let (mut edges, mut cluster_members) = (EdgeSet::empty(graph), 0);
    let [mut to_sample, mut cluster] = [(); 2].map(|()| ShortestPaths::new(graph.vertex_count()));
    for rank in 0..k {
        to_sample.clear();
        graph
            .vertices()
            .filter(|&vertex| ranks[vertex] > rank)
            .for_each(|vertex| to_sample.add_source(vertex, 0));
        while to_sample.settle_next(graph).is_some() {}
        for centre in graph.vertices().filter(|&vertex| ranks[vertex] == rank) {
            grow(graph, centre, to_sample.distances(), &mut cluster);
            cluster_members += cluster.settled().len();
            edges.extend(cluster.tree_edges());
        }
    }
    let top_centres = ranks.iter().filter(|&&rank| rank == k - 1).count();
    Ok(ThorupZwickSpanner { edges, top_centres, cluster_members })
}

/// A search that enters a vertex only by a path that is shorter than its `limit`.
fn grow(graph: &Graph, centre: Vertex, limits: &[Length], paths: &mut ShortestPaths) {
    paths.clear();
    paths.add_source(centre, 0);
    while let Some(vertex) = paths.settle_alone() {
        for arc in graph.arcs_from(vertex).filter(|arc| limits[arc.head] > 0) {
            paths.add_arc(vertex, arc, limits[arc.head] - 1);
        }
    }
}
