//! Small instances, and their distances from the definition.

use rand::RngExt;
use spanlab_graph::random::seeded;
use spanlab_graph::{EdgeSet, Graph, Length, Terminals, UNREACHABLE, Vertex};
use spanlab_group_steiner::{GroupError, Walk};
use spanlab_multiplicative::greedy;
use spanlab_problem::{Distance, Groups, Pairs, Problem, Ratio, Stretch};

pub struct Instance {
    pub seed: u64,
    pub graph: Graph,
    pub groups: Groups,
}

/// Instances with ties, zero and huge weights, k from 1, groups that overlap or repeat, and
/// vertices that no walk reaches.
pub fn instances(count: usize, largest_group: usize) -> impl Iterator<Item = Instance> {
    let instance = move |seed| {
        let mut random = seeded(seed);
        let n: u32 = random.random_range(1..=12);
        let weights = [1..=1, 0..=2, 1..=9, 1..=100, 1 << 62..=u64::MAX][seed as usize % 5].clone();
        let edges: Vec<_> = (0..random.random_range(n..=3 * n))
            .map(|_| {
                let weight = random.random_range(weights.clone());
                (random.random_range(0..n), random.random_range(0..n), weight)
            })
            .collect();
        let graph = Graph::undirected(n as usize, edges).unwrap();
        let members =
            (0..random.random_range(1..=if largest_group == 1 { 5 } else { 4 })).map(|_| {
                let size = random.random_range(1..=largest_group);
                (0..size).map(|_| Vertex(random.random_range(0..n))).collect()
            });
        let groups = Groups::new(members.collect()).unwrap();
        groups.check_reachable(&graph, None).is_ok().then_some(Instance { seed, graph, groups })
    };
    (0..).filter_map(instance).take(count)
}

impl Instance {
    pub fn pairs(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.graph.vertices().flat_map(|s| self.graph.vertices().map(move |t| (s, t)))
    }

    pub fn problem(&self, pairs: Pairs, factor: Ratio) -> Problem<'_> {
        let distance = Distance::GroupSteiner(self.groups.clone());
        Problem::with_distance(&self.graph, distance, pairs, Stretch::multiplicative(factor))
            .unwrap()
    }

    /// σ for all pairs.
    pub fn distances(&self) -> Vec<Vec<Length>> {
        self.distances_in(&EdgeSet::full(&self.graph))
    }

    pub fn distances_in(&self, edges: &EdgeSet) -> Vec<Vec<Length>> {
        let groups: Vec<&[Vertex]> = self.groups.members().iter().map(Vec::as_slice).collect();
        let from = |s: Vertex| {
            let start = self.graph.vertices().map(|v| if v == s { 0 } else { UNREACHABLE });
            self.in_every_order(edges, start.collect(), &groups)
        };
        self.graph.vertices().map(from).collect()
    }

    /// Walks on from `lengths` by Bellman–Ford, and then through each of the groups left in turn.
    fn in_every_order(
        &self,
        edges: &EdgeSet,
        mut lengths: Vec<Length>,
        left: &[&[Vertex]],
    ) -> Vec<Length> {
        let mut before = Vec::new();
        while before != lengths {
            before.clone_from(&lengths);
            for edge in edges.iter() {
                let ((u, v), weight) = (self.graph.ends(edge), self.graph.weight(edge));
                lengths[u] = lengths[u].min(lengths[v] + weight);
                lengths[v] = lengths[v].min(lengths[u] + weight);
            }
        }
        let through = |next: usize| {
            let mut at_group = vec![UNREACHABLE; lengths.len()];
            left[next].iter().for_each(|&member| at_group[member] = lengths[member]);
            self.in_every_order(edges, at_group, &[&left[..next], &left[next + 1..]].concat())
        };
        let least =
            |one: Vec<Length>, other| std::iter::zip(one, other).map(|(a, b)| a.min(b)).collect();
        (0..left.len()).map(through).reduce(least).unwrap_or(before)
    }

    pub fn greedy(&self, alpha: u64) -> impl Fn(&[Vertex]) -> Result<EdgeSet, GroupError> + Copy {
        move |set| {
            let pairs = Pairs::Terminals(Terminals::single_level(set.iter().copied()));
            let problem =
                Problem::new(&self.graph, pairs, Stretch::multiplicative(Ratio::whole(alpha)))?;
            Ok(EdgeSet::of(&self.graph, greedy(&problem).edges_of_level(1)))
        }
    }

    /// Checks that there is a walk exactly if σ is finite, and that it leads from s to t through
    /// every group within the stretch.
    pub fn check_walk(
        &self,
        walk: Option<&Walk>,
        (s, t): (Vertex, Vertex),
        sigma: Length,
        factor: Ratio,
    ) {
        let (graph, seed) = (&self.graph, self.seed);
        assert_eq!(walk.is_some(), sigma < UNREACHABLE, "seed {seed}");
        let Some(walk) = walk else { return };
        let vertices: Vec<Vertex> = walk.vertices(graph).collect();
        assert_eq!(Walk::through(graph, &vertices).as_ref(), Some(walk), "seed {seed}");
        assert_eq!((vertices[0], vertices[vertices.len() - 1]), (s, t), "seed {seed}");
        for group in self.groups.members() {
            assert!(group.iter().any(|member| vertices.contains(member)), "seed {seed}");
        }
        let (p, q) = (Length::from(factor.numerator()), Length::from(factor.denominator()));
        assert!(walk.length(graph) * q <= sigma * p, "seed {seed}: {s} to {t}");
    }
}

pub fn ratio(text: &str) -> Ratio {
    Ratio::parse(text).unwrap()
}
