//! Looks at the open pairs one by one, nearest first, to learn which edges each could use.
//! An edge that no pair could use is useless.

use std::cmp::Reverse;

use spanlab_graph::{EdgeId, Spanner};

use super::local_graph::LocalGraphSearch;
use super::{UsableEdges, path_lists};
use crate::{
    Context, Deduction, Method, Pair, Path, PresolveError, Requirements, Scratch, Structure,
    Witness,
};

#[derive(Debug)]
pub(super) struct OpenPair {
    pub pair: Pair,
    /// The edges of its local graph. Unexplored, it may use any.
    pub local_edges: Option<Vec<EdgeId>>,
    pub paths: Option<Vec<Path>>,
    /// How many of the local graph's edges were free when it was explored.
    free_count: u32,
}

impl OpenPair {
    /// The free edges that an explored pair could use, with repeats.
    pub fn choices(&self, requirements: &Requirements) -> impl Iterator<Item = EdgeId> {
        let unlisted = self.local_edges.iter().filter(|_| self.paths.is_none());
        let edges = self.paths.iter().flatten().chain(unlisted).flatten().copied();
        edges.filter(|&edge| requirements.is_free(edge, self.pair.level))
    }

    pub fn is_served(&self) -> bool {
        self.paths.iter().flatten().any(Vec::is_empty)
    }
}

pub(super) struct Survey {
    pub pairs: Vec<OpenPair>,
    /// The pairs whose turn is next.
    waiting: Vec<usize>,
    /// The scans that may still go to pairs whose paths turn out too many.
    scans_left: usize,
}

impl Survey {
    pub fn new(requirements: &Requirements, context: Context) -> Result<Self, PresolveError> {
        let mut pairs = Vec::with_capacity(requirements.pair_count());
        pairs.extend(requirements.pairs());
        context.check_time()?;
        pairs.sort_by_key(|pair| (Reverse(pair.level), pair.limit));
        context.check_time()?;
        let unexplored = |pair| OpenPair { pair, local_edges: None, paths: None, free_count: 0 };
        let (base, per_edge) = context.settings().survey_scans;
        let graph = requirements.graph();
        let scans = base
            + per_edge
                * graph
                    .edge_count()
                    .min(context.settings().survey_edges_per_vertex * graph.vertex_count());
        let scans = scans.min(context.settings().max_survey_scans);
        let scans_left = match requirements.has(Structure::EDGE_PAIRS) {
            _ if !context.allows(Method::LocalGraphs, requirements) => 0,
            true => scans,
            false => scans / 4,
        };
        Ok(Self {
            waiting: (0..pairs.len()).collect(),
            pairs: pairs.into_iter().map(unexplored).collect(),
            scans_left,
        })
    }

    pub fn explore(
        &mut self,
        requirements: &Requirements,
        context: Context,
    ) -> Result<(), PresolveError> {
        let Self { pairs, waiting, scans_left } = self;
        if *scans_left == 0 {
            return Ok(());
        }
        let steps = requirements.graph().edge_count().min(10_000);
        let searches = Scratch::new(|| LocalGraphSearch::new(requirements));
        let usable = UsableEdges::new(requirements, waiting.iter().map(|&index| pairs[index].pair));
        let found =
            searches.map_within(waiting, (steps, context), scans_left, |search, &index| {
                explore((requirements, &usable), pairs[index].pair, search, context)
            })?;
        for (index, explored) in waiting.drain(..).zip(found) {
            if let Some(paths) = &explored.paths {
                context.deduce(
                    Method::PathLists,
                    Deduction::ListPaths(explored.pair, paths),
                    || Witness::Rule,
                );
            }
            pairs[index] = explored;
        }
        Ok(())
    }

    /// Drops the served pairs. Gives another turn to the unlisted ones whose local graphs have
    /// fewer free edges by now, and says whether there are any.
    pub fn reopen_changed(&mut self, requirements: &Requirements) -> bool {
        self.pairs.retain(|pair| !pair.is_served());
        let has_changed = |pair: &OpenPair| {
            pair.paths.is_none() && pair.choices(requirements).count() < pair.free_count as usize
        };
        self.waiting = (0..self.pairs.len()).filter(|&at| has_changed(&self.pairs[at])).collect();
        !self.waiting.is_empty() && self.scans_left > 0
    }

    pub fn exclude_useless_edges(&self, requirements: &mut Requirements, context: Context) {
        if !context.allows(Method::LocalGraphs, requirements) {
            return;
        }
        let (graph, mut useful) = (requirements.graph(), Spanner::empty(requirements.graph()));
        for open in &self.pairs {
            useful.raise_all(open.choices(requirements), open.pair.level);
        }
        let unexplored = self.pairs.iter().filter(|open| open.local_edges.is_none());
        useful.raise_all(graph.edges(), unexplored.map(|open| open.pair.level).max().unwrap_or(0));
        for edge in graph.edges() {
            requirements.exclude((context, Method::LocalGraphs), edge, useful.level(edge), || {
                Witness::Rule
            });
        }
    }
}

/// The pair with its local graph and perhaps its paths, and the scans that were wasted on it.
fn explore(
    (requirements, usable): (&Requirements, &UsableEdges),
    pair: Pair,
    search: &mut LocalGraphSearch,
    context: Context,
) -> (OpenPair, usize) {
    let settings = context.settings();
    search.tracer.hub_degree = settings.hub_degree;
    let local_graph = context.call(Method::LocalGraphs, || usable.local_graph(search, pair));
    let (edges, mut work) = (local_graph.edges(), local_graph.arcs.len());
    let free: Vec<EdgeId> =
        edges.iter().copied().filter(|&edge| requirements.is_free(edge, pair.level)).collect();
    let most = match requirements.has(Structure::EDGE_PAIRS) {
        true => settings.max_listed_near_paths,
        false => settings.max_listed_far_paths,
    };
    let list = |_| {
        path_lists::list(local_graph, &free, (most, settings.labels_per_listed_path), &mut work)
    };
    let paths = context.run(Method::PathLists, requirements.structure(), list).flatten();
    // A hub's arcs lead all over memory, and are scanned again for the local graph, so each costs many.
    let wasted =
        16 * search.tracer.work_at_hubs + if paths.is_none() { work + search.work() } else { 0 };
    (OpenPair { pair, local_edges: Some(edges), paths, free_count: free.len() as u32 }, wasted)
}
