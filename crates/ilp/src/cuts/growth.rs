//! Grows a set of edges for as long as a pair stays over budget in it. The refused edges are a cut.

use rand::RngExt;
use spanlab_graph::random::Random;
use spanlab_graph::{Arc, EdgeId, Graph, Length, Reversed, ShortestPaths, Subgraph, Vertex};
use spanlab_presolve::{Context, Pair, Requirements};
use spanlab_problem::WalkStates;

/// Largest y first. Among equals, heavy edges go first, and last those that are out anyway and so
/// have no y. The cut then has few edges that could help.
pub(super) fn order_of_growth(
    graph: &Graph,
    shares: impl Iterator<Item = (EdgeId, Option<f64>)>,
    random: &mut Random,
) -> Vec<EdgeId> {
    let rank = |(edge, y): (EdgeId, Option<f64>)| {
        let heaviness = graph.weight(edge) as f64 / graph.max_weight().max(1) as f64;
        (y.unwrap_or(-1.0) + 1e-5 * (heaviness + 0.2 * random.random::<f64>()), edge)
    };
    let mut ranked = Vec::from_iter(shares.map(rank));
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().map(|(_, edge)| edge).collect()
}

/// A set of edges, with the distances in it from a pair's start and to its goal.
pub(super) struct Growth<'r> {
    states: WalkStates,
    pub accepted: Subgraph<'r>,
    ahead: ShortestPaths,
    behind: ShortestPaths,
    added: Vec<EdgeId>,
}

impl<'r> Growth<'r> {
    pub fn new(requirements: &Requirements<'r>) -> Self {
        let states = requirements.walk_states();
        Self {
            accepted: Subgraph::empty(requirements.graph()),
            ahead: ShortestPaths::new(states.count()),
            behind: ShortestPaths::new(states.count()),
            states,
            added: Vec::new(),
        }
    }

    /// The edges of `order` that would bring the pair within budget, unless their y add up to more
    /// than `most`.
    pub fn refused_edges(
        &mut self,
        pair: Pair,
        order: &[EdgeId],
        (y, most): (impl Fn(EdgeId) -> f64, f64),
        context: Context,
    ) -> Option<Vec<EdgeId>> {
        let (start, goal) = self.states.aim(pair.ends[0], pair.ends[1]);
        self.ahead.run_within(&self.states.over(&self.accepted), start, pair.limit);
        self.behind.run_within(&Reversed(&self.states.over(&self.accepted)), goal, pair.limit);
        let (mut refused, mut total) = (Vec::new(), 0.0);
        for (turn, &edge) in (1u32..).zip(order) {
            if turn.is_multiple_of(256) && context.is_late() {
                total = f64::INFINITY;
                break;
            }
            if !self.try_accept(edge, goal, pair.limit) {
                refused.push(edge);
                total += y(edge);
                if total > most {
                    break;
                }
            }
        }
        for edge in self.added.drain(..) {
            self.accepted.remove(edge);
        }
        (total <= most).then_some(refused)
    }

    fn try_accept(&mut self, edge: EdgeId, goal: Vertex, limit: Length) -> bool {
        let Self { states, accepted, ahead, behind, .. } = self;
        let (graph, mut helps) = (accepted.graph(), false);
        states.visit_moves(graph, edge, |tail, arc| {
            helps |= ahead.distance(tail) + arc.weight + behind.distance(arc.head) <= limit;
        });
        if helps {
            return false;
        }
        accepted.insert(edge);
        states.visit_moves(graph, edge, |tail, arc| ahead.add_arc(tail, arc, limit));
        while ahead.settle_next_within(&states.over(accepted), limit).is_some() {}
        if ahead.distance(goal) <= limit {
            // A walk through groups, or a round trip, has used the edge more than once.
            accepted.remove(edge);
            let start = ahead.settled()[0];
            ahead.run_within(&states.over(accepted), start, limit);
            return false;
        }
        states.visit_moves(graph, edge, |tail, arc| {
            behind.add_arc(arc.head, Arc { head: tail, ..arc }, limit)
        });
        while behind.settle_next_within(&Reversed(&states.over(accepted)), limit).is_some() {}
        self.added.push(edge);
        true
    }
}
