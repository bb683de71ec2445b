//! The group Steiner distance when few vertices are required. A shortest walk is made of shortest
//! paths that each have a required end (Bilò et al., Lemma 1), so a tree from each required vertex
//! and a tour between them stand for the search over n·2^k states.

use spanlab_graph::{Adjacency, EdgeId, Length, ShortestPaths, UNREACHABLE, Vertex};

use crate::{Groups, Tours};

#[derive(Clone, Debug)]
pub(crate) struct TourSearch {
    tours: Tours,
    /// One for each stop.
    trees: Vec<ShortestPaths>,
    /// How far the trees reach, once they are grown.
    radius: Option<Length>,
    source: Vertex,
}

impl TourSearch {
    /// The groups must [favour tours](Groups::favour_tours).
    pub fn new(groups: &Groups, vertex_count: usize) -> Self {
        let tours = Tours::new(groups).expect("the groups favour tours");
        let trees = vec![ShortestPaths::new(vertex_count); tours.stops().len()];
        Self { tours, trees, radius: None, source: Vertex(0) }
    }

    pub fn forget_graph(&mut self) {
        self.radius = None;
    }

    pub fn run(&mut self, graph: &impl Adjacency, source: Vertex, radius: Length) {
        let Self { tours, trees, .. } = self;
        if self.radius < Some(radius) {
            for (stop, tree) in trees.iter_mut().enumerate() {
                tree.run_within(graph, tours.stops()[stop], radius);
                tours.set_distances(stop, |other| tree.distance(other));
            }
            self.radius = Some(radius);
        }
        tours.run(|first| trees[first].distance(source));
        self.source = source;
    }

    fn best(&self, target: Vertex) -> Option<(usize, Length)> {
        self.tours.best(|last| self.trees[last].distance(target))
    }

    pub fn distance(&self, target: Vertex) -> Length {
        self.best(target).map_or(UNREACHABLE, |(_, length)| length)
    }

    pub fn visit_walks(&mut self, targets: &[Vertex], mut visit: impl FnMut(EdgeId)) {
        let mut by_last_stop: Vec<(usize, Vertex)> =
            targets.iter().filter_map(|&target| Some((self.best(target)?.0, target))).collect();
        by_last_stop.sort_unstable();
        for sharers in by_last_stop.chunk_by(|a, b| a.0 == b.0) {
            let mut stop = sharers[0].0;
            self.trees[stop].visit_paths_to(sharers.iter().map(|&(_, target)| target), &mut visit);
            for before in self.tours.stops_back_from(stop).skip(1) {
                let leg = self.trees[before].steps_back_from(self.tours.stops()[stop]);
                leg.for_each(|step| visit(step.edge));
                stop = before;
            }
            let first_leg: Vec<_> = self.trees[stop].steps_back_from(self.source).collect();
            first_leg.iter().rev().for_each(|step| visit(step.edge));
        }
    }

    pub fn work(&self) -> usize {
        self.trees.iter().map(|tree| tree.settled().len()).sum::<usize>() + self.tours.size() / 4
    }
}
