//! Cost against stretch.
//!
//! A spanner serves every looser stretch too, and a lower bound holds for every tighter one. So each
//! solve starts with its neighbours' bounds, and may end as soon as it meets one.

use std::time::Duration;

use spanlab_graph::Length;
use spanlab_problem::{Problem, Ratio, Spanner, Stretch};

use crate::factor::{Factor, at, between, loosest};
use crate::{Clock, Goal, PlanningError, Solver};

/// Once a whole curve has so many points, its outline is known, and each solve aims to close a gap.
const OUTLINE: usize = 32;
/// Where all points are wanted, no solve gets more than one such part of the time.
const PARTS: usize = 10;

/// Which points of a curve to look for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sampling {
    /// Each at which the cost changes.
    Whole,
    /// So many, spread along the curve, with both its ends.
    Points(usize),
    /// One for each of these factors, or `inf`.
    Stretches(Vec<Stretch>),
}

/// One point of a curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The stretch that was asked for, or else the least factor that the spanner keeps.
    pub stretch: Stretch,
    /// The spanner.
    pub spanner: Spanner,
    /// What it costs.
    pub cost: Length,
    /// No spanner with that stretch costs less.
    pub lower_bound: Length,
    /// After [`Curve::nest`]: a spanner with that stretch which holds that of the plan before.
    pub nested: Option<Spanner>,
}

/// The cheapest spanners that were found, from the loosest stretch to the tightest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Curve {
    /// Their costs never fall.
    pub plans: Vec<Plan>,
    /// Whether it is proven that no other spanner is as cheap as one of them and stretches less.
    pub is_whole: bool,
}

impl Curve {
    /// Varies the factor of the problem's stretch. `progress` hears how many points there are. If the
    /// time runs out, there are fewer, but always one.
    pub fn trace<S: Solver>(
        problem: &Problem,
        sampling: &Sampling,
        (solver, clock): (&mut S, Clock),
        progress: impl FnMut(usize),
    ) -> Result<Self, S::Error> {
        let mut search =
            Search { problem, solver, clock, progress, found: Vec::new(), tried: Vec::new() };
        let plans: Vec<Plan> = match sampling {
            Sampling::Stretches(stretches) => {
                let mut reaches: Vec<Reach> = stretches.iter().map(|&own| Reach::of(own)).collect();
                reaches.sort_unstable();
                reaches.dedup();
                search.each_of(&reaches)?;
                reaches.iter().rev().filter_map(|&reach| search.plan_at(reach)).collect()
            }
            Sampling::Whole | Sampling::Points(_) => {
                search.spread(if let Sampling::Points(count) = sampling {
                    Some(*count)
                } else {
                    None
                })?;
                search.found.iter().rev().filter_map(|own| search.plan_at(own.reach())).collect()
            }
        };
        match plans.is_empty() {
            true => Err(PlanningError::NoSpanner.into()),
            false => {
                Ok(Self { is_whole: plans.len() >= search.found.len() && search.is_whole(), plans })
            }
        }
    }
}

/// A factor, or beyond all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Factor(Ratio),
    Unbounded,
}

impl Reach {
    fn of(stretch: Stretch) -> Self {
        if let Stretch::Bounded { factor, .. } = stretch {
            Self::Factor(factor)
        } else {
            Self::Unbounded
        }
    }
}

struct Found {
    factor: Factor,
    cost: Length,
    spanner: Spanner,
}

impl Found {
    fn reach(&self) -> Reach {
        Reach::Factor(self.factor.kept)
    }
}

struct Search<'a, S, P> {
    problem: &'a Problem<'a>,
    solver: &'a mut S,
    clock: Clock<'a>,
    progress: P,
    /// By rising factor and falling cost.
    found: Vec<Found>,
    /// Each stretch that was solved, with its lower bound.
    tried: Vec<(Reach, Length)>,
}

