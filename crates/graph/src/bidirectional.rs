//! The distance between two vertices, by searching from both.
//!
//! One scan of a *hub*, a vertex with very many arcs, can cost more than all the rest of a search.
//! So a side that stands at a hub waits while the other is cheaper. And where any path within a
//! limit will do, a few of a large hub's arcs are tried before all of them.

use crate::hub_bounds::HubBounds;
use crate::{Adjacency, Arc, EdgeId, Graph, Length, Reversed, ShortestPaths, UNREACHABLE, Vertex};

/// A vertex with more arcs than this is a hub.
const HUB_DEGREE: usize = 256;
/// So many of a large hub's arcs are tried first, and in each further try so many times as many.
const FIRST_WIDTH: usize = 64;
const WIDENING: usize = 16;

/// Reusable state for bidirectional Dijkstra searches.
#[derive(Clone, Debug)]
pub struct PairSearch {
    forward: ShortestPaths,
    backward: ShortestPaths,
    /// Where the two halves of the best path so far meet.
    meeting: Vertex,
    /// The arcs that the last search looked at, and those of them at hubs.
    scanned: usize,
    scanned_at_hubs: usize,
    /// Whether the last try left out arcs of a hub.
    is_partial: bool,
    hub_bounds: HubBounds,
}

/// When a search may end.
#[derive(Clone, Copy)]
struct Aim<'g> {
    /// No longer path is of interest.
    limit: Length,
    /// Any path that is no longer will do.
    enough: Length,
    /// How many arcs of a large hub are tried.
    width: usize,
    /// A graph that holds the one that is searched.
    whole: Option<&'g Graph>,
}

impl PairSearch {
    /// State for searches among `vertex_count` vertices.
    pub fn new(vertex_count: usize) -> Self {
        Self {
            forward: ShortestPaths::new(vertex_count),
            backward: ShortestPaths::new(vertex_count),
            meeting: Vertex(0),
            scanned: 0,
            scanned_at_hubs: 0,
            is_partial: false,
            hub_bounds: HubBounds::default(),
        }
    }

    /// The distance from `source` to `target`, or [`UNREACHABLE`].
    pub fn distance(&mut self, graph: &impl Adjacency, source: Vertex, target: Vertex) -> Length {
        (self.scanned, self.scanned_at_hubs) = (0, 0);
        let aim = Aim { limit: UNREACHABLE - 1, enough: 0, width: usize::MAX, whole: None };
        self.search(graph, [source, target], aim)
    }

    /// Whether some path from `source` to `target` is no longer than `limit`. It stops at the
    /// first such path, and never looks beyond the limit.
    pub fn is_within(
        &mut self,
        graph: &impl Adjacency,
        source: Vertex,
        target: Vertex,
        limit: Length,
    ) -> bool {
        self.try_widths(graph, [source, target], limit, None)
    }

    /// The same in a `part` of a graph. `whole` must be the same graph in each call, and spares
    /// many searches a scan of the same hub.
    #[doc(hidden)]
    pub fn is_within_part(
        &mut self,
        (whole, part): (&Graph, &impl Adjacency),
        source: Vertex,
        target: Vertex,
        limit: Length,
    ) -> bool {
        self.try_widths(part, [source, target], limit, Some(whole))
    }

    fn try_widths(
        &mut self,
        graph: &impl Adjacency,
        [source, target]: [Vertex; 2],
        limit: Length,
        whole: Option<&Graph>,
    ) -> bool {
        let limit = limit.min(UNREACHABLE - 1);
        let mut aim = Aim { limit, enough: limit, width: FIRST_WIDTH, whole };
        (self.scanned, self.scanned_at_hubs) = (0, 0);
        while self.search(graph, [source, target], aim) > limit {
            if !self.is_partial {
                return false;
            }
            aim.width = aim.width.saturating_mul(WIDENING);
        }
        true
    }

    /// The edges of the path that the last search found, if it found one, in no particular order.
    pub fn path(&self) -> impl Iterator<Item = EdgeId> {
        let halves = [&self.forward, &self.backward].map(|side| side.steps_back_from(self.meeting));
        halves.into_iter().flatten().map(|step| step.edge)
    }

    /// How many vertices the last search settled: a measure of work that needs no clock.
    pub fn work(&self) -> usize {
        self.forward.settled().len() + self.backward.settled().len()
    }

    /// How many vertices the last search reached, and a share for the arcs of hubs that led nowhere.
    #[doc(hidden)]
    pub fn reach(&self) -> usize {
        self.forward.reached_count() + self.backward.reached_count() + self.scanned_at_hubs / 8
    }

