//! The shortest paths π(s,t) of the whole graph, as one tree for each source.

use spanlab_graph::{EdgeId, Graph, Length, ShortestPaths, Step, Vertex};

/// A shortest-path tree. Of the shortest paths, each has the least heaviest edge, W(s,t).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tree<'a>(
    /// The root and the vertices that it does not reach step from themselves.
    &'a [Step],
);

impl Tree<'_> {
    #[inline]
    fn step_into(self, vertex: Vertex) -> Option<(Vertex, Step)> {
        Some((vertex, self.0[vertex])).filter(|(_, step)| step.from != vertex)
    }

    /// The path to `target`, backwards: each vertex but the root, with the step into it. It is
    /// empty if the root does not reach the target.
    #[inline]
    pub fn path(self, target: Vertex) -> impl Iterator<Item = (Vertex, Step)> {
        std::iter::successors(self.step_into(target), move |(_, step)| self.step_into(step.from))
    }

    pub fn edges(self) -> impl Iterator<Item = EdgeId> {
        (0..self.0.len()).filter_map(move |index| Some(self.step_into(Vertex::new(index))?.1.edge))
    }
}

/// Trees, grown on demand. The first that fit are kept for good: runs go through the sources in
/// cycles, in which evicting the oldest would never hit.
#[derive(Clone, Debug)]
pub(crate) struct Trees<'g> {
    graph: &'g Graph,
    /// By root; empty where none is kept.
    kept: Vec<Box<[Step]>>,
    /// How many more trees may be kept.
    room: usize,
    latest: Box<[Step]>,
    search: ShortestPaths,
    heaviest: Vec<Length>,
}

impl<'g> Trees<'g> {
    pub fn new(graph: &'g Graph, bytes: usize) -> Self {
        let n = graph.vertex_count();
        Self {
            graph,
            kept: vec![Box::default(); n],
            room: bytes / (size_of::<Step>() * n.max(1)),
            latest: Box::default(),
            search: ShortestPaths::new(n),
            heaviest: vec![0; n],
        }
    }

    pub fn rooted_at(&mut self, root: Vertex) -> Tree<'_> {
        if self.kept[root].is_empty() {
            self.latest = self.grow(root);
            if self.room == 0 {
                return Tree(&self.latest);
            }
            self.room -= 1;
            self.kept[root] = std::mem::take(&mut self.latest);
        }
        Tree(&self.kept[root])
    }

    fn grow(&mut self, root: Vertex) -> Box<[Step]> {
        self.search.run(self.graph, root);
        self.search.lighten_paths(self.graph, &mut self.heaviest);
        let stay = |from| Step { from, edge: EdgeId::default() };
        self.graph.vertices().map(|v| self.search.step_into(v).unwrap_or(stay(v))).collect()
    }
}
