//! Finds most detours quickly, in lengths that are rounded up to 32 bits. A path that it finds is real and
//! short enough. Where it finds none, the exact search decides.

use std::hint::black_box;

use rayon::prelude::*;
use spanlab_graph::{Adjacency, Length, ShortestPaths, Subgraph, Vertex};

/// Two of these add up without overflow.
const FAR: u32 = 1 << 30;
const MOST_LANDMARKS: usize = 16;
/// So many vertices are scanned together.
const RUN: usize = 32;
/// A scan of more arcs is left to the exact search.
const MOST_SCANNED: usize = 256;

/// Where each vertex's arcs begin, with the length of the first; and the length and the head of each arc.
type Side = (Vec<(u32, u32)>, Vec<(u32, u32)>);

/// The spanner's arcs, lightest first at each vertex, and the distances from some vertices of high degree.
pub(super) struct Roads {
    /// Forwards, and in a directed graph backwards.
    sides: Vec<Side>,
    landmarks: Vec<[u32; MOST_LANDMARKS]>,
    shift: u32,
}

impl Roads {
    /// `longest` is the greatest limit that matters, and `dropped` the number of detours to find.
    pub fn new(kept: &Subgraph, longest: Length, dropped: usize) -> Self {
        let graph = kept.graph();
        let shift = (Length::BITS - longest.leading_zeros()).saturating_sub(FAR.ilog2() - 1);
        let narrow = |length: Length| length.div_ceil(1 << shift).min(FAR.into()) as u32;
        let side = |is_backwards: bool| {
            let (mut first, mut arcs) = (Vec::new(), Vec::new());
            for vertex in graph.vertices() {
                let (start, own) =
                    (arcs.len(), |arc: spanlab_graph::Arc| (narrow(arc.weight), arc.head.0));
                if is_backwards {
                    arcs.extend(kept.arcs_into(vertex).map(own))
                } else {
                    arcs.extend(kept.arcs_from(vertex).map(own))
                }
                arcs[start..].sort_unstable();
                first.push((start as u32, arcs.get(start).map_or(FAR, |arc| arc.0)));
            }
            first.push((arcs.len() as u32, FAR));
            (first, arcs)
        };
        let sides = [false, true]
            .into_iter()
            .take(1 + usize::from(graph.is_directed()))
            .map(side)
            .collect();

        let count = if graph.is_directed() { 0 } else { landmark_count(kept, dropped) };
        let mut chosen = Vec::from_iter(graph.vertices().filter(|_| count > 0));
        chosen.sort_by_key(|&vertex| std::cmp::Reverse(kept.degree(vertex)));
        let from = |paths: &mut ShortestPaths, &landmark| {
            paths.run(kept, landmark);
            Vec::from_iter(paths.distances().iter().map(|&distance| narrow(distance)))
        };
        let tables: Vec<Vec<u32>> = chosen[..count.min(chosen.len())]
            .par_iter()
            .map_init(|| ShortestPaths::new(chosen.len()), from)
            .collect();
        let row = |vertex| {
            std::array::from_fn(|slot| {
                tables.get(slot).map_or(FAR, |table: &Vec<u32>| table[vertex])
            })
        };
        Self { sides, landmarks: (0..chosen.len()).map(row).collect(), shift }
    }

    /// Those of a run that have an arc within `reach`. It reads a little of their arcs in a loop without
    /// branches, so that the cache misses overlap.
    #[inline]
    fn leading_on(
        &self,
        side: usize,
        run: &[(u32, u32)],
        reach: u32,
    ) -> impl Iterator<Item = (u32, u32)> + use<> {
        let (first, arcs) = &self.sides[side.min(self.sides.len() - 1)];
        let (mut chosen, mut count) = ([(0, 0); RUN], 0);
        for &(vertex, here) in run {
            chosen[count] = (vertex, here);
            count += usize::from(here + first[vertex as usize].1 <= reach);
        }
        let own = |vertex: u32| arcs[first[vertex as usize].0 as usize].0;
        black_box(chosen[..count].iter().fold(0, |sum, &(vertex, _)| sum ^ own(vertex)));
        chosen.into_iter().take(count)
    }

    #[inline]
    fn arcs(&self, side: usize, vertex: u32) -> &[(u32, u32)] {
        let (first, arcs) = &self.sides[side.min(self.sides.len() - 1)];
        &arcs[first[vertex as usize].0 as usize..first[vertex as usize + 1].0 as usize]
    }
}

/// A search of the whole spanner pays if there are many edges to check, or from a hub, whose arcs
/// the search for each detour might scan.
fn landmark_count(kept: &Subgraph, dropped: usize) -> usize {
    let n = kept.graph().vertex_count().max(1);
    let is_hub = |&vertex: &Vertex| kept.degree(vertex).min(dropped) > 2 * n.isqrt();
    (dropped / n).max(kept.graph().vertices().filter(is_hub).count()).min(MOST_LANDMARKS)
}

