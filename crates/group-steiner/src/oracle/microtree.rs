//! The oracle of Theorems 8 and 9.
//!
//! Departures: each π_ij is tried in both directions, without which the stretch does not hold. The
//! way from each vertex to each end of a π_ij is added up beforehand, in O(n/ε²) space.

use spanlab_graph::{EdgeId, Graph, Length, UNREACHABLE, Vertex};
use spanlab_problem::{Groups, Ratio};

use crate::cluster_forest::Forest;
use crate::microtree::{Path, Skeleton};
use crate::steiner::{SteinerTree, TreeDistances};
use crate::{GroupError, Hamiltonian, Oracle, Walk};

/// Stretch γ + ε in O(1/ε²) time, for singleton groups.
#[derive(Clone, Debug)]
pub struct MicrotreeOracle {
    tree: SteinerTree,
    forests: Vec<Forest>,
    /// The ends of the paths: i with r′_i.
    ends: Vec<(usize, Vertex)>,
    /// By vertex v, then by end: d_Fi(v,c_i) + d_Ti(c_i,r′_i).
    to_ends: Vec<Length>,
    walks: Vec<Walk>,
    /// Each walk forwards, then backwards.
    routes: Vec<Route>,
}

#[derive(Clone, Copy, Debug)]
struct Route {
    first: usize,
    last: usize,
    length: Length,
}

impl MicrotreeOracle {
    /// The oracle whose walks lie in [`microtree`](crate::microtree).
    pub fn new(
        graph: &Graph,
        groups: &Groups,
        epsilon: Ratio,
        hamiltonian: Hamiltonian,
    ) -> Result<Self, GroupError> {
        let Skeleton { tree, micro_trees, paths } =
            Skeleton::new(graph, groups, epsilon, hamiltonian)?;
        let forests: Vec<_> = micro_trees.iter().map(|own| Forest::cluster(graph, own)).collect();
        let mut ends: Vec<_> = paths.iter().flat_map(|path| path.ends).collect();
        ends.sort_unstable();
        ends.dedup();
        let in_tree = TreeDistances::new(&tree);
        let mut to_ends = Vec::with_capacity(graph.vertex_count() * ends.len());
        for vertex in graph.vertices() {
            to_ends.extend(ends.iter().map(|&(i, end)| {
                let root = forests[i].root(vertex);
                root.map_or(UNREACHABLE, |(centre, up)| up + in_tree.between(&tree, centre, end))
            }));
        }
        let both_ways = |path: &Path| {
            let [first, last] = path.ends.map(|end| ends.partition_point(|&other| other < end));
            let length = path.walk.length(graph);
            [Route { first, last, length }, Route { first: last, last: first, length }]
        };
        let routes = paths.iter().flat_map(both_ways).collect();
        let walks = paths.into_iter().map(|path| path.walk).collect();
        Ok(Self { tree, forests, ends, to_ends, walks, routes })
    }

    /// ℓ_ij(s,t) for each route.
    #[inline]
    fn lengths(&self, s: Vertex, t: Vertex) -> Option<impl Iterator<Item = Length>> {
        let row = |vertex: Vertex| self.to_ends.chunks_exact(self.ends.len()).nth(vertex.index());
        let (from_s, to_t) = (row(s)?, row(t)?);
        let lengths =
            self.routes.iter().map(|route| from_s[route.first] + route.length + to_t[route.last]);
        (from_s[0].max(to_t[0]) < UNREACHABLE).then_some(lengths)
    }

    fn way_to_end(&self, vertex: Vertex, end: usize) -> Option<Vec<EdgeId>> {
        let (i, end) = self.ends[end];
        let (centre, _) = self.forests[i].root(vertex)?;
        Some(self.forests[i].path_up(vertex).chain(self.tree.path(centre, end)).collect())
    }
}

impl Oracle for MicrotreeOracle {
    fn distance(&mut self, s: Vertex, t: Vertex) -> Option<Length> {
        self.lengths(s, t)?.min()
    }

    fn walk(&mut self, s: Vertex, t: Vertex) -> Option<Walk> {
        let (best, _) = self.lengths(s, t)?.enumerate().min_by_key(|&(_, length)| length)?;
        let (route, mut middle) = (self.routes[best], self.walks[best / 2].edges().to_vec());
        if best % 2 == 1 {
            middle.reverse();
        }
        let (up, down) = (self.way_to_end(s, route.first)?, self.way_to_end(t, route.last)?);
        Some(Walk::new(s, up.into_iter().chain(middle).chain(down.into_iter().rev())))
    }

    fn bytes(&self) -> usize {
        let forests: usize = self.forests.iter().map(Forest::bytes).sum();
        let walks: usize = self.walks.iter().map(|walk| size_of_val(walk.edges())).sum();
        let tables = size_of_val(&self.to_ends[..]) + size_of_val(&self.routes[..]);
        self.tree.bytes() + forests + walks + tables
    }
}
