//! The m′ edges that a subgraph still needs (line 3 of Algorithms 1 to 3).

use spanlab_graph::{EdgeId, EdgeSet, Subgraph, UNREACHABLE};
use spanlab_problem::{Problem, Stretch};

use crate::{MissingEdges, Workspace};

/// Finds the missing edges of one problem, round after round and for one d after another.
pub(crate) struct Missing<'a> {
    problem: &'a Problem<'a>,
    stretch: Stretch,
    reading: MissingEdges,
    /// The union of all pairs' paths, once it has been needed.
    all_paths: Option<EdgeSet>,
}

impl<'a> Missing<'a> {
    pub fn new(problem: &'a Problem, stretch: Stretch, reading: MissingEdges) -> Self {
        Self { problem, stretch, reading, all_paths: None }
    }

    /// Edges outside `h` with which it meets the stretch.
    pub fn of(&mut self, workspace: &mut Workspace, h: &EdgeSet) -> Vec<EdgeId> {
        let outside = |paths: &EdgeSet| paths.iter().filter(|&edge| !h.contains(edge)).collect();
        match self.reading {
            _ if h.len() == workspace.graph.edge_count() => Vec::new(),
            MissingEdges::AllPairs => {
                outside(self.all_paths.get_or_insert_with(|| all_paths(workspace, self.problem)))
            }
            MissingEdges::ViolatedPairs => outside(&self.violated_paths(workspace, h)),
        }
    }

    fn violated_paths(&self, workspace: &mut Workspace, h: &EdgeSet) -> EdgeSet {
        let Workspace { graph, trees, routes, search, .. } = workspace;
        let (spanner, mut paths) = (Subgraph::of(graph, h.iter()), EdgeSet::empty(graph));
        for fan in self.problem.fans() {
            let tree = trees.rooted_at(fan.source);
            let mut targets = routes.trace(tree, fan, h);
            search.run_to(&spanner, fan.source, targets.iter().copied(), UNREACHABLE);
            targets.retain(|&target| search.distance(target) > routes.budget(target, self.stretch));
            paths.extend(routes.union(tree, &targets).iter().map(|(_, step)| step.edge));
        }
        paths
    }
}

fn all_paths(workspace: &mut Workspace, problem: &Problem) -> EdgeSet {
    let mut paths = EdgeSet::empty(workspace.graph);
    for fan in problem.fans() {
        let steps = workspace.routes.union(workspace.trees.rooted_at(fan.source), fan.targets);
        paths.extend(steps.iter().map(|(_, step)| step.edge));
    }
    paths
}
