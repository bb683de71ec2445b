//! Pricer: the cheapest path within a pair's budget, by a label search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use spanlab_graph::{Length, UNREACHABLE};
use spanlab_search::Corridor;

#[derive(Default)]
pub(super) struct Pricer {
    /// For each label, the label that it extends and by which passage.
    trail: Vec<(u32, u32)>,
    /// The price's bits, the least length of a whole path, the place, and the label.
    queue: BinaryHeap<Reverse<(u64, Length, u32, u32)>>,
    /// For each place, the least length with which a label has left it.
    shortest: Vec<Length>,
    pub work: u64,
}

impl Pricer {
    /// The passages of the cheapest path that costs less than `below`, from the goal back.
    pub fn cheapest(
        &mut self,
        corridor: &Corridor,
        price: impl Fn(usize) -> f64,
        below: f64,
    ) -> Option<Vec<usize>> {
        self.shortest.clear();
        self.shortest.resize(corridor.to_goal.len(), UNREACHABLE);
        self.trail.clear();
        self.trail.push((0, 0));
        self.queue.clear();
        self.queue.push(Reverse((0, corridor.to_goal[corridor.start as usize], corridor.start, 0)));
        while let Some(Reverse((bits, whole, place, label))) = self.queue.pop() {
            self.work += 6;
            if place == corridor.goal {
                let labels =
                    std::iter::successors(Some(label), |&at| Some(self.trail[at as usize].0));
                return Some(
                    labels
                        .take_while(|&at| at != 0)
                        .map(|at| self.trail[at as usize].1 as usize)
                        .collect(),
                );
            }
            if whole >= self.shortest[place as usize] {
                continue;
            }
            self.shortest[place as usize] = whole;
            let length = whole - corridor.to_goal[place as usize];
            for (index, passage) in corridor.leaving_range(place).zip(corridor.leaving(place)) {
                let whole = length + passage.weight + corridor.to_goal[passage.head as usize];
                let total = f64::from_bits(bits) + price(index);
                if whole <= corridor.limit
                    && whole < self.shortest[passage.head as usize]
                    && total < below
                {
                    // The bits of non-negative floats are ordered like the floats.
                    let next = self.trail.len() as u32;
                    self.queue.push(Reverse((total.to_bits(), whole, passage.head, next)));
                    self.trail.push((label, index as u32));
                }
            }
        }
        None
    }
}
