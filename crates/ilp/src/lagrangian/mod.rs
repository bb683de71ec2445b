//! Bound: paths under an arborescence for each of a few roots, by Lagrangian relaxation.
//!
//! In any spanner the shortest paths to one root form an arborescence z, which holds a path x
//! within budget for each of the root's pairs and takes each edge one way at most. With a
//! multiplier on each row x ≤ z, this falls apart into a cheapest path for each pair and a choice
//! of level for each edge. Any multipliers give a bound, and they are whole numbers, so it is
//! exact. They start from [dual ascent](ascent) and move along the differences of running averages
//! of x and z.

mod ascent;
mod network;
mod pricer;
mod roots;
mod steiner;
mod tree;

use rayon::prelude::*;
use spanlab_graph::{EdgeId, Length, Level, Spanner};
use spanlab_presolve::{Context, Method, Requirements, Witness};

use self::network::{Network, Scale};
pub(crate) use self::steiner::{narrow_steiner_tree, steiner_cuts};
use self::tree::{Move, Tree};

/// The first step, in costs of an edge, and the rounds after which it has halved.
const STEP: (f32, f32) = (0.06, 500.0);
/// The least weight of a new solution in the averages.
const BLEND: f32 = 0.003;
/// The first [blur](Move::blur), and the rounds after which it has halved. One round in so many has
/// none.
const BLUR: (f32, f32) = (0.2, 200.0);
const EXACT_EVERY: u32 = 10;

/// The trees of one level.
struct Forest {
    level: Level,
    network: Network,
    trees: Vec<Tree>,
    /// For each edge, the average of whether the level has taken it.
    shares: Vec<f32>,
}

/// The search for the best multipliers. It can be paused.
pub(crate) struct LagrangianBound<'r> {
    requirements: &'r Requirements<'r>,
    scale: Scale,
    /// Lowest level first.
    forests: Vec<Forest>,
    /// The value of the best multipliers, and the next move from them.
    best: i64,
    next: Move,
    /// For each level and edge, what the best multipliers add to the bound if the level has the
    /// edge.
    reduced_costs: Vec<Vec<i64>>,
    /// The best value after each hundred rounds.
    milestones: Vec<i64>,
    /// How many rounds there have been.
    pub rounds: u32,
    context: Context<'r>,
}

impl<'r> LagrangianBound<'r> {
    /// Chooses the roots and runs dual ascent. None where the trees would not fit.
    pub fn new(requirements: &'r Requirements<'r>, context: Context<'r>) -> Option<Self> {
        let (edges, settings) = (requirements.graph().edge_count(), context.settings());
        let most_roots =
            settings.max_lagrangian_edges / (edges * requirements.levels().len()).max(1);
        if requirements.demands().is_empty() || most_roots == 0 {
            return None;
        }
        let scale = Scale::new(requirements);
        let ends: usize = requirements.levels_of_ends().into_iter().map(usize::from).sum();
        let has_near_roots = ends * edges <= settings.max_near_root_edges;
        let forest = |&level: &Level| {
            if context.is_late() {
                return None;
            }
            let network = Network::new(requirements, level, scale);
            let far = roots::far(requirements, (level, &network), scale, (most_roots, context));
            let near = has_near_roots
                .then(|| roots::near(requirements, (level, &network), scale, (&far, context)));
            let share = Some(far.len() as u32);
            let roots = far.into_iter().map(|root| (root, share));
            let roots: Vec<_> =
                roots.chain(near.into_iter().flatten().map(|root| (root, None))).collect();
            let trees = roots
                .into_par_iter()
                .map(|(root, share)| Tree::new(&network, root, share, context));
            Some(Forest {
                level,
                trees: trees.collect(),
                shares: vec![0.0; network.costs.len()],
                network,
            })
        };
        let forests: Vec<Forest> =
            requirements.levels().par_iter().rev().map(forest).collect::<Option<_>>()?;
        Some(Self {
            requirements,
            scale,
            reduced_costs: forests.iter().map(|forest| vec![0; forest.shares.len()]).collect(),
            forests,
            best: i64::MIN,
            next: Move { step: 0.0, blend: 1.0, blur: 0.0 },
            milestones: Vec::new(),
            rounds: 0,
            context,
        })
    }

    /// No spanner costs less.
    pub fn bound(&self) -> Length {
        self.scale.bound(self.best)
    }

    /// Whether further rounds would gain next to nothing.
    pub fn has_settled(&self) -> bool {
        matches!(self.milestones[..], [_, .., before, _, now] if now - before <= now / 2000)
    }

    /// The steps spent so far.
    pub fn work(&self) -> u64 {
        self.forests.iter().flat_map(|forest| &forest.trees).map(Tree::work).sum()
    }

