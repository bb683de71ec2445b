//! The distances to and from a few vertices, as they once were. While a subgraph only grows, a way
//! through one of them stays a detour, and that settles most heavy edges without a search.

use std::cmp::Reverse;

use crate::{Graph, Length, Reversed, ShortestPaths, Subgraph, UNREACHABLE, Vertex};

const COUNT: usize = 16;
/// Whole numbers below this are exact as `f32`.
const EXACT: Length = 1 << f32::MANTISSA_DIGITS;

/// A vertex's distances, in one cache line. Floating point holds lengths of any size.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Distances([f32; COUNT]);

const UNKNOWN: Distances = Distances([f32::INFINITY; COUNT]);

/// Distances in a subgraph that loses no edge.
pub struct Hubs {
    /// For each vertex, its distances from the hubs.
    outward: Vec<Distances>,
    /// Its distances to them. Empty when the graph is undirected.
    inward: Vec<Distances>,
    search: ShortestPaths,
    placed: usize,
    /// Since the last hub was placed: the searches for detours, and those that the hubs spared.
    searches: usize,
    spared: usize,
    /// A hub is replaced after this many searches, which together cost more.
    period: usize,
}

impl Hubs {
    /// No hubs yet.
    pub fn new(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        Self {
            outward: vec![UNKNOWN; n],
            inward: vec![UNKNOWN; if graph.is_directed() { n } else { 0 }],
            search: ShortestPaths::new(n),
            placed: 0,
            searches: 0,
            spared: 0,
            period: n / 4 + 1,
        }
    }

    /// The vertices of highest degree.
    pub fn of(kept: &Subgraph) -> Self {
        let mut vertices: Vec<Vertex> = kept.graph().vertices().collect();
        vertices.sort_by_key(|&vertex| Reverse(kept.degree(vertex)));
        let mut hubs = Self::new(kept.graph());
        vertices.into_iter().take(COUNT / 2).for_each(|hub| hubs.place(kept, hub));
        hubs
    }

    /// Whether a way through a hub is surely within the limit.
    #[inline]
    pub fn connect(&self, u: Vertex, v: Vertex, limit: Length) -> bool {
        let limit = match limit {
            ..EXACT => limit as u32 as f32,
            // This leaves room for each rounding on the way.
            _ => limit.min(UNREACHABLE) as f32 * (1.0 - 4.0 * f32::EPSILON),
        };
        let inward = if self.inward.is_empty() { &self.outward } else { &self.inward };
        let ways = inward[u].0.iter().zip(&self.outward[v].0);
        ways.fold(false, |is_within, (to, from)| is_within | (to + from <= limit))
    }

    /// Reads a little of two vertices' distances, to have them in the cache.
    #[inline]
    pub(crate) fn touch(&self, (u, v): (Vertex, Vertex)) -> f32 {
        self.inward.get(u.index()).unwrap_or(&self.outward[u]).0[0] + self.outward[v].0[0]
    }

    /// Like [`connect`](Self::connect), for a caller that [notes its searches](Self::note_search).
    #[inline]
    pub fn spare_a_search(&mut self, u: Vertex, v: Vertex, limit: Length) -> bool {
        let is_spared = self.connect(u, v, limit);
        self.spared += usize::from(is_spared);
        is_spared
    }

    /// Now and then, this moves a hub to where a search for a detour was needed. It does so less
    /// often while they spare few searches.
    pub fn note_search(&mut self, kept: &Subgraph, near: Vertex) {
        self.searches += 1;
        let patience = if self.placed > 0 && self.spared < self.searches / 8 { 4 } else { 1 };
        if self.searches >= patience * self.period {
            self.place(kept, near);
            (self.searches, self.spared) = (0, 0);
        }
    }

    fn place(&mut self, kept: &Subgraph, hub: Vertex) {
        let slot = self.placed % COUNT;
        self.placed += 1;
        self.search.run(kept, hub);
        remember(&mut self.outward, slot, &self.search);
        if !self.inward.is_empty() {
            self.search.run(&Reversed(kept), hub);
            remember(&mut self.inward, slot, &self.search);
        }
    }
}

fn remember(table: &mut [Distances], slot: usize, search: &ShortestPaths) {
    for (known, &distance) in table.iter_mut().zip(search.distances()) {
        known.0[slot] = match u32::try_from(distance) {
            Ok(short) => short as f32,
            Err(_) if distance < UNREACHABLE => distance as f32,
            Err(_) => f32::INFINITY,
        };
    }
}
