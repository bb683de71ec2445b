//! Distance backbones: Simas, Correia and Rocha, "The distance backbone of complex networks" (2021).
//!
//! - Graphs: any, also directed.
//! - Stretch: 1 for the metric backbone. The ultrametric one keeps each pair's least heaviest edge, and no bound on its distance.
//! - Size: every edge that no path beats. Ties stay, so there is no bound.
//! - Time: one bounded search for each edge; for the ultrametric backbone of an undirected graph, O(m log n).
//! - Departures: the paper takes the closure of all distances. Here edges take turns lightest first, as only
//!   lighter edges can beat one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;
use spanlab_graph::view::lightest_first;
use spanlab_graph::{
    Adjacency, EdgeId, EdgeSet, Graph, Hubs, Length, PairSearch, ShortestPaths, Subgraph,
    UNREACHABLE, UnionFind, Vertex, keep_in_turn,
};

/// Two lengths of 12 digits that stand for equal numbers differ by less than one part in so many.
const ROUNDING: Length = 100_000_000_000;

/// How the length of a path is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backbone {
    /// By the sum of its edges.
    Metric,
    /// The same, for weights that were rounded to 12 significant digits, such as 1/6. Lengths that only this
    /// rounding sets apart are a tie.
    RoundedMetric,
    /// By its heaviest edge.
    Ultrametric,
}

impl Backbone {
    /// The edges that no path between their ends is shorter than.
    ///
    /// ```
    /// use spanlab_graph::Graph;
    /// use spanlab_multiplicative::Backbone;
    ///
    /// let triangle = Graph::undirected(3, [(0, 1, 1), (1, 2, 1), (0, 2, 2)])?;
    /// assert_eq!(Backbone::Metric.of(&triangle).len(), 3);
    /// assert_eq!(Backbone::Ultrametric.of(&triangle).len(), 2);
    /// assert_eq!(Backbone::Ultrametric.distances(&triangle), [1, 1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(self, graph: &Graph) -> EdgeSet {
        let order = lightest_first(graph);
        match self {
            Self::Metric => keep_in_turn(graph, &order, |weight| weight.checked_sub(1), || false),
            Self::RoundedMetric => keep_in_turn(
                graph,
                &order,
                |weight| (weight - weight / ROUNDING).checked_sub(1),
                || false,
            ),
            Self::Ultrametric => unjoined_by_lighter(graph, &order),
        }
    }

    /// For each edge, the distance between its ends. Its weight over that is its *distortion*, which is 1 in
    /// the backbone.
    pub fn distances(self, graph: &Graph) -> Vec<Length> {
        let kept = Subgraph::of(graph, self.of(graph).iter());
        let mut dropped = Vec::from_iter(graph.edges().filter(|&edge| !kept.contains(edge)));
        dropped.sort_by_key(|&edge| graph.ends(edge).0);
        let fans = dropped.par_chunk_by(|&a, &b| graph.ends(a).0 == graph.ends(b).0);
        let found: Vec<Length> = match self {
            Self::Ultrametric if !graph.is_directed() => {
                let joins = Joins::of(&kept);
                dropped.iter().map(|&edge| joins.weight(graph.ends(edge))).collect()
            }
            Self::Ultrametric => fans.flat_map_iter(|fan| bottlenecks(&kept, fan)).collect(),
            _ => {
                let searches = || {
                    (
                        ShortestPaths::new(graph.vertex_count()),
                        PairSearch::new(graph.vertex_count()),
                    )
                };
                fans.map_init(searches, |searches, fan| sums(&kept, fan, searches))
                    .flatten_iter()
                    .collect()
            }
        };
        let mut distances = Vec::from_iter(graph.edges().map(|edge| graph.weight(edge)));
        dropped.into_iter().zip(found).for_each(|(edge, distance)| distances[edge] = distance);
        distances
    }
}

