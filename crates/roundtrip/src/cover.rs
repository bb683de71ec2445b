//! Algorithms 3 and 4: RecursiveCover, and SWRT-Cover, which repeats it.
//!
//! In the recursion, s and n stay those of the top level. Failure exit 1 tests the size of
//! out-ball(u) ∩ in-ball(u), which is what the proof bounds; a two-way star fails the printed test.
//! A failure exit returns no ball, as {V} has no centre.
//!
//! The repetitions agree until their first random step, so they share the estimates and the searches
//! that lead there. A cover that is one ball is not repeated at all.

use rand::RngExt;
use spanlab_graph::random::Random;
use spanlab_graph::{EdgeId, Graph, Length, Reversed, Vertex};

use crate::ball::Balls;
use crate::cluster_out::Partitioner;
use crate::estimate::{Estimate, Estimator, sample_size};
use crate::region::Region;
use crate::{Counts, Draw, Options};

/// Adds the tree of each ball of a cover to a draw, each arc as the `original` that it stands for.
pub(crate) fn add_cover(
    Draw { edges, size_bound, counts }: &mut Draw,
    graph_and_sources: (&Graph, &[bool]),
    scale_and_options: (Length, &Options),
    random: &mut Random,
    original: impl Fn(EdgeId) -> EdgeId,
) {
    let before = edges.len();
    let add_tree = |ball: &Balls, radius| edges.extend(ball.tree(radius).map(&original));
    let most = swrt_cover(graph_and_sources, scale_and_options, (random, counts), add_tree);
    *size_bound = size_bound.saturating_add(most);
    counts.ball_edges += edges.len() - before;
}

/// SWRT-Cover for the scale R > 0. It hands each ball to `visit`, with its radius, and returns the
/// most arcs that their trees can have: the balls of one repetition are disjoint (Theorem 5).
fn swrt_cover(
    (graph, is_source): (&Graph, &[bool]),
    (scale, options): (Length, &Options),
    (random, counts): (&mut Random, &mut Counts),
    visit: impl FnMut(&Balls, Length),
) -> u64 {
    counts.covers += 1;
    let mut cover =
        RecursiveCover::new((graph, is_source), (scale, options), (random, counts), visit);
    let n = graph.vertex_count();
    let repetitions = options.repetitions(n, cover.s);
    cover.repeat(graph.vertices().collect(), repetitions);
    (repetitions as u64).saturating_mul(2 * n.saturating_sub(1) as u64)
}

struct RecursiveCover<'a, F> {
    is_source: &'a [bool],
    r: Length,
    /// c·r.
    reach: Length,
    s: usize,
    t: usize,
    /// The graph of the current call.
    region: Region<'a>,
    estimator: Estimator,
    partitioner: Partitioner,
    balls: Balls,
    random: &'a mut Random,
    counts: &'a mut Counts,
    visit: F,
}

impl<'a, F: FnMut(&Balls, Length)> RecursiveCover<'a, F> {
    fn new(
        (graph, is_source): (&'a Graph, &'a [bool]),
        (scale, options): (Length, &Options),
        (random, counts): (&'a mut Random, &'a mut Counts),
        visit: F,
    ) -> Self {
        let n = graph.vertex_count();
        let r = options.radius(scale, n);
        Self {
            is_source,
            r,
            reach: options.reach(r),
            s: is_source.iter().filter(|&&is| is).count(),
            t: sample_size(n),
            region: Region::whole(graph),
            estimator: Estimator::new(n),
            partitioner: Partitioner::new(n),
            balls: Balls::new(n),
            random,
            counts,
            visit,
        }
    }