    /// The cost of the last search, in which a vertex that was only reached counts half.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        (self.work() + self.reach() / 2) as u64
    }

    /// How many arcs the last search looked at.
    #[doc(hidden)]
    pub fn scanned(&self) -> usize {
        self.scanned
    }

    /// The length of a shortest path, as far as the aim asks for one.
    fn search(
        &mut self,
        graph: &impl Adjacency,
        [source, target]: [Vertex; 2],
        aim: Aim,
    ) -> Length {
        let (Self { forward, backward, hub_bounds, .. }, reversed) = (&mut *self, Reversed(graph));
        for (side, end) in [(&mut *forward, source), (&mut *backward, target)] {
            side.clear();
            side.add_source(end, 0);
        }
        let mut best = (forward.distance(target), target);
        let (mut spent, mut at_hubs, mut is_partial) = ([0; 2], 0, false);
        while best.0 > aim.enough
            && let Some(ahead) = forward.queue().least_key()
            && let Some(behind) = backward.queue().least_key()
            && ahead + behind < best.0.min(aim.limit + 1)
        {
            let mut goes_forward = forward.queue().len() <= backward.queue().len();
            let next_degree = |forward: &mut _, backward: &mut _, goes_forward| match goes_forward {
                true => next_degree(forward, graph),
                false => next_degree(backward, &reversed),
            };
            let Some(mut degree) = next_degree(forward, backward, goes_forward) else { break };
            if degree > HUB_DEGREE {
                let Some(other) = next_degree(forward, backward, !goes_forward) else { break };
                let [own_spent, other_spent] =
                    [goes_forward, !goes_forward].map(|side| spent[usize::from(side)]);
                if other_spent + other < own_spent + degree {
                    (goes_forward, degree) = (!goes_forward, other);
                }
            }
            let mut is_cut = degree / WIDENING > aim.width;
            let mut hub_arcs =
                (degree > HUB_DEGREE).then_some(if is_cut { aim.width } else { degree });
            if let Some((count, whole)) = hub_arcs.zip(aim.whole) {
                let (own, other) = if goes_forward {
                    (&mut *forward, &*backward)
                } else {
                    (&mut *backward, &*forward)
                };
                let Some(hub) = own.peek() else { break };
                if other.queue().len() < count
                    && hub_bounds.rules_out(
                        (hub, goes_forward),
                        other,
                        aim.limit - own.distance(hub),
                    )
                {
                    (hub_arcs, is_cut) = (Some(0), false);
                } else {
                    hub_bounds.note_scans(whole, (hub, goes_forward), count);
                }
            }
            match goes_forward {
                true => scan(forward, backward, graph, hub_arcs, aim.limit, &mut best),
                false => scan(backward, forward, &reversed, hub_arcs, aim.limit, &mut best),
            }
            spent[usize::from(goes_forward)] += hub_arcs.unwrap_or(degree);
            at_hubs += hub_arcs.unwrap_or(0);
            is_partial |= is_cut;
        }
        (self.meeting, self.is_partial) = (best.1, is_partial);
        self.scanned += spent[0] + spent[1];
        self.scanned_at_hubs += at_hubs;
        best.0
    }
}

/// At most how many arcs the vertex has that a side settles next, or 0 if the graph does not say.
#[inline]
fn next_degree(side: &mut ShortestPaths, graph: &impl Adjacency) -> Option<usize> {
    Some(graph.arcs_from(side.peek()?).size_hint().1.unwrap_or(0))
}

/// Settles the next vertex of `own`, and notes in `best` where it meets `other`. Of a hub, only
/// the first `hub_arcs` are followed, and only to where the other side may still be in reach.
#[inline]
fn scan(
    own: &mut ShortestPaths,
    other: &ShortestPaths,
    graph: &impl Adjacency,
    hub_arcs: Option<usize>,
    limit: Length,
    best: &mut (Length, Vertex),
) {
    let meet = |vertex, length: Length| {
        if length + other.distance(vertex) < best.0 {
            *best = (length + other.distance(vertex), vertex);
        }
    };
    let Some(count) = hub_arcs else {
        own.settle_and_watch(graph, limit, meet);
        return;
    };
    let [here, unseen] = [&*own, other].map(|side| side.queue().least_key().unwrap_or(0));
    let is_promising =
        |arc: &Arc| here + arc.weight + other.distance(arc.head).min(unseen) <= limit;
    own.settle_along(|hub| graph.arcs_from(hub).take(count).filter(is_promising), limit, meet);
}
