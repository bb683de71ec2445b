//! Maximum flows in the support of a fractional solution, by shortest augmenting paths.

use spanlab_graph::Vertex;

/// Capacities below this are treated as used up.
const DUST: f64 = 1e-7;

pub(super) struct FlowNetwork {
    /// Arc 2i + 1 is the reverse of arc 2i.
    heads: Vec<Vertex>,
    capacities: Vec<f64>,
    residuals: Vec<f64>,
    arcs_from: Vec<Vec<u32>>,
    /// The arc by which the last search came to each vertex that it marked.
    came_by: Vec<u32>,
}

impl FlowNetwork {
    pub fn new(vertex_count: usize, arcs: impl Iterator<Item = (Vertex, Vertex, f64)>) -> Self {
        let (mut heads, mut capacities) = (Vec::new(), Vec::new());
        let mut arcs_from = vec![Vec::new(); vertex_count];
        for (tail, head, capacity) in arcs.filter(|arc| arc.2 > DUST) {
            arcs_from[tail].push(heads.len() as u32);
            arcs_from[head].push(heads.len() as u32 + 1);
            heads.extend([head, tail]);
            capacities.extend([capacity, 0.0]);
        }
        Self {
            heads,
            residuals: capacities.clone(),
            capacities,
            arcs_from,
            came_by: vec![0; vertex_count],
        }
    }

    /// If less than `wanted` can flow from the sources to `sink`, the sink's side of the minimum
    /// cut that lies closest to it.
    pub fn cut_below(
        &mut self,
        is_source: &[bool],
        sink: Vertex,
        wanted: f64,
    ) -> Option<Vec<bool>> {
        self.residuals.copy_from_slice(&self.capacities);
        let mut flow = 0.0;
        while flow < wanted {
            let mut reaches_sink = vec![false; is_source.len()];
            let Some(source) = self.search_back(is_source, sink, &mut reaches_sink) else {
                return Some(reaches_sink);
            };
            let next = |&arc: &usize| {
                Some(self.heads[arc]).filter(|&v| v != sink).map(|v| self.came_by[v] as usize)
            };
            let path: Vec<usize> =
                std::iter::successors(Some(self.came_by[source] as usize), next).collect();
            let amount = path.iter().map(|&arc| self.residuals[arc]).fold(f64::INFINITY, f64::min);
            for arc in path {
                self.residuals[arc] -= amount;
                self.residuals[arc ^ 1] += amount;
            }
            flow += amount;
        }
        None
    }

    /// Marks vertices that can still send to `sink`, until it meets a source.
    fn search_back(
        &mut self,
        is_source: &[bool],
        sink: Vertex,
        marked: &mut [bool],
    ) -> Option<Vertex> {
        let mut queue = std::collections::VecDeque::from([sink]);
        marked[sink] = true;
        while let Some(vertex) = queue.pop_front() {
            for &away in &self.arcs_from[vertex] {
                let (tail, towards) = (self.heads[away as usize], away ^ 1);
                if !marked[tail] && self.residuals[towards as usize] > DUST {
                    marked[tail] = true;
                    self.came_by[tail] = towards;
                    if is_source[tail] {
                        return Some(tail);
                    }
                    queue.push_back(tail);
                }
            }
        }
        None
    }
}