    /// Lines 4 to 6 of Algorithm 4.
    fn repeat(&mut self, mut vertices: Vec<Vertex>, repetitions: usize) {
        while let Some(estimate) = self.enter(&vertices) {
            let Estimate::Centre(u) = estimate else {
                for _ in 0..repetitions {
                    self.region.move_to(&vertices);
                    let parts = self.divide(&estimate);
                    self.recurse(parts);
                }
                return;
            };
            // The repetitions' balls around u are nested, so the largest stands for them all.
            let radii: Vec<Length> = (0..repetitions).map(|_| self.random_radius()).collect();
            let largest = radii.iter().copied().max().unwrap_or(0);
            let Some(outer) = self.take_ball(u, largest) else { return };
            let shell = self.balls.members(largest).map(|v| (self.balls.round_trip(v), v));
            let shell: Vec<_> =
                shell.filter(|&(round_trip, _)| round_trip > 2 * self.reach).collect();
            if shell.is_empty() {
                vertices = outer;
                continue;
            }
            for radius in radii {
                let left_out = shell.iter().filter(|&&(round_trip, _)| round_trip > radius);
                self.recurse(vec![
                    left_out.map(|&(_, v)| v).chain(outer.iter().copied()).collect(),
                ]);
            }
            return;
        }
    }

    fn recurse(&mut self, mut parts: Vec<Vec<Vertex>>) {
        while let Some(part) = parts.pop() {
            if let Some(estimate) = self.enter(&part) {
                parts.extend(self.divide(&estimate));
            }
        }
    }

    /// Line 16.
    fn random_radius(&mut self) -> Length {
        self.random.random_range(2 * self.reach..=2 * (self.reach + self.r))
    }

    /// Lines 2 to 11. There is no estimate if the call ends before it.
    fn enter(&mut self, vertices: &[Vertex]) -> Option<Estimate> {
        let mut sources = vertices.iter().filter(|&&vertex| self.is_source[vertex]);
        let first = *sources.next()?;
        self.region.move_to(vertices);
        if sources.next().is_some() {
            return Some(self.estimator.estimate(&self.region, self.reach, self.t, self.random));
        }
        self.balls.grow(&self.region, first, self.r);
        self.add_ball(self.r);
        None
    }

    /// Lines 12 to 32. Returns the vertex sets of the recursive calls.
    fn divide(&mut self, estimate: &Estimate) -> Vec<Vec<Vertex>> {
        let Self { region, partitioner, random, .. } = self;
        let (vertices, scale) = (region.vertices(), (self.r, self.s));
        let clusters = match estimate {
            &Estimate::Centre(u) => {
                let radius = self.random_radius();
                return Vec::from_iter(self.take_ball(u, radius));
            }
            Estimate::SmallOutBalls(centres) => {
                partitioner.cluster_out((region, vertices), centres, scale, random)
            }
            Estimate::SmallInBalls(centres) => {
                partitioner.cluster_out((&Reversed(region), vertices), centres, scale, random)
            }
        };
        self.counts.partitions += 1;
        if clusters.iter().any(|cluster| 8 * cluster.len() > 7 * vertices.len()) {
            self.counts.failure_exits += 1;
            return Vec::new();
        }
        clusters
    }

    /// Lines 13 to 18. Returns V − B.
    fn take_ball(&mut self, u: Vertex, radius: Length) -> Option<Vec<Vertex>> {
        self.balls.grow(&self.region, u, radius);
        let Balls { outward, inward } = &self.balls;
        let is_near = |&&v: &&Vertex| outward.distance(v).max(inward.distance(v)) <= self.reach;
        if 4 * outward.settled().iter().filter(is_near).count() < self.region.vertices().len() {
            self.counts.failure_exits += 1;
            return None;
        }
        self.add_ball(radius);
        let vertices = self.region.vertices().iter().copied();
        Some(vertices.filter(|&vertex| self.balls.round_trip(vertex) > radius).collect())
    }

    fn add_ball(&mut self, radius: Length) {
        self.counts.balls += 1;
        (self.visit)(&self.balls, radius);
    }
}

#[cfg(test)]
mod tests {
    use spanlab_graph::random::seeded;
    use spanlab_graph::{EdgeSet, Within};
    use spanlab_problem::Ratio;

