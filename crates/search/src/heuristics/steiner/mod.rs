//! Heuristic for a part that is a Steiner tree problem: cut a few neighbouring key paths out of the
//! tree, and join the pieces again by shortest paths at noisy costs, under simulated annealing.
//!
//! One key path is the key-path exchange of Uchoa and Werneck (2012), and the key paths at one
//! vertex their key-vertex elimination. A round looks only at the tree near the cut.

mod joiner;

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use spanlab_graph::random::{Random, seeded};
use spanlab_graph::{Adjacency, Arc, EdgeId, Length, Level, Spanner, Subgraph, Vertex};
use spanlab_presolve::{Context, Requirements};

use self::joiner::Joiner;
use crate::draft::Draft;
use crate::heuristics::noise::noise;
use crate::heuristics::{Heuristic, Shares};
use crate::plan::Plan;
use crate::prune::prune_heaviest_first;

/// The first cooling takes so many rounds for each terminal, and each next one twice as many.
const FIRST_ROUNDS: u64 = 4;
/// The loss that is accepted when a cooling begins, on average, in costs of a terminal.
const TEMPERATURE: f64 = 0.1;
/// If the terminals' cheapest edges are more than this share of the cost, they do not count there.
const CONSTANT_SHARE: f64 = 0.9;
/// A round cuts out up to so many key paths.
const MAX_KEY_PATHS: u32 = 10;
/// It sees so many vertices of each piece, or with half the chance twice as many, and so on.
const LEAST_WINDOW: usize = 12;

pub(crate) struct SteinerSearch<'r> {
    requirements: &'r Requirements<'r>,
    terminals: Vec<Vertex>,
    is_terminal: Vec<bool>,
    /// What every tree pays to leave its terminals, at least, where that is nearly all of the cost.
    constant: Length,
    tree: Subgraph<'r>,
    cost: Length,
    /// The edges taken or dropped in this round.
    flipped: Vec<EdgeId>,
    joiner: Joiner<'r>,
    random: Random,
    /// The rounds into the present cooling, and its length.
    cooling: (u64, u64),
    best: Vec<EdgeId>,
    /// While the tree is the best, it is not copied.
    is_at_best: bool,
    best_cost: Length,
    best_spanner: Spanner,
    context: Context<'r>,
}

impl<'r> SteinerSearch<'r> {
    /// Builds a first tree, by shortest paths, unless the deadline passes.
    pub fn new(
        requirements: &'r Requirements<'r>,
        plan: &Plan,
        context: Context<'r>,
    ) -> Option<Self> {
        let (graph, demand) = (requirements.graph(), &requirements.demands()[0]);
        let terminals: Vec<Vertex> = demand.ends().collect();
        let mut is_terminal = vec![false; graph.vertex_count()];
        terminals.iter().for_each(|&terminal| is_terminal[terminal] = true);
        let mut search = Self {
            requirements,
            cooling: (0, FIRST_ROUNDS * terminals.len() as u64),
            terminals,
            is_terminal,
            constant: 0,
            tree: Subgraph::empty(graph),
            cost: 0,
            flipped: Vec::new(),
            joiner: Joiner::new(requirements, context),
            random: seeded(plan.seed),
            best: Vec::new(),
            is_at_best: false,
            best_cost: Length::MAX,
            best_spanner: requirements.floor().clone(),
            context,
        };
        search.restart_from(&|_, _| 0.0);
        search.constant = search.constant_cost();
        (search.best_cost < Length::MAX).then_some(search)
    }
}

