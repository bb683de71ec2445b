//! Failure cuts: if a set of edges meets every short path of a pair, a spanner has more of them than
//! can fail.
//!
//! With f failures, let F be j of them, and C a set of edges that meets each path within the pair's
//! lasting limit that avoids F. Then y(C) ≥ f + 1 − j, unless the spanner has the pair's own edge,
//! which is spared. Where a budget depends on the failures, a given F still asks for one edge of C.

mod hitting;

use rand::seq::SliceRandom;
use spanlab_graph::random::Random;
use spanlab_graph::{EdgeId, Graph, Length, Reversed, ShortestPaths, Subgraph, Vertex, view};
use spanlab_presolve::{Context, Pair, Requirements, Row, Structure, Witness};
use spanlab_problem::{Breach, BreachSearch, Failing, Failures, Finding, Outage};

use self::hitting::{Element, Hitting, Prices};
use super::Cuts;
use super::growth::{Growth, order_of_growth};
use crate::formulation::Tier;
use crate::relaxation::TOLERANCE;

const LEAST_VIOLATION: f64 = 0.02;
/// For one tier in one round, the deepest cuts that are kept: so many, or one for each vertex.
const MAX_CUTS: usize = 100;

pub(super) struct FailureCuts<'r> {
    requirements: &'r Requirements<'r>,
    failures: Failures,
    breaches: BreachSearch<'r>,
    /// By demand, once it is known. Under failures each demand is one pair.
    lasting_limits: Vec<Option<Option<Length>>>,
    hitting: Hitting,
    growth: Growth<'r>,
    from_source: ShortestPaths,
    to_target: ShortestPaths,
    random: Random,
    context: Context<'r>,
}

/// One tier at one solution of the relaxation.
struct Round<'a> {
    tier: &'a Tier,
    /// By edge; 1 for a forced one.
    y: Vec<f64>,
    /// The edges that have some y, and those that have all.
    support: Subgraph<'a>,
    whole: Subgraph<'a>,
    /// The usable edges in the order in which they join the set that stays over budget.
    order: Vec<EdgeId>,
}

/// What a pair asks once some edges and vertices are gone.
struct Need {
    /// With the budget that then holds.
    pair: Pair,
    /// How many edges of each cut.
    count: usize,
    /// An edge that is enough by itself.
    own: Option<EdgeId>,
}

impl<'r> FailureCuts<'r> {
    /// None without failures.
    pub fn new(
        requirements: &'r Requirements<'r>,
        random: Random,
        context: Context<'r>,
    ) -> Option<Self> {
        let graph = requirements.graph();
        Some(Self {
            requirements,
            failures: requirements.failures()?,
            breaches: requirements.breach_search()?,
            lasting_limits: vec![None; requirements.demands().len()],
            hitting: Hitting::new(graph),
            growth: Growth::new(requirements),
            from_source: ShortestPaths::new(graph.vertex_count()),
            to_target: ShortestPaths::new(graph.vertex_count()),
            random,
            context,
        })
    }

