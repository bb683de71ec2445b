//! The edges that pairs may use, laid out for finding many local graphs.

use spanlab_graph::Subgraph;
use spanlab_graph::view::lightest_first;

use super::{LocalGraph, LocalGraphSearch};
use crate::{Pair, Requirements, Structure};

/// Sorting pays if there is a pair for so many edges.
const EDGES_PER_PAIR: usize = 256;

/// Edge pairs have small budgets, which most arcs exceed by themselves. So for them each vertex
/// lists its arcs lightest first, and a scan ends early.
pub struct UsableEdges<'r> {
    requirements: &'r Requirements<'r>,
    sorted: Option<Subgraph<'r>>,
}

impl<'r> UsableEdges<'r> {
    /// For the local graphs of these pairs.
    pub fn new(
        requirements: &'r Requirements<'r>,
        pairs: impl ExactSizeIterator<Item = Pair>,
    ) -> Self {
        let graph = requirements.graph();
        let is_worth_sorting = requirements.has(Structure::EDGE_PAIRS)
            && requirements.levels().len() == 1
            && pairs.len() * EDGES_PER_PAIR >= graph.edge_count();
        let sorted = is_worth_sorting.then(|| {
            let longest = pairs.map(|pair| pair.limit).max().unwrap_or(0);
            let near =
                lightest_first(graph).into_iter().take_while(|&edge| graph.weight(edge) <= longest);
            let level = requirements.levels()[0];
            Subgraph::of(graph, near.filter(|&edge| requirements.ceiling().level(edge) >= level))
        });
        Self { requirements, sorted }
    }

    /// The local graph of one of the pairs.
    pub fn local_graph<'s>(&self, search: &'s mut LocalGraphSearch, pair: Pair) -> &'s LocalGraph {
        let found = match &self.sorted {
            Some(sorted) => search.tracer.run::<true>(sorted, pair.ends.into(), pair.limit),
            None => search.run(&self.requirements.usable(pair.level), pair.ends, pair.limit),
        };
        found.expect("the ceiling is a spanner")
    }
}
