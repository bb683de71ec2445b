//! Lists the least sets of free edges that serve a pair, where they are few.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use spanlab_graph::{EdgeId, Length};

use super::corridor::Corridor;
use crate::Way;

/// The search gives up after so many labels for each way that it may list, and two for each passage.
const LABELS_PER_WAY: usize = 25;

/// A set of a corridor's free edges, by their positions.
type Bits = u128;

/// The ways through a corridor whose free edges are `free`, in order, if there are at most
/// `most`. No way holds another.
///
/// Walks grow by fewest free edges, then by length. So all that could make a walk redundant, a
/// walk to the same place that is no longer and needs no other edge, come before it.
pub(super) fn list(
    corridor: &Corridor,
    free: &[EdgeId],
    most: usize,
    work: &mut usize,
) -> Option<Vec<Way>> {
    if free.len() > Bits::BITS as usize {
        return None;
    }
    let bit = |edge| free.binary_search(&edge).map_or(0, |position| 1 << position);
    let mut arrived: Vec<Vec<(Bits, Length)>> = vec![Vec::new(); corridor.to_goal.len()];
    let mut ways: Vec<Bits> = Vec::new();
    let mut queue = BinaryHeap::from([Reverse((0, 0, corridor.start, 0 as Bits))]);
    let mut labels = 0;
    while let Some(Reverse((_, length, place, set))) = queue.pop() {
        let rivals = &mut arrived[place as usize];
        *work += 4 + (ways.len() + rivals.len()) / 8;
        if ways.iter().any(|way| way & !set == 0)
            || rivals.iter().any(|&(other, shorter)| other & !set == 0 && shorter <= length)
        {
            continue;
        }
        rivals.push((set, length));
        if place == corridor.goal {
            ways.push(set);
        }
        for passage in corridor.leaving(place) {
            let length = length + passage.weight;
            if length + corridor.to_goal[passage.head as usize] <= corridor.limit {
                let set = set | bit(passage.edge);
                queue.push(Reverse((set.count_ones(), length, passage.head, set)));
                labels += 1;
            }
        }
        if ways.len() > most || labels > LABELS_PER_WAY * most + 2 * corridor.passages.len() {
            return None;
        }
    }
    let edges = |set: Bits| (0..free.len()).filter(move |at| set >> at & 1 == 1).map(|at| free[at]);
    Some(ways.into_iter().map(|set| edges(set).collect()).collect())
}
