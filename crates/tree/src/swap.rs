//! Local search by edge swaps.
//!
//! - Graphs: undirected and unweighted.
//! - Stretch: at most that of [`tree_layering`] and, unless the graph is large, of [`tree_disk`] and
//!   [`tree_bfs`]. It starts from the best of their trees.
//! - Size: a spanning forest.
//! - Time: that of the start, and then a fixed number of steps.
//!
//! The search aims at one less than the best stretch so far. It picks an edge that is stretched
//! beyond that, cuts the tree on that edge's path, and joins the two sides by the edge that leaves
//! the least excess. An edge that stays too long counts more and more, which moves the search on
//! from a local optimum.

use std::num::NonZeroUsize;

use rand::RngExt;
use rand::seq::IndexedRandom;
use spanlab_graph::random::{Random, seeded};
use spanlab_graph::{Adjacency, EdgeId, Graph, Step, Subgraph, Vertex};

use crate::forest::RootedForest;
use crate::layers::Layers;
use crate::{Radius, TreeError, TreeSpanner, tree_bfs, tree_disk, tree_layering};

/// The settings of [`tree_swap`].
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct SwapOptions<'a> {
    /// How many steps to spend, each a look at one edge. The default grows with the graph.
    pub work: Option<u64>,
    /// Asked now and then; ends the search, with the best tree so far, once it says yes.
    pub should_stop: Option<&'a dyn Fn() -> bool>,
}

/// Up to this n·m, the start tries every vertex as a centre and as a root.
const THOROUGH_START: usize = 20_000_000;
/// How many of the edges across a cut are tried as the new link.
const CANDIDATES: usize = 12;

/// A tree that edge swaps have improved. The search ends early if it meets the lower bound.
pub fn tree_swap(
    graph: &Graph,
    options: &SwapOptions,
    seed: u64,
) -> Result<TreeSpanner, TreeError> {
    let should_stop = || options.should_stop.is_some_and(|ask| ask());
    let mut best = start(graph, should_stop)?;
    let m = graph.edge_count() as u64;
    let work = options.work.unwrap_or((20_000 * m).min(20_000_000 + 20 * m));
    let mut search = Search::new(graph, &best, seed);
    while best.stretch > best.lower_bound && search.work < work && !should_stop() {
        match search.pick_too_long() {
            Some(edge) => search.try_swap(edge),
            None => {
                best.edges = search.tree.edges().clone();
                best.stretch = search.aim_lower();
            }
        }
    }
    Ok(best)
}

fn start(graph: &Graph, should_stop: impl Fn() -> bool) -> Result<TreeSpanner, TreeError> {
    let mut trees = vec![tree_layering(graph, Radius::Covering)?];
    let roots = THOROUGH_START / graph.edge_count().max(1);
    if !should_stop() {
        trees.push(if roots >= graph.vertex_count() {
            tree_disk(graph)
        } else {
            tree_layering(graph, Radius::Least)
        }?);
    }
    if !should_stop() {
        trees.push(tree_bfs(graph, NonZeroUsize::new(roots.max(1)))?);
    }
    let lower_bound = trees.iter().map(|tree| tree.lower_bound).fold(1, u32::max);
    let best = trees.into_iter().min_by_key(|tree| tree.stretch).expect("there is a first tree");
    Ok(TreeSpanner { lower_bound, analysis: None, ..best })
}

/// An edge with one end on each side of the cut.
#[derive(Clone, Copy)]
struct Crossing {
    edge: EdgeId,
    below: Vertex,
    above: Vertex,
}

struct Search<'g> {
    graph: &'g Graph,
    tree: Subgraph<'g>,
    forest: RootedForest,
    /// For each edge, the distance between its ends in the tree.
    lengths: Vec<u32>,
    target: u32,
    /// For each edge, what a unit of its length beyond the target costs.
    penalties: Vec<u64>,
    /// Every edge that is longer than the target, once, among some that no longer are.
    suspects: Vec<EdgeId>,
    is_suspect: Vec<bool>,
    /// The side of the cut that is away from the root.
    below: Layers,
    crossings: Vec<Crossing>,
    random: Random,
    work: u64,
}

