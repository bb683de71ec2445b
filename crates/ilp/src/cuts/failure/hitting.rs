//! Finds a cheap set of edges and vertices that meets every path within a budget.
//!
//! That is NP-hard, but the sets of interest are tiny. So the search branches on the elements of one
//! path, and gives up where paths that are packed into the prices show that no set is cheap enough.

use spanlab_graph::view::Only;
use spanlab_graph::{Adjacency, Arc, EdgeId, Graph, PairSearch, Vertex};
use spanlab_presolve::Pair;

/// The most searches for a path, for one set.
const MOST_SEARCHES: u32 = 150;
/// A price below this is used up.
const DUST: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Edge(EdgeId),
    Vertex(Vertex),
}

impl Element {
    pub fn takes(self, graph: &Graph, edge: EdgeId) -> bool {
        match self {
            Self::Edge(own) => own == edge,
            Self::Vertex(vertex) => <[Vertex; 2]>::from(graph.ends(edge)).contains(&vertex),
        }
    }
}

pub(super) struct Prices<F> {
    pub edge: F,
    /// None if the set can hold no vertex.
    pub vertex: Option<f64>,
    /// What the whole set must cost less than.
    pub below: f64,
}

impl<F: Fn(EdgeId) -> f64> Prices<F> {
    fn of(&self, element: Element) -> f64 {
        match element {
            Element::Edge(edge) => (self.edge)(edge),
            Element::Vertex(_) => self.vertex.unwrap_or(f64::INFINITY),
        }
    }
}

pub(super) struct Hitting {
    search: PairSearch,
    /// These tables have the vertices, and then the edges.
    vertex_count: usize,
    /// In the set, or used up by the packed paths.
    is_closed: Vec<bool>,
    /// Tried in an earlier branch.
    is_spared: Vec<bool>,
    load: Vec<f64>,
    set: Vec<Element>,
    searches_left: u32,
    pub work: u64,
}

impl Hitting {
    pub fn new(graph: &Graph) -> Self {
        let count = graph.vertex_count() + graph.edge_count();
        Self {
            search: PairSearch::new(graph.vertex_count()),
            vertex_count: graph.vertex_count(),
            is_closed: vec![false; count],
            is_spared: vec![false; count],
            load: vec![0.0; count],
            set: Vec::new(),
            searches_left: 0,
            work: 0,
        }
    }

    /// A set that leaves the pair over budget in a `part` of the graph. It may miss one.
    pub fn cheap_cut(
        &mut self,
        graphs: (&Graph, &impl Adjacency),
        pair: Pair,
        prices: &Prices<impl Fn(EdgeId) -> f64>,
    ) -> Option<Vec<Element>> {
        self.searches_left = MOST_SEARCHES;
        self.extend(graphs, pair, prices, prices.below).then(|| std::mem::take(&mut self.set))
    }

    fn slot(&self, element: Element) -> usize {
        match element {
            Element::Vertex(vertex) => vertex.index(),
            Element::Edge(edge) => self.vertex_count + edge.index(),
        }
    }

    /// Whether the set can be completed for less than `funds`.
    fn extend(
        &mut self,
        graphs: (&Graph, &impl Adjacency),
        pair: Pair,
        prices: &Prices<impl Fn(EdgeId) -> f64>,
        funds: f64,
    ) -> bool {
        if funds <= 0.0 || self.searches_left == 0 {
            return false;
        }
        let (mut choices, packed) = match self.pack(graphs, pair, prices, funds) {
            None => return true,
            Some(found) => found,
        };
        if packed >= funds {
            return false;
        }
        choices.sort_by(|&a, &b| prices.of(a).total_cmp(&prices.of(b)));
        let is_found = choices.iter().any(|&element| {
            let slot = self.slot(element);
            (self.is_closed[slot], self.is_spared[slot]) = (true, true);
            self.set.push(element);
            let is_found = self.extend(graphs, pair, prices, funds - prices.of(element));
            self.set.truncate(self.set.len() - usize::from(!is_found));
            self.is_closed[slot] = false;
            is_found
        });
        for element in choices {
            let slot = self.slot(element);
            self.is_spared[slot] = false;
        }
        is_found
    }

    /// Sends flow along paths, within the prices, until it is `funds` or no path is left. Returns
    /// the fewest choices that one of them offers, and the flow; or none if there is no path at all.
    fn pack(
        &mut self,
        graphs: (&Graph, &impl Adjacency),
        pair: Pair,
        prices: &Prices<impl Fn(EdgeId) -> f64>,
        funds: f64,
    ) -> Option<(Vec<Element>, f64)> {
        let (mut fewest, mut flow, mut loaded) = (None::<Vec<Element>>, 0.0, Vec::new());
        while flow < funds
            && let Some(mut path) = self.path(graphs, pair)
        {
            path.retain(|&element| {
                !self.is_spared[self.slot(element)] && prices.of(element) < funds
            });
            let room = |&element: &Element| prices.of(element) - self.load[self.slot(element)];
            let amount = path.iter().map(room).fold(f64::INFINITY, f64::min);
            for &element in &path {
                let slot = self.slot(element);
                self.load[slot] += amount;
                self.is_closed[slot] = prices.of(element) - self.load[slot] < DUST;
                loaded.push(slot);
            }
            flow += amount;
            fewest = fewest.into_iter().chain([path]).min_by_key(Vec::len);
        }
        loaded.into_iter().for_each(|slot| (self.load[slot], self.is_closed[slot]) = (0.0, false));
        Some((fewest?, flow))
    }

    /// The edges and inner vertices of a path within the budget that meets nothing closed.
    fn path(
        &mut self,
        (graph, part): (&Graph, &impl Adjacency),
        pair: Pair,
    ) -> Option<Vec<Element>> {
        let (closed_vertices, closed_edges) = self.is_closed.split_at(self.vertex_count);
        let open = Only(part, |arc: &Arc| {
            !closed_edges[arc.edge.index()] && !closed_vertices[arc.head.index()]
        });
        let is_found = self.search.is_within(&open, pair.ends[0], pair.ends[1], pair.limit);
        self.searches_left = self.searches_left.saturating_sub(1);
        self.work += 2 + self.search.steps();
        let mut path = Vec::new();
        for edge in is_found.then(|| self.search.path())? {
            let inner = <[Vertex; 2]>::from(graph.ends(edge))
                .into_iter()
                .filter(|end| !pair.ends.contains(end));
            for element in inner.map(Element::Vertex).chain([Element::Edge(edge)]) {
                if !path.contains(&element) {
                    path.push(element);
                }
            }
        }
        Some(path)
    }
}
