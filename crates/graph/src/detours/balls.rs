//! A path within a limit has an edge that joins two balls around its ends, if their radii add up to that limit. Each
//! is grown from a plain queue, with labels corrected as they improve, which is far cheaper than a heap.

use std::hint::black_box;
use std::ops::Range;

use super::lists::{Lists, NarrowArc};
use crate::{Graph, Length, Vertex};

const UNLABELLED: u32 = u32::MAX / 2;
/// So many vertices of one side are scanned together.
const RUN: usize = 32;
/// A scan of more arcs is left to the exact search, which has its own ways round hubs.
const MOST_SCANNED: usize = 256;
/// So is a ball whose vertices have come back to its queue so many times over.
const MOST_CORRECTIONS: usize = 3;
/// A whole ball takes over radius once the other has so many times its size waiting,
const LOPSIDED: usize = 2;
/// and then one part in so many.
const GIFT: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Path,
    NoPath,
    /// The path that was found has an edge on trial, or rounding or a hub was in the way.
    Unsure,
}

/// It has cache lines of its own, since each thread writes to one.
#[repr(align(128))]
pub(super) struct Balls {
    /// For each vertex, its label on each side.
    labels: Vec<[u32; 2]>,
    /// For each side, every label that it has given, with its vertex.
    queues: [Vec<(u32, u32)>; 2],
    /// They add up to the limit.
    radii: [u32; 2],
    offers: Vec<(u32, u32)>,
}

/// What one search is for.
struct Aim {
    ends: [u32; 2],
    /// A path up to the first is short enough, and one up to the second may be.
    limits: [u32; 2],
    skips_the_edge: bool,
}

impl Aim {
    /// The neighbour to which `vertex` may not lead.
    fn skips(&self, side: usize, vertex: u32) -> Option<u32> {
        (self.skips_the_edge && vertex == self.ends[side]).then_some(self.ends[1 - side])
    }

    /// For two labels that meet. A mark of trial stays in the lowest bit.
    fn judge(&self, own: u32, other: u32) -> Option<Answer> {
        let length = (own & !1) + (other & !1);
        let is_sure = length <= self.limits[0] && (own | other) & 1 == 0;
        (length <= self.limits[1]).then_some(if is_sure { Answer::Path } else { Answer::Unsure })
    }
}

/// The labels up to `reach` that a vertex offers its neighbours. None at a hub.
#[inline]
fn near_arcs(
    lists: &Lists,
    side: usize,
    (vertex, label): (u32, u32),
    reach: u32,
) -> Option<impl Iterator<Item = (u32, u32)>> {
    let offer = move |arc: &NarrowArc| (arc.head, (label + (arc.length & !1)) | (arc.length & 1));
    let arcs = lists.arcs(side, vertex)?;
    let is_short = arcs.get(MOST_SCANNED).is_none_or(|arc| offer(arc).1 > reach);
    is_short.then(|| arcs.iter().map(offer).take_while(move |offer| offer.1 <= reach))
}

/// The entries of a run that may offer a label up to `reach`, with their arcs in the cache.
///
/// A search mostly waits for memory. So each table is first touched in a loop without branches, in
/// which the cache misses overlap.
#[inline]
fn worth_scanning<'r>(
    lists: &Lists,
    side: usize,
    run: &[(u32, u32)],
    reach: u32,
    room: &'r mut [(u32, u32); RUN],
) -> &'r [(u32, u32)] {
    let mut count = 0;
    for &entry in run {
        room[count] = entry;
        count += usize::from(lists.may_lead_on(side, entry, reach));
    }
    black_box(room[..count].iter().fold(0, |sum, entry| sum ^ lists.touch(side, entry.0)));
    &room[..count]
}

impl Balls {
    pub fn new(graph: &Graph) -> Self {
        Self {
            labels: vec![[UNLABELLED; 2]; graph.vertex_count()],
            queues: Default::default(),
            radii: [0; 2],
            offers: Vec::new(),
        }
    }

