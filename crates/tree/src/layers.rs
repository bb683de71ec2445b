//! The layering of a graph from one vertex, by breadth-first search.

use spanlab_graph::{Adjacency, EdgeId, Step, UnionFind, Vertex};

const UNSEEN: u32 = u32::MAX;

/// A search and its result. Starting the next costs only as much as the last one touched.
#[derive(Clone, Debug)]
pub(crate) struct Layers {
    /// The vertices that were reached, nearest first.
    pub order: Vec<Vertex>,
    depths: Vec<u32>,
    steps: Vec<Step>,
}

/// Where a layering stops being a balanced separator, coming from outside.
#[derive(Debug)]
pub(crate) struct Median {
    /// The least radius at which the disk around the root is a balanced separator.
    pub radius: u32,
    /// The size of the largest component outside that disk.
    pub largest_rest: u32,
    /// The median cluster of the layering partition, which lies on the rim of that disk.
    pub cluster: Vec<Vertex>,
}

impl Layers {
    pub fn new(vertex_count: usize) -> Self {
        let no_step = Step { from: Vertex(0), edge: EdgeId(0) };
        Self {
            order: Vec::new(),
            depths: vec![UNSEEN; vertex_count],
            steps: vec![no_step; vertex_count],
        }
    }

    pub fn run(&mut self, graph: &impl Adjacency, root: Vertex) {
        self.order.drain(..).for_each(|vertex| self.depths[vertex] = UNSEEN);
        self.depths[root] = 0;
        self.order.push(root);
        let mut next = 0;
        while let Some(&from) = self.order.get(next) {
            next += 1;
            for arc in graph.arcs_from(from) {
                if self.depths[arc.head] == UNSEEN {
                    self.depths[arc.head] = self.depths[from] + 1;
                    self.steps[arc.head] = Step { from, edge: arc.edge };
                    self.order.push(arc.head);
                }
            }
        }
    }

    /// The distance from the root; `u32::MAX` if there is no path.
    #[inline]
    pub fn depth(&self, vertex: Vertex) -> u32 {
        self.depths[vertex]
    }

    /// The step into a vertex that was reached, other than the root.
    #[inline]
    pub fn step_into(&self, vertex: Vertex) -> Step {
        self.steps[vertex]
    }

    /// The vertices within `radius` of the root.
    pub fn disk(&self, radius: u32) -> &[Vertex] {
        &self.order[..self.order.partition_point(|&vertex| self.depths[vertex] <= radius)]
    }

    /// The edges of the shortest-path tree of a disk.
    pub fn tree_edges(&self, radius: u32) -> impl Iterator<Item = EdgeId> {
        self.disk(radius)[1..].iter().map(|&vertex| self.steps[vertex].edge)
    }

    /// Propositions 3 and 4, for a connected graph: adds layer after layer, from the last, until a
    /// component has more than half of the vertices. A cluster of the layering partition is what one
    /// component has of the newest layer, and its subtree of Γ weighs as much as that component.
    pub fn median(&self, graph: &impl Adjacency) -> Median {
        let n = self.order.len();
        let (mut components, mut sizes) = (UnionFind::new(n), vec![1u32; n]);
        let (mut largest, mut in_largest) = (0, self.order[0]);
        for layer in self.order.chunk_by(|&u, &v| self.depths[u] == self.depths[v]).rev() {
            let (radius, largest_rest) = (self.depths[layer[0]], largest);
            for &vertex in layer {
                let mut own = components.find(vertex);
                for arc in graph.arcs_from(vertex).filter(|arc| self.depths[arc.head] >= radius) {
                    let other = components.find(arc.head);
                    if other != own {
                        let size = sizes[own] + sizes[other];
                        components.union(own, other);
                        own = components.find(own);
                        sizes[own] = size;
                    }
                }
                if sizes[own] > largest {
                    (largest, in_largest) = (sizes[own], vertex);
                }
            }
            if largest as usize > n / 2 {
                let giant = components.find(in_largest);
                let cluster =
                    layer.iter().copied().filter(|&v| components.find(v) == giant).collect();
                return Median { radius, largest_rest, cluster };
            }
        }
        unreachable!("with all of its layers, the graph is one component")
    }
}
