//! Walks over the paths of one fan, each step once however many paths share it.

use spanlab_graph::{EdgeSet, Graph, Length, ShortestPaths, Step, Subgraph, Vertex};
use spanlab_problem::{Fan, Stretch};

use crate::trees::Tree;

/// What is known of the path from a fan's source to one vertex.
#[derive(Clone, Copy, Debug, Default)]
struct Route {
    length: Length,
    heaviest: Length,
    is_broken: bool,
}

/// Reusable state for those walks.
#[derive(Clone, Debug)]
pub(crate) struct Routes<'g> {
    graph: &'g Graph,
    seen: Vec<bool>,
    steps: Vec<(Vertex, Step)>,
    routes: Vec<Route>,
}

impl<'g> Routes<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let n = graph.vertex_count();
        Self { graph, seen: vec![false; n], steps: Vec::new(), routes: vec![Route::default(); n] }
    }

    /// The steps of the paths to `targets`, each once, and after the step that it continues.
    pub fn union(&mut self, tree: Tree, targets: &[Vertex]) -> &[(Vertex, Step)] {
        self.steps.drain(..).for_each(|(vertex, _)| self.seen[vertex] = false);
        for &target in targets {
            let start = self.steps.len();
            let unseen =
                |&(vertex, _): &(Vertex, Step)| !std::mem::replace(&mut self.seen[vertex], true);
            self.steps.extend(tree.path(target).take_while(unseen));
            self.steps[start..].reverse();
        }
        &self.steps
    }

    /// Measures the fan's paths, and returns the targets of those of which `h` lacks an edge.
    pub fn trace(&mut self, tree: Tree, fan: Fan, h: &EdgeSet) -> Vec<Vertex> {
        self.routes[fan.source] = Route::default();
        fan.targets.iter().for_each(|&target| self.routes[target].is_broken = false);
        self.union(tree, fan.targets);
        for &(vertex, step) in &self.steps {
            let (before, weight) = (self.routes[step.from], self.graph.weight(step.edge));
            self.routes[vertex] = Route {
                length: before.length + weight,
                heaviest: before.heaviest.max(weight),
                is_broken: before.is_broken || !h.contains(step.edge),
            };
        }
        fan.targets.iter().copied().filter(|&target| self.routes[target].is_broken).collect()
    }

    /// The distance in the whole graph to a vertex on a traced path.
    #[inline]
    pub fn length(&self, vertex: Vertex) -> Length {
        self.routes[vertex].length
    }

    /// The longest distance that `stretch` allows a traced target.
    #[inline]
    pub fn budget(&self, target: Vertex, stretch: Stretch) -> Length {
        stretch.budget(self.graph, self.routes[target].length, self.routes[target].heaviest)
    }

    /// Adds a traced path to `h`, and brings `search`, a full search of `h` from the fan's source,
    /// up to date. No detour beats a shortest path, so it is enough to restart from its vertices.
    pub fn buy(&self, tree: Tree, target: Vertex, h: &mut Subgraph, search: &mut ShortestPaths) {
        for (vertex, step) in tree.path(target) {
            h.insert(step.edge);
            search.add_source(vertex, self.length(vertex));
        }
        while search.settle_next(h).is_some() {}
    }
}
