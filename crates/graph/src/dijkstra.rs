//! Dijkstra's algorithm, with state that is reused from search to search.

use crate::{Adjacency, Arc, EdgeId, Length, MinQueue, UNREACHABLE, Vertex};

/// The last step of a shortest path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The vertex that the step leaves.
    pub from: Vertex,
    /// The edge that it follows.
    pub edge: EdgeId,
}

const NO_STEP: Step = Step { from: Vertex(u32::MAX), edge: EdgeId(u32::MAX) };

/// A shortest-path search and its result. Starting a new search costs only as much as the last
/// one touched, so make one and reuse it.
///
/// [`run`](Self::run) and its relatives cover the usual searches. Others, with several sources or
/// their own stopping rule, are made of [`clear`](Self::clear), [`add_source`](Self::add_source)
/// and [`settle_next`](Self::settle_next). After an early stop, only settled vertices have their
/// true distance; the others have an upper bound.
#[derive(Clone, Debug)]
pub struct ShortestPaths {
    distances: Vec<Length>,
    steps: Vec<Step>,
    reached: Vec<Vertex>,
    settled: Vec<Vertex>,
    queue: MinQueue,
    /// All false between calls.
    marked: Vec<bool>,
}

impl ShortestPaths {
    /// State for searches among `vertex_count` vertices.
    pub fn new(vertex_count: usize) -> Self {
        Self {
            distances: vec![UNREACHABLE; vertex_count],
            steps: vec![NO_STEP; vertex_count],
            reached: Vec::new(),
            settled: Vec::new(),
            queue: MinQueue::default(),
            marked: vec![false; vertex_count],
        }
    }

    /// Finds the shortest paths from `source` to every vertex.
    pub fn run(&mut self, graph: &impl Adjacency, source: Vertex) {
        self.run_within(graph, source, UNREACHABLE);
    }

    /// Finds the shortest paths from `source` that are no longer than `radius`.
    pub fn run_within(&mut self, graph: &impl Adjacency, source: Vertex, radius: Length) {
        self.clear();
        self.add_source(source, 0);
        while self.settle_next_within(graph, radius).is_some() {}
    }

    /// Searches from `source` until every target is settled or lies beyond `radius`.
    pub fn run_to(
        &mut self,
        graph: &impl Adjacency,
        source: Vertex,
        targets: impl Iterator<Item = Vertex> + Clone,
        radius: Length,
    ) {
        self.clear();
        self.add_source(source, 0);
        let mut waiting = 0;
        for target in targets.clone() {
            waiting += usize::from(!std::mem::replace(&mut self.marked[target], true));
        }
        while waiting > 0
            && let Some(vertex) = self.settle_next_within(graph, radius)
        {
            waiting -= usize::from(self.marked[vertex]);
        }
        targets.for_each(|target| self.marked[target] = false);
    }

    /// Forgets the last search.
    pub fn clear(&mut self) {
        for vertex in self.reached.drain(..) {
            self.distances[vertex] = UNREACHABLE;
        }
        self.settled.clear();
        self.queue.clear();
    }

    /// Starts paths at `source`, with a head start of `distance`.
    pub fn add_source(&mut self, source: Vertex, distance: Length) {
        if distance < self.distances[source] {
            self.improve(source, distance, NO_STEP);
        }
    }

    /// Tells a search of an arc that its graph has gained. Settling goes on from there, and
    /// corrects the distances that the arc shortens.
    #[inline]
    pub fn add_arc(&mut self, from: Vertex, arc: Arc, radius: Length) {
        let through = self.distances[from] + arc.weight;
        if through < self.distances[arc.head] && through <= radius {
            self.improve(arc.head, through, Step { from, edge: arc.edge });
        }
    }

    /// Settles the nearest unsettled vertex and returns it.
    #[inline]
    pub fn settle_next(&mut self, graph: &impl Adjacency) -> Option<Vertex> {
        self.settle_next_within(graph, UNREACHABLE)
    }

    /// Like [`settle_next`](Self::settle_next), but follows no path longer than `radius`.
    #[inline]
    pub fn settle_next_within(&mut self, graph: &impl Adjacency, radius: Length) -> Option<Vertex> {
        self.settle_and_watch(graph, radius, |_, _| ())
    }

    /// Settles the nearest unsettled vertex, and leaves its arcs to [`add_arc`](Self::add_arc).
    #[doc(hidden)]
    #[inline]
    pub fn settle_alone(&mut self) -> Option<Vertex> {
        self.settle_along(|_| std::iter::empty(), 0, |_, _| ())
    }

    /// Settles one vertex and tells `watch` of each path that this extends by one arc.
    #[inline]
    pub(crate) fn settle_and_watch(
        &mut self,
        graph: &impl Adjacency,
        radius: Length,
        watch: impl FnMut(Vertex, Length),
    ) -> Option<Vertex> {
        self.settle_along(|vertex| graph.arcs_from(vertex), radius, watch)
    }