pub(super) struct ShortDetours<'r> {
    roads: &'r Roads,
    /// For each vertex, the length of some path from the source and of one to the target.
    lengths: Vec<[u32; 2]>,
    reached: [Vec<(u32, u32)>; 2],
    steps: Vec<(u32, u32)>,
}

impl<'r> ShortDetours<'r> {
    pub fn new(roads: &'r Roads) -> Self {
        Self {
            roads,
            lengths: vec![[FAR; 2]; roads.sides[0].0.len()],
            reached: Default::default(),
            steps: Vec::new(),
        }
    }

    pub fn finds(&mut self, [source, target]: [Vertex; 2], limit: Length) -> bool {
        let (limit, landmarks) =
            ((limit >> self.roads.shift).min((FAR - 1).into()) as u32, &self.roads.landmarks);
        let through = |(a, b): (&u32, &u32)| a + b;
        if !landmarks.is_empty()
            && landmarks[source].iter().zip(&landmarks[target]).map(through).min() <= Some(limit)
        {
            return true;
        }
        for (side, end) in [source, target].into_iter().enumerate() {
            self.lengths[end][side] = 0;
            self.reached[side].push((end.0, 0));
        }
        let is_found = self.meets(limit).unwrap_or(false);
        for reached in &mut self.reached {
            reached.drain(..).for_each(|(vertex, _)| self.lengths[vertex as usize] = [FAR; 2]);
        }
        is_found
    }

    /// Both sides go breadth first, each its share of the way. It gives up at a hub, and where too many paths
    /// are found to be shorter than earlier ones.
    fn meets(&mut self, limit: u32) -> Option<bool> {
        let Self { roads, lengths, reached, steps } = self;
        let (mut next, mut work, mut shares, mut slack) =
            ([0; 2], [0; 2], [limit / 2, limit - limit / 2], 32usize);
        loop {
            let open = [0, 1].map(|side| reached[side].len() - next[side]);
            let side = usize::from(open[0] == 0 || open[1] > 0 && work[1] < work[0]);
            if open[side] == 0 {
                return Some(self.is_one_arc_apart(limit));
            }
            // A side that has ended early goes further, and spares the other its widest part.
            let (other, more) = (1 - side, shares[side] / 6);
            if open[other] == 0
                && more > 0
                && work[side] >= work[other]
                && open[side] > 2 * reached[other].len()
            {
                (shares[side], shares[other], next[other]) =
                    (shares[side] - more, shares[other] + more, 0);
                continue;
            }
            let (run, reach) = (&reached[side][next[side]..][..open[side].min(RUN)], shares[side]);
            next[side] += run.len();
            work[side] += run.len();
            steps.clear();
            for (vertex, here) in roads
                .leading_on(side, run, reach)
                .filter(|own| lengths[own.0 as usize][side] == own.1)
            {
                let arcs = Some(roads.arcs(side, vertex))
                    .filter(|arcs| arcs.get(MOST_SCANNED).is_none_or(|arc| here + arc.0 > reach))?;
                steps.extend(
                    arcs.iter()
                        .take_while(|arc| here + arc.0 <= reach)
                        .map(|&(length, head)| (head, here + length)),
                );
            }
            let least =
                steps.iter().map(|&(head, there)| there + lengths[head as usize][other]).min();
            if least.is_some_and(|least| least <= limit) {
                return Some(true);
            }
            for &(head, there) in steps.iter() {
                let known = &mut lengths[head as usize][side];
                if there < *known {
                    slack = if *known == FAR { slack + 2 } else { slack.checked_sub(1)? };
                    *known = there;
                    reached[side].push((head, there));
                }
            }
        }
    }

    /// Whether an arc from the smaller side completes a path within the limit.
    fn is_one_arc_apart(&self, limit: u32) -> bool {
        let Self { roads, lengths, reached, .. } = self;
        let side = usize::from(reached[1].len() < reached[0].len());
        reached[side].chunks(RUN).any(|run| {
            roads
                .leading_on(side, run, limit)
                .filter(|own| lengths[own.0 as usize][side] == own.1)
                .any(|(vertex, here)| {
                    let arcs = roads.arcs(side, vertex).iter().take(MOST_SCANNED);
                    let mut near = arcs.take_while(|arc| here + arc.0 <= limit);
                    near.any(|&(length, head)| {
                        here + length + lengths[head as usize][1 - side] <= limit
                    })
                })
        })
    }
}

#[cfg(test)]
mod tests {
    use spanlab_graph::Graph;

    use super::*;

    #[test]
    fn the_hubs_of_a_sparse_spanner_are_landmarks() {
        let edges = (2..1000).flat_map(|leaf| [(0, leaf, 1), (1, leaf, 1)]);
        let graph = Graph::undirected(1000, edges).unwrap();
        let kept = Subgraph::of(&graph, graph.edges());
        assert_eq!([5, 900].map(|dropped| landmark_count(&kept, dropped)), [0, 2]);
    }
}
