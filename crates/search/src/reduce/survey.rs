//! Looks at the open pairs one by one, nearest first, to learn which edges each could use.
//! An edge that no pair could use is useless.

use std::cmp::Reverse;

use spanlab_graph::{EdgeId, Length, Level, Spanner, Vertex};

use super::corridor::CorridorSearch;
use super::ways;
use crate::scratch::Scratch;
use crate::{Deadline, Requirements, Way};

/// The steps that may go to pairs whose ways turn out too many: so many, and so many for each edge.
/// Other pairs than the ends of edges get a quarter of that.
const STEPS_ON_UNLISTED: (usize, usize) = (20_000, 300);
/// The most ways that are listed for the ends of an edge, and for another pair, which mostly has
/// either a few or far too many.
const MOST_WAYS: (usize, usize) = (120, 8);
/// Pairs are explored in batches that double, so that the result does not depend on threads.
const BATCHES: (usize, usize) = (8, 16_384);

#[derive(Debug)]
pub(super) struct OpenPair {
    pub ends: [Vertex; 2],
    pub level: Level,
    pub limit: Length,
    /// The edges of its corridor. Unexplored, it may use any.
    pub corridor: Option<Vec<EdgeId>>,
    pub ways: Option<Vec<Way>>,
    /// How many of the corridor's edges were free when it was explored.
    free_count: usize,
}

impl OpenPair {
    /// The free edges that an explored pair could use, with repeats.
    pub fn choices(&self, requirements: &Requirements) -> impl Iterator<Item = EdgeId> {
        let unlisted = self.corridor.iter().filter(|_| self.ways.is_none());
        let edges = self.ways.iter().flatten().chain(unlisted).flatten().copied();
        edges.filter(|&edge| requirements.is_free(edge, self.level))
    }

    pub fn is_served(&self) -> bool {
        self.ways.iter().flatten().any(Vec::is_empty)
    }
}

pub(super) struct Survey {
    pub pairs: Vec<OpenPair>,
    /// The pairs whose turn is next.
    waiting: Vec<usize>,
    steps_left: usize,
}

impl Survey {
    pub fn new(requirements: &Requirements) -> Self {
        let mut pairs = Vec::new();
        for demand in requirements.demands() {
            pairs.extend(demand.pairs().map(|(target, limit)| OpenPair {
                ends: [demand.source, target],
                level: demand.level,
                limit,
                corridor: None,
                ways: None,
                free_count: 0,
            }));
        }
        pairs.sort_by_key(|pair| (Reverse(pair.level), pair.limit));
        let (base, per_edge) = STEPS_ON_UNLISTED;
        let steps_left = base + per_edge * requirements.graph().edge_count();
        let steps_left = if requirements.pairs_are_edges() { steps_left } else { steps_left / 4 };
        Self { waiting: (0..pairs.len()).collect(), pairs, steps_left }
    }

    pub fn explore(&mut self, requirements: &Requirements, deadline: Deadline) {
        let searches = Scratch::new(|| CorridorSearch::new(requirements.problem()));
        let waiting = std::mem::take(&mut self.waiting);
        let (mut rest, mut size) = (&waiting[..], BATCHES.0);
        while !rest.is_empty() && self.steps_left > 0 && !deadline.has_passed() {
            let batch;
            (batch, rest) = rest.split_at(size.min(rest.len()));
            let steps = requirements.graph().edge_count().min(10_000);
            let found = searches.map(batch, steps, |search, &index| {
                (!deadline.has_passed())
                    .then(|| explore(requirements, &self.pairs[index], search))?
            });
            let mut wasted = 0;
            for (&index, found) in batch.iter().zip(found) {
                let Some((pair, work)) = found else { continue };
                wasted += if pair.ways.is_none() { work } else { 0 };
                self.pairs[index] = pair;
            }
            self.steps_left = self.steps_left.saturating_sub(wasted);
            let affordable = self.steps_left / (wasted / batch.len() + 1);
            size = (2 * size).min(affordable).clamp(BATCHES.0, BATCHES.1);
        }
    }

    /// Drops the served pairs. Gives another turn to the unlisted ones whose corridors have fewer
    /// free edges by now, and says whether there are any.
    pub fn reopen_changed(&mut self, requirements: &Requirements) -> bool {
        self.pairs.retain(|pair| !pair.is_served());
        let has_changed = |pair: &OpenPair| {
            pair.ways.is_none() && pair.choices(requirements).count() < pair.free_count
        };
        self.waiting = (0..self.pairs.len()).filter(|&at| has_changed(&self.pairs[at])).collect();
        !self.waiting.is_empty() && self.steps_left > 0
    }

    pub fn exclude_useless_edges(&mut self, requirements: &mut Requirements) {
        self.pairs.retain(|pair| !pair.is_served());
        let (graph, mut useful) = (requirements.graph(), Spanner::empty(requirements.graph()));
        for pair in &self.pairs {
            useful.raise_all(pair.choices(requirements), pair.level);
        }
        let unexplored = self.pairs.iter().filter(|pair| pair.corridor.is_none());
        useful.raise_all(graph.edges(), unexplored.map(|pair| pair.level).max().unwrap_or(0));
        graph.edges().for_each(|edge| requirements.limit_edge(edge, useful.level(edge)));
    }
}

/// The pair with its corridor and perhaps its ways, and the steps that this took.
fn explore(
    requirements: &Requirements,
    pair: &OpenPair,
    search: &mut CorridorSearch,
) -> Option<(OpenPair, usize)> {
    let corridor = search.run(&requirements.usable(pair.level), pair.ends, pair.limit)?;
    let edges = corridor.edges();
    let free: Vec<EdgeId> =
        edges.iter().copied().filter(|&edge| requirements.is_free(edge, pair.level)).collect();
    let most = if requirements.pairs_are_edges() { MOST_WAYS.0 } else { MOST_WAYS.1 };
    let mut work = corridor.passages.len();
    let ways = ways::list(corridor, &free, most, &mut work);
    let explored = OpenPair { corridor: Some(edges), ways, free_count: free.len(), ..*pair };
    Some((explored, work + search.work))
}
