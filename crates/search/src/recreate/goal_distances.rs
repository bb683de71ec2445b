//! How far each state of a walk is from a demand's source over the usable edges.

use spanlab_graph::{Length, Reversed, ShortestPaths, Vertex};
use spanlab_problem::WalkStates;

use crate::Requirements;

/// The most distances kept for later searches, at 16 bytes each.
const MAX_KEPT: usize = 1 << 25;

/// Computes the tables on demand, and keeps them while there is room.
pub(crate) struct GoalDistances<'r> {
    requirements: &'r Requirements<'r>,
    paths: ShortestPaths,
    tables: Vec<Option<Box<[Length]>>>,
    room: usize,
    pub work: u64,
}

impl<'r> GoalDistances<'r> {
    pub fn new(requirements: &'r Requirements<'r>, states: &WalkStates) -> Self {
        let tables = vec![None; requirements.demands().len()];
        let room = if states.is_fixed() { MAX_KEPT / states.count().max(1) } else { 0 };
        Self { requirements, paths: ShortestPaths::new(states.count()), tables, room, work: 0 }
    }

    /// The distances to `goal`, the goal of `demand`, as far as its radius.
    pub fn to(&mut self, demand: usize, states: &WalkStates, goal: Vertex) -> &[Length] {
        if self.tables[demand].is_none() {
            let usable = self.requirements.usable(self.requirements.demands()[demand].level);
            let graph = states.over(&usable);
            let radius = self.requirements.demands()[demand].radius;
            self.paths.run_within(&Reversed(&graph), goal, radius);
            self.work += 4 * self.paths.settled().len() as u64;
            // A small ball is found again faster than a table is filled.
            if self.room > 0 && self.paths.settled().len() * 64 >= states.count() {
                self.room -= 1;
                self.tables[demand] = Some(self.paths.distances().into());
            }
        }
        self.tables[demand].as_deref().unwrap_or(self.paths.distances())
    }
}