    /// The vertex that will be settled next.
    #[inline]
    pub(crate) fn peek(&mut self) -> Option<Vertex> {
        loop {
            let (key, item) = self.queue.peek()?;
            if key == self.distances[Vertex(item)] {
                return Some(Vertex(item));
            }
            self.queue.pop();
        }
    }

    /// Like [`settle_and_watch`](Self::settle_and_watch), but follows only the given `arcs`.
    #[inline]
    pub(crate) fn settle_along<I: Iterator<Item = Arc>>(
        &mut self,
        arcs: impl FnOnce(Vertex) -> I,
        radius: Length,
        mut watch: impl FnMut(Vertex, Length),
    ) -> Option<Vertex> {
        let (distance, from) = loop {
            let (key, item) = self.queue.pop()?;
            if key == self.distances[Vertex(item)] {
                break (key, Vertex(item));
            }
        };
        self.settled.push(from);
        for arc in arcs(from) {
            let through = distance + arc.weight;
            if through < self.distances[arc.head] && through <= radius {
                watch(arc.head, through);
                self.improve(arc.head, through, Step { from, edge: arc.edge });
            }
        }
        Some(from)
    }

    #[inline]
    fn improve(&mut self, vertex: Vertex, distance: Length, step: Step) {
        if std::mem::replace(&mut self.distances[vertex], distance) == UNREACHABLE {
            self.reached.push(vertex);
        }
        self.steps[vertex] = step;
        self.queue.push(distance, vertex.0);
    }

    pub(crate) fn reached_count(&self) -> usize {
        self.reached.len()
    }

    pub(crate) fn queue(&self) -> &MinQueue {
        &self.queue
    }

    /// The distance to a vertex, or [`UNREACHABLE`].
    #[inline]
    pub fn distance(&self, vertex: Vertex) -> Length {
        self.distances[vertex]
    }

    /// The distances to all vertices.
    pub fn distances(&self) -> &[Length] {
        &self.distances
    }

    /// The settled vertices, nearest first.
    pub fn settled(&self) -> &[Vertex] {
        &self.settled
    }

    /// The step by which the path arrives at a vertex; none at a source or an unreached vertex.
    #[inline]
    pub fn step_into(&self, vertex: Vertex) -> Option<Step> {
        Some(self.steps[vertex])
            .filter(|step| step.from != NO_STEP.from && self.distances[vertex] != UNREACHABLE)
    }

    /// The steps of the path to `target`, from the target back to the source.
    pub fn steps_back_from(&self, target: Vertex) -> impl Iterator<Item = Step> + Clone {
        std::iter::successors(self.step_into(target), |step| self.step_into(step.from))
    }

    /// Visits each edge on the paths to `targets` once, in time linear in their number.
    pub fn visit_paths_to(
        &mut self,
        targets: impl Iterator<Item = Vertex> + Clone,
        mut visit: impl FnMut(EdgeId),
    ) {
        self.flip_marks_towards(targets.clone(), true, &mut visit);
        self.flip_marks_towards(targets, false, |_| ());
    }

    fn flip_marks_towards(
        &mut self,
        targets: impl Iterator<Item = Vertex>,
        mark: bool,
        mut visit: impl FnMut(EdgeId),
    ) {
        for mut vertex in targets {
            while self.marked[vertex] != mark
                && let Some(step) = self.step_into(vertex)
            {
                self.marked[vertex] = mark;
                visit(step.edge);
                vertex = step.from;
            }
        }
    }

    /// The edges of the shortest-path tree on the settled vertices.
    pub fn tree_edges(&self) -> impl Iterator<Item = EdgeId> {
        self.settled.iter().filter_map(|&vertex| Some(self.step_into(vertex)?.edge))
    }

    /// After a full search, switches each vertex to the shortest path whose heaviest edge is
    /// lightest, and writes that edge's weight, W(s,t), to `heaviest[t]` for each reached `t`.
    pub fn lighten_paths(&mut self, graph: &impl Adjacency, heaviest: &mut [Length]) {
        for &vertex in &self.settled {
            heaviest[vertex] = if self.step_into(vertex).is_some() { UNREACHABLE } else { 0 };
        }
        let mut pending = Vec::new();
        for &next in &self.settled {
            pending.push(next);
            while let Some(from) = pending.pop() {
                for arc in graph.arcs_from(from) {
                    let on_a_shortest_path =
                        self.distances[from] + arc.weight == self.distances[arc.head];
                    if on_a_shortest_path && heaviest[from].max(arc.weight) < heaviest[arc.head] {
                        heaviest[arc.head] = heaviest[from].max(arc.weight);
                        self.steps[arc.head] = Step { from, edge: arc.edge };
                        // Only an edge of weight 0 can improve a vertex whose turn has passed.
                        if arc.weight == 0 {
                            pending.push(arc.head);
                        }
                    }
                }
            }
        }
    }
}
