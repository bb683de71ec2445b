//! Roundtrip-L∞-Spanner: Lemma 3, from Pachocki, Roditty, Sidford, Tov and Vassilevska Williams.
//!
//! - Graphs: directed, with any non-negative weights.
//! - Stretch: it keeps d∞(u,v), the least weight whose arcs make a round trip between u and v.
//! - Size: at most 2(n − 1).
//! - Time: O(m log m).
//! - Departures: the paper only cites it. Here it finds the strong components of every prefix of
//!   the arcs by weight, by halving the range of weights. "Cycle" means closed walk.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use spanlab_graph::{EdgeId, EdgeSet, Graph, Length, UNREACHABLE, Vertex};

use crate::ball::{ANY_RADIUS, Balls};
use crate::contraction::Contracted;

/// The arcs H₁ and the tree T of Lemma 3.
#[derive(Clone, Debug)]
pub(crate) struct LInfinitySpanner {
    edges: EdgeSet,
    /// T, as the links of a union by size, so that it is O(log n) deep. Each vertex has its parent
    /// and the weight at which they merged, which rises towards the root and is infinite there.
    links: Vec<(Vertex, Length)>,
}

impl LInfinitySpanner {
    /// The spanner of a directed graph.
    pub fn new(graph: &Graph) -> Self {
        let links = graph.vertices().map(|vertex| (vertex, UNREACHABLE)).collect();
        let mut halving = Halving {
            graph,
            spanner: Self { edges: EdgeSet::empty(graph), links },
            sizes: vec![1; graph.vertex_count()],
            nodes: vec![None; graph.vertex_count()],
        };
        let weights = graph.edges().map(|arc| graph.weight(arc));
        let mut weights: Vec<Length> = weights.chain([UNREACHABLE]).collect();
        weights.sort_unstable();
        weights.dedup();
        halving.resolve(&weights, graph.edges().collect());
        halving.spanner
    }

    /// H₁.
    pub fn edges(&self) -> &EdgeSet {
        &self.edges
    }

    /// d∞(u,v), or [`UNREACHABLE`] if there is no round trip, in O(log n) time.
    pub fn distance(&self, mut u: Vertex, mut v: Vertex) -> Length {
        let mut weight = 0;
        loop {
            (u, v) = (self.representative(u, weight), self.representative(v, weight));
            if u == v {
                return weight;
            }
            weight = self.links[u].1.min(self.links[v].1);
            if weight == UNREACHABLE {
                return weight;
            }
        }
    }

    /// The vertex that stands for the strong component of `vertex` among arcs up to `weight`.
    pub fn representative(&self, mut vertex: Vertex, weight: Length) -> Vertex {
        while self.links[vertex].1 <= weight {
            vertex = self.links[vertex].0;
        }
        vertex
    }

    fn root(&self, vertex: Vertex) -> Vertex {
        self.representative(vertex, UNREACHABLE - 1)
    }
}

struct Halving<'g> {
    graph: &'g Graph,
    spanner: LInfinitySpanner,
    sizes: Vec<u32>,
    /// The roots' nodes in one search for strong components. All none between searches.
    nodes: Vec<Option<NodeIndex>>,
}

impl Halving<'_> {
    /// `arcs` are those whose ends have one of `weights` as their d∞. All lighter merges are done.
    fn resolve(&mut self, weights: &[Length], arcs: Vec<EdgeId>) {
        match *weights {
            _ if arcs.is_empty() => {}
            [UNREACHABLE] => {}
            [weight] => self.merge(weight, &arcs),
            _ => {
                let (lighter, heavier) = weights.split_at(weights.len() / 2);
                let (early, late) = self.split(lighter[lighter.len() - 1], arcs);
                self.resolve(lighter, early);
                self.resolve(heavier, late);
            }
        }
    }

    /// The arcs whose ends are strongly connected by arcs up to `weight`, and the others.
    fn split(&mut self, weight: Length, arcs: Vec<EdgeId>) -> (Vec<EdgeId>, Vec<EdgeId>) {
        let (mut light, mut ends) = (DiGraph::<Vertex, ()>::new(), Vec::with_capacity(arcs.len()));
        for &arc in &arcs {
            let [tail, head] = <[Vertex; 2]>::from(self.graph.ends(arc)).map(|end| {
                let root = self.spanner.root(end);
                *self.nodes[root].get_or_insert_with(|| light.add_node(root))
            });
            ends.push((tail.index(), head.index()));
            if self.graph.weight(arc) <= weight {
                light.add_edge(tail, head, ());
            }
        }
        light.node_weights().for_each(|&root| self.nodes[root] = None);
        let mut component = vec![0; light.node_count()];
        for (index, members) in kosaraju_scc(&light).into_iter().enumerate() {
            members.into_iter().for_each(|node| component[node.index()] = index);
        }
        let mut are_inside =
            ends.into_iter().map(|(tail, head)| component[tail] == component[head]);
        arcs.into_iter().partition(|_| are_inside.next() == Some(true))
    }

    /// Adds an in-tree and an out-tree of each strong component that forms at `weight`.
    fn merge(&mut self, weight: Length, arcs: &[EdgeId]) {
        let Self { graph, spanner, sizes, .. } = self;
        let light = arcs.iter().copied().filter(|&arc| graph.weight(arc) <= weight);
        let Contracted { graph: new, originals, .. } =
            Contracted::new(graph, light, |vertex| spanner.root(vertex));
        Balls::new(new.vertex_count()).visit_disjoint_trees(
            &new,
            new.vertices(),
            ANY_RADIUS,
            |arc| {
                spanner.edges.insert(originals[arc]);
                let mut roots =
                    <[Vertex; 2]>::from(graph.ends(originals[arc])).map(|end| spanner.root(end));
                roots.sort_by_key(|&root| sizes[root]);
                let [smaller, larger] = roots;
                if smaller != larger {
                    spanner.links[smaller] = (larger, weight);
                    sizes[larger] += sizes[smaller];
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_component_that_grows_by_single_vertices_keeps_its_root() {
        for weight in [|v| 1 + u64::from(v), |v| 64 - u64::from(v)] as [fn(u32) -> u64; 2] {
            let arcs = (1..64).flat_map(|v| [(v - 1, v, weight(v)), (v, v - 1, weight(v))]);
            let path = Graph::directed(64, arcs).unwrap();
            let spanner = LInfinitySpanner::new(&path);
            let root = spanner.root(Vertex(0));
            assert!(spanner.links.iter().all(|&(parent, _)| parent == root));
        }
    }
}
