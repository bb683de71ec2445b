//! Algorithm 1: Cluster-Out, which on the reversed graph is Cluster-In.
//!
//! The proof of Theorem 4 starts all centres at 0, which would discard their shifts. Here a centre
//! starts at M − r_u, with M the largest shift, and the search ends at M.

use rand_distr::{Distribution, Exp1};
use spanlab_graph::random::Random;
use spanlab_graph::{Adjacency, Length, ShortestPaths, Vertex};

/// Reusable state for partitions.
pub(crate) struct Partitioner {
    paths: ShortestPaths,
    /// All false between calls.
    is_assigned: Vec<bool>,
}

impl Partitioner {
    pub fn new(vertex_count: usize) -> Self {
        Self { paths: ShortestPaths::new(vertex_count), is_assigned: vec![false; vertex_count] }
    }

    /// V_1, …, V_d, of which all but the last begin with their centre. `vertices` are those of
    /// `graph`, and s is at least 2.
    pub fn cluster_out(
        &mut self,
        (graph, vertices): (&impl Adjacency, &[Vertex]),
        centres: &[Vertex],
        (r, s): (Length, usize),
        random: &mut Random,
    ) -> Vec<Vec<Vertex>> {
        let mean = r as f64 / libm::log(s as f64);
        let shift = |&centre| (centre, mean * Distribution::<f64>::sample(&Exp1, random));
        self.assign(graph, vertices, centres.iter().map(shift).collect())
    }

    /// Gives each vertex to the centre u with the largest r_u − d(u,v), unless that is negative.
    /// Distances are whole, so the search takes the shifts' whole parts and their fractions break
    /// its ties.
    fn assign(
        &mut self,
        graph: &impl Adjacency,
        vertices: &[Vertex],
        mut shifts: Vec<(Vertex, f64)>,
    ) -> Vec<Vec<Vertex>> {
        let Self { paths, is_assigned } = self;
        let largest = shifts.iter().map(|&(_, shift)| shift as Length).max().unwrap_or(0);
        let start = |shift: f64| largest - shift as Length;
        paths.clear();
        shifts.iter().for_each(|&(centre, shift)| paths.add_source(centre, start(shift)));
        while paths.settle_next_within(graph, largest).is_some() {}

        shifts.retain(|&(centre, shift)| paths.distance(centre) == start(shift));
        shifts.sort_by(|a, b| b.1.fract().total_cmp(&a.1.fract()));
        let mut clusters = Vec::new();
        for (centre, _) in shifts {
            let (mut cluster, mut pending) = (Vec::new(), vec![centre]);
            while let Some(vertex) = pending.pop() {
                if !std::mem::replace(&mut is_assigned[vertex], true) {
                    cluster.push(vertex);
                    let tight = graph.arcs_from(vertex).filter(|arc| {
                        paths.distance(vertex) + arc.weight == paths.distance(arc.head)
                    });
                    pending.extend(tight.map(|arc| arc.head));
                }
            }
            clusters.extend((!cluster.is_empty()).then_some(cluster));
        }
        let rest = vertices.iter().filter(|&&vertex| !std::mem::take(&mut is_assigned[vertex]));
        clusters.push(rest.copied().collect());
        clusters
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use spanlab_graph::random::seeded;
    use spanlab_graph::{Graph, Reversed};

    use super::*;
    use crate::testing::{one_way_distances, random_graph, two_way_ring};

    fn cluster_of(clusters: &[Vec<Vertex>], vertex: Vertex) -> usize {
        clusters.iter().position(|cluster| cluster.contains(&vertex)).unwrap()
    }

    #[test]
    fn each_vertex_goes_to_the_centre_that_line_3_names() {
        for seed in 0..300 {
            let (graph, mut random) = (random_graph(seed, 14, 0..=3), seeded(seed));
            let (all, distances): (Vec<_>, _) =
                (graph.vertices().collect(), one_way_distances(&graph));
            let centres = all.iter().step_by(1 + seed as usize % 3);
            let shifts: Vec<_> = centres.map(|&u| (u, random.random_range(0.0..4.0))).collect();
            let mut partitioner = Partitioner::new(all.len());
            for is_outward in [true, false] {
                let clusters = match is_outward {
                    true => partitioner.assign(&graph, &all, shifts.clone()),
                    false => partitioner.assign(&Reversed(&graph), &all, shifts.clone()),
                };
                assert_eq!(clusters.concat().len(), all.len());
                for &v in &all {
                    let apart =
                        |u: Vertex| if is_outward { distances[u][v] } else { distances[v][u] };
                    let gains = shifts.iter().map(|&(u, shift)| (shift - apart(u) as f64, u));
                    let best = gains.filter(|gain| gain.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
                    let own = cluster_of(&clusters, v);
                    let centre = (own + 1 < clusters.len()).then(|| clusters[own][0]);
                    assert_eq!(centre, best.map(|(_, u)| u), "seed {seed}");
                }
            }
        }
    }

    fn partitions(graph: &Graph, centres: &[Vertex], r: Length, s: usize) -> Vec<Vec<Vec<Vertex>>> {
        let all: Vec<Vertex> = graph.vertices().collect();
        let (mut partitioner, mut random) = (Partitioner::new(all.len()), seeded(4));
        (0..2000)
            .map(|_| partitioner.cluster_out((graph, &all), centres, (r, s), &mut random))
            .collect()
    }

    #[test]
    fn theorem_4_bounds_the_radii_and_the_last_cluster() {
        let (ring, r, s) = (two_way_ring(60), 3, 16);
        let (centres, distances): (Vec<_>, _) =
            (ring.vertices().step_by(6).collect(), one_way_distances(&ring));
        let partitions = partitions(&ring, &centres, r, s);
        let exceeding = |c: Length| {
            let is_wide = |own: &Vec<Vertex>| own.iter().any(|&v| distances[own[0]][v] > c * r);
            let wide = partitions.iter().filter(|all| all[..all.len() - 1].iter().any(is_wide));
            wide.count() as f64 / partitions.len() as f64
        };
        assert!(exceeding(1) > 0.05 && exceeding(1) <= centres.len() as f64 / 16.0);
        assert!(exceeding(2) <= centres.len() as f64 / 256.0);
        assert!(partitions.iter().all(|all| all[all.len() - 1].len() <= 60 - centres.len()));
    }

    #[test]
    fn theorem_4_bounds_the_probability_of_separation() {
        let (ring, r, s) = (two_way_ring(60), 12, 4);
        let partitions = partitions(&ring, &ring.vertices().collect::<Vec<_>>(), r, s);
        for hops in [1, 2, 5] {
            let together = partitions
                .iter()
                .filter(|all| cluster_of(all, Vertex(7)) == cluster_of(all, Vertex(7 + hops)));
            let share = together.count() as f64 / partitions.len() as f64;
            let bound = (-f64::from(2 * hops) / r as f64 * (s as f64).ln()).exp();
            assert!(bound <= share && share < 0.99, "{hops} hops: {share} against {bound}");
        }
    }
}