    /// With `skips_the_edge`, the path may not be an edge between the ends.
    pub fn grow(
        &mut self,
        lists: &Lists,
        ends: [Vertex; 2],
        limit: Length,
        skips_the_edge: bool,
    ) -> Answer {
        let is_plain = ends[0] != ends[1] && !(skips_the_edge && lists.has_parallel_edges);
        let Some(limits) = lists.scale(limit).filter(|_| is_plain) else { return Answer::Unsure };
        let aim = Aim { ends: ends.map(|end| end.0), limits, skips_the_edge };
        for (side, end) in aim.ends.into_iter().enumerate() {
            self.labels[end as usize][side] = 0;
            self.queues[side].push((end, 0));
        }
        let answer = self.fill(lists, &aim).unwrap_or_else(|| self.bridge(lists, &aim));
        for queue in &mut self.queues {
            queue.drain(..).for_each(|(vertex, _)| self.labels[vertex as usize] = [UNLABELLED; 2]);
        }
        answer
    }

    /// Lists the labels within its radius that some entries of a queue offer their neighbours. None at a hub.
    #[inline]
    fn gather(&mut self, lists: &Lists, aim: &Aim, side: usize, run: Range<usize>) -> Option<()> {
        let Self { labels, queues, radii, offers } = self;
        let mut room = [(0, 0); RUN];
        let worth_it = worth_scanning(lists, side, &queues[side][run], radii[side] | 1, &mut room);
        offers.clear();
        for &(vertex, label) in
            worth_it.iter().filter(|entry| labels[entry.0 as usize][side] == entry.1)
        {
            offers.extend(near_arcs(lists, side, (vertex, label), radii[side] | 1)?);
            if let Some(skipped) = aim.skips(side, vertex) {
                offers.retain(|offer| offer.0 != skipped);
            }
        }
        black_box(offers.iter().fold(0, |sum, offer| sum ^ labels[offer.0 as usize][0]));
        Some(())
    }

    /// Grows both balls at one pace, until they meet or are whole. A ball that is whole while the other
    /// has far to go takes over some of its radius.
    fn fill(&mut self, lists: &Lists, aim: &Aim) -> Option<Answer> {
        let (mut done, mut scanned, mut labelled) = ([0; 2], [0; 2], 8);
        self.radii = [aim.limits[1] / 2; 2];
        loop {
            let waiting = [0, 1].map(|side| self.queues[side].len() - done[side]);
            let side = match waiting {
                [0, 0] => return None,
                [first, second] => usize::from(first == 0 || second > 0 && scanned[1] < scanned[0]),
            };
            let (whole, gift) = (1 - side, (self.radii[side] / GIFT) & !1);
            let is_lopsided = waiting[side] > LOPSIDED * self.queues[whole].len()
                && scanned[side] >= scanned[whole];
            if waiting[whole] == 0 && is_lopsided && gift > 0 {
                self.radii[side] -= gift;
                self.radii[whole] += gift;
                labelled += self.queues[whole].len();
                done[whole] = 0;
                continue;
            }
            let run = done[side]..done[side] + waiting[side].min(RUN);
            scanned[side] += run.len();
            done[side] = run.end;
            let is_costly = scanned[0] + scanned[1] > MOST_CORRECTIONS * labelled;
            if is_costly || self.gather(lists, aim, side, run).is_none() {
                return Some(Answer::Unsure);
            }
            for &offer @ (vertex, label) in &self.offers {
                let known = &mut self.labels[vertex as usize];
                if label < known[side] {
                    labelled += usize::from(known[side] == UNLABELLED);
                    known[side] = label;
                    self.queues[side].push(offer);
                    if let answer @ Some(_) = aim.judge(label, known[1 - side]) {
                        return answer;
                    }
                }
            }
        }
    }

    /// Looks for an edge from the smaller ball to the other.
    fn bridge(&self, lists: &Lists, aim: &Aim) -> Answer {
        let side = usize::from(self.queues[1].len() < self.queues[0].len());
        let (radius, reach) = (self.radii[side] | 1, aim.limits[1] | 1);
        let mut otherwise = Answer::NoPath;
        for run in self.queues[side].chunks(RUN) {
            for &(vertex, label) in worth_scanning(lists, side, run, reach, &mut [(0, 0); RUN]) {
                if label > radius || label != self.labels[vertex as usize][side] {
                    continue;
                }
                let Some(arcs) = near_arcs(lists, side, (vertex, label), reach) else {
                    otherwise = Answer::Unsure;
                    continue;
                };
                for (head, offer) in arcs {
                    match aim.judge(offer, self.labels[head as usize][1 - side]) {
                        Some(_) if aim.skips(side, vertex) == Some(head) => {}
                        Some(Answer::Path) => return Answer::Path,
                        Some(unsure) => otherwise = unsure,
                        None => {}
                    }
                }
            }
        }
        otherwise
    }
}