    fn graph(&self) -> &'r Graph {
        self.requirements.graph()
    }

    /// The steps taken so far.
    pub fn work(&self) -> u64 {
        self.breaches.work() + self.hitting.work
    }

    pub fn separate(
        &mut self,
        tier: &Tier,
        values: &[f64],
        fixed: &[Option<bool>],
        cuts: &mut Cuts,
    ) {
        let (round, demands) = (self.round(tier, values, fixed), self.requirements.demands());
        let mut own: Vec<usize> =
            (0..demands.len()).filter(|&at| demands[at].level == tier.level).collect();
        own.shuffle(&mut self.random);
        let most = MAX_CUTS.max(self.graph().vertex_count());
        let mut found: Vec<(f64, Row, Witness)> = Vec::new();
        for at in own {
            if found.len() >= 2 * most || self.context.is_late() {
                break;
            }
            for pair in demands[at].pairs().map(|pair| demands[at].pair(pair)) {
                if let Some((row, witness)) = self.cut_for(&round, at, pair, values) {
                    found.push((row.depth(values), row, witness));
                }
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        found.dedup_by(|a, b| a.1 == b.1);
        found.into_iter().take(most).for_each(|(_, row, witness)| cuts.add(row, || witness));
    }

    fn round<'a>(&mut self, tier: &'a Tier, values: &[f64], fixed: &[Option<bool>]) -> Round<'a>
    where
        'r: 'a,
    {
        let graph = self.graph();
        let y: Vec<f64> = graph
            .edges()
            .map(|edge| tier.share(self.requirements, edge, values).clamp(0.0, 1.0))
            .collect();
        let with = |least: f64| {
            Subgraph::of(graph, tier.usable.iter().copied().filter(|&edge| y[edge] >= least))
        };
        let share = |&edge: &EdgeId| {
            let is_out = tier.y(edge).is_some_and(|column| fixed[column as usize] == Some(false));
            (edge, (!is_out).then(|| y[edge]))
        };
        let order = order_of_growth(graph, tier.usable.iter().map(share), &mut self.random);
        Round { tier, support: with(TOLERANCE), whole: with(1.0 - TOLERANCE), order, y }
    }

    fn cut_for(
        &mut self,
        round: &Round,
        demand: usize,
        pair: Pair,
        values: &[f64],
    ) -> Option<(Row, Witness)> {
        let (graph, context) = (self.graph(), self.context);
        let finding =
            self.breaches
                .find(&round.whole, (pair.ends, pair.level), pair.limit, &|| context.is_late());
        let Finding::Breaks(Breach { outage, limit }) = finding else { return None };
        let is_near = self.requirements.has(Structure::EDGE_PAIRS);
        let own = (is_near || self.failures.failing == Failing::Vertices)
            .then(|| graph.edge_between(pair.ends[0], pair.ends[1]))
            .flatten();
        let is_violated = |(row, _): &(Row, Witness)| row.violation(values) > LEAST_VIOLATION;

        let lasting = *self.lasting_limits[demand]
            .get_or_insert_with(|| self.breaches.lasting_limit((pair.ends, pair.level)));
        let count = self.failures.count + 1;
        // No vertex can fail in place of a second edge between the ends.
        let has_twins =
            own.is_some() && graph.edges_between(pair.ends[0], pair.ends[1]).count() > 1;
        let strong = lasting.filter(|_| !has_twins).and_then(|limit| {
            self.row_for(
                round,
                Need { pair: Pair { limit, ..pair }, count, own },
                Outage::default(),
            )
        });
        strong.filter(is_violated).or_else(|| {
            let need =
                Need { pair: Pair { limit, ..pair }, count: 1, own: own.filter(|_| is_near) };
            self.row_for(round, need, outage).filter(is_violated)
        })
    }

    /// A row for `need` in the graph after an outage, if a cheap cut is found.
    fn row_for(&mut self, round: &Round, need: Need, outage: Outage) -> Option<(Row, Witness)> {
        let (graph, Need { pair, count, own }) = (self.graph(), need);
        let lack = 1.0 - own.map_or(0.0, |edge| round.y[edge]);
        let may_fail = count > 1;
        let prices = Prices {
            edge: |edge: EdgeId| round.y[edge].min(lack),
            vertex: (may_fail && self.failures.failing == Failing::Vertices).then_some(lack),
            below: count as f64 * lack - LEAST_VIOLATION,
        };
        let is_left = |edge| Some(edge) != own && !outage.takes(graph, edge);
        let support = view::Only(&round.support, |arc: &spanlab_graph::Arc| is_left(arc.edge));
        let cut = self.hitting.cheap_cut((graph, &support), pair, &prices)?;

        // Each that fails lowers what is asked of the others by one, which costs as much as `lack`.
        let fails = |element: &Element| match *element {
            Element::Vertex(_) => true,
            Element::Edge(edge) => round.y[edge] > lack || round.tier.y(edge).is_none(),
        };
        let (failed, crossing): (Vec<Element>, Vec<Element>) = cut.into_iter().partition(fails);
        let is_failed = |edge| failed.iter().any(|element| element.takes(graph, edge));
        let mut order =
            self.edges_within_reach(round, pair, |edge| is_left(edge) && !is_failed(edge));
        let is_accepted =
            |&edge: &EdgeId| round.y[edge] >= TOLERANCE && !crossing.contains(&Element::Edge(edge));
        let accepted: Vec<EdgeId> = order.extract_if(.., |edge| is_accepted(edge)).collect();
        self.growth.accepted.extend(accepted.iter().copied());
        let refused = self.growth.refused_edges(pair, &order, (|_| 0.0, 0.0), self.context);
        accepted.iter().for_each(|&edge| _ = self.growth.accepted.remove(edge));

        let wanted = count.checked_sub(failed.len())? as i32;
        let cut = refused?;
        let terms = cut.iter().map(|&edge| (edge, 1)).chain(own.map(|edge| (edge, wanted)));
        let terms: Option<Vec<_>> =
            terms.map(|(edge, times)| Some((round.tier.y(edge)?, times))).collect();
        let number = |element: &Element| match *element {
            Element::Vertex(vertex) => vertex.0,
            Element::Edge(edge) if self.failures.failing == Failing::Edges => edge.0,
            Element::Edge(edge) => {
                let (u, v) = graph.ends(edge);
                (if pair.ends.contains(&u) { v } else { u }).0
            }
        };
        let failed = failed.iter().map(number).chain(outage.elements().iter().copied()).collect();
        Some((
            Row::at_least(terms?, wanted),
            Witness::FailureCut { pair, failed, cut, spared: own },
        ))
    }

    /// The usable edges that pass a test and lie on a walk within the pair's budget, in the order
    /// of the round. No others can be in a cut.
    fn edges_within_reach(
        &mut self,
        round: &Round,
        pair: Pair,
        is_left: impl Fn(EdgeId) -> bool,
    ) -> Vec<EdgeId> {
        let (graph, usable) = (self.graph(), self.requirements.usable(pair.level));
        self.from_source.run_within(&usable, pair.ends[0], pair.limit);
        self.to_target.run_within(&Reversed(&usable), pair.ends[1], pair.limit);
        self.hitting.work += (round.order.len() / 8) as u64;
        let is_near = |edge, (tail, head): (Vertex, Vertex)| {
            let rest =
                self.from_source.distance(tail).saturating_add(self.to_target.distance(head));
            rest.saturating_add(graph.weight(edge)) <= pair.limit
        };
        let is_within_reach = |&edge: &EdgeId| {
            view::directions(graph, edge).any(|way| is_near(edge, way)) && is_left(edge)
        };
        round.order.iter().copied().filter(is_within_reach).collect()
    }
}
