//! The part of a graph through which one pair can walk within its budget.

use spanlab_graph::{Adjacency, Arc, EdgeId, Length, Reversed, ShortestPaths, Vertex};
use spanlab_problem::WalkStates;

use super::path_lists;
use crate::{Path, Requirements, Settings};

/// A move from one node of a [`LocalGraph`] to another.
#[derive(Clone, Copy, Debug)]
pub struct LocalArc {
    /// The node that it leaves.
    pub tail: u32,
    /// The node that it reaches.
    pub head: u32,
    /// The edge that it follows.
    pub edge: EdgeId,
    /// That edge's weight.
    pub weight: Length,
}

/// The states and moves of a pair's walks. Its *nodes* are those states, numbered from 0.
#[derive(Clone, Debug, Default)]
pub struct LocalGraph {
    /// The node where the walks begin.
    pub start: u32,
    /// The node where they end.
    pub goal: u32,
    /// The pair's budget.
    pub limit: Length,
    /// For each node, its distance from the start.
    pub from_start: Vec<Length>,
    /// For each node, its distance to the goal.
    pub to_goal: Vec<Length>,
    /// In order of their tails.
    pub arcs: Vec<LocalArc>,
    first_arc: Vec<u32>,
}

impl LocalGraph {
    /// The arcs that leave a node.
    #[inline]
    pub fn leaving(&self, node: u32) -> &[LocalArc] {
        &self.arcs[self.leaving_range(node)]
    }

    /// Their positions among all arcs.
    #[inline]
    pub fn leaving_range(&self, node: u32) -> std::ops::Range<usize> {
        let first = |node: u32| self.first_arc[node as usize] as usize;
        first(node)..first(node + 1)
    }

    /// The least sets of edges that hold a walk, if there are at most `most`, among at most 128 edges.
    pub fn paths(&self, most: usize, settings: &Settings) -> Option<Vec<Path>> {
        path_lists::list(self, &self.edges(), (most, settings.labels_per_listed_path), &mut 0)
    }

