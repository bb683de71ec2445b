//! Adjacency lists that a search can read with one cache miss for a vertex: lengths in 32 bits, the first
//! arcs beside their count, and all arcs lightest first, so that a scan can stop early.

use crate::{EdgeId, Graph, Length, Vertex};

/// Scaled lengths stay below this, so that three of them add up in 32 bits even when doubled.
const LONGEST: u32 = 1 << 29;
const INLINE: usize = 7;
/// A vertex with more arcs is a hub, whose arcs are left to the exact search.
const MOST_ARCS: u16 = 1024;

#[derive(Clone, Copy, Default)]
pub(super) struct NarrowArc {
    pub head: u32,
    /// Twice the scaled length, plus 1 if the edge is only on trial. Labels carry that mark along.
    pub length: u32,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct List {
    count: u16,
    /// The room at `start` among the spilled arcs; 0 while they are all inline.
    room: u16,
    start: u32,
    inline: [NarrowArc; INLINE],
}

pub(super) struct Lists {
    /// For each vertex the arcs that leave it, and then in a directed graph those that enter it.
    lists: Vec<List>,
    /// For each list, a length that none of its arcs is below. It spares reading many of them.
    shortest: Vec<u32>,
    entering: usize,
    spilled: Vec<NarrowArc>,
    /// Lengths are divided by 2 to this, and rounded up.
    shift: u32,
    lightest: Length,
    pub has_parallel_edges: bool,
}

impl Lists {
    pub fn new(graph: &Graph, longest: Length) -> Self {
        let entering = if graph.is_directed() { graph.vertex_count() } else { 0 };
        // No shortest path is longer than this, whatever the limit.
        let longest =
            longest.min(graph.max_weight().saturating_mul(graph.vertex_count() as Length));
        Self {
            lists: vec![List::default(); entering + graph.vertex_count()],
            shortest: vec![u32::MAX / 2; entering + graph.vertex_count()],
            entering,
            spilled: Vec::new(),
            shift: (Length::BITS - longest.leading_zeros()).saturating_sub(LONGEST.ilog2() - 1),
            lightest: Length::MAX,
            has_parallel_edges: graph.has_parallel_edges(),
        }
    }

    /// In doubled lengths: a path up to the first is within `limit`, and one beyond the second is not.
    /// None if rounding leaves too much between them.
    pub fn scale(&self, limit: Length) -> Option<[u32; 2]> {
        let sure = u32::try_from(limit >> self.shift).ok().filter(|&sure| sure < LONGEST / 2)?;
        // Each edge of a path may have been rounded up by almost 1.
        let hops = if self.shift == 0 {
            0
        } else {
            (limit / self.lightest).min(self.lists.len() as Length) as u32 + 1
        };
        (hops <= sure / 16).then_some([2 * sure, 2 * (sure + hops)])
    }

    /// The arcs that leave a vertex, on side 0, or enter it; none for a hub.
    #[inline]
    pub fn arcs(&self, side: usize, vertex: u32) -> Option<&[NarrowArc]> {
        let list = &self.lists[side * self.entering + vertex as usize];
        match list.room {
            0 => Some(&list.inline[..list.count.into()]),
            _ => (list.count < MOST_ARCS)
                .then(|| &self.spilled[list.start as usize..][..list.count.into()]),
        }
    }

    /// Whether one of those arcs may take a label no further than `reach`.
    #[inline]
    pub fn may_lead_on(&self, side: usize, (vertex, label): (u32, u32), reach: u32) -> bool {
        label + self.shortest[side * self.entering + vertex as usize] <= reach
    }

    /// Reads a little of those arcs, to have them in the cache.
    #[inline]
    pub fn touch(&self, side: usize, vertex: u32) -> u32 {
        let list = &self.lists[side * self.entering + vertex as usize];
        self.spilled.get(list.start as usize).map_or(list.start, |arc| arc.head)
    }

    fn arcs_mut(&mut self, at: usize) -> &mut [NarrowArc] {
        let list = &mut self.lists[at];
        let all = if list.room == 0 {
            &mut list.inline[..]
        } else {
            &mut self.spilled[list.start as usize..]
        };
        &mut all[..list.count.into()]
    }

    fn ends(&self, graph: &Graph, edge: EdgeId) -> [(usize, Vertex); 2] {
        let (u, v) = graph.ends(edge);
        [(u.index(), v), (self.entering + v.index(), u)]
    }

    pub fn insert(&mut self, graph: &Graph, edge: EdgeId, is_on_trial: bool) {
        let weight = graph.weight(edge);
        // Rounding adds nothing to an edge of weight 0.
        self.lightest = if weight > 0 { self.lightest.min(weight) } else { self.lightest };
        let scaled = (weight + (1 << self.shift) - 1) >> self.shift;
        let length = 2 * scaled.min(LONGEST.into()) as u32 + u32::from(is_on_trial);
        for (at, head) in self.ends(graph, edge) {
            let List { count, room, start, inline } = self.lists[at];
            self.shortest[at] = self.shortest[at].min(length & !1);
            if count == MOST_ARCS {
                continue;
            }
            if usize::from(count) == INLINE.max(room.into()) {
                let (moved, room) = (self.spilled.len(), (2 * count).next_power_of_two());
                match usize::from(count) {
                    INLINE => self.spilled.extend(inline),
                    count => {
                        self.spilled.extend_from_within(start as usize..start as usize + count)
                    }
                }
                self.spilled.resize(moved + usize::from(room), NarrowArc::default());
                (self.lists[at].start, self.lists[at].room) = (moved as u32, room);
            }
            self.lists[at].count += 1;
            let arcs = self.arcs_mut(at);
            let place = arcs[..count.into()]
                .iter()
                .rposition(|arc| arc.length <= length | 1)
                .map_or(0, |at| at + 1);
            arcs.copy_within(place..count.into(), place + 1);
            arcs[place] = NarrowArc { head: head.0, length };
        }
    }

    /// Takes out an edge that was on trial. A hub stays one.
    pub fn remove(&mut self, graph: &Graph, edge: EdgeId) {
        for (at, head) in self.ends(graph, edge) {
            let is_a_hub = self.lists[at].count == MOST_ARCS;
            let arcs = self.arcs_mut(at);
            if let Some(place) =
                arcs.iter().rposition(|arc| arc.head == head.0).filter(|_| !is_a_hub)
            {
                arcs.copy_within(place + 1.., place);
                self.lists[at].count -= 1;
            }
        }
    }
}
