//! A problem with its budgets worked out: what local search and the exact solver look at.

mod demand;
mod structure;

use std::borrow::Cow;

use spanlab_graph::view::of_level;
use spanlab_graph::{Adjacency, EdgeId, Graph, Length, Level, Spanner};
use spanlab_problem::{
    BreachSearch, Costs, Distance, DistanceSearch, Failures, OwnStretches, Stretch, WalkStates,
};

pub use self::demand::{Demand, Pair, Path};
pub use self::structure::Structure;
use crate::Settings;

/// All of some requirements but their graph and their demands.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub structure: Structure,
    pub distance: Distance,
    pub stretch: Stretch,
    /// With their stretch. Budgets after failures are measured in the graph, so it has to stay whole.
    pub failures: Option<Failures>,
    pub own_failure_stretches: OwnStretches,
    pub costs: Option<Costs>,
    pub levels: Vec<Level>,
    pub floor: Spanner,
    pub ceiling: Spanner,
}

/// Demands that a spanner meets exactly when it solves the problem, and the levels between which
/// each edge has to lie. Pairs that others imply may be left out.
///
/// An edge that may be on a level and may also be off it is *free* there.
#[derive(Clone, Debug)]
pub struct Requirements<'p> {
    pub(crate) graph: &'p Graph,
    pub(crate) demands: Cow<'p, [Demand]>,
    pub(crate) terms: Terms,
}

impl<'p> Requirements<'p> {
    /// Puts requirements together, and completes their structure.
    pub(crate) fn assemble(graph: &'p Graph, demands: Cow<'p, [Demand]>, terms: Terms) -> Self {
        let mut requirements = Self { graph, demands, terms };
        requirements.terms.structure = requirements.structure().completed(&requirements);
        requirements
    }

    /// Poses a narrower problem, in which no edge is above its `highest` level. This is no
    /// deduction, and may lose the optimum. The edges must still meet the demands together.
    pub fn restrict_to(&mut self, highest: impl Fn(EdgeId) -> Level) {
        for edge in self.graph.edges() {
            let level = self.level_within(highest(edge)).max(self.floor().level(edge));
            self.terms.ceiling.set_level(edge, level.min(self.ceiling().level(edge)));
        }
    }

    /// Cuts the demands into small bundles where their pairs are searched for one by one. Otherwise
    /// all of a hub's pairs would be, whenever one is. Under failures each pair stands alone.
    pub fn bundle_pairs(&mut self, settings: &Settings) {
        let size = match self.has(Structure::EDGE_PAIRS) && !self.has_dense_edge_pairs(settings) {
            _ if self.has(Structure::FAILURES) => 1,
            true => 4,
            false => return,
        };
        let demands = std::mem::take(&mut self.demands).into_owned();
        self.demands = demands.into_iter().flat_map(|demand| demand.into_bundles(size)).collect();
        self.terms.structure.set(Structure::ONE_DEMAND, self.demands.len() == 1);
    }

    /// Whether the pairs are the ends of edges, and so many that it pays to keep the distances
    /// from each source.
    pub fn has_dense_edge_pairs(&self, settings: &Settings) -> bool {
        let sources = self.demands.len();
        self.has(Structure::EDGE_PAIRS)
            && self.pair_count() > settings.dense_pairs_per_source * sources
            && sources.saturating_mul(self.graph.vertex_count()) <= settings.max_tree_labels
    }

