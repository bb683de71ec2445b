//! The steps of a proof that settle single edges, as presolve makes them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::{Mutex, PoisonError};

use spanlab_graph::{EdgeId, Level, Spanner};
use spanlab_presolve::{Deduction, Method, Observer, Pair, Part, Witness};
use spanlab_problem::{Outage, Problem};

use super::{Proof, limit_text, spaced};

/// Listens for the edges that are forced, and for those that a path stands in for. Other useless edges
/// need no step: the checker's own searches pass them by.
#[derive(Default)]
pub(crate) struct Reductions(Mutex<Heard>);

#[derive(Default)]
struct Heard {
    /// With the pair that needs each, if it is not the edge's own.
    forced: BTreeMap<(EdgeId, Level), Option<(Pair, Outage)>>,
    undercut: Vec<EdgeId>,
}

impl Observer for Reductions {
    fn wants_witness(&self, deduction: Deduction) -> bool {
        matches!(deduction, Deduction::Force(..))
    }

    fn observe(
        &self,
        part: Option<&Part>,
        method: Option<Method>,
        deduction: Deduction,
        witness: Witness,
    ) {
        let heard = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match (deduction, part, method) {
            (Deduction::Force(edge, level), None, _) => {
                let reason = match witness {
                    Witness::Pair(pair) | Witness::Paths(pair) => Some((pair, Outage::default())),
                    Witness::Outage(pair, outage) => Some((pair, outage)),
                    _ => None,
                };
                heard().forced.insert((edge, level), reason);
            }
            (Deduction::Exclude(edge, 0), None, Some(Method::UndercutEdges)) => {
                heard().undercut.push(edge)
            }
            _ => {}
        }
    }
}

impl Reductions {
    /// The steps so far, for the edges of `floor`.
    pub fn proof_of(&self, problem: &Problem, floor: &Spanner) -> Proof {
        let (graph, mut heard) =
            (problem.graph(), self.0.lock().unwrap_or_else(PoisonError::into_inner));
        let mut steps = String::new();
        // Lighter edges stand in for an edge, so they have to be there still.
        heard.undercut.sort_unstable_by_key(|&edge| Reverse((graph.weight(edge), edge)));
        heard.undercut.iter().for_each(|edge| _ = writeln!(steps, "drop {}", edge.0));
        let mut forced = Vec::new();
        for (edge, level) in floor.edges() {
            let weight = graph.weight(edge);
            let own = || Pair {
                ends: graph.ends(edge).into(),
                level,
                limit: problem.stretch().budget(graph, weight, weight),
            };
            match heard.forced.get(&(edge, level)).copied().flatten() {
                _ if problem.edge_cost(edge) == 0 => _ = writeln!(steps, "take {} {level}", edge.0),
                reason => forced.push((edge, reason.unwrap_or_else(|| (own(), Outage::default())))),
            }
        }
        // The checker keeps the distances from one source at a time.
        forced.sort_by_key(|(_, (pair, _))| pair.ends[0]);
        for (edge, (Pair { ends: [s, t], level, limit }, outage)) in forced {
            _ = writeln!(
                steps,
                "force {} {level} {} {} {}{}",
                edge.0,
                s.0,
                t.0,
                limit_text(limit),
                spaced(outage.elements())
            );
        }
        Proof { steps, bound: problem.cost(floor) }
    }
}
