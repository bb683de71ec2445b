//! Bound: the relaxation of budget cuts alone, solved without the simplex method. It is for a part
//! with so many edge pairs that a linear program would take minutes.
//!
//! A round goes through the pairs as greedy does, shortest budget first, and keeps a set of edges.
//! While that set fails a pair, the edges that would take the pair further are a [cut](frontier). Its
//! multiplier rises until one of them is paid for, as in dual ascent, and that edge is kept. So each
//! round ends with a spanner. The [multipliers](multipliers) are then balanced over all cuts so far,
//! and the next round starts from the edges that the relaxation has most of.

mod frontier;
mod multipliers;

use spanlab_graph::{DetourSearch, Detours, EdgeSet, Length, Spanner, Subgraph};
use spanlab_presolve::{
    Context, LocalGraph, LocalGraphSearch, Pair, Requirements, Scratch, UsableEdges,
};

use self::frontier::Frontier;
use self::multipliers::Multipliers;

/// A round starts with the edges whose share is above this.
const KEPT_SHARE: f64 = 0.5;
/// Pairs are looked at on all cores, one for so many vertices at a time, so that few of them meet.
const VERTICES_PER_PAIR: usize = 128;
/// The rounds end when one closes less than this share of the gap to its own spanner.
const LEAST_RISE: f64 = 0.1;

pub(crate) struct Covering<'r> {
    requirements: &'r Requirements<'r>,
    /// Shortest budget first.
    pairs: Vec<Pair>,
    usable: UsableEdges<'r>,
    multipliers: Multipliers,
    /// No spanner costs less.
    pub bound: Length,
    /// The cheapest that a round has ended with. It need not be minimal.
    pub spanner: Option<Spanner>,
    pub has_settled: bool,
    context: Context<'r>,
}

impl<'r> Covering<'r> {
    /// For shortest paths on one level.
    pub fn new(requirements: &'r Requirements<'r>, context: Context<'r>) -> Self {
        let mut pairs = Vec::from_iter(requirements.pairs());
        pairs.sort_by_key(|pair| pair.limit);
        let level = requirements.levels()[0];
        let costs =
            requirements.graph().edges().map(|edge| match requirements.is_free(edge, level) {
                true => requirements.extra_cost(edge, level),
                false => 0,
            });
        let multipliers = Multipliers::new(&Vec::from_iter(costs));
        Self {
            requirements,
            usable: UsableEdges::new(requirements, pairs.iter().copied()),
            pairs,
            multipliers,
            bound: 0,
            spanner: None,
            has_settled: false,
            context,
        }
    }

    /// One round. The bound holds even if the deadline cuts it short.
    pub fn round(&mut self) {
        let (requirements, before) = (self.requirements, self.bound);
        let served = self.serve_every_pair();
        self.multipliers.balance(self.context);
        self.bound = before.max(self.multipliers.bound());
        let Some(kept) = served else {
            self.has_settled = true;
            return;
        };
        let mut spanner = requirements.floor().clone();
        spanner.raise_all(kept.iter(), requirements.levels()[0]);
        let cost = requirements.cost(&spanner);
        let gap = cost.saturating_sub(before);
        self.has_settled = (self.bound - before) as f64 <= LEAST_RISE * gap as f64;
        if self.spanner.as_ref().is_none_or(|best| cost < requirements.cost(best)) {
            self.spanner = Some(spanner);
        }
    }

