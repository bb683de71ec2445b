//! Reductions on listed ways, repeated until nothing changes:
//!
//! - an edge in every way of a pair is forced;
//! - a way that holds another, once forced edges are left out, is redundant;
//! - an edge that only one pair could use is useless, if that pair can always switch to a way
//!   without it at no loss.

use std::collections::VecDeque;

use spanlab_graph::{EdgeId, Length, Level};

use super::survey::OpenPair;
use crate::{Requirements, Way};

pub(super) fn settle(requirements: &mut Requirements, pairs: &mut [OpenPair]) {
    let mut state = Settling {
        users: vec![Vec::new(); requirements.graph().edge_count()],
        unexplored: pairs.iter().any(|pair| pair.corridor.is_none()),
        is_queued: vec![true; pairs.len()],
        queue: (0..pairs.len() as u32).collect(),
    };
    for (index, pair) in (0..).zip(&*pairs) {
        for edge in pair.choices(requirements) {
            if state.users[edge].last() != Some(&index) {
                state.users[edge].push(index);
            }
        }
    }
    while let Some(index) = state.queue.pop_front() {
        state.is_queued[index as usize] = false;
        let pair = &mut pairs[index as usize];
        if let Some(ways) = &mut pair.ways {
            state.simplify(requirements, index, pair.level, ways);
        }
    }
}

struct Settling {
    /// For each edge, the pairs that could use it.
    users: Vec<Vec<u32>>,
    /// Whether some pair could use any edge.
    unexplored: bool,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
}

impl Settling {
    fn simplify(
        &mut self,
        requirements: &mut Requirements,
        pair: u32,
        level: Level,
        ways: &mut Vec<Way>,
    ) {
        let before = edges_of(ways);
        if before.iter().any(|&edge| requirements.floor.level(edge) >= level) {
            let is_free = |&edge: &EdgeId| requirements.floor.level(edge) < level;
            ways.iter_mut().for_each(|way| way.retain(is_free));
            drop_redundant(ways);
        }
        for &edge in &before {
            if self.is_dispensable(requirements, edge, pair, level, ways) {
                ways.retain(|way| !way.contains(&edge));
            }
        }
        let after = edges_of(ways);
        for &edge in &before {
            if after.binary_search(&edge).is_err() {
                self.users[edge].retain(|&user| user != pair);
                match self.users[edge].len() {
                    0 if !self.unexplored => requirements.limit_edge(edge, 0),
                    1 => self.wake_users(edge),
                    _ => {}
                }
            } else if ways.iter().all(|way| way.contains(&edge)) {
                requirements.floor.set_level(edge, level);
                self.wake_users(edge);
            }
        }
    }

    fn wake_users(&mut self, edge: EdgeId) {
        for &user in &self.users[edge] {
            if !std::mem::replace(&mut self.is_queued[user as usize], true) {
                self.queue.push_back(user);
            }
        }
    }

    fn is_dispensable(
        &self,
        requirements: &Requirements,
        edge: EdgeId,
        pair: u32,
        level: Level,
        ways: &[Way],
    ) -> bool {
        let is_private = |&edge: &EdgeId| !self.unexplored && self.users[edge] == [pair];
        let cost_beyond = |way: &Way, other: &Way, counts: &dyn Fn(&EdgeId) -> bool| -> Length {
            let own = way.iter().filter(|edge| !other.contains(edge) && counts(edge));
            own.map(|&edge| requirements.extra_cost(edge, level)).sum()
        };
        let can_switch = |from: &Way| {
            let mut others = ways.iter().filter(|to| !to.contains(&edge));
            others.any(|to| cost_beyond(to, from, &|_| true) <= cost_beyond(from, to, &is_private))
        };
        is_private(&edge) && ways.iter().filter(|way| way.contains(&edge)).all(can_switch)
    }
}

fn edges_of(ways: &[Way]) -> Vec<EdgeId> {
    let mut edges = ways.concat();
    edges.sort_unstable();
    edges.dedup();
    edges
}

fn drop_redundant(ways: &mut Vec<Way>) {
    ways.sort_by_key(Vec::len);
    for way in std::mem::take(ways) {
        if !ways.iter().any(|smaller| smaller.iter().all(|edge| way.contains(edge))) {
            ways.push(way);
        }
    }
}