impl<S: Solver, P: FnMut(usize)> Search<'_, S, P> {
    /// The tightest comes first, since its spanner serves the others if the time runs out.
    fn each_of(&mut self, reaches: &[Reach]) -> Result<(), S::Error> {
        for (done, &reach) in reaches.iter().enumerate() {
            if done == 0 || !self.clock.is_over() {
                self.solve(reach, self.clock.for_one_of(reaches.len() - done))?;
            }
        }
        Ok(())
    }

    fn spread(&mut self, count: Option<usize>) -> Result<(), S::Error> {
        let share = |search: &Self| {
            search
                .clock
                .for_one_of(count.map_or(PARTS, |count| count.saturating_sub(search.found.len())))
        };
        self.solve(Reach::Factor(Ratio::ONE), share(self))?;
        self.solve(Reach::Unbounded, share(self))?;
        while !self.clock.is_over()
            && count.is_none_or(|count| self.found.len() < count && self.tried.len() / 4 < count)
            && let Some(factor) =
                self.in_the_widest_gap(count.is_none() && self.found.len() >= OUTLINE)
        {
            self.solve(Reach::Factor(factor), share(self))?;
        }
        // What is left of the time goes to the points that are unproven.
        let open = self.found.iter().filter(|own| own.cost > self.lower_bound(own.reach()));
        let open: Vec<Reach> = open.map(Found::reach).collect();
        if self.solver.is_exact() && !self.clock.is_over() { self.each_of(&open) } else { Ok(()) }
    }

    /// A factor that has not been tried, between the two points that lie farthest apart.
    fn in_the_widest_gap(&self, aims_to_close: bool) -> Option<Ratio> {
        let all_costs = (self.found.first()?.cost - self.found.last()?.cost).max(1) as f64;
        let mut tried: Vec<Reach> = self.tried.iter().map(|own| own.0).collect();
        tried.sort_unstable();
        let gaps = self.found.iter().enumerate().filter_map(|(at, looser)| {
            let tighter = self.found[..at].last();
            let (start, end) =
                (tighter.map_or(Ratio::ONE, |own| own.factor.kept), looser.factor.just_below?);
            let first = tried.partition_point(|&own| own < Reach::Factor(start));
            let within = &tried[first..tried.partition_point(|&own| own <= Reach::Factor(end))];
            let low = match within.last() {
                Some(&Reach::Factor(last)) if last == end => return None,
                Some(&Reach::Factor(last)) => last,
                _ => start,
            };
            let saving = tighter.map_or(0, |own| own.cost - looser.cost) as f64;
            let halfway = between(low, end).filter(|_| within.len() < 2 && !aims_to_close);
            Some((
                1.0 / low.to_f64() - 1.0 / end.to_f64() + saving / all_costs,
                halfway.unwrap_or(end),
            ))
        });
        gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, factor)| factor)
    }

    fn solve(&mut self, reach: Reach, time_limit: Option<Duration>) -> Result<(), S::Error> {
        let (known, neighbour) =
            (self.lower_bound(reach), self.best_at(reach).map(|at| &self.found[at]));
        let upper = neighbour.map(|own| own.cost);
        if upper == Some(known) {
            self.tried.push((reach, known));
            return Ok(());
        }
        let problem = match reach {
            Reach::Factor(factor) => at(self.problem, factor),
            Reach::Unbounded => loosest(self.problem),
        };
        let neighbour = neighbour.map(|own| &own.spanner);
        let goal = Goal { enough: Some(known), below: upper, neighbour, time_limit };
        let attempt = self.solver.attempt(&problem, goal)?;
        let lower_bound = attempt.as_ref().map_or(0, |own| own.lower_bound);
        self.tried.push((reach, lower_bound.min(upper.unwrap_or(Length::MAX))));
        if let Some(spanner) = attempt.map(|own| own.spanner)
            && let cost = problem.cost(&spanner)
            && upper.is_none_or(|upper| cost < upper)
            && let Some(factor) = Factor::of(&problem, &spanner)
        {
            self.found.retain(|own| own.factor.kept < factor.kept || own.cost < cost);
            let at = self.found.partition_point(|own| own.factor.kept < factor.kept);
            self.found.insert(at, Found { factor, cost, spanner });
        }
        (self.progress)(self.found.len());
        Ok(())
    }

    fn lower_bound(&self, reach: Reach) -> Length {
        self.tried.iter().filter(|own| own.0 >= reach).map(|own| own.1).max().unwrap_or(0)
    }

    fn best_at(&self, reach: Reach) -> Option<usize> {
        self.found.partition_point(|own| own.reach() <= reach).checked_sub(1)
    }

    fn plan_at(&self, reach: Reach) -> Option<Plan> {
        let Found { cost, spanner, .. } = &self.found[self.best_at(reach)?];
        let stretch = match reach {
            Reach::Factor(factor) => Stretch::multiplicative(factor),
            Reach::Unbounded => Stretch::Unbounded,
        };
        Some(Plan {
            stretch,
            spanner: spanner.clone(),
            cost: *cost,
            lower_bound: self.lower_bound(reach),
            nested: None,
        })
    }

    /// Whether each spanner is proven the cheapest, right up to the next.
    fn is_whole(&self) -> bool {
        let ends =
            self.found[1..].iter().filter_map(|next| next.factor.just_below.map(Reach::Factor));
        let mut steps = self.found.iter().zip(ends.chain([Reach::Unbounded]));
        self.found[0].factor.kept == Ratio::ONE
            && steps.all(|(own, end)| self.lower_bound(end) == own.cost)
    }
}
