//! The oracle of Theorem 11.

use spanlab_graph::{EdgeId, Graph, Length, Vertex};
use spanlab_problem::Groups;

use crate::cluster_forest::Forest;
use crate::input::singletons;
use crate::steiner::{SteinerTree, TreeDistances};
use crate::{GroupError, Oracle, Walk};

/// Stretch 2 in constant time, for any number of singleton groups:
/// d_F(s,c_s) + 2w(T) − d_T(c_s,c_t) + d_F(t,c_t).
#[derive(Clone, Debug)]
pub struct TreeOracle<'g> {
    graph: &'g Graph,
    tree: SteinerTree,
    distances: TreeDistances,
    weight: Length,
    forest: Forest,
}

impl<'g> TreeOracle<'g> {
    /// The oracle whose walks lie in [`tree`](crate::tree).
    pub fn new(graph: &'g Graph, groups: &Groups) -> Result<Self, GroupError> {
        let tree = SteinerTree::new(graph, &singletons(graph, groups)?);
        let (distances, weight) = (TreeDistances::new(&tree), tree.weight(graph));
        Ok(Self { graph, distances, weight, forest: tree.clusters(graph), tree })
    }
}

impl Oracle for TreeOracle<'_> {
    fn distance(&mut self, s: Vertex, t: Vertex) -> Option<Length> {
        let ((c_s, up), (c_t, down)) = (self.forest.root(s)?, self.forest.root(t)?);
        Some(up + 2 * self.weight - self.distances.between(&self.tree, c_s, c_t) + down)
    }

    fn walk(&mut self, s: Vertex, t: Vertex) -> Option<Walk> {
        let ((c_s, _), (c_t, _)) = (self.forest.root(s)?, self.forest.root(t)?);
        // Lemma 10: the edges between c_s and c_t once, and the others of T twice.
        let mut once = self.tree.path(c_s, c_t);
        once.sort_unstable();
        let twice = self.tree.edges().filter(|edge| once.binary_search(edge).is_err());
        let edges: Vec<EdgeId> = self.tree.edges().chain(twice).collect();
        let tour = Walk::euler_trail(self.graph, c_s, &edges);
        let there = self.forest.path_up(s).chain(tour.edges().iter().copied());
        Some(Walk::new(s, there.chain(self.forest.path_down(t))))
    }

    fn bytes(&self) -> usize {
        self.tree.bytes() + self.distances.bytes() + self.forest.bytes()
    }
}
