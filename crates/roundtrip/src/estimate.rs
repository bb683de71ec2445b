//! Algorithm 2, Estimate-In-Out-Balls, and what line 11 of Algorithm 3 makes of it: the vertices
//! whose out-ball or in-ball of radius r holds 3/4 of the sample.
//!
//! Where the sample would be as large as the graph, every vertex is counted once instead. Line 2 is
//! done lazily, to the same effect. The radius at which a vertex's ball holds 3/4 of the sample
//! differs from another's by no more than their distance, so one search decides many vertices.

use rand::seq::IndexedRandom;
use spanlab_graph::random::Random;
use spanlab_graph::{Length, MinQueue, ShortestPaths, Vertex};

use crate::ball::Balls;
use crate::region::Region;

/// t = ⌈5ε⁻²·ln n⌉, for ε = 1/8.
pub(crate) fn sample_size(vertex_count: usize) -> usize {
    (5.0 * 64.0 * libm::log(vertex_count.max(2) as f64)).ceil() as usize
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Estimate {
    /// A vertex of U_Out ∩ U_In.
    Centre(Vertex),
    /// They do not meet, and this is V − U_Out, which is at least half of V.
    SmallOutBalls(Vec<Vertex>),
    /// Neither holds, and this is V − U_In.
    SmallInBalls(Vec<Vertex>),
}

/// Where the radius lies at which a ball first holds 3/4 of the sample.
#[derive(Clone, Copy)]
struct Bounds {
    at_least: Length,
    is_within_r: bool,
}

const UNKNOWN: Bounds = Bounds { at_least: 0, is_within_r: false };

/// Reusable state for estimates.
pub(crate) struct Estimator {
    balls: Balls,
    /// How often each vertex of the region is in the sample.
    draws: Vec<usize>,
    /// For each vertex, its out-ball and then its in-ball.
    bounds: Vec<[Bounds; 2]>,
}

impl Estimator {
    pub fn new(vertex_count: usize) -> Self {
        let (draws, bounds) = (vec![0; vertex_count], vec![[UNKNOWN; 2]; vertex_count]);
        Self { balls: Balls::new(vertex_count), draws, bounds }
    }

    pub fn estimate(
        &mut self,
        region: &Region,
        r: Length,
        t: usize,
        random: &mut Random,
    ) -> Estimate {
        let vertices = region.vertices();
        let needed = (3 * self.draw_sample(vertices, t, random)).div_ceil(4);
        let mut undecided = MinQueue::default();
        for &vertex in vertices {
            self.bounds[vertex] = [UNKNOWN; 2];
            undecided.push(0, vertex.0);
        }
        // Beyond this many searches, those from the sample are the cheaper way.
        let mut searches_left = if vertices.len() > t { t / 8 } else { usize::MAX };
        // The vertex with the least lower bound is the likeliest centre.
        while let Some((key, vertex)) = undecided.pop() {
            let [out, into] = self.bounds[Vertex(vertex)];
            let is_decided = |bounds: Bounds| bounds.is_within_r || bounds.at_least > r;
            if out.is_within_r && into.is_within_r {
                return Estimate::Centre(Vertex(vertex));
            } else if is_decided(out) && is_decided(into) {
                continue;
            } else if key == out.at_least.max(into.at_least) {
                if searches_left == 0 {
                    self.decide_from_the_sample(region, r, needed);
                } else {
                    searches_left -= 1;
                    self.decide_around(region, Vertex(vertex), r, needed);
                }
                undecided.push(0, vertex);
            } else {
                undecided.push(out.at_least.max(into.at_least), vertex);
            }
        }
        let small = |side: usize| -> Vec<Vertex> {
            vertices.iter().copied().filter(|&v| !self.bounds[v][side].is_within_r).collect()
        };
        match small(0) {
            centres if 2 * centres.len() >= vertices.len() => Estimate::SmallOutBalls(centres),
            _ => Estimate::SmallInBalls(small(1)),
        }
    }

    /// Line 1. Returns the size of the sample.
    fn draw_sample(&mut self, vertices: &[Vertex], t: usize, random: &mut Random) -> usize {
        let counts_all = vertices.len() <= t;
        vertices.iter().for_each(|&vertex| self.draws[vertex] = counts_all.into());
        if !counts_all {
            (0..t)
                .filter_map(|_| vertices.choose(random))
                .for_each(|&drawn| self.draws[drawn] += 1);
        }
        t.min(vertices.len())
    }

    fn decide_around(&mut self, region: &Region, pivot: Vertex, r: Length, needed: usize) {
        self.balls.grow(region, pivot, 2 * r);
        let Balls { outward, inward } = &self.balls;
        for (side, along, against) in [(0, outward, inward), (1, inward, outward)] {
            let mut held = 0;
            let last = along.settled().iter().find(|&&vertex| {
                held += self.draws[vertex];
                held >= needed
            });
            let radius = last.map_or(2 * r + 1, |&vertex| along.distance(vertex));
            for (vertex, distance) in nearest_first(along).take_while(|&(_, d)| d < radius) {
                let at_least = &mut self.bounds[vertex][side].at_least;
                *at_least = (radius - distance).max(*at_least);
            }
            for (vertex, _) in nearest_first(against).take_while(|&(_, d)| d + radius <= r) {
                self.bounds[vertex][side].is_within_r = true;
            }
        }
    }

    fn decide_from_the_sample(&mut self, region: &Region, r: Length, needed: usize) {
        let held = self.count_sample(region, r);
        for &vertex in region.vertices() {
            self.bounds[vertex] = held[vertex].map(|held| match held >= needed {
                true => Bounds { at_least: 0, is_within_r: true },
                false => Bounds { at_least: r + 1, is_within_r: false },
            });
        }
    }

    /// Lines 2 to 4: how much of the sample each out-ball and in-ball holds.
    fn count_sample(&mut self, region: &Region, r: Length) -> Vec<[usize; 2]> {
        let mut held = vec![[0; 2]; self.draws.len()];
        for &drawn in region.vertices().iter().filter(|&&vertex| self.draws[vertex] > 0) {
            self.balls.grow(region, drawn, r);
            for (side, paths) in [&self.balls.inward, &self.balls.outward].into_iter().enumerate() {
                paths.settled().iter().for_each(|&vertex| held[vertex][side] += self.draws[drawn]);
            }
        }
        held
    }
}

fn nearest_first(paths: &ShortestPaths) -> impl Iterator<Item = (Vertex, Length)> {
    paths.settled().iter().map(|&vertex| (vertex, paths.distance(vertex)))
}

#[cfg(test)]
mod tests {
    use spanlab_graph::Graph;
    use spanlab_graph::random::seeded;

    use super::*;
    use crate::testing::{one_way_distances, random_graph};

    #[test]
    fn the_lazy_estimate_is_that_of_lines_2_to_4() {
        let mut outcomes = [0; 3];
        for seed in 0..1500 {
            let graph = random_graph(seed, 24, 0..=5);
            let (region, distances) = (Region::whole(&graph), one_way_distances(&graph));
            let (r, t) = (Length::from(1 + seed % 11), [4, 16, 1000][seed as usize % 3]);
            let mut estimator = Estimator::new(graph.vertex_count());
            let estimate = estimator.estimate(&region, r, t, &mut seeded(seed));
            let is_large = |apart: &dyn Fn(Vertex) -> Length| {
                let held = graph.vertices().filter(|&v| apart(v) <= r).map(|v| estimator.draws[v]);
                4 * held.sum::<usize>() >= 3 * t.min(graph.vertex_count())
            };
            let small_out: Vec<_> =
                graph.vertices().filter(|&u| !is_large(&|v| distances[u][v])).collect();
            let small_in: Vec<_> =
                graph.vertices().filter(|&u| !is_large(&|v| distances[v][u])).collect();
            let is_centre = |u| !small_out.contains(&u) && !small_in.contains(&u);
            let (outcome, expected) = match estimate {
                Estimate::Centre(u) if is_centre(u) => (0, Estimate::Centre(u)),
                _ if graph.vertices().any(is_centre) => panic!("seed {seed}: a centre was missed"),
                _ if 2 * small_out.len() >= graph.vertex_count() => {
                    (1, Estimate::SmallOutBalls(small_out))
                }
                _ => (2, Estimate::SmallInBalls(small_in)),
            };
            assert_eq!(estimate, expected, "seed {seed}");
            outcomes[outcome] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 5), "{outcomes:?}");
    }

    #[test]
    fn a_large_ball_may_lie_just_2r_from_a_small_one() {
        let broom = Graph::directed(15, (1..15).map(|v| (2.min(v - 1), v, 1))).unwrap();
        let small = broom.vertices().filter(|&vertex| vertex != Vertex(2)).collect();
        let estimate = Estimator::new(15).estimate(&Region::whole(&broom), 1, 100, &mut seeded(1));
        assert_eq!(estimate, Estimate::SmallOutBalls(small));
    }

    #[test]
    fn corollary_1_bounds_the_error_by_an_eighth() {
        let (n, r) = (3000, 400);
        let path = Graph::directed(n, (1..n as u32).map(|v| (v - 1, v, 1))).unwrap();
        let (region, t, mut estimator) = (Region::whole(&path), sample_size(n), Estimator::new(n));
        assert!(t < n);
        estimator.draw_sample(region.vertices(), t, &mut seeded(1));
        let mut largest_error: f64 = 0.0;
        for (v, held) in estimator.count_sample(&region, r as Length).into_iter().enumerate() {
            for (held, size) in held.into_iter().zip([r.min(n - 1 - v) + 1, r.min(v) + 1]) {
                let error = held as f64 / t as f64 - size as f64 / n as f64;
                largest_error = largest_error.max(error.abs());
            }
        }
        assert!(0.0 < largest_error && largest_error < 1.0 / 32.0, "{largest_error}");
    }
}