    use super::*;
    use crate::ball::ANY_RADIUS;
    use crate::testing::{one_way_distances, random_graph, two_way_ring};

    /// The balls of a cover whose sources are every third vertex. It checks each one's tree.
    fn cover(
        graph: &Graph,
        scale: Length,
        options: &Options,
        seed: u64,
    ) -> (Vec<Vec<Vertex>>, Counts) {
        let is_source: Vec<bool> = graph.vertices().map(|vertex| vertex.0 % 3 == 0).collect();
        let (mut balls, mut counts) = (Vec::new(), Counts::default());
        let (n, mut in_tree) = (graph.vertex_count(), Balls::new(graph.vertex_count()));
        let state = (&mut seeded(seed), &mut counts);
        swrt_cover((graph, &is_source), (scale, options), state, |ball, radius| {
            let members: Vec<Vertex> = ball.members(radius).collect();
            let tree = EdgeSet::of(graph, ball.tree(radius));
            in_tree.grow(&Within(graph, &tree), members[0], ANY_RADIUS);
            let (r, c) = (options.radius(scale, n), Length::from(options.c));
            assert!(radius == r || (2 * c * r..=2 * (c + 1) * r).contains(&radius));
            assert!(members.iter().all(|&v| in_tree.round_trip(v) <= radius));
            assert!(tree.len() <= 2 * (members.len() - 1));
            balls.push(members);
        });
        assert_eq!(counts.balls, balls.len());
        (balls, counts)
    }

    fn small_radii(repetitions: Option<usize>) -> Options {
        Options { radius_factor: Ratio::new(1, 4).unwrap(), repetitions, ..Options::default() }
    }

    fn share_a_ball(balls: &[Vec<Vertex>], u: Vertex, v: Vertex) -> bool {
        balls.iter().any(|ball| ball.contains(&u) && ball.contains(&v))
    }

    #[test]
    fn theorem_5_gives_disjoint_balls_by_both_branches() {
        let (mut carved_twice, mut clustered) = (0, 0);
        for seed in 0..300 {
            let graph = random_graph(seed, 40, 1..=9);
            let (balls, counts) = cover(&graph, 1 << (seed % 4), &small_radii(Some(1)), seed);
            let mut members = balls.concat();
            members.sort_unstable();
            assert!(members.windows(2).all(|pair| pair[0] != pair[1]), "seed {seed}");
            carved_twice += usize::from(counts.partitions == 0 && balls.len() > 1);
            clustered += usize::from(counts.partitions > 1);
        }
        assert!(carved_twice > 3 && clustered > 30, "{carved_twice} and {clustered}");
    }

    #[test]
    fn theorem_5_keeps_a_close_pair_together_often_enough() {
        let (ring, options) =
            (two_way_ring(1500), Options { repetitions: Some(1), ..Options::default() });
        let covers: Vec<_> = (0..60).map(|seed| cover(&ring, 2, &options, seed)).collect();
        let together = covers.iter().filter(|(balls, _)| share_a_ball(balls, Vertex(3), Vertex(4)));
        assert!(covers.iter().all(|(_, counts)| counts.partitions > 0));
        assert!(together.count() as f64 / 60.0 >= 1.0 / 500f64.sqrt());
    }

    #[test]
    fn theorem_2_covers_each_close_pair_with_few_balls_at_a_vertex() {
        let randoms = (0..40).map(|seed| (random_graph(seed, 30, 1..=9), Options::default(), 16));
        let rings =
            [(two_way_ring(200), small_radii(None), 4), (two_way_ring(600), Options::default(), 2)];
        for (graph, options, scale) in randoms.chain(rings) {
            let ((balls, _), distances) =
                (cover(&graph, scale, &options, 5), one_way_distances(&graph));
            let n = graph.vertex_count();
            for v in graph.vertices() {
                let is_close = |&u: &Vertex| distances[u][v] + distances[v][u] <= scale;
                let mut close = graph.vertices().step_by(3).filter(is_close);
                assert!(close.all(|u| share_a_ball(&balls, u, v)), "{n} vertices: {v}");
                let holders = balls.iter().filter(|ball| ball.contains(&v));
                assert!(holders.count() <= options.repetitions(n, n.div_ceil(3)));
            }
        }
    }

