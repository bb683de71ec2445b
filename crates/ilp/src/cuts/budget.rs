//! Budget cuts: if a set of edges leaves a pair over budget, a spanner has an edge outside it.
//!
//! The set is grown greedily, largest y first, for as long as the pair stays over budget. The
//! refused edges are the cut. This needs only that adding an edge never hurts, so it serves every
//! distance and stretch, and at a whole-numbered y it finds a cut whenever a pair fails.

use rand::seq::SliceRandom;
use spanlab_graph::random::Random;
use spanlab_graph::{EdgeId, Graph, Subgraph, Vertex};
use spanlab_presolve::{Context, Pair, Requirements, Row, Witness};
use spanlab_problem::DistanceSearch;

use super::Cuts;
use super::growth::{Growth, order_of_growth};
use crate::formulation::Tier;
use crate::relaxation::TOLERANCE;

const LEAST_VIOLATION: f64 = 0.02;
/// For one tier in one round: the pairs tried, and the deepest cuts kept.
const MAX_PAIRS: usize = 400;
const MAX_CUTS: usize = 60;

pub(super) struct BudgetCuts<'r> {
    requirements: &'r Requirements<'r>,
    search: DistanceSearch,
    growth: Growth<'r>,
    random: Random,
    context: Context<'r>,
}

impl<'r> BudgetCuts<'r> {
    pub fn new(requirements: &'r Requirements<'r>, random: Random, context: Context<'r>) -> Self {
        let growth = Growth::new(requirements);
        Self { requirements, search: requirements.distance_search(), growth, random, context }
    }

    fn graph(&self) -> &'r Graph {
        self.requirements.graph()
    }

    pub fn separate(
        &mut self,
        tier: &Tier,
        values: &[f64],
        fixed: &[Option<bool>],
        cuts: &mut Cuts,
    ) {
        let graph = self.graph();
        let requirements = self.requirements;
        let y = |edge| tier.share(requirements, edge, values);
        let unfinished = tier.usable.iter().filter_map(|&edge| {
            let column = tier.y(edge).filter(|_| requirements.is_free(edge, tier.level))? as usize;
            let share = (fixed[column] != Some(false)).then(|| values[column].max(0.0));
            (values[column] < 1.0 - TOLERANCE).then_some((edge, share))
        });
        let order = order_of_growth(graph, unfinished, &mut self.random);
        let whole = tier.usable.iter().copied().filter(|&edge| y(edge) >= 1.0 - TOLERANCE);
        self.growth.accepted = Subgraph::of(graph, whole);

        let mut pairs = self.pairs_over_budget(tier);
        pairs.shuffle(&mut self.random);
        let mut found: Vec<(f64, Row, Pair)> = Vec::new();
        for pair in pairs.into_iter().take(MAX_PAIRS) {
            if found.len() >= 2 * MAX_CUTS || self.context.is_late() {
                break;
            }
            if let Some(refused) =
                self.growth.refused_edges(pair, &order, (y, 1.0 - LEAST_VIOLATION), self.context)
            {
                let row = self.row_for(tier, &refused, values);
                if found.iter().all(|(_, other, _)| *other != row) {
                    found.push((row.depth(values), row, pair));
                }
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found
            .into_iter()
            .take(MAX_CUTS)
            .for_each(|(_, row, pair)| cuts.add(row, || Witness::Pair(pair)));
    }

    /// The tier's own pairs that the whole edges do not serve.
    fn pairs_over_budget(&mut self, tier: &Tier) -> Vec<Pair> {
        let mut pairs = Vec::new();
        let own = self.requirements.demands().iter().filter(|demand| demand.level == tier.level);
        let own = own.filter(|demand| tier.pairs_without_columns(demand).next().is_some());
        for demand in own.take_while(|_| !self.context.is_late()) {
            self.search.run(&self.growth.accepted, demand.source, &demand.targets, demand.radius);
            let over = tier
                .pairs_without_columns(demand)
                .filter(|&(target, limit)| self.search.distance(target) > limit);
            pairs.extend(over.map(|pair| demand.pair(pair)));
        }
        pairs
    }

    /// The edges that meet at an optional vertex count once, as that vertex, where that is less.
    fn row_for(&self, tier: &Tier, refused: &[EdgeId], values: &[f64]) -> Row {
        let graph = self.graph();
        let mut left: Vec<EdgeId> = refused.to_vec();
        let mut terms = Vec::new();
        let y = |edge| tier.y_value(edge, values);
        for &edge in refused.iter().filter(|&&edge| y(edge) > TOLERANCE) {
            let Some(tree) = &tier.arborescence else { break };
            for end in
                <[Vertex; 2]>::from(graph.ends(edge)).into_iter().filter(|&end| !tree.required[end])
            {
                let meets = |other: &EdgeId| <[Vertex; 2]>::from(graph.ends(*other)).contains(&end);
                let together: f64 = left.iter().filter(|e| meets(e)).map(|&other| y(other)).sum();
                if together > values[tree.x(end) as usize] + TOLERANCE {
                    left.retain(|other| !meets(other));
                    terms.push((tree.x(end), 1));
                }
            }
        }
        terms.extend(left.iter().filter_map(|&edge| Some((tier.y(edge)?, 1))));
        Row::at_least(terms, 1)
    }
}
