//! The path-buying phase.

use spanlab_graph::{Arc, EdgeSet, Graph, ShortestPaths, Subgraph, UNREACHABLE};
use spanlab_problem::Fan;

use crate::Counts;
use crate::clustering::Clustering;
use crate::path::Path;

/// The bytes of distances to clusters that a run may keep.
pub(crate) const MEMORY: usize = 256 << 20;

/// The spanner under construction.
pub(crate) struct Buyer<'a> {
    pub graph: &'a Graph,
    pub clustering: &'a Clustering,
    /// The paper's G_i.
    pub h: Subgraph<'a>,
    pub counts: Counts,
}

impl<'a> Buyer<'a> {
    pub fn new(graph: &'a Graph, clustering: &'a Clustering, edges: &EdgeSet) -> Self {
        Self { graph, clustering, h: Subgraph::of(graph, edges.iter()), counts: Counts::default() }
    }

    /// Buys a path or rejects it for good, as `is_worth` decides from its cost.
    pub fn offer(&mut self, path: &Path, is_worth: impl FnOnce(&Self, usize) -> bool) -> bool {
        let cost = path.missing(&self.h).count();
        if cost == 0 {
            return false;
        }
        let is_bought = is_worth(self, cost);
        if is_bought {
            self.h.extend(path.edges.iter().copied());
            self.counts.bought_paths += 1;
        } else {
            self.counts.rejected_paths += 1;
        }
        is_bought
    }

    /// Goes through the paths ρ⁰, ρ¹, …, ρᵏ of one pair until one is free or bought, and returns it
    /// if it was bought. `reroute` gets a path with its cost, and answers with a cheaper one unless
    /// the path is worth buying.
    ///
    /// The paper's invariants: (i) each path is at most `rule.detour` longer than the last, (ii) has
    /// at most three stops in a cluster, which shortcuts see to, and (iii) costs γ times less.
    pub fn haggle(
        &mut self,
        mut path: Path,
        rule: Rerouting,
        mut reroute: impl FnMut(&Self, &Path, usize) -> Option<Path>,
    ) -> Option<Path> {
        for j in 0..=rule.k {
            let mut cheaper = None;
            let is_bought = self.offer(&path, |buyer, cost| {
                cheaper = reroute(buyer, &path, cost);
                cheaper.is_none()
            });
            let Some(mut next) = cheaper else {
                self.counts.bought_rerouted_paths += u64::from(is_bought && j > 0);
                return is_bought.then_some(path);
            };
            while let Some(shorter) = next.shortcut(self.clustering) {
                next = shorter;
            }
            assert!(next.edges.len() <= path.edges.len() + rule.detour, "invariant (i)");
            let [cost, next_cost] = [&path, &next].map(|path| path.missing(&self.h).count());
            assert!(next_cost <= cost / rule.gamma, "invariant (iii)");
            path = next;
        }
        unreachable!("by invariant (iii), the last path costs nothing")
    }

    /// Brings a full search of the spanner up to date with a path that was bought.
    pub fn extend_search(&self, search: &mut ShortestPaths, path: &Path) {
        for &edge in &path.edges {
            let ((u, v), weight) = (self.graph.ends(edge), self.graph.weight(edge));
            search.add_arc(u, Arc { head: v, edge, weight }, UNREACHABLE);
            search.add_arc(v, Arc { head: u, edge, weight }, UNREACHABLE);
        }
        while search.settle_next(&self.h).is_some() {}
    }
}

/// How far rejected paths are rerouted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rerouting {
    k: u32,
    /// The edges that one rerouting may add to a path's length.
    detour: usize,
    pub gamma: usize,
}

impl Rerouting {
    /// A shortest path lacks at most two edges for each cluster, so k divisions by a γ with
    /// γ^k > 2·`clusters` leave no cost. This takes the least whole one.
    pub fn new(k: u32, detour: usize, clusters: usize) -> Self {
        let is_enough = |gamma: &usize| gamma.saturating_pow(k) > 2 * clusters;
        Self { k, detour, gamma: (2..).find(is_enough).expect("k is at least 1") }
    }
}

/// A shortest path for each pair of a fan that the graph joins.
pub(crate) fn shortest_paths<'a>(
    graph: &Graph,
    fan: Fan<'a>,
    search: &'a mut ShortestPaths,
) -> impl Iterator<Item = Path> + use<'a> {
    search.run_to(graph, fan.source, fan.targets.iter().copied(), UNREACHABLE);
    let search = &*search;
    let joined = fan.targets.iter().filter(|&&target| search.distance(target) < UNREACHABLE);
    joined.map(|&target| Path::found_by(search, target))
}