    /// The graph.
    #[inline]
    pub fn graph(&self) -> &'p Graph {
        self.graph
    }

    /// What kind of problem this is.
    #[inline]
    pub fn structure(&self) -> Structure {
        self.terms.structure
    }

    /// Whether the structure has all of some kinds and properties.
    #[inline]
    pub fn has(&self, structure: Structure) -> bool {
        self.structure().contains(structure)
    }

    /// How distances are measured.
    pub fn distance(&self) -> &Distance {
        &self.terms.distance
    }

    /// The states in which that distance is a plain shortest path.
    pub fn walk_states(&self) -> WalkStates {
        WalkStates::of(self.graph, self.distance())
    }

    /// State for measuring that distance.
    pub fn distance_search(&self) -> DistanceSearch {
        DistanceSearch::of(self.graph, self.distance(), 1)
    }

    /// The failures, with their stretch.
    pub fn failures(&self) -> Option<Failures> {
        self.terms.failures
    }

    /// State for finding the failures that break a pair, if there are failures.
    pub fn breach_search(&self) -> Option<BreachSearch<'p>> {
        let (failures, own) = (self.failures()?, self.terms.own_failure_stretches.clone());
        Some(BreachSearch::new(self.graph, failures, own, self.has(Structure::EDGE_PAIRS)))
    }

    /// The demands, highest level first.
    #[inline]
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    /// How many pairs they have.
    pub fn pair_count(&self) -> usize {
        self.demands.iter().map(|demand| demand.targets.len()).sum()
    }

    /// The levels that are worth giving to an edge, highest first.
    #[inline]
    pub fn levels(&self) -> &[Level] {
        &self.terms.levels
    }

    /// The *tier* of one of those levels: its position among them, so 0 for the top.
    #[inline]
    pub fn tier_of(&self, level: Level) -> usize {
        self.levels().partition_point(|&other| other > level)
    }

    /// The next of those levels under `level`, or 0.
    pub fn level_below(&self, level: Level) -> Level {
        self.level_within(level.saturating_sub(1))
    }

    /// The highest of those levels that is at most `level`, or 0.
    pub fn level_within(&self, level: Level) -> Level {
        self.levels().get(self.tier_of(level)).copied().unwrap_or(0)
    }

    /// The forced edges: the least level of each.
    #[inline]
    pub fn floor(&self) -> &Spanner {
        &self.terms.floor
    }

    /// The highest level that each edge may have. This is always a spanner.
    #[inline]
    pub fn ceiling(&self) -> &Spanner {
        &self.terms.ceiling
    }

    /// Whether a level may have an edge and may also do without.
    #[inline]
    pub fn is_free(&self, edge: EdgeId, level: Level) -> bool {
        self.floor().level(edge) < level && level <= self.ceiling().level(edge)
    }

    /// The edges that a level may use, as a graph.
    #[inline]
    pub fn usable(&self, level: Level) -> impl Adjacency + Sync {
        of_level(self.graph, self.ceiling(), level)
    }

    /// The pairs of all demands.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.demands.iter().flat_map(|demand| demand.pairs().map(|own| demand.pair(own)))
    }

    /// For each vertex, the highest level of a pair that ends there, or 0.
    pub fn levels_of_ends(&self) -> Vec<Level> {
        let mut levels = vec![0; self.graph.vertex_count()];
        for demand in self.demands.iter().rev() {
            demand.ends().for_each(|end| levels[end] = demand.level);
        }
        levels
    }

    /// The costs, if they are neither the weights nor all 1.
    pub fn costs(&self) -> Option<&Costs> {
        self.terms.costs.as_ref()
    }

    /// What one level of an edge costs.
    #[inline]
    pub fn edge_cost(&self, edge: EdgeId) -> Length {
        match self.costs() {
            Some(costs) => costs.of(edge),
            None if self.has(Structure::BY_WEIGHT) => self.graph.weight(edge),
            None => 1,
        }
    }

    /// What it costs to raise an edge from its floor to `level`.
    #[inline]
    pub fn extra_cost(&self, edge: EdgeId, level: Level) -> Length {
        self.edge_cost(edge) * Length::from(level.saturating_sub(self.floor().level(edge)))
    }

    /// What a spanner costs beyond the forced edges.
    pub fn cost(&self, spanner: &Spanner) -> Length {
        spanner.edges().map(|(edge, level)| self.extra_cost(edge, level)).sum()
    }
}
