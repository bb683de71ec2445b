//! The oracles of Theorems 7, 13 and 14, which find the best tour for each question.
//!
//! Departures: the conference paper only states them, so they are derived. The distances between
//! required vertices are those in the spanner, and are kept in a table of |R|² entries.

use spanlab_graph::{EdgeSet, Graph, Length, ShortestPaths, UNREACHABLE, Vertex, Within};
use spanlab_problem::{Groups, Tours};

use crate::cluster_forest::Forest;
use crate::input::check_ends;
use crate::{GroupError, Oracle, Walk, closure, per_group, preserver, union};

/// Each vertex knows its centre in some forests, and a question takes O(2^k·|R|²) time: the best
/// tour from a centre of s to a centre of t. It refuses more than 20 groups, and fewer if
/// they are large.
#[derive(Clone, Debug)]
pub struct TourOracle<'g> {
    graph: &'g Graph,
    spanner: EdgeSet,
    forests: Vec<Forest>,
    tours: Tours,
}

/// The way from a vertex to a stop: its length, and the forest that it begins in.
type Approach = (Length, usize);

impl<'g> TourOracle<'g> {
    /// Exact distances for singleton groups, with walks in the [`preserver`].
    pub fn preserver(graph: &'g Graph, groups: &Groups) -> Result<Self, GroupError> {
        Self::new(graph, groups, groups.members(), || preserver(graph, groups))
    }

    /// Stretch 2α + 1, with walks in the spanner [`per_group`].
    pub fn per_group<E: From<GroupError>>(
        graph: &'g Graph,
        groups: &Groups,
        subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
    ) -> Result<Self, E> {
        Self::new(graph, groups, groups.members(), || per_group(graph, groups, subsetwise))
    }

    /// Stretch 2α + 1, with walks in the spanner [`union`].
    pub fn union<E: From<GroupError>>(
        graph: &'g Graph,
        groups: &Groups,
        subsetwise: impl FnMut(&[Vertex]) -> Result<EdgeSet, E>,
    ) -> Result<Self, E> {
        Self::new(graph, groups, &[groups.required()], || union(graph, groups, subsetwise))
    }

    fn new<E: From<GroupError>>(
        graph: &'g Graph,
        groups: &Groups,
        centres: &[Vec<Vertex>],
        spanner: impl FnOnce() -> Result<EdgeSet, E>,
    ) -> Result<Self, E> {
        let mut tours = Tours::new(groups).map_err(GroupError::from)?;
        let (spanner, required) = (spanner()?, groups.required());
        let mut paths = ShortestPaths::new(graph.vertex_count());
        for (stop, &from) in required.iter().enumerate() {
            paths.run_to(&Within(graph, &spanner), from, required.iter().copied(), UNREACHABLE);
            tours.set_distances(stop, |to| paths.distance(to));
        }
        let forests = centres.iter().map(|centres| Forest::cluster(graph, centres)).collect();
        Ok(Self { graph, spanner, forests, tours })
    }

    fn approaches(&self, vertex: Vertex) -> Vec<Approach> {
        let stops = self.tours.stops();
        let mut best = vec![(UNREACHABLE, 0); stops.len()];
        for (index, forest) in self.forests.iter().enumerate() {
            let Some((centre, up)) = forest.root(vertex) else { continue };
            let onward = self.tours.distances(stops.partition_point(|&stop| stop < centre));
            for (best, onward) in best.iter_mut().zip(onward) {
                *best = (up + onward, index).min(*best);
            }
        }
        best
    }

    /// The first stop from `s`, and the whole length. The tour is run from `t`.
    fn best_tour(&mut self, s: Vertex, t: Vertex) -> Option<(usize, Length)> {
        check_ends(self.graph, [s, t]).ok()?;
        let (from_s, from_t) = (self.approaches(s), self.approaches(t));
        self.tours.run(|stop| from_t[stop].0);
        self.tours.best(|stop| from_s[stop].0)
    }
}

impl Oracle for TourOracle<'_> {
    fn distance(&mut self, s: Vertex, t: Vertex) -> Option<Length> {
        Some(self.best_tour(s, t)?.1)
    }

    fn walk(&mut self, s: Vertex, t: Vertex) -> Option<Walk> {
        let (first, _) = self.best_tour(s, t)?;
        let stops: Vec<usize> = self.tours.stops_back_from(first).collect();
        let up = &self.forests[self.approaches(s)[first].1];
        let down = &self.forests[self.approaches(t)[*stops.last()?].1];
        let inner = stops.iter().map(|&stop| self.tours.stops()[stop]);
        let tour = [up.root(s)?.0].into_iter().chain(inner).chain([down.root(t)?.0]).collect();
        let search = &mut ShortestPaths::new(self.graph.vertex_count());
        let middle = closure::expand(&Within(self.graph, &self.spanner), search, &[tour]).pop()?;
        let there = up.path_up(s).chain(middle.edges().iter().copied());
        Some(Walk::new(s, there.chain(down.path_down(t))))
    }

    fn bytes(&self) -> usize {
        let forests: usize = self.forests.iter().map(Forest::bytes).sum();
        let between_stops = self.tours.stops().len().pow(2) * size_of::<Length>();
        forests + between_stops + self.graph.edge_count().div_ceil(8)
    }

    fn scratch_bytes(&self) -> usize {
        self.tours.label_count() * size_of::<Length>()
    }
}