    /// The star is a large ball, and each radius cuts its tail in another place.
    #[test]
    fn each_repetition_goes_on_with_just_what_its_own_ball_leaves() {
        let (tail, n) = (70, 400);
        let ends = (1..n).map(|v| (if v <= tail { v - 1 } else { 0 }, v));
        let arcs = ends.flat_map(|(u, v)| [(u, v, 1), (v, u, 1)]);
        let comet = Graph::directed(n as usize, arcs).unwrap();
        for seed in 0..10 {
            let mut members = cover(&comet, 6, &small_radii(Some(1)), seed).0.concat();
            members.sort_unstable();
            assert!(members.windows(2).all(|pair| pair[0] != pair[1]), "seed {seed}");
            let (balls, _) = cover(&comet, 6, &small_radii(Some(20)), seed);
            let mut sources = (0..tail - 3).step_by(3);
            assert!(sources.all(|u| share_a_ball(&balls, Vertex(u), Vertex(u + 3))), "seed {seed}");
        }
    }

    /// With few sources, a shift often exceeds r so far that one cluster takes the whole ring.
    #[test]
    fn theorem_5_takes_a_failure_exit_at_c_1_and_none_at_the_c_of_its_proof() {
        let (mut partitions, mut exits) = ([0; 2], [0; 2]);
        for (seed, (n, r)) in (0..300).zip([(9, 2), (12, 3), (60, 3)].into_iter().cycle()) {
            for (index, c) in [1, Options::theorem_c(n, n / 3)].into_iter().enumerate() {
                let options = Options { radius_factor: Ratio::ZERO, c, ..small_radii(Some(1)) };
                let (_, counts) = cover(&two_way_ring(n as u32), r, &options, seed);
                partitions[index] += counts.partitions;
                exits[index] += counts.failure_exits;
            }
        }
        assert!(exits[0] > 10 && exits[1] == 0 && partitions[1] >= 100, "{exits:?} {partitions:?}");
    }

    /// The failure exits that one step takes at r = 1, whether the estimate is right or not.
    fn exits(graph: &Graph, estimate: &Estimate) -> usize {
        let options = Options { radius_factor: Ratio::ZERO, ..Options::default() };
        let (is_source, mut counts) = (vec![true; graph.vertex_count()], Counts::default());
        let state = (&mut seeded(1), &mut counts);
        let parts =
            RecursiveCover::new((graph, &is_source), (1, &options), state, |_: &Balls, _| ())
                .divide(estimate);
        assert_eq!(parts.is_empty(), counts.failure_exits > 0);
        counts.failure_exits
    }

    #[test]
    fn the_failure_exits_are_a_ball_below_a_quarter_and_a_cluster_above_seven_eighths() {
        let centre = Estimate::Centre(Vertex(0));
        assert_eq!([11, 12, 13].map(|n| exits(&two_way_ring(n), &centre)), [0, 0, 1]);
        let one_apart = Estimate::SmallOutBalls(vec![Vertex(0)]);
        let without_arcs = |n| Graph::directed(n, [(0, 0, 1); 0]).unwrap();
        assert_eq!([8, 9].map(|n| exits(&without_arcs(n), &one_apart)), [0, 1]);
    }

    #[test]
    fn a_two_way_star_is_one_ball_and_is_not_repeated() {
        let star = Graph::directed(30, (1..30).flat_map(|v| [(0, v, 1), (v, 0, 1)])).unwrap();
        let options = Options { radius_factor: Ratio::ZERO, ..Options::default() };
        let (balls, counts) = cover(&star, 1, &options, 1);
        assert_eq!((balls.len(), balls[0].len(), counts.failure_exits), (1, 30, 0));
    }
}
