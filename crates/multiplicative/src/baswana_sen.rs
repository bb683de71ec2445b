//! Baswana and Sen, "A simple and linear time randomized algorithm for computing sparse spanners
//! in weighted graphs" (2007).
//!
//! - Graphs: undirected, with any non-negative weights; all pairs.
//! - Stretch: 2k − 1, for every seed.
//! - Size: O(k·n^(1+1/k)) in expectation.
//! - Time: O(k(n + m)).
//! - Departures: a k above ⌈log₂ n⌉ is lowered to that, beyond which the size bound only grows.
//!   Weights may tie: a vertex that joins a cluster links only to clusters that are strictly nearer.

use rand::RngExt;
use spanlab_graph::random::seeded;
use spanlab_graph::{Adjacency, Arc, EdgeSet, Graph, Vertex};
use spanlab_problem::Stretch;

/// Why [`baswana_sen`] cannot run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BaswanaSenError {
    /// The graph is directed.
    #[error("the Baswana–Sen spanner needs an undirected graph")]
    Directed,
    /// k is 0.
    #[error("k must be at least 1")]
    ZeroK,
}

/// The largest k for which 2k − 1 is within the factor of `stretch`, and at least 1.
pub fn baswana_sen_k(stretch: Stretch) -> u32 {
    let Stretch::Bounded { factor, .. } = stretch else { return u32::MAX };
    factor.floor().div_ceil(2).clamp(1, u32::MAX.into()) as u32
}

/// A spanner of Baswana and Sen, and how it came about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BaswanaSenSpanner {
    /// Its edges.
    pub edges: EdgeSet,
    /// The edges that the first phase added.
    pub cluster_edges: usize,
    /// The clusters that the first phase left.
    pub clusters: usize,
}

/// A (2k − 1)-spanner.
pub fn baswana_sen(graph: &Graph, k: u32, seed: u64) -> Result<EdgeSet, BaswanaSenError> {
    baswana_sen_with_steps(graph, k, seed).map(|spanner| spanner.edges)
}

/// The spanner of [`baswana_sen`], with what its first phase did.
pub fn baswana_sen_with_steps(
    graph: &Graph,
    k: u32,
    seed: u64,
) -> Result<BaswanaSenSpanner, BaswanaSenError> {
    if graph.is_directed() {
        return Err(BaswanaSenError::Directed);
    }
    if k == 0 {
        return Err(BaswanaSenError::ZeroK);
    }
    let n = graph.vertex_count().max(2);
    let k = k.min(n.next_power_of_two().ilog2());
    let (probability, mut random) = (libm::pow(n as f64, -1.0 / f64::from(k)), seeded(seed));
    let mut state = State::new(graph);
    // Phase 1: forming the clusters.
    for _ in 1..k {
        let sampled: Vec<bool> = (0..n).map(|_| random.random_bool(probability)).collect();
        state.grow_clusters(|centre| sampled[centre]);
    }
    let cluster_edges = state.spanner.len();
    let clusters = graph.vertices().filter(|&vertex| state.centres[vertex] == vertex).count();
    // Phase 2: vertex–cluster joining, which is what a vertex does when nothing is sampled.
    state.grow_clusters(|_| false);
    Ok(BaswanaSenSpanner { edges: state.spanner, cluster_edges, clusters })
}

/// The centre of a vertex that is in no cluster, and so has no undecided edge.
const NO_CENTRE: Vertex = Vertex(u32::MAX);

struct State<'g> {
    graph: &'g Graph,
    spanner: EdgeSet,
    /// The edges that have left the paper's E′.
    decided: EdgeSet,
    centres: Vec<Vertex>,
    /// For the vertex at hand, each neighbouring cluster's centre and the lightest arc to it.
    lightest: Vec<(Vertex, Arc)>,
    /// Where a centre is in `lightest`, if the entry there agrees.
    positions: Vec<u32>,
}

impl<'g> State<'g> {
    fn new(graph: &'g Graph) -> Self {
        Self {
            graph,
            spanner: EdgeSet::empty(graph),
            decided: EdgeSet::empty(graph),
            centres: graph.vertices().collect(),
            lightest: Vec::new(),
            positions: vec![0; graph.vertex_count()],
        }
    }

    /// One iteration: each vertex outside the sampled clusters joins the nearest of them, if any.
    fn grow_clusters(&mut self, is_sampled: impl Fn(Vertex) -> bool) {
        let mut centres = self.centres.clone();
        for (vertex, centre) in self.graph.vertices().zip(&mut centres) {
            if *centre != NO_CENTRE && !is_sampled(*centre) {
                self.find_neighbouring_clusters(vertex);
                let sampled = self.lightest.iter().filter(|&&(centre, _)| is_sampled(centre));
                let nearest = sampled.min_by_key(|(_, arc)| arc.weight).copied();
                self.add_edges(vertex, nearest.map(|(_, arc)| arc));
                *centre = nearest.map_or(NO_CENTRE, |(centre, _)| centre);
            }
        }
        self.centres = centres;
    }

    /// Also removes the vertex's intra-cluster edges, which nothing has looked at since they arose.
    fn find_neighbouring_clusters(&mut self, vertex: Vertex) {
        self.lightest.clear();
        for arc in self.graph.arcs_from(vertex) {
            if self.decided.contains(arc.edge) {
                continue;
            }
            let centre = self.centres[arc.head];
            if centre == self.centres[vertex] {
                self.decided.insert(arc.edge);
                continue;
            }
            match self.lightest.get_mut(self.positions[centre] as usize) {
                Some((own, best)) if *own == centre => {
                    if arc.weight < best.weight {
                        *best = arc;
                    }
                }
                _ => {
                    self.positions[centre] = self.lightest.len() as u32;
                    self.lightest.push((centre, arc));
                }
            }
        }
    }

    /// Links the vertex to the cluster that it is `joining` and to each nearer one, or else to
    /// every neighbouring cluster, and discards its other edges to those clusters.
    fn add_edges(&mut self, vertex: Vertex, joining: Option<Arc>) {
        let is_link = |arc: Arc| joining.is_none_or(|own| arc.weight < own.weight || arc == own);
        for arc in self.graph.arcs_from(vertex) {
            if !self.decided.contains(arc.edge) {
                let (_, link) = self.lightest[self.positions[self.centres[arc.head]] as usize];
                if is_link(link) {
                    self.spanner.insert(link.edge);
                    self.decided.insert(arc.edge);
                }
            }
        }
    }
}
