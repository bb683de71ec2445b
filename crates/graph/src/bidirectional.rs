//! The distance between two vertices, by searching from both.

use crate::{Adjacency, EdgeId, Length, Reversed, ShortestPaths, UNREACHABLE, Vertex};

/// Reusable state for bidirectional Dijkstra searches.
#[derive(Clone, Debug)]
pub struct PairSearch {
    forward: ShortestPaths,
    backward: ShortestPaths,
    /// Where the two halves of the best path so far meet.
    meeting: Vertex,
}

impl PairSearch {
    /// State for searches among `vertex_count` vertices.
    pub fn new(vertex_count: usize) -> Self {
        Self {
            forward: ShortestPaths::new(vertex_count),
            backward: ShortestPaths::new(vertex_count),
            meeting: Vertex(0),
        }
    }

    /// The distance from `source` to `target`, or [`UNREACHABLE`].
    pub fn distance(&mut self, graph: &impl Adjacency, source: Vertex, target: Vertex) -> Length {
        self.search(graph, source, target, UNREACHABLE - 1, 0)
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
        let limit = limit.min(UNREACHABLE - 1);
        self.search(graph, source, target, limit, limit) <= limit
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

    /// How many vertices the last search reached. Next to a hub, that is most of its work.
    #[doc(hidden)]
    pub fn reach(&self) -> usize {
        self.forward.reached_count() + self.backward.reached_count()
    }

    /// The length of a shortest path if that is at most `limit`, except that any path no longer
    /// than `enough` ends the search.
    fn search(
        &mut self,
        graph: &impl Adjacency,
        source: Vertex,
        target: Vertex,
        limit: Length,
        enough: Length,
    ) -> Length {
        let Self { forward, backward, .. } = self;
        for (side, end) in [(&mut *forward, source), (&mut *backward, target)] {
            side.clear();
            side.add_source(end, 0);
        }
        let (mut best, mut meeting) = (forward.distance(target), target);
        while best > enough
            && let Some(ahead) = forward.queue().least_key()
            && let Some(behind) = backward.queue().least_key()
            && ahead + behind < best.min(limit + 1)
        {
            let mut offer = |vertex, length| {
                if length < best {
                    (best, meeting) = (length, vertex);
                }
            };
            if forward.queue().len() <= backward.queue().len() {
                forward.settle_and_watch(graph, limit, |vertex, length| {
                    offer(vertex, length + backward.distance(vertex));
                });
            } else {
                backward.settle_and_watch(&Reversed(graph), limit, |vertex, length| {
                    offer(vertex, length + forward.distance(vertex));
                });
            }
        }
        self.meeting = meeting;
        best
    }
}
