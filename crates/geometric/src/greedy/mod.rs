//! The greedy spanner of points: Althöfer, Das, Dobkin, Joseph and Soares, "On sparse spanners of
//! weighted graphs" (1993), without looking at most pairs.
//!
//! - Points: any.
//! - Stretch: any factor, or `inf`.
//! - Size: O(n) edges for a fixed stretch above 1, in the plane, in space and on the globe.
//! - Time: nearly linear on the sets that were measured. No bound below n² is proven.
//! - Departures: none in the result. As with the bridges of Alewijnse, Bouts, ten Brink and Buchin, and
//!   the δ-greedy of Bar-On and Carmi, one known route serves a whole region: see `routes.rs`.
//!
//! The pairs are taken in rounds of growing length. First, on all cores, each site walks outwards and
//! drops the pairs that the spanner so far serves. Then the few that are left take their turns.

mod hubs;
mod routes;
mod walk;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;
use spanlab_graph::{UnionFind, Vertex};
use spanlab_problem::{Ratio, Stretch};

use self::hubs::Hubs;
use self::walk::{Doubt, Scratch, Walker};
use crate::error::factor_of;
use crate::index::{Site, Sites};
use crate::paths::{Links, Quick, Search};
use crate::pool::Pool;
use crate::{Edge, GeometricError, MAX_EDGES, Points, Watch, minimum_spanning_tree};

/// A round's longest pairs over its shortest. Wider rounds are fewer, but leave more in doubt.
const ROUND_WIDTH: f64 = 1.6;
const WALKERS_IN_A_TASK: usize = 1024;

/// The greedy spanner: the very edges that `spanlab_multiplicative::greedy` keeps of the complete
/// graph, in that graph's order.
pub fn greedy(
    points: &Points,
    stretch: Stretch,
    watch: Watch,
) -> Result<Vec<Edge>, GeometricError> {
    let Some(factor) = factor_of(stretch)? else { return minimum_spanning_tree(points, watch) };
    let sites = Sites::new(points);
    let mut spanner = Growing::new(&sites, factor);
    spanner.join_at_no_length(watch)?;
    let mut walkers: Vec<_> = sites.all().map(Walker::new).collect();
    let (pool, new_scratch) = (Pool::new(), || Scratch::new(&sites));
    let mut horizon = 2;
    while !walkers.is_empty() {
        let left = walkers.len();
        let tell = || watch.tell(sites.len() - left, sites.len());
        let tasks = walkers.par_chunks_mut(WALKERS_IN_A_TASK).enumerate().map(|(task, walkers)| {
            let mut doubts = Vec::new();
            pool.with(new_scratch, |scratch| {
                for (walker, index) in walkers.iter_mut().zip((task * WALKERS_IN_A_TASK) as u32..) {
                    walker.advance(index, horizon, &spanner, scratch, &mut doubts);
                }
            });
            tell().map(|()| doubts)
        });
        let doubts = tasks.collect::<Result<Vec<_>, _>>()?.concat();
        pool.with(new_scratch, |scratch| {
            spanner.take_turns(doubts, &mut walkers, horizon, scratch, tell)
        })?;
        walkers.retain(|walker| walker.next_length().is_some());
        horizon = next_horizon(&walkers);
    }
    Ok(sites.spanner(spanner.links.edges().collect()))
}

/// The length at which the next round ends. Any would do, but each round looks at every walker, so
/// it had better wake a good share of them.
fn next_horizon(walkers: &[Walker]) -> u64 {
    let lengths = |step| walkers.iter().step_by(step).filter_map(Walker::next_length);
    let mut sample: Vec<_> = lengths(walkers.len() / 1000 + 1).collect();
    sample.sort_unstable();
    let least = lengths(1).min().unwrap_or(0);
    ((least as f64 * ROUND_WIDTH) as u64).max(sample.get(sample.len() / 8).map_or(0, |&at| at)) + 1
}

/// The spanner so far.
struct Growing<'s> {
    links: Links<'s>,
    hubs: Hubs,
    factor: Ratio,
    joined: UnionFind,
    edge_count: usize,
}

