//! Flow cuts: the path model for a pair with too many paths to list, without its columns.
//!
//! The model asks for a unit of flow on the pair's paths, within the capacities y. By duality there
//! is none exactly if some prices on the edges make every path cost at least 1, and y less. So the
//! paths are [priced](pricer) in a small [program](packing) for that pair alone, and its duals are
//! the cut. Rounded to whole numbers and [lifted](lifting), they are checked in exact arithmetic.

mod lifting;
mod packing;
mod pricer;

use spanlab_graph::{EdgeId, Length, Level, Subgraph, Vertex};
use spanlab_search::{CorridorSearch, Deadline, Requirements};

use self::lifting::Lifting;
use self::packing::Packing;
use self::pricer::Pricer;
use crate::formulation::{Formulation, Tier};
use crate::relaxation::{Point, Row, TOLERANCE};

const LEAST_VIOLATION: f64 = 0.005;
/// Prices are counted in this many parts of 1, which keeps the usual small fractions exact.
const PRICE_UNITS: f64 = 120.0;
const CUTS_PER_VERTEX: usize = 2;
/// A round that has all its cuts but one ends after so many pairs in vain; with fewer, after more.
const PATIENCE: usize = 20;

struct Pair {
    ends: [Vertex; 2],
    level: Level,
    limit: Length,
    /// What the last flow that served the pair put on each free edge.
    loads: Option<Vec<(EdgeId, f32)>>,
}

pub(super) struct FlowCuts<'r> {
    requirements: &'r Requirements<'r>,
    /// Nearest first.
    pairs: Vec<Pair>,
    corridors: CorridorSearch,
    pricer: Pricer,
    lifting: Lifting,
    pub work: u64,
    deadline: Deadline<'r>,
}

impl<'r> FlowCuts<'r> {
    pub fn new(model: &Formulation<'r>, deadline: Deadline<'r>) -> Self {
        let (requirements, mut pairs) = (model.requirements, Vec::new());
        for demand in requirements.demands() {
            let own = model.tiers.iter().flat_map(|tier| tier.pairs_without_columns(demand));
            pairs.extend(own.map(|(target, limit)| Pair {
                ends: [demand.source, target],
                level: demand.level,
                limit,
                loads: None,
            }));
        }
        pairs.sort_by_key(|pair| pair.limit);
        let corridors = CorridorSearch::new(requirements.problem());
        let (pricer, lifting) = (Pricer::default(), Lifting::default());
        Self { requirements, pairs, corridors, pricer, lifting, work: 0, deadline }
    }

    /// Near pairs go first: their cuts are sparse, and what serves them mostly serves the others.
    pub fn separate(&mut self, tier: &Tier, point: Point, cuts: &mut Vec<Row>) {
        let (requirements, graph) = (self.requirements, self.requirements.graph());
        let mut shares = vec![0.0; graph.edge_count()];
        tier.usable.iter().for_each(|&e| shares[e] = tier.share(requirements, e, point.values));
        let support = Subgraph::of(graph, graph.edges().filter(|&edge| shares[edge] > TOLERANCE));
        let wanted = CUTS_PER_VERTEX * graph.vertex_count();
        let (mut found, mut in_vain) = (0, 0);
        for index in 0..self.pairs.len() {
            let pair = &self.pairs[index];
            let fits = |&(edge, load): &(EdgeId, f32)| f64::from(load) <= shares[edge] + TOLERANCE;
            if pair.level != tier.level || pair.loads.as_ref().is_some_and(|l| l.iter().all(fits)) {
                continue;
            }
            let has_enough = found >= wanted || in_vain * found > PATIENCE * wanted;
            if has_enough || self.deadline.has_passed() {
                break;
            }
            let cut = self.prices(index, &support, &shares).and_then(|prices| {
                let row = self.row(index, tier, point, &prices, &shares)?;
                (row.violation(point.values) > LEAST_VIOLATION * f64::from(row.bound))
                    .then_some(row)
            });
            (found, in_vain) = if cut.is_some() { (found + 1, 0) } else { (found, in_vain + 1) };
            cuts.extend(cut);
        }
    }

    /// Prices for the edges in use that show that the pair has no unit of flow, if it has none.
    fn prices(
        &mut self,
        pair: usize,
        support: &Subgraph,
        shares: &[f64],
    ) -> Option<Vec<(EdgeId, f64)>> {
        let pair = &mut self.pairs[pair];
        let Some(corridor) = self.corridors.run(support, pair.ends, pair.limit) else {
            return Some(Vec::new());
        };
        let mut packing = Packing::new(corridor, shares);
        let is_served = packing.fill(corridor, &mut self.pricer, 1.0 - LEAST_VIOLATION);
        self.work +=
            (self.corridors.work as u64 + packing.work + std::mem::take(&mut self.pricer.work)) / 8;
        if is_served {
            pair.loads = Some(packing.loads().collect());
            return None;
        }
        Some(packing.prices().collect())
    }

    fn row(
        &mut self,
        pair: usize,
        tier: &Tier,
        point: Point,
        prices: &[(EdgeId, f64)],
        shares: &[f64],
    ) -> Option<Row> {
        let Pair { ends, limit, .. } = self.pairs[pair];
        let corridor = self.corridors.run(&self.requirements.usable(tier.level), ends, limit)?;
        let price = |edge: EdgeId| {
            let own = prices.binary_search_by_key(&edge, |&(edge, _)| edge);
            let price = own.map_or(0.0, |at| prices[at].1);
            (shares[edge] > TOLERANCE).then(|| (price * PRICE_UNITS).round() as u32)
        };
        // Early edges get low prices. They should be those that the relaxation would take next.
        let turn = |edge| {
            let column = tier.y(edge).map_or(0, |column| column as usize);
            let is_out = point.fixed[column] == Some(false);
            if is_out { f64::INFINITY } else { point.reduced_cost(column) }
        };
        let (prices, bound) = self.lifting.run(corridor, PRICE_UNITS as u32, price, turn)?;
        self.work += (self.corridors.work as u64 + std::mem::take(&mut self.lifting.work)) / 8;
        let divisor = prices.iter().map(|&(_, price)| price).fold(bound, num_integer::gcd);
        let term = |&(edge, price): &(EdgeId, u32)| Some((tier.y(edge)?, (price / divisor) as i32));
        Some(Row::at_least(prices.iter().filter_map(term), (bound / divisor) as i32))
    }
}
