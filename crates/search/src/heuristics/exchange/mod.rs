//! Heuristic for many pairs whose spanner is nearly a forest: simulated annealing over exchanges of
//! key paths for new paths.
//!
//! A level is much quicker to measure than the one below it, and hard to change once that rests on
//! it. So a *descent* builds and anneals the levels one by one, from the top. An *epoch* is a few
//! descents, and then an annealing of the best spanner as a whole.

mod ears;
mod estimates;
mod hierarchy;
mod level_distances;
mod partial;
mod pruned;
mod round;
mod scaled;
mod thinning;

use std::collections::VecDeque;

use spanlab_graph::{Length, Spanner, Vertex};
use spanlab_presolve::{Context, Requirements, Settings};

use self::hierarchy::Hierarchy;
use self::level_distances::LevelDistances;
use self::partial::PartialSpanner;
pub(crate) use self::pruned::PrunedExchange;
use self::round::Rounds;
use self::scaled::ScaledGraph;

/// So many of the small steps here take as long as one elsewhere.
const STEPS: u64 = 5;
/// An epoch's descents, and the share of its work that they leave.
const DESCENTS: usize = 2;
const SHARE_OF_THE_WHOLE: f64 = 0.3;
/// The loss that is accepted when a cooling begins and when it ends, in costs of an edge.
const TEMPERATURE_OF_A_TIER: (f32, f32) = (0.8, 0.2);
const TEMPERATURE_OF_THE_WHOLE: (f32, f32) = (0.4, 0.1);

/// One run of annealing, from its first temperature to its last.
#[derive(Clone, Copy)]
struct Cooling {
    /// The tier that it adds. Without one, it goes on from the best spanner.
    tier: Option<usize>,
    work: u64,
}

struct Exchange<'r> {
    partial: PartialSpanner<'r>,
    rounds: Rounds,
    /// The cooling that is on, and those to come in this epoch.
    coolings: VecDeque<Cooling>,
    /// The work at which that cooling began, and the estimate of an edge then.
    begun: (u64, f32),
    /// The work of the next epoch, and the work at which the search is expected to end.
    epoch: u64,
    expected: u64,
    best: Spanner,
    best_cost: Length,
    context: Context<'r>,
}

impl<'r> Exchange<'r> {
    /// Builds a first spanner, if the part suits and the deadline allows.
    pub fn new(
        requirements: &'r Requirements<'r>,
        seed: u64,
        context: Context<'r>,
    ) -> Option<Self> {
        let (graph, ends) =
            (requirements.graph(), suitable_ends(requirements, context.settings())?);
        let mut search = Self {
            partial: PartialSpanner::new(
                requirements,
                ScaledGraph::new(requirements, &ends, context)?,
            ),
            rounds: Rounds::new(graph, seed),
            coolings: VecDeque::new(),
            begun: (0, 0.0),
            epoch: 0,
            expected: 0,
            best: Spanner::empty(graph),
            best_cost: Length::MAX,
            context,
        };
        (0..requirements.levels().len()).all(|tier| search.add_tier(tier)).then_some(())?;
        search.note_best();
        Some(search)
    }

    pub fn best(&self) -> &Spanner {
        &self.best
    }

    pub fn best_cost(&self) -> Length {
        self.best_cost
    }

    pub fn work(&self) -> u64 {
        (self.rounds.work() + self.partial.distances.iter().map(LevelDistances::work).sum::<u64>())
            / STEPS
    }

    /// Times the annealing so that an epoch ends after `work` more steps. The first takes at most
    /// `first`, and each next one twice as long.
    pub fn expect(&mut self, work: u64, first: u64) {
        (self.expected, self.epoch) = (self.work().saturating_add(work), first.min(work));
    }

