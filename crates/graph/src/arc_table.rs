//! How arcs lie in memory.

use crate::{Arc, EdgeId, Length, Vertex};

/// An [`Arc`] in 12 bytes. A weight too large to inline is looked up by edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PackedArc {
    pub head: Vertex,
    pub edge: EdgeId,
    short_weight: u32,
}

impl PackedArc {
    #[inline]
    pub fn new(head: Vertex, edge: EdgeId, weight: Length) -> Self {
        Self { head, edge, short_weight: weight.try_into().unwrap_or(u32::MAX) }
    }

    #[inline]
    pub fn unpack(self, weights: &[Length]) -> Arc {
        let weight = match self.short_weight {
            u32::MAX => weights[self.edge],
            short => short.into(),
        };
        Arc { head: self.head, edge: self.edge, weight }
    }
}

/// The arcs of all vertices in one array, grouped by vertex.
#[derive(Clone, Debug, Default)]
pub(crate) struct ArcTable {
    /// Where each vertex's arcs begin, and one more entry for the end.
    pub first: Vec<u32>,
    pub arcs: Vec<PackedArc>,
}

impl ArcTable {
    /// Groups `(tail, arc)` entries by tail and keeps their order.
    pub fn new(
        vertex_count: usize,
        entries: impl Iterator<Item = (Vertex, PackedArc)> + Clone,
    ) -> Self {
        let mut first = vec![0u32; vertex_count + 1];
        entries.clone().for_each(|(tail, _)| first[tail.index() + 1] += 1);
        for vertex in 0..vertex_count {
            first[vertex + 1] += first[vertex];
        }
        let mut arcs = vec![PackedArc::default(); first[vertex_count] as usize];
        let mut next = first.clone();
        entries.for_each(|(tail, arc)| {
            arcs[next[tail] as usize] = arc;
            next[tail] += 1;
        });
        Self { first, arcs }
    }

    #[inline]
    pub fn of(&self, vertex: Vertex) -> &[PackedArc] {
        &self.arcs[self.first[vertex] as usize..self.first[vertex.index() + 1] as usize]
    }
}
