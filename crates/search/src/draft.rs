//! A spanner under construction, which knows its cost and its failing pairs and can undo changes.

use spanlab_graph::random::Random;
use spanlab_graph::{EdgeId, EdgeSet, Length, Level, Spanner, Subgraph};

use crate::chains::Chains;
use crate::checker::{self, Checker, Layout, Move, Unserved};
use crate::{Deadline, Requirements};

pub(crate) struct Draft<'r> {
    pub requirements: &'r Requirements<'r>,
    layout: Layout<'r>,
    chains: Chains<'r>,
    cost: Length,
    checker: Box<dyn Checker + 'r>,
    /// The edges changed since `begin`, each with the level that it had.
    journal: Vec<(EdgeId, Level)>,
    /// The edges above their floors, and each one's position among them.
    chosen: Vec<EdgeId>,
    chosen_at: Vec<u32>,
    /// The edges changed since `copy_to`, and the same as a set.
    uncopied: (Vec<EdgeId>, EdgeSet),
}

impl<'r> Draft<'r> {
    pub fn new(
        requirements: &'r Requirements<'r>,
        start: &Spanner,
        deadline: Deadline<'r>,
    ) -> Self {
        let graph = requirements.problem().graph();
        let layout = Layout { spanner: Spanner::empty(graph), kept: Subgraph::empty(graph) };
        let checker = checker::for_requirements(requirements, deadline);
        let mut draft = Self {
            requirements,
            layout,
            chains: Chains::new(requirements),
            cost: 0,
            checker,
            journal: Vec::new(),
            chosen: Vec::new(),
            chosen_at: vec![0; graph.edge_count()],
            uncopied: (Vec::new(), EdgeSet::empty(graph)),
        };
        draft.reset_to(start);
        draft
    }

    /// Takes over a spanner and the forced edges, with each edge at the nearest level at or below
    /// its own that is worth having.
    pub fn reset_to(&mut self, spanner: &Spanner) {
        let requirements = self.requirements;
        for edge in requirements.graph().edges() {
            let level = requirements.level_within(spanner.level(edge));
            self.place(edge, level.max(requirements.floor().level(edge)));
        }
        self.checker.restart(&self.layout);
    }

    pub fn spanner(&self) -> &Spanner {
        &self.layout.spanner
    }

    /// Updates a copy that was empty when the draft was made, and has only changed here since.
    pub fn copy_to(&mut self, copy: &mut Spanner) {
        for edge in self.uncopied.0.drain(..) {
            self.uncopied.1.remove(edge);
            copy.set_level(edge, self.layout.spanner.level(edge));
        }
    }

    /// The edges that are above their floors.
    pub fn chosen(&self) -> &[EdgeId] {
        &self.chosen
    }

    #[inline]
    pub fn is_chosen(&self, edge: EdgeId) -> bool {
        self.level(edge) > self.requirements.floor().level(edge)
    }

    /// Adds the other edges of the chain that an edge lies in on its own level.
    pub fn extend_chain(&self, edge: EdgeId, chain: &mut Vec<EdgeId>) {
        let level = self.level(edge);
        self.chains.extend(&self.layout.level(level), level, edge, chain);
    }

    pub fn kept(&self) -> &Subgraph<'r> {
        &self.layout.kept
    }

    #[inline]
    pub fn level(&self, edge: EdgeId) -> Level {
        self.layout.spanner.level(edge)
    }

    pub fn cost(&self) -> Length {
        self.cost
    }

    pub fn work(&self) -> u64 {
        self.checker.work()
    }

    /// The edges changed since `begin`, with repeats.
    pub fn changed(&self) -> impl Iterator<Item = EdgeId> {
        self.journal.iter().map(|&(edge, _)| edge)
    }

    /// Changes the layout alone, and returns the level that the edge had.
    fn place(&mut self, edge: EdgeId, level: Level) -> Level {
        let (old, was_chosen) = (self.level(edge), self.is_chosen(edge));
        self.cost += self.requirements.extra_cost(edge, level);
        self.cost -= self.requirements.extra_cost(edge, old);
        self.layout.spanner.set_level(edge, level);
        if level != old && self.uncopied.1.insert(edge) {
            self.uncopied.0.push(edge);
        }
        if self.is_chosen(edge) && !was_chosen {
            self.chosen_at[edge] = self.chosen.len() as u32;
            self.chosen.push(edge);
        } else if was_chosen && !self.is_chosen(edge) {
            self.chosen_at[self.chosen[self.chosen.len() - 1]] = self.chosen_at[edge];
            self.chosen.swap_remove(self.chosen_at[edge] as usize);
        }
        if level == 0 {
            self.layout.kept.remove(edge);
        } else {
            self.layout.kept.insert(edge);
        }
        old
    }

    fn between(&self, edge: EdgeId, low: Level, high: Level) -> Move {
        let above = |level| self.requirements.demands().partition_point(|d| d.level > level);
        Move { edge, demands: above(high)..above(low) }
    }

    pub fn set_level(&mut self, edge: EdgeId, level: Level) {
        let old = self.place(edge, level);
        if level > old {
            self.checker.raised(&self.layout, self.between(edge, old, level));
        } else {
            self.checker.lowered(&self.layout, self.between(edge, level, old));
        }
        self.journal.push((edge, old));
    }

    /// Moves an edge of a valid draft one level down if the draft stays valid, and says so.
    pub fn try_lower(&mut self, edge: EdgeId) -> bool {
        let level = self.requirements.level_below(self.level(edge));
        let old = self.place(edge, level);
        let survives = self.checker.survives(&self.layout, self.between(edge, level, old));
        if survives {
            self.journal.push((edge, old));
        } else {
            self.place(edge, old);
        }
        survives
    }

    pub fn unserved(&mut self, random: &mut Random) -> Option<Unserved> {
        self.checker.unserved(&self.layout, random)
    }

    /// Starts changes to a valid draft that `finish` can undo.
    pub fn begin(&mut self) {
        self.journal.clear();
        self.checker.begin();
    }

    pub fn finish(&mut self, keep: bool) {
        while !keep && let Some((edge, level)) = self.journal.pop() {
            self.place(edge, level);
        }
        self.checker.finish(keep);
    }
}
