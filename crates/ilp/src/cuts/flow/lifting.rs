//! Completes whole prices on some of a corridor's edges to a row that every spanner satisfies.
//!
//! The row's bound is the least price of a path over those edges. The others join one by one, each
//! at the least price that lets no path fall below the bound. All of it is exact.

use spanlab_graph::{EdgeId, Length};
use spanlab_search::{Corridor, Passage};

/// The priced edges seen from one end of the pair.
#[derive(Default)]
struct Side {
    /// For each place, the passages that lead on from it: where to, how long, at what price.
    onward: Vec<Vec<(u32, Length, u32)>>,
    /// For each place, the length and price of each path to it that no other beats in both.
    fronts: Vec<Vec<(Length, u32)>>,
    pending: Vec<(u32, Length, u32)>,
}

/// What is left of the budget and of the bound limits the paths that matter.
#[derive(Clone, Copy)]
struct Limits<'c> {
    rest: &'c [Length],
    length: Length,
    price: u32,
}

impl Side {
    fn reset(&mut self, places: usize) {
        self.onward.resize_with(self.onward.len().max(places), Vec::new);
        self.fronts.resize_with(self.onward.len(), Vec::new);
        self.onward[..places].iter_mut().for_each(Vec::clear);
        self.fronts[..places].iter_mut().for_each(Vec::clear);
    }

    /// Adds a passage, and returns the steps that it took to pass on what that changes.
    fn add(&mut self, from: u32, step: (u32, Length, u32), limits: Limits) -> u64 {
        self.onward[from as usize].push(step);
        let extended =
            self.fronts[from as usize].iter().map(|&(l, p)| (step.0, l + step.1, p + step.2));
        self.pending.extend(extended);
        self.spread(limits)
    }

    fn spread(&mut self, limits: Limits) -> u64 {
        let mut next = 0;
        while let Some(&(place, length, price)) = self.pending.get(next) {
            next += 1;
            let front = &mut self.fronts[place as usize];
            if price >= limits.price
                || length + limits.rest[place as usize] > limits.length
                || front.iter().any(|&(l, p)| l <= length && p <= price)
            {
                continue;
            }
            front.retain(|&(l, p)| l < length || p < price);
            front.push((length, price));
            let onward = self.onward[place as usize].iter();
            self.pending.extend(onward.map(|&(head, l, p)| (head, length + l, price + p)));
        }
        self.pending.clear();
        next as u64 + 1
    }
}

#[derive(Default)]
pub(super) struct Lifting {
    ahead: Side,
    behind: Side,
    pub work: u64,
}

impl Lifting {
    /// The positive prices, and the least price of a path, which is at most `most` and not 0. The
    /// edges without a `price` join in the order of their `turn`.
    pub fn run(
        &mut self,
        corridor: &Corridor,
        most: u32,
        price: impl Fn(EdgeId) -> Option<u32>,
        turn: impl Fn(EdgeId) -> f64,
    ) -> Option<(Vec<(EdgeId, u32)>, u32)> {
        let mut ahead = Limits { rest: &corridor.to_goal, length: corridor.limit, price: most };
        let (mut prices, mut later) = (Vec::new(), Vec::new());
        self.ahead.reset(corridor.to_goal.len());
        self.behind.reset(corridor.to_goal.len());
        for passage @ &Passage { tail, head, edge, weight } in &corridor.passages {
            let Some(price) = price(edge) else {
                later.push((turn(edge), passage));
                continue;
            };
            self.ahead.onward[tail as usize].push((head, weight, price));
            self.behind.onward[head as usize].push((tail, weight, price));
            prices.push((edge, price));
        }
        self.ahead.pending.push((corridor.start, 0, 0));
        self.work += self.ahead.spread(ahead);
        let at_the_goal = self.ahead.fronts[corridor.goal as usize].iter();
        let bound =
            Some(at_the_goal.map(|&(_, price)| price).fold(most, u32::min)).filter(|&b| b > 0)?;
        ahead.price = bound;
        let behind = Limits { rest: &corridor.from_start, ..ahead };
        self.behind.pending.push((corridor.goal, 0, 0));
        self.work += self.behind.spread(behind);

        later.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.edge.cmp(&b.1.edge)));
        for both_ways in later.chunk_by(|a, b| a.1.edge == b.1.edge) {
            let cheapest =
                both_ways.iter().filter_map(|(_, p)| self.cheapest_through(p, corridor.limit));
            let price = bound.saturating_sub(cheapest.min().unwrap_or(bound));
            prices.push((both_ways[0].1.edge, price));
            for &(_, &Passage { tail, head, weight, .. }) in
                both_ways.iter().filter(|_| price < bound)
            {
                self.work += self.ahead.add(tail, (head, weight, price), ahead);
                self.work += self.behind.add(head, (tail, weight, price), behind);
            }
        }
        self.work += 4 * later.len() as u64;
        prices.retain(|&(_, price)| price > 0);
        prices.iter_mut().for_each(|(_, price)| *price = bound.min(*price));
        prices.sort_unstable();
        prices.dedup();
        Some((prices, bound))
    }

    /// The least price of a path within the limit that takes this passage for free.
    fn cheapest_through(&self, passage: &Passage, limit: Length) -> Option<u32> {
        let after = &self.behind.fronts[passage.head as usize];
        let joined =
            self.ahead.fronts[passage.tail as usize].iter().flat_map(|&(length, price)| {
                let fitting =
                    after.iter().filter(move |rest| length + passage.weight + rest.0 <= limit);
                fitting.map(move |rest| price + rest.1)
            });
        joined.min()
    }
}
