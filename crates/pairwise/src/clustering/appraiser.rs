//! The value of a path to its two ends, by which a subsetwise spanner buys.

use spanlab_graph::{Graph, Length, ShortestPaths, Subgraph, Vertex};

use super::{Clustering, Nearness, NearnessCache};

/// Judges the paths from one source after another, while the spanner grows. A path's value is the
/// number of pairs (end, cluster on the path) that are closer along the path than in the spanner.
#[derive(Debug)]
pub struct Appraiser<'a> {
    clustering: &'a Clustering,
    source: Option<Vertex>,
    /// Exact.
    from_source: Nearness<'a>,
    /// How many settled vertices of the source's search have been taken in.
    learnt: usize,
    from_targets: NearnessCache<'a>,
    /// The clusters on the path at hand.
    crossings: Vec<Crossing>,
    crossing_of: Vec<Option<usize>>,
}

/// Where a path meets a cluster, as distances along it from its two ends.
#[derive(Debug)]
struct Crossing {
    cluster: usize,
    from_source: Length,
    from_target: Length,
}

impl<'a> Appraiser<'a> {
    /// An appraiser that keeps at most `bytes` of distances. Its answers do not depend on that.
    pub fn new(graph: &Graph, clustering: &'a Clustering, bytes: usize) -> Self {
        Self {
            clustering,
            source: None,
            from_source: Nearness::new(clustering),
            learnt: 0,
            from_targets: NearnessCache::new(graph, clustering, bytes),
            crossings: Vec::new(),
            crossing_of: vec![None; clustering.count()],
        }
    }

    /// Turns to the paths from `source`, and starts `search` from it in the spanner `h`.
    pub fn start(&mut self, h: &Subgraph, source: Vertex, search: &mut ShortestPaths) {
        if let Some(last) = self.source.replace(source) {
            self.from_targets.remember(last.index(), &self.from_source);
        }
        search.run(h, source);
        self.from_source.forget();
        self.learnt = 0;
    }

    /// Whether a path's value is at least `needed`, or at least the number of its clusters.
    ///
    /// The path is given from its target back to the source, each vertex with its distance from the
    /// source. `search` is the one that was started, brought up to date with `h`.
    pub fn is_worth(
        &mut self,
        h: &Subgraph,
        search: &ShortestPaths,
        path: impl Iterator<Item = (Vertex, Length)>,
        needed: usize,
    ) -> bool {
        let mut path = path.peekable();
        let Some(&(target, length)) = path.peek() else { return true };
        self.set_crossings(path, length);
        self.from_source.learn(search, self.learnt);
        self.learnt = search.settled().len();

        let from_source = self.crossings.iter().map(|at| (at.cluster, at.from_source));
        let from_target = self.crossings.iter().map(|at| (at.cluster, at.from_target));
        let value = self.from_source.beaten_by(from_source).count();
        let lacking = needed.min(self.crossings.len()).saturating_sub(value);
        let is_enough = |known: &Nearness| known.beaten_by(from_target.clone()).count() >= lacking;
        let doubt = |known: &Nearness| {
            known.beaten_by(from_target.clone()).max().filter(|_| is_enough(known))
        };
        lacking == 0 || is_enough(self.from_targets.look_up(h, (target.index(), &[target]), doubt))
    }

    fn set_crossings(&mut self, path: impl Iterator<Item = (Vertex, Length)>, length: Length) {
        self.crossings.drain(..).for_each(|at| self.crossing_of[at.cluster] = None);
        for (vertex, from_source) in path {
            let Some(cluster) = self.clustering.of(vertex) else { continue };
            let position = *self.crossing_of[cluster].get_or_insert_with(|| {
                let from_target = length - from_source;
                self.crossings.push(Crossing { cluster, from_source, from_target });
                self.crossings.len() - 1
            });
            self.crossings[position].from_source = from_source;
        }
    }
}
