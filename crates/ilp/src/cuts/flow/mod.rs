//! Flow cuts: the path model for a pair with too many paths to list, without its columns.
//!
//! The model asks for a unit of flow on the pair's paths, within the capacities y. By duality there
//! is none exactly if some costs on the edges make every path cost at least 1, and y less. So the
//! paths are [priced](pricer) in a small [program](packing) for that pair alone, and its duals are
//! the cut. Rounded to whole numbers and [lifted](lifting), they are checked in exact arithmetic.

mod lifting;
mod packing;
mod pricer;

use spanlab_graph::{EdgeId, Subgraph};
use spanlab_presolve::{LocalGraphSearch, Pair, Requirements, Row, Witness};

use self::lifting::Lifting;
use self::packing::Packing;
use self::pricer::Pricer;
use super::Cuts;
use crate::formulation::{Formulation, Tier};
use crate::relaxation::{Point, TOLERANCE};

const LEAST_VIOLATION: f64 = 0.005;
/// Duals are counted in this many parts of 1, which keeps the usual small fractions exact.
const DUAL_UNITS: f64 = 120.0;
const CUTS_PER_VERTEX: usize = 2;
/// A round that has all its cuts but one ends after so many pairs in vain; with fewer, after more.
const PATIENCE: usize = 20;

struct Commodity {
    pair: Pair,
    /// What the last flow that served the pair put on each free edge.
    loads: Option<Vec<(EdgeId, f32)>>,
}

pub(super) struct FlowCuts<'r> {
    requirements: &'r Requirements<'r>,
    /// Nearest first.
    pairs: Vec<Commodity>,
    local_graphs: LocalGraphSearch,
    pricer: Pricer,
    lifting: Lifting,
    pub work: u64,
}

impl<'r> FlowCuts<'r> {
    pub fn new(model: &Formulation<'r>) -> Self {
        let (requirements, mut pairs) = (model.requirements, Vec::new());
        for demand in requirements.demands() {
            let own = model.tiers.iter().flat_map(|tier| tier.pairs_without_columns(demand));
            pairs.extend(own.map(|pair| Commodity { pair: demand.pair(pair), loads: None }));
        }
        pairs.sort_by_key(|commodity| commodity.pair.limit);
        let local_graphs = LocalGraphSearch::new(requirements);
        Self {
            requirements,
            pairs,
            local_graphs,
            pricer: Pricer::new(),
            lifting: Lifting::default(),
            work: 0,
        }
    }

    /// Near pairs go first: their cuts are sparse, and what serves them mostly serves the others.
    pub fn separate(&mut self, tier: &Tier, point: Point, cuts: &mut Cuts) {
        let (requirements, graph) = (self.requirements, self.requirements.graph());
        let mut shares = vec![0.0; graph.edge_count()];
        tier.usable.iter().for_each(|&e| shares[e] = tier.share(requirements, e, point.values));
        let support = Subgraph::of(graph, graph.edges().filter(|&edge| shares[edge] > TOLERANCE));
        let wanted = CUTS_PER_VERTEX * graph.vertex_count();
        let (mut found, mut in_vain) = (0, 0);
        for index in 0..self.pairs.len() {
            let Commodity { pair, ref loads } = self.pairs[index];
            let fits = |&(edge, load): &(EdgeId, f32)| f64::from(load) <= shares[edge] + TOLERANCE;
            if pair.level != tier.level || loads.as_ref().is_some_and(|l| l.iter().all(fits)) {
                continue;
            }
            let has_enough = found >= wanted || in_vain * found > PATIENCE * wanted;
            if has_enough || cuts.is_late() {
                break;
            }
            let cut = self.duals(index, &support, &shares).and_then(|duals| {
                let row = self.row(index, tier, point, &duals, &shares)?;
                (row.violation(point.values) > LEAST_VIOLATION * f64::from(row.bound))
                    .then_some(row)
            });
            (found, in_vain) = if cut.is_some() { (found + 1, 0) } else { (found, in_vain + 1) };
            cut.into_iter().for_each(|row| cuts.add(row, || Witness::Pair(pair)));
        }
    }

    /// Duals for the edges in use that show that the pair has no unit of flow, if it has none.
    fn duals(
        &mut self,
        pair: usize,
        support: &Subgraph,
        shares: &[f64],
    ) -> Option<Vec<(EdgeId, f64)>> {
        let Commodity { pair, loads } = &mut self.pairs[pair];
        let Some(local_graph) = self.local_graphs.run(support, pair.ends, pair.limit) else {
            return Some(Vec::new());
        };
        let mut packing = Packing::new(local_graph, shares);
        let is_served = packing.fill(local_graph, &mut self.pricer, 1.0 - LEAST_VIOLATION);
        self.work += (self.local_graphs.work() as u64
            + packing.work
            + std::mem::take(&mut self.pricer.work))
            / 8;
        if is_served {
            *loads = Some(packing.loads().collect());
            return None;
        }
        Some(packing.duals().collect())
    }

    fn row(
        &mut self,
        pair: usize,
        tier: &Tier,
        point: Point,
        duals: &[(EdgeId, f64)],
        shares: &[f64],
    ) -> Option<Row> {
        let Pair { ends, limit, .. } = self.pairs[pair].pair;
        let local_graph =
            self.local_graphs.run(&self.requirements.usable(tier.level), ends, limit)?;
        let dual = |edge: EdgeId| {
            let own = duals.binary_search_by_key(&edge, |&(edge, _)| edge);
            let dual = own.map_or(0.0, |at| duals[at].1);
            (shares[edge] > TOLERANCE).then(|| (dual * DUAL_UNITS).round() as u32)
        };
        // Early edges get low coefficients. They should be those that the relaxation would take
        // next.
        let turn = |edge| {
            let column = tier.y(edge).map_or(0, |column| column as usize);
            let is_out = point.fixed[column] == Some(false);
            if is_out { f64::INFINITY } else { point.reduced_cost(column) }
        };
        let (coefficients, bound) = self.lifting.run(local_graph, DUAL_UNITS as u32, dual, turn)?;
        self.work += (self.local_graphs.work() as u64 + std::mem::take(&mut self.lifting.work)) / 8;
        let divisor = coefficients.iter().map(|&(_, a)| a).fold(bound, num_integer::gcd);
        let term = |&(edge, a): &(EdgeId, u32)| Some((tier.y(edge)?, (a / divisor) as i32));
        Some(Row::at_least(coefficients.iter().filter_map(term), (bound / divisor) as i32))
    }
}
