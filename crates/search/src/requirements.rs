//! A problem with its budgets worked out: what search and the exact solver look at.

use std::cmp::Reverse;

use rayon::prelude::*;
use spanlab_graph::{Adjacency, EdgeSet, Length, Level, UNREACHABLE, UnionFind, Vertex};
use spanlab_problem::{Budgets, Distance, Fan, Problem, Stretch, WalkStates};

use crate::{Deadline, SearchError};

/// The most pairs whose budgets are kept in memory, at 20 bytes each.
pub(crate) const MAX_PAIRS: u64 = 200_000_000;

/// Pairs with one source and one level, and the longest distance allowed to each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Demand {
    /// The shared end.
    pub source: Vertex,
    /// The level that must serve the pairs.
    pub level: Level,
    /// The other ends.
    pub targets: Vec<Vertex>,
    /// The budget of each target.
    pub limits: Vec<Length>,
    /// The largest of those budgets.
    pub radius: Length,
}

impl Demand {
    fn new(source: Vertex, level: Level, pairs: impl Iterator<Item = (Vertex, Length)>) -> Self {
        let (targets, limits): (Vec<_>, Vec<_>) = pairs.unzip();
        let radius = limits.iter().copied().max().unwrap_or(0);
        Self { source, level, targets, limits, radius }
    }

    /// Each target with its budget.
    pub fn pairs(&self) -> impl Iterator<Item = (Vertex, Length)> {
        self.targets.iter().copied().zip(self.limits.iter().copied())
    }
}

/// Demands that a spanner meets exactly when it solves the problem. Pairs that others imply may be
/// left out.
#[derive(Clone, Debug)]
pub struct Requirements<'p> {
    problem: &'p Problem<'p>,
    demands: Vec<Demand>,
    levels: Vec<Level>,
    candidates: EdgeSet,
}

impl<'p> Requirements<'p> {
    /// Works out every budget, in parallel.
    pub fn new(problem: &'p Problem<'p>, deadline: Deadline) -> Result<Self, SearchError> {
        Self::among(problem, EdgeSet::full(problem.graph()), deadline)
    }

    /// The same for spanners made of `candidates`, which must hold each edge that is a shortest
    /// path between its ends.
    pub fn among(
        problem: &'p Problem<'p>,
        candidates: EdgeSet,
        deadline: Deadline,
    ) -> Result<Self, SearchError> {
        WalkStates::check_count(problem)?;
        let mut demands = if problem.reduces_to_edges() {
            edge_demands(problem)
        } else {
            pair_demands(problem, deadline)?
        };
        let walks_join_up = !matches!(problem.distance(), Distance::GroupSteiner(_));
        if problem.stretch() == Stretch::Unbounded && walks_join_up {
            demands = connectivity_demands(problem, &demands);
        }
        demands.retain(|demand| !demand.targets.is_empty());
        let mut levels: Vec<Level> = demands.iter().map(|demand| demand.level).collect();
        levels.dedup();
        Ok(Self { problem, demands, levels, candidates })
    }

    /// The problem.
    pub fn problem(&self) -> &'p Problem<'p> {
        self.problem
    }

    /// The demands, highest level first.
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    /// The levels that have demands, highest first. No other level is worth giving to an edge.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// The next level under `level` that has demands, or 0.
    pub fn level_below(&self, level: Level) -> Level {
        let above = self.levels.partition_point(|&other| other >= level);
        self.levels.get(above).copied().unwrap_or(0)
    }

    /// The edges that a spanner may use.
    pub fn candidates(&self) -> &EdgeSet {
        &self.candidates
    }

    /// A lower bound on the objective, from counting: each level needs as many edges as it takes
    /// to join its pairs, and none costs less than the cheapest.
    pub fn counting_bound(&self) -> Length {
        let cheapest = self.candidates.iter().map(|edge| self.problem.edge_cost(edge)).min();
        let mut joined = UnionFind::new(self.problem.graph().vertex_count());
        let mut levels_paid = 0;
        for demand in &self.demands {
            let joins = demand.targets.iter().filter(|&&t| joined.union(demand.source, t)).count();
            levels_paid += joins as Length * Length::from(demand.level);
        }
        levels_paid * cheapest.unwrap_or(0)
    }
}

fn edge_demands(problem: &Problem) -> Vec<Demand> {
    let (graph, stretch) = (problem.graph(), problem.stretch());
    let demand = |source| {
        let arcs = graph.arcs_from(source).filter(|arc| arc.head > source);
        Demand::new(source, 1, arcs.map(|arc| (arc.head, stretch.budget(graph, arc.weight, 0))))
    };
    graph.vertices().map(demand).collect()
}

fn pair_demands(problem: &Problem, deadline: Deadline) -> Result<Vec<Demand>, SearchError> {
    if problem.pair_count() > MAX_PAIRS {
        return Err(SearchError::TooManyPairs(problem.pair_count()));
    }
    let fans: Vec<Fan> = problem.fans().collect();
    let demand = |budgets: &mut Budgets, &fan: &Fan| {
        if deadline.has_passed() {
            return Err(SearchError::OutOfTime);
        }
        let pairs = budgets.of(fan).map(|budget| (budget.target, budget.limit));
        Ok(Demand::new(fan.source, fan.level, pairs))
    };
    // Searches in a small graph are over before another thread could pick them up.
    let share = 100_000 / (problem.graph().edge_count() + 1) + 1;
    fans.par_iter().with_min_len(share).map_init(|| Budgets::new(problem), demand).collect()
}

/// Being connected is transitive, so a spanning forest of the pairs stands for them all.
fn connectivity_demands(problem: &Problem, demands: &[Demand]) -> Vec<Demand> {
    let mut joined = UnionFind::new(problem.graph().vertex_count());
    let mut forest = Vec::new();
    for &Demand { source, level, ref targets, .. } in demands {
        let new: Vec<_> = targets.iter().filter(|&&target| joined.union(source, target)).collect();
        match new[..] {
            // Terminals join one by one, each to the first: turned round, they make one demand.
            [&target] => forest.push((Reverse(level), target, source)),
            _ => forest.extend(new.iter().map(|&&target| (Reverse(level), source, target))),
        }
    }
    forest.sort_unstable();
    let demand = |pairs: &[(Reverse<Level>, Vertex, Vertex)]| {
        let (Reverse(level), source, _) = pairs[0];
        Demand::new(source, level, pairs.iter().map(|pair| (pair.2, UNREACHABLE - 1)))
    };
    forest.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(demand).collect()
}
