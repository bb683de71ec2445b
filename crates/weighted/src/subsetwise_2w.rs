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

use spanlab_graph::{EdgeSet, Graph, Length, ShortestPaths, Subgraph, Vertex};
use spanlab_problem::{ErrorUnit, Fan, Problem, Stretch};

use crate::clustering::{Clustering, Nearness};
use crate::construction::terminal_count;
use crate::options::round_up;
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
    let (clustering, edges) = Clustering::new(graph, options.cluster_size.unwrap_or(papers_size));
    workspace.counts.clusters += clustering.count() as u64;
    if edges.len() == graph.edge_count() {
        return edges;
    }
    let mut buyer = Buyer {
        h: Subgraph::of(graph, edges.iter()),
        price: 2 * w + 1,
        from_source: Nearness::new(&clustering),
        from_targets: FromTargets::new(graph, &clustering, workspace.memory),
        crossings: Crossings::new(&clustering),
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
    let positive = graph.edges().map(|edge| graph.weight(edge)).filter(|&weight| weight > 0);
    graph.max_weight().div_ceil(positive.fold(graph.unit().one(), Length::min)).max(1)
}

/// The state of the path-buying phase.
struct Buyer<'a> {
    /// G_i.
    h: Subgraph<'a>,
    /// The cost that one unit of value pays for: 2W + 1.
    price: Length,
    /// Exact, for the source of the fan at hand.
    from_source: Nearness<'a>,
    from_targets: FromTargets<'a>,
    crossings: Crossings<'a>,
}

impl Buyer<'_> {
    fn buy_paths(&mut self, workspace: &mut Workspace, fan: Fan) {
        let Workspace { trees, routes, search, counts, .. } = workspace;
        let tree = trees.rooted_at(fan.source);
        let targets = routes.trace(tree, fan, self.h.edges());
        if targets.is_empty() {
            return;
        }
        search.run(&self.h, fan.source);
        self.from_source.forget();
        self.from_source.learn(search, 0);
        for target in targets {
            let cost = tree.path(target).filter(|(_, step)| !self.h.contains(step.edge)).count();
            if cost == 0 {
                continue;
            }
            let vertices = tree.path(target).map(|(vertex, _)| vertex).chain([fan.source]);
            self.crossings.set(vertices.map(|v| (v, routes.length(v))), routes.length(target));
            if self.is_worth(cost, target) {
                let settled = search.settled().len();
                routes.buy(tree, target, &mut self.h, search);
                self.from_source.learn(search, settled);
                counts.bought_paths += 1;
            } else {
                counts.refused_paths += 1;
            }
        }
        self.from_targets.remember(fan.source, &self.from_source);
    }

    /// Whether cost ≤ (2W + 1)·value, for the path whose crossings are set.
    fn is_worth(&mut self, cost: usize, target: Vertex) -> bool {
        let crossings = &self.crossings.list;
        let needed = ((cost as Length).div_ceil(self.price) as usize).min(crossings.len());
        let from_source = crossings.iter().map(|at| (at.cluster, at.from_source));
        let from_target = crossings.iter().map(|at| (at.cluster, at.from_target));
        let value = self.from_source.beaten_by(from_source).count();
        value >= needed || self.from_targets.gains(&self.h, target, from_target, needed - value)
    }
}

/// Where a path meets a cluster, as distances along it from its two ends.
struct Crossing {
    cluster: usize,
    from_source: Length,
    from_target: Length,
}

/// The clusters on one path.
struct Crossings<'a> {
    clustering: &'a Clustering,
    list: Vec<Crossing>,
    position_of: Vec<Option<usize>>,
}

impl<'a> Crossings<'a> {
    fn new(clustering: &'a Clustering) -> Self {
        Self { clustering, list: Vec::new(), position_of: vec![None; clustering.count()] }
    }

    /// Takes a path's vertices from the target back, each with its distance from the source.
    fn set(&mut self, vertices: impl Iterator<Item = (Vertex, Length)>, length: Length) {
        self.list.drain(..).for_each(|at| self.position_of[at.cluster] = None);
        for (vertex, from_source) in vertices {
            let Some(cluster) = self.clustering.of(vertex) else { continue };
            let position = *self.position_of[cluster].get_or_insert_with(|| {
                self.list.push(Crossing {
                    cluster,
                    from_source,
                    from_target: length - from_source,
                });
                self.list.len() - 1
            });
            self.list[position].from_source = from_source;
        }
    }
}

/// What earlier searches found of each terminal's distances to the clusters. The spanner only
/// grows, so these are upper bounds, and they settle most pairs without a new search.
struct FromTargets<'a> {
    clustering: &'a Clustering,
    known: Vec<Option<Nearness<'a>>>,
    /// How many more terminals may be remembered.
    room: usize,
    search: ShortestPaths,
}

impl<'a> FromTargets<'a> {
    fn new(graph: &Graph, clustering: &'a Clustering, bytes: usize) -> Self {
        let n = graph.vertex_count();
        let room = bytes / (size_of::<Length>() * clustering.count().max(1));
        Self { clustering, known: vec![None; n], room, search: ShortestPaths::new(n) }
    }

    fn remember(&mut self, terminal: Vertex, nearness: &Nearness<'a>) {
        if self.room > 0 {
            self.room -= 1;
            self.known[terminal] = Some(nearness.clone());
        }
    }

    /// Whether a path from `target` beats `h` to at least `needed` of the clusters on it.
    fn gains(
        &mut self,
        h: &Subgraph,
        target: Vertex,
        path: impl Iterator<Item = (usize, Length)> + Clone,
        needed: usize,
    ) -> bool {
        let mut fresh = None;
        let known = self.known[target].as_mut();
        let nearness = known.unwrap_or_else(|| fresh.insert(Nearness::new(self.clustering)));
        let mut is_enough = nearness.beaten_by(path.clone()).count() >= needed;
        if is_enough {
            let radius = nearness.beaten_by(path.clone()).max().unwrap_or(0);
            self.search.run_within(h, target, radius);
            nearness.learn(&self.search, 0);
            is_enough = nearness.beaten_by(path).count() >= needed;
        }
        if let Some(nearness) = fresh {
            self.remember(target, &nearness);
        }
        is_enough
    }
}