    /// The edges that it ends with. None at the deadline, or if the local graphs are too large.
    fn serve_every_pair(&mut self) -> Option<EdgeSet> {
        let Self { requirements, pairs, usable, multipliers, context, .. } = self;
        let (graph, level) = (requirements.graph(), requirements.levels()[0]);
        let allowed = requirements.ceiling().edges_of_level(level);
        let favoured = allowed.filter(|&edge| multipliers.share(edge) > KEPT_SHARE);
        let mut detours = Detours::new(Subgraph::of(graph, favoured), pairs.last()?.limit);
        let searches =
            Scratch::new(|| (DetourSearch::new(graph), LocalGraphSearch::new(requirements)));
        let (base, per_pair) = context.settings().covering_scans;
        let mut scans_left = base;
        for batch in pairs.chunks(graph.vertex_count().div_ceil(VERTICES_PER_PAIR)) {
            let explore = |(quick, local): &mut (_, LocalGraphSearch), pair: &Pair| {
                if detours.joins(quick, pair.ends, pair.limit) {
                    return None;
                }
                Some((usable.local_graph(local, *pair).clone(), local.work()))
            };
            let failing: Vec<Option<(LocalGraph, usize)>> =
                searches.map_in_time(batch, (2000, *context), explore).ok()?;
            scans_left += per_pair * batch.len();
            for (local_graph, scans) in failing.into_iter().flatten() {
                scans_left = scans_left.checked_sub(scans)?;
                let mut frontier = Frontier::new(&local_graph);
                while let Some(cuts) = frontier.cuts(detours.edges()) {
                    scans_left = scans_left.checked_sub(local_graph.arcs.len())?;
                    context.check_time().ok()?;
                    detours.insert(multipliers.pay_for_an_edge(cuts));
                }
            }
        }
        Some(detours.edges().clone())
    }
}

#[cfg(test)]
mod tests {
    use spanlab_presolve::{Environment, Method, connectivity_bound, force_edges};
    use spanlab_problem::{Objective, Pairs, Problem, verify};
    use spanlab_testing::draw;

    use super::*;
    use crate::solve::solve_in;
    use crate::workers::Workers;
    use crate::{ExactOptions, solve};

    #[test]
    fn its_bound_and_its_spanner_lie_close_around_the_optimum() {
        for (seed, objective) in (0..6).zip([Objective::Weight, Objective::Edges].iter().cycle()) {
            let graph = draw("grid", &[], 225, "1..100", seed);
            let problem = Problem::new(&graph, Pairs::All, "3x".parse().unwrap()).unwrap();
            let (problem, context) = (problem.with_objective(*objective), Context::unlimited());
            let mut asked = Requirements::new(&problem, context).unwrap();
            let whole = asked.ceiling().clone();
            force_edges(&mut asked, &whole, context);
            let mut covering = Covering::new(&asked, context);
            while !covering.has_settled {
                covering.round();
            }
            let (spanner, forced) = (covering.spanner.unwrap(), problem.cost(asked.floor()));
            assert!(verify(&problem, &spanner).is_ok(), "seed {seed}");
            let (lower, upper) = (forced + covering.bound, problem.cost(&spanner));
            let optimum = solve(&problem, &ExactOptions::default(), |_| ()).unwrap().bounds.upper;
            assert!(lower <= optimum && 100 * upper < 112 * lower, "seed {seed}: {lower}, {upper}");
            assert!(covering.bound > connectivity_bound(&asked, context), "seed {seed}");
        }
    }

    #[test]
    fn the_solver_takes_a_bound_from_it() {
        let graph = draw("grid", &[], 225, "1..100", 1);
        let problem = Problem::new(&graph, Pairs::All, "4x".parse().unwrap()).unwrap();
        let problem = problem.with_objective(Objective::Weight);
        let optimum = solve(&problem, &ExactOptions::default(), |_| ()).unwrap().bounds.upper;
        let mut environment = Environment::default().with_statistics();
        environment.settings.min_covering_vertices = 50;
        let options = ExactOptions { below: Some(optimum - optimum / 25), ..Default::default() };
        let means = (environment.context(), &Workers::new(None));
        let bounds = solve_in(&problem, &options, means, &mut |_| ()).unwrap().bounds;
        assert!((optimum - optimum / 25..=optimum).contains(&bounds.lower), "{bounds:?}");
        let gains = |method| {
            environment
                .statistics()
                .iter()
                .find(|own| own.method == method)
                .map_or(0, |own| own.gains)
        };
        assert!(gains(Method::Covering) > 0);
    }
}
