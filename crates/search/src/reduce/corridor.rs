//! The part of a graph through which one pair can walk within its budget.

use spanlab_graph::{Adjacency, Arc, EdgeId, Length, Reversed, ShortestPaths, Vertex};
use spanlab_problem::{Problem, WalkStates};

/// A move from one place of a [`Corridor`] to another.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    /// The place that it leaves.
    pub tail: u32,
    /// The place that it reaches.
    pub head: u32,
    /// The edge that it follows.
    pub edge: EdgeId,
    /// That edge's weight.
    pub weight: Length,
}

/// The states and moves of a pair's walks. Its *places* are those states, numbered from 0.
#[derive(Clone, Debug, Default)]
pub struct Corridor {
    /// The place where the walks begin.
    pub start: u32,
    /// The place where they end.
    pub goal: u32,
    /// The pair's budget.
    pub limit: Length,
    /// For each place, its distance from the start.
    pub from_start: Vec<Length>,
    /// For each place, its distance to the goal.
    pub to_goal: Vec<Length>,
    /// In order of their tails.
    pub passages: Vec<Passage>,
    first_passage: Vec<u32>,
}

impl Corridor {
    /// The passages that leave a place.
    #[inline]
    pub fn leaving(&self, place: u32) -> &[Passage] {
        &self.passages[self.leaving_range(place)]
    }

    /// Their positions among all passages.
    #[inline]
    pub fn leaving_range(&self, place: u32) -> std::ops::Range<usize> {
        let first = |place: u32| self.first_passage[place as usize] as usize;
        first(place)..first(place + 1)
    }

    /// The edges, in order of their ids.
    pub fn edges(&self) -> Vec<EdgeId> {
        let mut edges: Vec<EdgeId> = self.passages.iter().map(|passage| passage.edge).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

/// Reusable state for finding corridors.
pub struct CorridorSearch {
    states: WalkStates,
    ahead: ShortestPaths,
    behind: ShortestPaths,
    /// The place of each state of the present corridor.
    places: Vec<u32>,
    corridor: Corridor,
    /// The arcs that the last search looked at.
    pub work: usize,
}

impl CorridorSearch {
    /// State for the distance of `problem`.
    pub fn new(problem: &Problem) -> Self {
        let states = WalkStates::new(problem);
        let paths = || ShortestPaths::new(states.count());
        let (places, corridor) = (vec![0; states.count()], Corridor::default());
        Self { ahead: paths(), behind: paths(), places, corridor, states, work: 0 }
    }

    /// The corridor of a pair, unless `graph` leaves the pair over budget.
    pub fn run(
        &mut self,
        graph: &impl Adjacency,
        [source, target]: [Vertex; 2],
        limit: Length,
    ) -> Option<&Corridor> {
        let Self { states, ahead, behind, places, corridor, work } = self;
        let (start, goal) = states.aim(source, target);
        let graph = states.over(graph);
        // A ball of half the radius is far smaller than a whole one, and is guide enough.
        let beyond = limit / 2 + 1;
        *work = guided(behind, &Reversed(&graph), goal, limit / 2, |_| 0);
        *work += guided(ahead, &graph, start, limit, |state| behind.distance(state).min(beyond));
        if ahead.distance(goal) > limit {
            return None;
        }
        *work += guided(behind, &Reversed(&graph), goal, limit, |state| ahead.distance(state));

        (0..).zip(behind.settled()).for_each(|(place, &state)| places[state] = place);
        (corridor.start, corridor.goal, corridor.limit) = (places[start], places[goal], limit);
        corridor.from_start.clear();
        corridor.to_goal.clear();
        corridor.passages.clear();
        corridor.first_passage.clear();
        for &state in behind.settled() {
            corridor.first_passage.push(corridor.passages.len() as u32);
            corridor.from_start.push(ahead.distance(state));
            corridor.to_goal.push(behind.distance(state));
            for Arc { head, edge, weight } in graph.arcs_from(state).filter(|_| state != goal) {
                if head != start && ahead.distance(state) + weight + behind.distance(head) <= limit
                {
                    let (tail, head) = (places[state], places[head]);
                    corridor.passages.push(Passage { tail, head, edge, weight });
                }
            }
        }
        corridor.first_passage.push(corridor.passages.len() as u32);
        Some(corridor)
    }
}

/// Searches those states whose distance, with at least `rest` to go, is within the limit. Returns
/// the number of arcs that it looked at.
fn guided(
    paths: &mut ShortestPaths,
    graph: &impl Adjacency,
    source: Vertex,
    limit: Length,
    rest: impl Fn(Vertex) -> Length,
) -> usize {
    paths.clear();
    paths.add_source(source, 0);
    let mut scanned = 0;
    while let Some(state) = paths.settle_next(&NoArcs) {
        for arc in graph.arcs_from(state) {
            scanned += 1;
            if let Some(radius) = limit.checked_sub(rest(arc.head)) {
                paths.add_arc(state, arc, radius);
            }
        }
    }
    scanned
}

struct NoArcs;

impl Adjacency for NoArcs {
    fn arcs_from(&self, _: Vertex) -> impl Iterator<Item = Arc> {
        std::iter::empty()
    }

    fn arcs_into(&self, _: Vertex) -> impl Iterator<Item = Arc> {
        std::iter::empty()
    }
}