impl<'s> Growing<'s> {
    fn new(sites: &'s Sites, factor: Ratio) -> Self {
        // A little above the mean degree in the plane.
        let room = (2.5 + 2.5 / (factor.to_f64() - 1.0).sqrt()).min(16.0) as u32;
        Self {
            links: Links::with_room(sites, sites.all().map(|_| room)),
            hubs: Hubs::new(sites.len()),
            factor,
            joined: UnionFind::new(sites.len()),
            edge_count: 0,
        }
    }

    /// The longest path that serves a pair of this length.
    fn budget(&self, length: u64) -> u64 {
        let (above, below) = (self.factor.numerator(), self.factor.denominator());
        let budget = u128::from(length) * u128::from(above) / u128::from(below);
        budget.try_into().unwrap_or(u64::MAX)
    }

    /// The first round. Any path serves a pair of length 0, since every edge so far has that length.
    fn join_at_no_length(&mut self, watch: Watch) -> Result<(), GeometricError> {
        let sites = self.links.sites;
        let later_ones = |site| {
            let mut later = Vec::new();
            sites.each_at_no_length(site, |other| {
                later.extend((sites.rank(other) > sites.rank(site)).then_some(other));
            });
            later
        };
        let has_any = |&site: &Site| !later_ones(site).is_empty();
        let mut firsts: Vec<_> = sites.all().into_par_iter().filter(has_any).collect();
        firsts.sort_unstable_by_key(|&site| sites.rank(site));
        for site in firsts {
            watch.tell(0, 1)?;
            let mut others = later_ones(site);
            others
                .retain(|&other| self.joined.find(Vertex(other)) != self.joined.find(Vertex(site)));
            others.sort_unstable_by_key(|&other| sites.rank(other));
            for other in others {
                if self.joined.union(Vertex(site), Vertex(other)) {
                    self.links.add_edge(site, other, 0);
                }
            }
        }
        Ok(())
    }

    /// Settles the pairs that a round has left in doubt, shortest first.
    fn take_turns(
        &mut self,
        mut doubts: Vec<Doubt>,
        walkers: &mut [Walker],
        horizon: u64,
        scratch: &mut Scratch,
        tell: impl Fn() -> Result<(), GeometricError>,
    ) -> Result<(), GeometricError> {
        doubts.par_sort_unstable_by(|a, b| b.cmp(a));
        let (mut later, mut found) = (BinaryHeap::<Reverse<Doubt>>::new(), Vec::new());
        for turn in 1usize.. {
            let is_next = |doubt: &mut Doubt| later.peek().is_none_or(|other| *doubt < other.0);
            let Some(doubt) = doubts.pop_if(is_next).or_else(|| Some(later.pop()?.0)) else {
                break;
            };
            let (walker, ends) = (&mut walkers[doubt.walker as usize], doubt.ends);
            match self.detour(ends, doubt.length, &mut scratch.search) {
                Some(length) => walker.remember(ends[1], length),
                None if self.edge_count == MAX_EDGES => return Err(GeometricError::TooManyEdges),
                None => {
                    self.links.add_edge(ends[0], ends[1], doubt.length);
                    self.edge_count += 1;
                }
            }
            if doubt.halts_walker {
                walker.advance(doubt.walker, horizon, self, scratch, &mut found);
                later.extend(found.drain(..).map(Reverse));
            }
            if turn.is_multiple_of(1024) {
                tell()?;
            }
        }
        Ok(())
    }

    /// The length of some path that serves a pair. If there is none, its ends count as joined.
    fn detour(
        &mut self,
        ends @ [u, v]: [Site; 2],
        length: u64,
        search: &mut Search,
    ) -> Option<u64> {
        if self.joined.union(Vertex(u), Vertex(v)) {
            return None;
        }
        let (budget, work_before) = (self.budget(length), search.work);
        if let known @ Some(_) = self.hubs.path_within(ends, budget) {
            return known;
        }
        let found = match search.quick(&self.links, ends, budget, usize::MAX) {
            Quick::Found(length) => length,
            Quick::Nothing => return None,
            Quick::Undecided => search.shortest(&self.links, ends, budget)?,
        };
        self.hubs.note_search(&self.links, search, v, search.work - work_before);
        Some(found)
    }
}
