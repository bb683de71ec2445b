//! Whether a subgraph has a short path between two vertices: the one question of greedy, of pruning and of
//! the metric backbone, asked millions of times.
//!
//! A caller may first try a few [`Hubs`](crate::Hubs). Then come two [balls] in [narrow lists](lists), which may
//! be unsure, and last an exact [`PairSearch`].

mod balls;
mod growth;
mod lists;

use self::balls::{Answer, Balls};
pub use self::growth::keep_in_turn;
use self::lists::Lists;
use crate::view::without;
use crate::{EdgeId, EdgeSet, Graph, Length, PairSearch, Subgraph, Vertex};

/// A subgraph, laid out for that question.
pub struct Detours<'g> {
    kept: Subgraph<'g>,
    lists: Lists,
}

/// One thread's state for asking it.
pub struct DetourSearch {
    balls: Balls,
    exact: PairSearch,
}

impl DetourSearch {
    /// State for the subgraphs of one graph.
    pub fn new(graph: &Graph) -> Self {
        Self { balls: Balls::new(graph), exact: PairSearch::new(graph.vertex_count()) }
    }
}

impl<'g> Detours<'g> {
    /// Limits of up to `longest` are answered quickly, and any others correctly.
    pub fn new(kept: Subgraph<'g>, longest: Length) -> Self {
        let mut lists = Lists::new(kept.graph(), longest);
        kept.edges().iter().for_each(|edge| lists.insert(kept.graph(), edge, false));
        Self { kept, lists }
    }

    /// The edges that are in.
    pub fn edges(&self) -> &EdgeSet {
        self.kept.edges()
    }

    /// Adds an edge that it lacks.
    pub fn insert(&mut self, edge: EdgeId) {
        self.kept.insert(edge);
        self.lists.insert(self.kept.graph(), edge, false);
    }

    /// Whether some path from `source` to `target` is no longer than `limit`.
    pub fn joins(
        &self,
        search: &mut DetourSearch,
        [source, target]: [Vertex; 2],
        limit: Length,
    ) -> bool {
        match search.balls.grow(&self.lists, [source, target], limit, false) {
            Answer::Unsure => {
                search.exact.is_within_part((self.kept.graph(), &self.kept), source, target, limit)
            }
            sure => sure == Answer::Path,
        }
    }

    /// The same for the ends of an edge, by a path without it.
    pub fn stands_in_for(&self, search: &mut DetourSearch, edge: EdgeId, limit: Length) -> bool {
        let (graph, (u, v)) = (self.kept.graph(), self.kept.graph().ends(edge));
        match search.balls.grow(&self.lists, [u, v], limit, true) {
            Answer::Unsure => {
                search.exact.is_within_part((graph, &without(&self.kept, edge)), u, v, limit)
            }
            sure => sure == Answer::Path,
        }
    }
}