    /// The edges, in order of their ids.
    pub fn edges(&self) -> Vec<EdgeId> {
        let mut edges: Vec<EdgeId> = self.arcs.iter().map(|arc| arc.edge).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

/// Reusable state for finding local graphs.
pub struct LocalGraphSearch {
    states: WalkStates,
    pub(super) tracer: Tracer,
}

/// What does not depend on the kind of distance.
pub(super) struct Tracer {
    ahead: ShortestPaths,
    behind: ShortestPaths,
    /// The node of each state of the present local graph.
    nodes: Vec<u32>,
    local_graph: LocalGraph,
    work: usize,
    /// The arcs that the last search looked at, at vertices with more arcs than `hub_degree`.
    pub work_at_hubs: usize,
    pub hub_degree: usize,
}

impl LocalGraphSearch {
    /// State for the distance of some requirements.
    pub fn new(requirements: &Requirements) -> Self {
        let states = requirements.walk_states();
        let paths = || ShortestPaths::new(states.count());
        let (nodes, local_graph) = (vec![0; states.count()], LocalGraph::default());
        let tracer = Tracer {
            ahead: paths(),
            behind: paths(),
            nodes,
            local_graph,
            work: 0,
            work_at_hubs: 0,
            hub_degree: usize::MAX,
        };
        Self { states, tracer }
    }

    /// The arcs that the last search looked at.
    pub fn work(&self) -> usize {
        self.tracer.work
    }

    /// The local graph of a pair, unless `graph` leaves the pair over budget.
    pub fn run(
        &mut self,
        graph: &impl Adjacency,
        [source, target]: [Vertex; 2],
        limit: Length,
    ) -> Option<&LocalGraph> {
        let ends = self.states.aim(source, target);
        self.tracer.run::<false>(&self.states.over(graph), ends, limit)
    }
}

impl Tracer {
    /// In a graph of states. If it `IS_SORTED`, each has its arcs lightest first.
    pub fn run<const IS_SORTED: bool>(
        &mut self,
        graph: &impl Adjacency,
        (start, goal): (Vertex, Vertex),
        limit: Length,
    ) -> Option<&LocalGraph> {
        let Self { ahead, behind, nodes, local_graph, work, work_at_hubs, hub_degree } = self;
        (*work, *work_at_hubs) = (0, 0);
        let mut sides = [Side::new(ahead, start), Side::new(behind, goal)];
        while sides.iter().any(|side| side.radius <= limit) {
            let [forth, back] = &mut sides;
            let arcs = match back.radius > limit || forth.radius <= limit && forth.work <= back.work
            {
                true => forth.advance::<IS_SORTED>(graph, back, limit),
                false => back.advance::<IS_SORTED>(&Reversed(graph), forth, limit),
            };
            *work += arcs;
            *work_at_hubs += if arcs > *hub_degree { arcs } else { 0 };
        }
        if ahead.distance(goal) > limit {
            return None;
        }
        let is_local = |&state: &Vertex| ahead.distance(state) + behind.distance(state) <= limit;
        let local_states = behind.settled().iter().copied().filter(is_local);

        (0..).zip(local_states.clone()).for_each(|(node, state)| nodes[state] = node);
        (local_graph.start, local_graph.goal, local_graph.limit) =
            (nodes[start], nodes[goal], limit);
        local_graph.from_start.clear();
        local_graph.to_goal.clear();
        local_graph.arcs.clear();
        local_graph.first_arc.clear();
        for state in local_states {
            local_graph.first_arc.push(local_graph.arcs.len() as u32);
            local_graph.from_start.push(ahead.distance(state));
            local_graph.to_goal.push(behind.distance(state));
            let left = limit - ahead.distance(state);
            for Arc { head, edge, weight } in
                scan::<IS_SORTED>(graph, state, left).filter(|_| state != goal)
            {
                if weight <= left && head != start && weight + behind.distance(head) <= left {
                    let (tail, head) = (nodes[state], nodes[head]);
                    local_graph.arcs.push(LocalArc { tail, head, edge, weight });
                }
            }
        }
        local_graph.first_arc.push(local_graph.arcs.len() as u32);
        Some(local_graph)
    }
}

/// The search from one end of a pair. The two take turns by their work, and each leaves out the
/// states from which, by what the other knows, the rest of the way is too long.
struct Side<'s> {
    paths: &'s mut ShortestPaths,
    /// No state of the local graph that it has yet to settle is nearer than this.
    radius: Length,
    work: usize,
}

impl<'s> Side<'s> {
    fn new(paths: &'s mut ShortestPaths, end: Vertex) -> Self {
        paths.clear();
        paths.add_source(end, 0);
        Self { paths, radius: 0, work: 0 }
    }

    /// Settles a state, and returns how many arcs it has looked at.
    #[inline]
    fn advance<const IS_SORTED: bool>(
        &mut self,
        graph: &impl Adjacency,
        other: &Side,
        limit: Length,
    ) -> usize {
        let Some(state) = self.paths.settle_alone() else {
            self.radius = limit + 1;
            return 0;
        };
        self.radius = self.paths.distance(state);
        let rest = |state| other.paths.distance(state).min(other.radius);
        let (mut scanned, left) = (0, limit - self.radius);
        if rest(state) <= left {
            scan::<IS_SORTED>(graph, state, left).for_each(|arc| {
                scanned += 1;
                // Most arcs are too long by themselves, which is known without a look at their heads.
                if arc.weight <= left && arc.weight + rest(arc.head) <= left {
                    self.paths.add_arc(state, arc, limit);
                }
            });
        }
        self.work += scanned;
        scanned
    }
}

/// A state's arcs: at least those that are no longer than `left`.
#[inline]
fn scan<const IS_SORTED: bool>(
    graph: &impl Adjacency,
    state: Vertex,
    left: Length,
) -> impl Iterator<Item = Arc> {
    graph.arcs_from(state).take_while(move |arc| !IS_SORTED || arc.weight <= left)
}
