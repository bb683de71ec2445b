//! Shortest paths among those that miss few edges (Algorithm 2, lines 16 and 17).
//!
//! The search runs over states (vertex, missing edges used). It makes only those that no shorter
//! state with as few missing edges dominates, as a table of all could take n²/d² entries.

use spanlab_graph::{Adjacency, EdgeId, EdgeSet, Graph, Length, MinQueue, UNREACHABLE, Vertex};

/// A path, by its end and the state that it extends.
#[derive(Clone, Copy)]
struct State {
    vertex: Vertex,
    missing: usize,
    last_step: Option<(u32, EdgeId)>,
}

/// What the search knows of a vertex.
#[derive(Clone, Copy)]
struct Best {
    /// The length and missing edges of the shortest state made, and its number.
    shortest: (Length, usize, u32),
    /// A further state is of use only if it misses fewer edges than this.
    missing_below: usize,
    is_awaited: bool,
}

/// Reusable state for such searches.
pub(crate) struct FewMissing<'g> {
    graph: &'g Graph,
    limit: usize,
    states: Vec<State>,
    best: Vec<Best>,
    queue: MinQueue,
}

impl<'g> FewMissing<'g> {
    /// For paths that miss at most `limit` edges.
    pub fn new(graph: &'g Graph, limit: usize) -> Self {
        Self { graph, limit, states: Vec::new(), best: Vec::new(), queue: MinQueue::default() }
    }

    /// Adds to `h` such a path from `source` to each of the distinct targets that has one, and
    /// counts those that bring a new edge.
    pub fn join(&mut self, source: Vertex, targets: &[Vertex], h: &mut EdgeSet) -> u64 {
        self.search(source, targets, h);
        let mut added = 0;
        for &target in targets {
            let ((length, _, mut state), size) = (self.best[target].shortest, h.len());
            // Taking the steps away ends later walks where they meet this one.
            while length < UNREACHABLE
                && let Some((before, edge)) = self.states[state as usize].last_step.take()
            {
                h.insert(edge);
                state = before;
            }
            added += u64::from(h.len() > size);
        }
        added
    }

    fn search(&mut self, source: Vertex, targets: &[Vertex], h: &EdgeSet) {
        let missing_below = self.limit + 1;
        let unseen = Best { shortest: (UNREACHABLE, 0, 0), missing_below, is_awaited: false };
        self.best.clear();
        self.best.resize(self.graph.vertex_count(), unseen);
        targets.iter().for_each(|&target| self.best[target].is_awaited = true);
        self.states.clear();
        self.queue.clear();
        self.offer(0, State { vertex: source, missing: 0, last_step: None });
        let mut awaited = targets.len();
        while awaited > 0
            && let Some((length, number)) = self.queue.pop()
        {
            let State { vertex, missing, .. } = self.states[number as usize];
            let best = &mut self.best[vertex];
            if missing < best.missing_below {
                best.missing_below = missing;
                awaited -= usize::from(std::mem::take(&mut best.is_awaited));
                for arc in self.graph.arcs_from(vertex) {
                    let missing = missing + usize::from(!h.contains(arc.edge));
                    let last_step = Some((number, arc.edge));
                    self.offer(length + arc.weight, State { vertex: arc.head, missing, last_step });
                }
            }
        }
    }

    #[inline]
    fn offer(&mut self, length: Length, state: State) {
        let (best, number) = (&mut self.best[state.vertex], self.states.len() as u32);
        let (least, its_missing, _) = best.shortest;
        if state.missing < best.missing_below && (length < least || state.missing < its_missing) {
            best.shortest = best.shortest.min((length, state.missing, number));
            self.states.push(state);
            self.queue.push(length, number);
        }
    }
}

#[cfg(test)]
mod tests {
    use spanlab_generators::{Model, generate};
    use spanlab_graph::{Direction, ShortestPaths, Within};

    use super::*;

    /// Bellman–Ford on the full table of states.
    fn least_lengths(graph: &Graph, h: &EdgeSet, limit: usize) -> Vec<Length> {
        let mut table = vec![vec![UNREACHABLE; graph.vertex_count()]; limit + 1];
        for allowed in 0..=limit {
            table[allowed][0] = 0;
            for u in graph.vertices().flat_map(|_| graph.vertices()) {
                for arc in graph.arcs_from(u) {
                    if let Some(before) = allowed.checked_sub(usize::from(!h.contains(arc.edge))) {
                        let through = table[before][u] + arc.weight;
                        table[allowed][arc.head] = table[allowed][arc.head].min(through);
                    }
                }
            }
        }
        table.swap_remove(limit)
    }

    #[test]
    fn paths_are_the_shortest_that_miss_few_edges() {
        let model = Model::from_name("WS", &[]).unwrap();
        for (seed, limit) in (0..20).flat_map(|seed| (0..4).map(move |limit| (seed, limit))) {
            let weights = "0..20".parse().unwrap();
            let graph = generate(&model, 24, Direction::Undirected, weights, seed).unwrap().graph;
            let start = EdgeSet::of(&graph, graph.edges().step_by(4));
            let mut search = FewMissing::new(&graph, limit);
            let mut paths = ShortestPaths::new(24);
            for (target, least) in graph.vertices().zip(least_lengths(&graph, &start, limit)) {
                let mut h = start.clone();
                let added = search.join(Vertex(0), &[target], &mut h);
                assert_eq!(added, u64::from(h != start));
                paths.run(&Within(&graph, &h), Vertex(0));
                assert_eq!(paths.distance(target), least);
                assert!(h.len() <= start.len() + limit);
            }
        }
    }
}
