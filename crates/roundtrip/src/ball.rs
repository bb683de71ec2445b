//! Round-trip balls and their trees.

use spanlab_graph::{Adjacency, EdgeId, Length, Reversed, ShortestPaths, UNREACHABLE, Vertex};

/// A radius that takes in a whole strong component.
pub(crate) const ANY_RADIUS: Length = UNREACHABLE - 1;

/// Reusable state for the searches out of a centre and into it.
pub(crate) struct Balls {
    pub outward: ShortestPaths,
    pub inward: ShortestPaths,
}

impl Balls {
    pub fn new(vertex_count: usize) -> Self {
        let paths = ShortestPaths::new(vertex_count);
        Self { outward: paths.clone(), inward: paths }
    }

    /// Finds the out-ball and the in-ball, and with them each round-trip ball up to `radius`.
    pub fn grow(&mut self, graph: &impl Adjacency, centre: Vertex, radius: Length) {
        self.outward.run_within(graph, centre, radius);
        self.inward.run_within(&Reversed(graph), centre, radius);
    }

    #[inline]
    pub fn round_trip(&self, vertex: Vertex) -> Length {
        self.outward.distance(vertex) + self.inward.distance(vertex)
    }

    /// ball(centre, `radius`), with the centre first.
    pub fn members(&self, radius: Length) -> impl Iterator<Item = Vertex> {
        let reached = self.outward.settled().iter().copied();
        reached.filter(move |&vertex| self.round_trip(vertex) <= radius)
    }

    /// RT-Tree of the ball. A shortest path to or from a member stays within the ball.
    pub fn tree(&self, radius: Length) -> impl Iterator<Item = EdgeId> {
        let steps = |vertex| [self.outward.step_into(vertex), self.inward.step_into(vertex)];
        self.members(radius).flat_map(steps).flatten().map(|step| step.edge)
    }

    /// Visits the trees of one ball of this radius around each of `centres` that lies in no
    /// earlier one.
    pub fn visit_disjoint_trees(
        &mut self,
        graph: &impl Adjacency,
        centres: impl Iterator<Item = Vertex>,
        radius: Length,
        mut visit: impl FnMut(EdgeId),
    ) {
        let mut is_covered = vec![false; self.outward.distances().len()];
        for centre in centres {
            if !is_covered[centre] {
                self.grow(graph, centre, radius);
                self.members(radius).for_each(|member| is_covered[member] = true);
                self.tree(radius).for_each(&mut visit);
            }
        }
    }
}