impl<'g> Search<'g> {
    fn new(graph: &'g Graph, start: &TreeSpanner, seed: u64) -> Self {
        let tree = Subgraph::of(graph, start.edges.iter());
        let forest = RootedForest::spanning(graph.vertex_count(), &tree);
        let mut search = Self {
            graph,
            lengths: graph.edges().map(|edge| forest.distance(graph.ends(edge))).collect(),
            tree,
            forest,
            target: 0,
            penalties: vec![1; graph.edge_count()],
            suspects: Vec::new(),
            is_suspect: vec![false; graph.edge_count()],
            below: Layers::new(graph.vertex_count()),
            crossings: Vec::new(),
            random: seeded(seed),
            work: 0,
        };
        search.aim_lower();
        search
    }

    /// Aims just below the tree's stretch, which it returns.
    fn aim_lower(&mut self) -> u32 {
        self.target = self.lengths.iter().copied().fold(1, u32::max) - 1;
        self.penalties.fill(1);
        self.graph.edges().for_each(|edge| self.watch(edge));
        self.work += self.lengths.len() as u64 / 8;
        self.target + 1
    }

    fn watch(&mut self, edge: EdgeId) {
        if self.lengths[edge] > self.target && !std::mem::replace(&mut self.is_suspect[edge], true)
        {
            self.suspects.push(edge);
        }
    }

    fn pick_too_long(&mut self) -> Option<EdgeId> {
        while !self.suspects.is_empty() {
            let index = self.random.random_range(0..self.suspects.len());
            if self.lengths[self.suspects[index]] > self.target {
                return Some(self.suspects[index]);
            }
            self.is_suspect[self.suspects.swap_remove(index)] = false;
        }
        None
    }

    fn try_swap(&mut self, too_long: EdgeId) {
        let number = self.random.random_range(0..self.lengths[too_long]);
        let top = self.forest.lower_end_on_path(self.graph.ends(too_long), number);
        let old = self.cut_above(top);
        let present =
            self.crossings.iter().map(|at| self.cost(at.edge, self.lengths[at.edge])).sum();
        let (mut best, mut least) = (None, present);
        let candidates: Vec<Crossing> =
            self.crossings.sample(&mut self.random, CANDIDATES).copied().collect();
        for link in candidates.into_iter().filter(|link| link.edge != old) {
            if let Some(cost) = self.cost_within(link, least) {
                (best, least) = (Some(link), cost);
            }
        }
        self.penalties[too_long] += u64::from(least == present);
        match best {
            Some(link) => self.join(link),
            None => drop(self.tree.insert(old)),
        }
    }

    /// Takes out the edge above a vertex, which it returns, and finds the edges across the cut.
    fn cut_above(&mut self, top: Vertex) -> EdgeId {
        let edge = self.forest.step_up(top).edge;
        self.tree.remove(edge);
        self.below.run(&self.tree, top);
        self.crossings.clear();
        for &below in &self.below.order {
            let leaving =
                self.graph.arcs_from(below).filter(|arc| self.below.depth(arc.head) == u32::MAX);
            self.crossings.extend(leaving.map(|arc| Crossing {
                edge: arc.edge,
                below,
                above: arc.head,
            }));
            self.work += self.graph.degree(below) as u64;
        }
        edge
    }

    fn cost(&self, edge: EdgeId, length: u32) -> u64 {
        self.penalties[edge] * u64::from(length.saturating_sub(self.target))
    }

    fn length_by(&self, link: Crossing, at: Crossing) -> u32 {
        self.forest.distance((at.below, link.below))
            + 1
            + self.forest.distance((link.above, at.above))
    }

    /// The cost of the edges across the cut if `link` joins its sides, unless that exceeds `limit`.
    fn cost_within(&mut self, link: Crossing, limit: u64) -> Option<u64> {
        let mut total = 0;
        for &at in &self.crossings {
            total += self.cost(at.edge, self.length_by(link, at));
            self.work += 1;
            if total > limit {
                return None;
            }
        }
        Some(total)
    }

    fn join(&mut self, link: Crossing) {
        for index in 0..self.crossings.len() {
            let at = self.crossings[index];
            self.lengths[at.edge] = self.length_by(link, at);
            self.watch(at.edge);
        }
        self.below.run(&self.tree, link.below);
        self.forest.adopt(&self.below, Some(Step { from: link.above, edge: link.edge }));
        self.tree.insert(link.edge);
    }
}