    /// How much of an edge a level has in the average of the relaxed solutions.
    pub fn share(&self, edge: EdgeId, level: Level) -> f32 {
        self.forests[self.forests.partition_point(|forest| forest.level < level)].shares[edge]
    }

    /// No spanner that has the edge on this level costs less.
    pub fn bound_with(&self, edge: EdgeId, level: Level) -> Length {
        let reduced_cost =
            self.reduced_costs[self.forests.partition_point(|forest| forest.level < level)][edge];
        self.scale.bound(self.best.saturating_add(reduced_cost))
    }

    /// Narrows `requirements` to `best` and what a cheaper spanner could have.
    pub fn narrow(&self, requirements: &mut Requirements, best: &Spanner) {
        let upper = requirements.cost(best);
        self.context.run(Method::ReducedCosts, requirements.structure(), |by| {
            for edge in self.requirements.graph().edges() {
                let mut levels = self.forests.iter().map(|forest| forest.level);
                if let Some(level) = levels.find(|&level| self.bound_with(edge, level) >= upper) {
                    requirements
                        .exclude(by, edge, best.level(edge).max(level - 1), || Witness::Rule);
                }
            }
        });
    }

    /// Goes on for about `work` steps, or until the bound meets `upper`, the cost of a spanner.
    pub fn raise(&mut self, work: u64, upper: Length) {
        let end = self.work() + work;
        while self.work() < end && self.bound() < upper && !self.has_settled() && self.round() {}
    }

    /// False if the deadline came in between.
    fn round(&mut self) -> bool {
        let (next, context) = (self.next, self.context);
        let price = |Forest { network, trees, .. }: &mut Forest| {
            trees
                .par_iter_mut()
                .map(|tree| tree.price_paths(network, next, context))
                .sum::<Option<i64>>()
        };
        let Some(paths) = self.forests.par_iter_mut().map(price).sum::<Option<i64>>() else {
            return false;
        };
        let totals = self.level_totals();
        let value = paths + self.choose_levels(&totals);
        if value > self.best && next.blur == 0.0 {
            self.best = value;
            self.note_reduced_costs(&totals);
        }
        self.rounds += 1;
        self.milestones.extend(self.rounds.is_multiple_of(100).then_some(self.best));
        let rounds = self.rounds as f32;
        let is_exact = self.rounds.is_multiple_of(EXACT_EVERY);
        self.next = Move {
            step: STEP.0 / (1.0 + rounds / STEP.1),
            blend: BLEND.max(1.0 / (rounds + 1.0)),
            blur: if is_exact { 0.0 } else { BLUR.0 / (1.0 + rounds / BLUR.1) },
        };
        true
    }

    /// For each level and edge, the edge's cost up to that level less what the multipliers pay for
    /// it.
    fn level_totals(&self) -> Vec<Vec<i64>> {
        let mut totals = vec![0; self.requirements.graph().edge_count()];
        let add = |forest: &Forest| {
            totals
                .iter_mut()
                .zip(&forest.network.costs)
                .for_each(|(sum, &cost)| *sum += i64::from(cost));
            forest.trees.iter().for_each(|tree| tree.pay(&forest.network, &mut totals));
            totals.clone()
        };
        self.forests.iter().map(add).collect()
    }

    /// Gives each edge the level at which its total is least, and returns the sum of those totals.
    fn choose_levels(&mut self, totals: &[Vec<i64>]) -> i64 {
        let mut choices = vec![(0, 0); totals[0].len()];
        for (count, totals) in (1..).zip(totals) {
            choices
                .iter_mut()
                .zip(totals)
                .for_each(|(choice, &total)| *choice = (total, count).min(*choice));
        }
        let blend = self.next.blend;
        for (index, Forest { network, trees, shares, .. }) in self.forests.iter_mut().enumerate() {
            let is_taken = |edge: usize| choices[edge].1 > index || network.costs[edge] == 0;
            for (edge, share) in shares.iter_mut().enumerate() {
                *share += blend * (f32::from(is_taken(edge)) - *share);
            }
            trees.iter_mut().for_each(|tree| tree.take(network, is_taken, blend));
        }
        choices.iter().map(|&(total, _)| total).sum()
    }

    fn note_reduced_costs(&mut self, totals: &[Vec<i64>]) {
        for edge in 0..totals[0].len() {
            let least = totals.iter().map(|forest| forest[edge]).fold(0, i64::min);
            let mut least_with = i64::MAX;
            for (reduced_costs, totals) in self.reduced_costs.iter_mut().zip(totals).rev() {
                least_with = least_with.min(totals[edge]);
                reduced_costs[edge] = least_with - least;
            }
        }
    }
}

#[cfg(test)]
mod tests;
