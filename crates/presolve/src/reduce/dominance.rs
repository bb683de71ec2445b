//! Reductions on listed paths, repeated until nothing changes:
//!
//! - an edge in every path of a pair is forced;
//! - a path that holds another, once forced edges are left out, is redundant;
//! - an edge that only one pair could use is useless, if that pair can always switch to a path
//!   without it at no loss.

use std::collections::VecDeque;

use spanlab_graph::{EdgeId, Length, Level};

use super::survey::OpenPair;
use crate::{Context, Method, Pair, Path, PresolveError, Requirements, Witness};

pub(super) fn settle(
    requirements: &mut Requirements,
    pairs: &mut [OpenPair],
    context: Context,
) -> Result<(), PresolveError> {
    if pairs.iter().all(|open| open.paths.is_none()) {
        return Ok(());
    }
    let settled = context.run(Method::Dominance, requirements.structure(), |by| {
        let mut state = Settling::new(requirements, pairs);
        while let Some(index) = state.queue.pop_front() {
            state.is_queued[index as usize] = false;
            if let OpenPair { pair, paths: Some(paths), .. } = &mut pairs[index as usize] {
                context.check_time()?;
                state.simplify(requirements, by, (index, *pair), paths);
            }
        }
        Ok(())
    });
    settled.unwrap_or(Ok(()))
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
    fn new(requirements: &Requirements, pairs: &[OpenPair]) -> Self {
        let mut users = vec![Vec::new(); requirements.graph().edge_count()];
        for (index, pair) in (0..).zip(pairs) {
            for edge in pair.choices(requirements) {
                if users[edge].last() != Some(&index) {
                    users[edge].push(index);
                }
            }
        }
        Self {
            users,
            unexplored: pairs.iter().any(|pair| pair.local_edges.is_none()),
            is_queued: vec![true; pairs.len()],
            queue: (0..pairs.len() as u32).collect(),
        }
    }

    fn simplify(
        &mut self,
        requirements: &mut Requirements,
        by: (Context, Method),
        (index, pair): (u32, Pair),
        paths: &mut Vec<Path>,
    ) {
        let level = pair.level;
        let before = edges_of(paths);
        if before.iter().any(|&edge| requirements.floor().level(edge) >= level) {
            let is_free = |&edge: &EdgeId| requirements.floor().level(edge) < level;
            paths.iter_mut().for_each(|path| path.retain(is_free));
            drop_redundant(paths);
        }
        // A certificate has no rule for a switch of paths.
        for &edge in before.iter().filter(|_| !by.0.is_certifying()) {
            if self.is_dispensable(requirements, edge, index, level, paths) {
                paths.retain(|path| !path.contains(&edge));
            }
        }
        let (after, witness) = (edges_of(paths), || Witness::Paths(pair));
        for &edge in &before {
            if after.binary_search(&edge).is_err() {
                self.users[edge].retain(|&user| user != index);
                match self.users[edge].len() {
                    0 if !self.unexplored => requirements.exclude(by, edge, 0, witness),
                    1 => self.wake_users(edge),
                    _ => {}
                }
            } else if paths.iter().all(|path| path.contains(&edge)) {
                requirements.force(by, edge, level, witness);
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
        paths: &[Path],
    ) -> bool {
        let is_private = |&edge: &EdgeId| !self.unexplored && self.users[edge] == [pair];
        let cost_beyond = |path: &Path, other: &Path, counts: &dyn Fn(&EdgeId) -> bool| -> Length {
            let own = path.iter().filter(|edge| !other.contains(edge) && counts(edge));
            own.map(|&edge| requirements.extra_cost(edge, level)).sum()
        };
        let can_switch = |from: &Path| {
            let mut others = paths.iter().filter(|to| !to.contains(&edge));
            others.any(|to| cost_beyond(to, from, &|_| true) <= cost_beyond(from, to, &is_private))
        };
        is_private(&edge) && paths.iter().filter(|path| path.contains(&edge)).all(can_switch)
    }
}

fn edges_of(paths: &[Path]) -> Vec<EdgeId> {
    let mut edges = paths.concat();
    edges.sort_unstable();
    edges.dedup();
    edges
}

fn drop_redundant(paths: &mut Vec<Path>) {
    paths.sort_by_key(Vec::len);
    for path in std::mem::take(paths) {
        if !paths.iter().any(|smaller| smaller.iter().all(|edge| path.contains(edge))) {
            paths.push(path);
        }
    }
}