impl Heuristic for SteinerSearch<'_> {
    fn best(&self) -> &Spanner {
        &self.best_spanner
    }

    fn best_cost(&self) -> Length {
        self.best_cost
    }

    fn work(&self) -> u64 {
        self.joiner.work
    }

    fn restart_from(&mut self, shares: Shares) {
        self.leave_best();
        (self.tree, self.cost) = (Subgraph::empty(self.requirements.graph()), 0);
        let (level, first) =
            (self.level(), self.random.random_range(0..self.terminals.len() as u32));
        let bias = |edge| 1.001 - shares(edge, level).min(1.0);
        let paths =
            self.joiner.join(&self.tree, &self.terminals, first as usize, 1, bias, f32::INFINITY);
        // The usable edges join the terminals, so only the deadline leaves the tree unbuilt.
        let Some(paths) = paths else { return };
        paths.into_iter().for_each(|edge| self.flip(edge));
        self.note_best();
        self.publish();
    }

    fn improve_until(&mut self, end: u64, lower_bound: Length) {
        let before = self.best_cost;
        while self.best_cost > lower_bound && self.work() < end && !self.context.is_late() {
            self.round();
        }
        if self.best_cost < before {
            self.publish();
        }
    }

    /// A tree is minimal by itself, but forced edges outside it can make one of its edges needless.
    fn make_best_minimal(&mut self) {
        if self.requirements.floor().size() > 0 && !self.context.is_late() {
            let mut draft = Draft::new(self.requirements, &self.best_spanner, self.context);
            draft.unserved(&mut self.random);
            prune_heaviest_first(&mut draft);
            (self.best_cost, self.best_spanner) = (draft.cost(), draft.spanner().clone());
        }
    }
}

