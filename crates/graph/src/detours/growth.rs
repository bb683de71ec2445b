//! Edges take turns, and each is kept unless those kept before it hold a short path between its ends.
//!
//! To use all cores, a batch of edges is put in *on trial*. One that has no such path even then is kept, and
//! one whose path has no edge on trial is dropped. Only the few others are asked again, in turn. So the result
//! does not depend on the batches.

use std::hint::black_box;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::balls::{Answer, Balls};
use super::{DetourSearch, Detours};
use crate::{EdgeId, EdgeSet, Graph, Hubs, Length, Subgraph, UNREACHABLE, UnionFind};

/// A batch has one edge for so many that are kept, so that few paths meet one on trial.
const KEPT_FOR_EACH: usize = 128;
const BATCH_SIZES: std::ops::RangeInclusive<usize> = 32..=4096;
/// Waking the other threads does not pay for a batch that takes less.
const SHORTEST_BATCH: Duration = Duration::from_micros(500);
/// So many edges are looked up together.
const RUN: usize = 64;

/// `limit` gives the longest path that stands in for an edge, if any does, and does not fall as weights rise.
/// Once `should_stop` says so, all edges whose turn has not come are kept.
pub fn keep_in_turn(
    graph: &Graph,
    order: &[EdgeId],
    limit: impl Fn(Length) -> Option<Length>,
    should_stop: impl Fn() -> bool,
) -> EdgeSet {
    let longest = limit(graph.max_weight()).unwrap_or(0);
    let mut growth = Growth {
        detours: Detours::new(Subgraph::empty(graph), longest),
        search: DetourSearch::new(graph),
        hubs: Hubs::new(graph),
        others: Vec::new(),
        batch: Vec::new(),
    };
    let mut joined = UnionFind::new(graph.vertex_count());
    let shares = rayon::current_num_threads() > 1 && !graph.has_parallel_edges();
    let (start, mut asked, mut turns) = (Instant::now(), 0, Vec::with_capacity(RUN));
    for (index, run) in order.chunks(RUN).enumerate() {
        if should_stop() {
            let waiting =
                growth.batch.iter().map(|own| own.0).chain(order[index * RUN..].iter().copied());
            return EdgeSet::of(graph, growth.detours.kept.edges().iter().chain(waiting));
        }
        let size = (growth.detours.kept.edges().len() / KEPT_FOR_EACH).min(*BATCH_SIZES.end());
        let is_worth_sharing = shares
            && size >= *BATCH_SIZES.start()
            && start.elapsed() * size as u32 >= SHORTEST_BATCH * asked;
        // Loops without branches come first, so that their cache misses overlap.
        turns.extend(run.iter().map(|&edge| (edge, graph.ends(edge), graph.weight(edge))));
        black_box(turns.iter().fold(0.0, |sum, &(_, ends, _)| sum + growth.hubs.touch(ends)));
        for (edge, (u, v), weight) in turns.drain(..) {
            let closes_a_cycle = !joined.union(u, v);
            let limit = limit(weight).filter(|_| closes_a_cycle);
            let is_joined = |limit| {
                limit >= UNREACHABLE - 1 && !graph.is_directed()
                    || growth.hubs.spare_a_search(u, v, limit)
            };
            if !limit.is_some_and(is_joined) {
                growth.batch.push((edge, limit));
                asked += 1;
            }
            if growth.batch.len() >= if is_worth_sharing { size } else { 1 } {
                growth.settle_the_batch(&should_stop);
            }
        }
    }
    growth.settle_the_batch(&should_stop);
    growth.detours.kept.into_edges()
}

struct Growth<'g> {
    detours: Detours<'g>,
    search: DetourSearch,
    hubs: Hubs,
    /// For each thread, once it is needed.
    others: Vec<Balls>,
    /// Each edge with its limit, or none if it is kept anyway.
    batch: Vec<(EdgeId, Option<Length>)>,
}

impl Growth<'_> {
    fn settle_the_batch(&mut self, should_stop: impl Fn() -> bool) {
        let is_worth_a_trial =
            self.batch.iter().filter(|own| own.1.is_some()).count() >= *BATCH_SIZES.start() / 2;
        let mut answers =
            (if is_worth_a_trial { self.try_together() } else { Vec::new() }).into_iter();
        let Self { detours, search, hubs, batch, .. } = self;
        let mut is_stopped = false;
        for (turn, (edge, limit)) in (1u32..).zip(batch.drain(..)) {
            let (u, v) = detours.kept.graph().ends(edge);
            is_stopped |= turn.is_multiple_of(64) && should_stop();
            let has_a_path = match (answers.next().unwrap_or(Answer::Unsure), limit) {
                (Answer::Unsure, Some(limit)) => {
                    !is_stopped && detours.joins(search, [u, v], limit)
                }
                (answer, _) => answer == Answer::Path,
            };
            // A hub can spare only the searches that find a path.
            if has_a_path { hubs.note_search(&detours.kept, u) } else { detours.insert(edge) }
        }
    }

    fn try_together(&mut self) -> Vec<Answer> {
        let (Self { detours: Detours { kept, lists }, others, batch, .. }, threads) =
            (self, rayon::current_num_threads());
        let (graph, share) =
            (kept.graph(), batch.len().div_ceil(threads).max(*BATCH_SIZES.start() / 2));
        others.resize_with(others.len().max(batch.len().div_ceil(share)), || Balls::new(graph));
        batch.iter().for_each(|&(edge, _)| lists.insert(graph, edge, true));
        let mut answers = vec![Answer::NoPath; batch.len()];
        let shares = batch.par_chunks(share).zip(answers.par_chunks_mut(share)).zip(others);
        shares.for_each(|((batch, answers), balls)| {
            for (&(edge, limit), answer) in batch.iter().zip(answers) {
                *answer = limit.map_or(Answer::NoPath, |limit| {
                    balls.grow(lists, graph.ends(edge).into(), limit, true)
                });
            }
        });
        batch.iter().rev().for_each(|&(edge, _)| lists.remove(graph, edge));
        answers
    }
}