    /// Searches until its work is `end`, or the cost is down to `lower_bound`.
    pub fn improve_until(&mut self, end: u64, lower_bound: Length) {
        while self.best_cost > lower_bound && self.work() < end && !self.context.is_late() {
            let (spent, estimate) = (self.work() - self.begun.0, self.begun.1);
            let Some(cooling) = self.coolings.front().filter(|cooling| spent < cooling.work) else {
                self.begin_next_cooling();
                continue;
            };
            let (first, last) = if cooling.tier.is_some() {
                TEMPERATURE_OF_A_TIER
            } else {
                TEMPERATURE_OF_THE_WHOLE
            };
            let temperature =
                estimate * (first + (last - first) * spent as f32 / cooling.work as f32);
            // An edge of a high level costs more, so it takes more temperature to move it.
            let lowest = f32::from(self.partial.level(self.partial.tiers - 1));
            self.rounds
                .run(&mut self.partial, |level| temperature * (level * lowest.sqrt()).sqrt());
            self.note_best();
        }
    }

    fn begin_next_cooling(&mut self) {
        self.coolings.pop_front();
        if self.coolings.is_empty() {
            self.plan_epoch();
        }
        let start = self.work();
        if !self.coolings[0].tier.is_some_and(|tier| self.add_tier(tier)) {
            self.coolings.retain(|cooling| cooling.tier.is_none());
            self.partial.reset_to(&self.best, self.partial.distances.len());
            self.partial.estimates.foresee(&self.partial.working, 0, &self.partial.scaled.traffic);
        }
        self.begun = (start, self.partial.estimates.mean(self.partial.working.chosen()));
    }

    fn plan_epoch(&mut self) {
        let left = self.expected.saturating_sub(self.work());
        let fits = (self.epoch / 2..2 * self.epoch).contains(&left);
        let work = (if fits { left } else { self.epoch }).max(1000) as f64;
        self.epoch = self.epoch.saturating_mul(2).min(1 << 40);
        let ends = || self.partial.distances.iter().map(|distances| distances.ends.len() as f64);
        let for_each_end =
            work * (1.0 - SHARE_OF_THE_WHOLE) / DESCENTS as f64 / ends().sum::<f64>();
        let descent = || {
            ends().enumerate().map(|(tier, ends)| Cooling {
                tier: Some(tier),
                work: (for_each_end * ends) as u64,
            })
        };
        self.coolings.extend((0..DESCENTS).flat_map(|_| descent()));
        self.coolings.push_back(Cooling { tier: None, work: (work * SHARE_OF_THE_WHOLE) as u64 });
    }

    /// The first tier starts from nothing. False if the tier could not be built.
    fn add_tier(&mut self, tier: usize) -> bool {
        let (requirements, partial) = (self.partial.working.requirements, &mut self.partial);
        if tier == 0 {
            partial.reset_to(requirements.floor(), 0);
        }
        partial.tiers = tier + 1;
        let below = requirements.level_below(partial.level(tier));
        partial.estimates.foresee(&partial.working, below, &partial.scaled.traffic);
        self.rounds.complete(partial, self.context)
    }

    fn note_best(&mut self) {
        let PartialSpanner { working, distances, tiers, .. } = &mut self.partial;
        if *tiers == distances.len() && working.cost() < self.best_cost {
            self.best_cost = working.cost();
            working.copy_to(&mut self.best);
        }
    }
}

/// The ends of the pairs, if they are few enough, and the forced edges are nearly a forest.
fn suitable_ends(requirements: &Requirements, settings: &Settings) -> Option<Vec<Vertex>> {
    let graph = requirements.graph();
    let levels = requirements.levels_of_ends();
    let ends: Vec<Vertex> = graph.vertices().filter(|&vertex| levels[vertex] > 0).collect();
    let (distances, forced) = (
        ends.len() * requirements.levels().len() * graph.vertex_count(),
        requirements.floor().edges_of_level(1),
    );
    let suits = (1..=settings.max_exchange_ends).contains(&ends.len())
        && distances <= settings.max_exchange_distances
        && Hierarchy::is_sparse(graph, &ends, forced, settings.max_triangles_per_vertex);
    suits.then_some(ends)
}

#[cfg(test)]
mod tests;