impl SteinerSearch<'_> {
    fn level(&self) -> Level {
        self.requirements.levels()[0]
    }

    /// Group Steiner problems come as terminals that hang on their groups by huge edges. Those say
    /// nothing about how much worse a round should be allowed to end.
    fn constant_cost(&self) -> Length {
        let usable = self.requirements.usable(self.level());
        let cheapest = |&terminal: &Vertex| {
            let cost = |arc: Arc| match self.is_terminal[arc.head] {
                true => 0,
                false => self.requirements.extra_cost(arc.edge, self.level()),
            };
            usable.arcs_from(terminal).map(cost).min().unwrap_or(0)
        };
        let total: Length = self.terminals.iter().map(cheapest).sum();
        if total as f64 > CONSTANT_SHARE * self.best_cost as f64 { total } else { 0 }
    }

    fn round(&mut self) {
        self.joiner.work += 20;
        self.flipped.clear();
        let before = self.cost;
        let allowed = before + self.allowance();
        let mut anchors = self.ruin();
        let mut spare = self.joiner.estimate_of(allowed - self.cost);
        let graph = self.requirements.graph();
        // A vertex that must be visited for once can become a new branching.
        let steiner_vertex = anchors
            .choose(&mut self.random)
            .and_then(|&near| graph.arcs_from(near).choose(&mut self.random));
        let steiner_vertex = steiner_vertex
            .map(|arc| arc.head)
            .filter(|&v| self.tree.degree(v) == 0 && !self.is_terminal[v]);
        let steiner_vertex = steiner_vertex.filter(|_| self.random.random_bool(0.3));
        anchors.extend(steiner_vertex);
        let (salt, amplitude) = (self.random.random(), self.random.random::<f32>().powi(2) / 2.0);
        spare *= 1.0001 + amplitude;
        let first = self.random.random_range(0..anchors.len() as u32) as usize;
        let window = LEAST_WINDOW << self.random.random::<u32>().trailing_zeros().min(20);
        let bias = |edge| 1.0 + amplitude * noise(salt, edge);
        let paths = self.joiner.join(&self.tree, &anchors, first, window, bias, spare);
        paths.iter().flatten().for_each(|&edge| self.flip(edge));
        anchors.into_iter().for_each(|anchor| _ = self.trim(anchor));
        let is_kept = paths.is_some() && self.cost <= allowed;
        if !is_kept || self.is_at_best && self.cost > before {
            let flipped = std::mem::take(&mut self.flipped);
            flipped.iter().rev().for_each(|&edge| self.flip(edge));
            if is_kept {
                self.leave_best();
                flipped.iter().for_each(|&edge| self.flip(edge));
            }
        }
        self.note_best();
    }

    /// How much worse this round may end. The first cooling is a plain descent.
    fn allowance(&mut self) -> Length {
        let (done, length) = &mut self.cooling;
        (*done, *length) = if *done < *length { (*done + 1, *length) } else { (0, 2 * *length) };
        let is_first = *length == FIRST_ROUNDS * self.terminals.len() as u64;
        let left = if is_first { 0.0 } else { (0.8 - *done as f64 / *length as f64).max(0.0) };
        let scale = (self.best_cost - self.constant) as f64 / self.terminals.len() as f64;
        let exponential =
            self.random.random::<u32>().leading_zeros() as f64 + self.random.random::<f64>();
        (TEMPERATURE * left * left * scale * exponential) as Length
    }

    /// Drops a connected set of key paths. Returns a vertex of each piece that is left.
    fn ruin(&mut self) -> Vec<Vertex> {
        let mut centre = *self.terminals.choose(&mut self.random).expect("there are terminals");
        for _ in 0..self.random.random_range(0..3) {
            let arc = self.tree.arcs_from(centre).choose(&mut self.random);
            centre = arc.map_or(centre, |arc| self.visit_key_path(arc.edge, arc.head, |_| ()));
        }
        let (mut ends, mut key_path) = (vec![centre], Vec::new());
        for _ in 0..self.random.random_range(1..=MAX_KEY_PATHS) {
            let arcs = ends.iter().flat_map(|&end| self.tree.arcs_from(end));
            let Some(arc) = arcs.choose(&mut self.random) else { break };
            ends.push(self.visit_key_path(arc.edge, arc.head, |edge| key_path.push(edge)));
            key_path.drain(..).for_each(|edge| self.flip(edge));
        }
        ends.into_iter().filter_map(|end| self.trim(end)).collect()
    }

    /// Visits a key path from one of its edges on, and returns the vertex where it ends.
    fn visit_key_path(
        &self,
        mut edge: EdgeId,
        mut vertex: Vertex,
        mut visit: impl FnMut(EdgeId),
    ) -> Vertex {
        visit(edge);
        while !self.is_terminal[vertex]
            && self.tree.degree(vertex) == 2
            && let Some(arc) = self.tree.arcs_from(vertex).find(|arc| arc.edge != edge)
        {
            (edge, vertex) = (arc.edge, arc.head);
            visit(edge);
        }
        vertex
    }

    /// Drops the dead end at a vertex. Returns where its piece of the tree begins, if there is one.
    fn trim(&mut self, mut vertex: Vertex) -> Option<Vertex> {
        while !self.is_terminal[vertex] && self.tree.degree(vertex) < 2 {
            let arc = self.tree.arcs_from(vertex).next()?;
            self.flip(arc.edge);
            vertex = arc.head;
        }
        Some(vertex)
    }

    fn flip(&mut self, edge: EdgeId) {
        let cost = self.requirements.extra_cost(edge, self.level());
        self.joiner.work += 1;
        self.flipped.push(edge);
        if self.tree.remove(edge) {
            self.cost -= cost;
        } else {
            self.tree.insert(edge);
            self.cost += cost;
        }
    }

    fn note_best(&mut self) {
        if self.cost < self.best_cost {
            (self.best_cost, self.is_at_best) = (self.cost, true);
        }
    }

    fn leave_best(&mut self) {
        if std::mem::take(&mut self.is_at_best) {
            self.best = self.tree.edges().iter().collect();
            self.joiner.work += self.best.len() as u64 / 8;
        }
    }

    fn publish(&mut self) {
        let level = self.level();
        if self.is_at_best {
            self.best = self.tree.edges().iter().collect();
        }
        if self.best_cost < self.requirements.cost(&self.best_spanner)
            || self.best_spanner == *self.requirements.floor()
        {
            self.best_spanner.clone_from(self.requirements.floor());
            self.best_spanner.raise_all(self.best.iter().copied(), level);
        }
    }
}