/// Edges of one weight do not beat each other, so they are all asked before any is added.
fn unjoined_by_lighter(graph: &Graph, order: &[EdgeId]) -> EdgeSet {
    let (plain, any_length) = (graph.unweighted(), UNREACHABLE - 1);
    let (mut kept, mut joined) = (Subgraph::empty(&plain), UnionFind::new(graph.vertex_count()));
    let (mut hubs, mut search) = (Hubs::new(&plain), PairSearch::new(graph.vertex_count()));
    for equals in order.chunk_by(|&a, &b| graph.weight(a) == graph.weight(b)) {
        let is_needed = |&edge: &EdgeId| {
            let (u, v) = graph.ends(edge);
            joined.find(u) != joined.find(v)
                || graph.is_directed() && !hubs.spare_a_search(u, v, any_length) && {
                    hubs.note_search(&kept, u);
                    !search.is_within(&kept, u, v, any_length)
                }
        };
        for edge in Vec::from_iter(equals.iter().copied().filter(is_needed)) {
            joined.union(graph.ends(edge).0, graph.ends(edge).1);
            kept.insert(edge);
        }
    }
    kept.into_edges()
}

/// The distances for edges from one vertex. A search for one pair scans about √n vertices.
fn sums(
    kept: &Subgraph,
    fan: &[EdgeId],
    (paths, pair): &mut (ShortestPaths, PairSearch),
) -> Vec<Length> {
    let (graph, ends) = (kept.graph(), fan.iter().map(|&edge| kept.graph().ends(edge)));
    if 4 * fan.len() < graph.vertex_count().isqrt() {
        return ends.map(|(u, v)| pair.distance(kept, u, v)).collect();
    }
    let reach = fan.iter().map(|&edge| graph.weight(edge)).max().unwrap_or(0);
    paths.run_within(kept, graph.ends(fan[0]).0, reach);
    ends.map(|(_, v)| paths.distance(v)).collect()
}

/// The same by the heaviest edge of a path.
fn bottlenecks(kept: &Subgraph, fan: &[EdgeId]) -> Vec<Length> {
    let (graph, mut heaviest) = (kept.graph(), std::collections::HashMap::new());
    let mut queue = BinaryHeap::from([Reverse((0, graph.ends(fan[0]).0))]);
    let mut to = |&edge: &EdgeId| {
        while !heaviest.contains_key(&graph.ends(edge).1)
            && let Some(Reverse((weight, vertex))) = queue.pop()
        {
            heaviest.entry(vertex).or_insert_with(|| {
                queue.extend(
                    kept.arcs_from(vertex).map(|arc| Reverse((arc.weight.max(weight), arc.head))),
                );
                weight
            });
        }
        heaviest[&graph.ends(edge).1]
    };
    fan.iter().map(&mut to).collect()
}

/// Kruskal's sets as a shallow forest: for each vertex, the one whose set its own went into, and at what weight.
struct Joins(Vec<Option<(Length, Vertex)>>);

impl Joins {
    fn of(kept: &Subgraph) -> Self {
        let graph = kept.graph();
        let (mut above, mut sizes) =
            (vec![None; graph.vertex_count()], vec![1usize; graph.vertex_count()]);
        for edge in lightest_first(graph).into_iter().filter(|&edge| kept.contains(edge)) {
            let root = |end| {
                std::iter::successors(Some(end), |&own: &Vertex| above[own].map(|(_, next)| next))
                    .last()
                    .unwrap_or(end)
            };
            let mut roots = <[Vertex; 2]>::from(graph.ends(edge)).map(root);
            roots.sort_by_key(|&root| sizes[root]);
            if roots[0] != roots[1] {
                above[roots[0]] = Some((graph.weight(edge), roots[1]));
                sizes[roots[1]] += sizes[roots[0]];
            }
        }
        Self(above)
    }

    /// The weight at which two vertices came into one set. The side that was joined earlier climbs first, and
    /// at equal weights a climb past their meeting changes nothing.
    fn weight(&self, (u, v): (Vertex, Vertex)) -> Length {
        let (mut ends, mut weight) = ([u, v], 0);
        while ends[0] != ends[1] {
            let step = |side: usize| self.0[ends[side]].map(|(weight, next)| (weight, side, next));
            let Some((own, side, next)) = step(0).into_iter().chain(step(1)).min() else { break };
            (ends[side], weight) = (next, own.max(weight));
        }
        weight
    }
}
