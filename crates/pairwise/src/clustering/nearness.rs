//! Distances to the clusters, in a spanner that only grows.

use spanlab_graph::{Graph, Length, ShortestPaths, Subgraph, UNREACHABLE, Vertex};

use super::Clustering;

/// The least distance found so far from one origin to each cluster.
#[derive(Clone, Debug)]
pub(crate) struct Nearness<'a> {
    clustering: &'a Clustering,
    distances: Vec<Length>,
}

impl<'a> Nearness<'a> {
    pub fn new(clustering: &'a Clustering) -> Self {
        Self { clustering, distances: vec![UNREACHABLE; clustering.count()] }
    }

    pub fn forget(&mut self) {
        self.distances.fill(UNREACHABLE);
    }

    /// Takes in the vertices that a search has settled, but for the first `skipped`.
    pub fn learn(&mut self, search: &ShortestPaths, skipped: usize) {
        for &vertex in &search.settled()[skipped..] {
            if let Some(cluster) = self.clustering.of(vertex) {
                self.distances[cluster] = self.distances[cluster].min(search.distance(vertex));
            }
        }
    }

    #[inline]
    pub fn to(&self, cluster: usize) -> Length {
        self.distances[cluster]
    }

    /// Those of a path's distances to clusters that are shorter than any found.
    pub fn beaten_by(
        &self,
        path: impl Iterator<Item = (usize, Length)>,
    ) -> impl Iterator<Item = Length> {
        path.filter(|&(cluster, along)| along < self.to(cluster)).map(|(_, along)| along)
    }
}

/// What earlier searches found from each of some numbered origins. These are upper bounds, and they
/// show most paths to be of little value without a new search.
#[derive(Debug)]
pub(crate) struct NearnessCache<'a> {
    known: Vec<Option<Nearness<'a>>>,
    /// How many more origins may be remembered.
    room: usize,
    /// Stands in for an origin that there is no room for.
    spare: Nearness<'a>,
    search: ShortestPaths,
}

impl<'a> NearnessCache<'a> {
    /// For origins that are numbered below n, such as vertices or clusters.
    pub fn new(graph: &Graph, clustering: &'a Clustering, bytes: usize) -> Self {
        Self {
            known: vec![None; graph.vertex_count()],
            room: bytes / (size_of::<Length>() * clustering.count().max(1)),
            spare: Nearness::new(clustering),
            search: ShortestPaths::new(graph.vertex_count()),
        }
    }

    pub fn remember(&mut self, origin: usize, nearness: &Nearness<'a>) {
        if self.room > 0 || self.known[origin].is_some() {
            self.room -= usize::from(self.known[origin].replace(nearness.clone()).is_none());
        }
    }

    /// The nearness of an origin that is made of `sources`. If `doubt` answers what is known with a
    /// radius, the result is exact up to that radius.
    pub fn look_up(
        &mut self,
        h: &Subgraph,
        (origin, sources): (usize, &[Vertex]),
        doubt: impl FnOnce(&Nearness) -> Option<Length>,
    ) -> &Nearness<'a> {
        if self.known[origin].is_none() {
            self.spare.forget();
            if self.room > 0 {
                self.room -= 1;
                self.known[origin] = Some(self.spare.clone());
            }
        }
        let nearness = self.known[origin].as_mut().unwrap_or(&mut self.spare);
        if let Some(radius) = doubt(nearness) {
            self.search.clear();
            sources.iter().for_each(|&source| self.search.add_source(source, 0));
            while self.search.settle_next_within(h, radius).is_some() {}
            nearness.learn(&self.search, 0);
        }
        nearness
    }
}
