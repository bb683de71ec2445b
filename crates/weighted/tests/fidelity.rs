//! The constructions against slow, literal readings of the paper. Validity alone proves little,
//! as the whole graph is valid.

mod common;

use std::collections::BTreeSet;

use spanlab_generators::random_terminals;
use spanlab_graph::{
    Adjacency, EdgeId, EdgeSet, Graph, Length, ShortestPaths, Terminals, Vertex, Within,
};
use spanlab_problem::{Pairs, Problem, Spanner, Stretch, verify};
use spanlab_testing::draw;
use spanlab_weighted::*;

fn search(graph: &Graph, edges: &EdgeSet, source: Vertex) -> ShortestPaths {
    let mut paths = ShortestPaths::new(graph.vertex_count());
    paths.run(&Within(graph, edges), source);
    paths
}

/// π(s,t) for a pair that the graph joins.
struct Path {
    ends: [Vertex; 2],
    /// Each with its distance from the first end.
    vertices: Vec<(Vertex, Length)>,
    edges: Vec<EdgeId>,
    length: Length,
}

impl Path {
    fn excess(&self, graph: &Graph, h: &EdgeSet) -> Length {
        search(graph, h, self.ends[0]).distance(self.ends[1]) - self.length
    }
}

fn paths(problem: &Problem) -> Vec<Path> {
    let graph = problem.graph();
    let mut paths = Vec::new();
    for fan in problem.fans() {
        let mut tree = search(graph, &EdgeSet::full(graph), fan.source);
        tree.lighten_paths(graph, &mut vec![0; graph.vertex_count()]);
        for &target in fan.targets.iter().filter(|&&target| tree.step_into(target).is_some()) {
            let vertices = tree.steps_back_from(target).map(|step| step.from).chain([target]);
            paths.push(Path {
                ends: [fan.source, target],
                vertices: vertices.map(|vertex| (vertex, tree.distance(vertex))).collect(),
                edges: tree.steps_back_from(target).map(|step| step.edge).collect(),
                length: tree.distance(target),
            });
        }
    }
    paths
}

fn on_terminals(graph: &Graph, count: usize, seed: u64) -> Problem<'_> {
    let terminals = random_terminals(graph.vertex_count(), count, seed).unwrap();
    Problem::new(graph, Pairs::Terminals(terminals), Stretch::EXACT).unwrap()
}

/// Section 2, for whole weights from 1 to W.
fn literal_subsetwise_2w(problem: &Problem, size: usize) -> EdgeSet {
    let graph = problem.graph();
    let (mut h, mut clusters) = (EdgeSet::empty(graph), Vec::<BTreeSet<Vertex>>::new());
    let is_free = |clusters: &[BTreeSet<Vertex>], v| !clusters.iter().any(|c| c.contains(&v));
    while let Some(star) = graph.vertices().find_map(|centre| {
        let free = graph.arcs_from(centre).filter(|arc| is_free(&clusters, arc.head));
        Some(free.take(size).collect::<Vec<_>>()).filter(|star| star.len() == size)
    }) {
        h.extend(star.iter().map(|arc| arc.edge));
        h.extend(
            star.iter()
                .flat_map(|x| star.iter().filter_map(|y| graph.edge_between(x.head, y.head))),
        );
        clusters.push(star.iter().map(|arc| arc.head).collect());
    }
    for vertex in graph.vertices().filter(|&vertex| is_free(&clusters, vertex)) {
        h.extend(graph.arcs_from(vertex).map(|arc| arc.edge));
    }
    for path in paths(problem) {
        let cost = path.edges.iter().filter(|&&edge| !h.contains(edge)).count() as Length;
        let mut value = 0;
        for (end, at) in path.ends.into_iter().zip([0, path.length]) {
            let in_h = search(graph, &h, end);
            for cluster in &clusters {
                let inside = path.vertices.iter().filter(|(vertex, _)| cluster.contains(vertex));
                let along = inside.map(|(_, position)| position.abs_diff(at)).min();
                let beats = |along| cluster.iter().all(|&member| along < in_h.distance(member));
                value += Length::from(along.is_some_and(beats));
            }
        }
        if cost <= (2 * graph.max_weight() + 1) * value {
            h.extend(path.edges);
        }
    }
    h
}

#[test]
fn subsetwise_2w_buys_the_paths_that_the_paper_buys() {
    for (seed, weights) in (0..30).zip(["unit", "1..2", "2..9"].into_iter().cycle()) {
        let graph = draw(["GE", "ER"][seed as usize % 2], &[], 70, weights, seed);
        let problem = on_terminals(&graph, 16, seed);
        let papers_size = (1..).find(|size| size * size >= 16 * graph.max_weight() as usize);
        for cluster_size in [None, Some(1), Some(3)] {
            let built =
                subsetwise_2w(&problem, &with!(Options::default(), cluster_size = cluster_size), 0);
            let size = cluster_size.or(papers_size).unwrap();
            assert_eq!(built.unwrap(), literal_subsetwise_2w(&problem, size), "seed {seed}");
        }
    }
}

/// Long paths with many equals have a high cost and a low value, so that the price decides.
#[test]
fn subsetwise_2w_pays_2w_plus_1_for_a_unit_of_value() {
    for (seed, weights) in (0..12).zip(["unit", "1..2", "unit"].into_iter().cycle()) {
        for (width, p, n, size) in [(4.0, 0.8, 100, 2), (3.0, 0.9, 60, 3)] {
            let graph = draw("band", &[("width", width), ("p", p)], n, weights, seed);
            let problem = on_terminals(&graph, 14, seed);
            let built =
                subsetwise_2w(&problem, &with!(Options::default(), cluster_size = Some(size)), 0);
            assert_eq!(built, Ok(literal_subsetwise_2w(&problem, size)));
        }
    }
}

#[test]
fn a_pair_that_is_exactly_at_its_budget_misses_no_edge() {
    // Each edge of the path is the lightest at one of its ends. The chord is not, and allows 12.
    for (last, chords) in [(2, 0), (3, 1)] {
        let path = (0..6).map(|v| (v, v + 1, if v == 5 { last } else { 2 }));
        let graph = Graph::undirected(7, path.chain([(0, 6, 4)])).unwrap();
        let pair = Pairs::List(vec![(Vertex(0), Vertex(6))]);
        let problem = Problem::new(&graph, pair, Stretch::EXACT).unwrap();
        let options = with!(Options::default(), missing_edges = MissingEdges::ViolatedPairs);
        assert_eq!(pairwise_2w(&problem, &options, 0).unwrap().len(), 6 + chords);
    }
}

#[test]
fn the_guarantees_are_the_papers() {
    let all = [SUBSETWISE_2W, SUBSETWISE_4W, PAIRWISE_2W, PAIRWISE_4W, PAIRWISE_6W, PAIRWISE_8W];
    assert_eq!(
        all.map(|own| own.stretch.to_string()),
        ["+2W", "+4W", "+2Wst", "+4Wst", "+6W", "+8W"]
    );
}

#[test]
fn subsetwise_2w_is_the_same_for_weights_scaled_below_one() {
    let whole = draw("ER", &[("p", 0.5)], 60, "1..3", 1);
    let mut builder = spanlab_graph::GraphBuilder::new(whole.direction());
    for edge in whole.edges() {
        let ((u, v), weight) = (whole.ends(edge), format!("{}e-3", 7 * whole.weight(edge)));
        builder.add_edge(u, v, weight.parse().unwrap()).unwrap();
    }
    let [large, small] = [&whole, &builder.finish(60).unwrap().0]
        .map(|graph| subsetwise_2w(&on_terminals(graph, 12, 1), &Options::default(), 0).unwrap());
    assert_eq!(large, small);
    assert!(small.len() < whole.edge_count() / 2);
}

#[test]
fn subsetwise_4w_adds_exactly_the_paths_that_are_over_budget() {
    for seed in 0..10 {
        let graph = draw("GE", &[], 90, "5..9", seed);
        let problem = on_terminals(&graph, 16, seed);
        for (d_divisor, d) in [(1, 4), (3, 2), (4, 1)] {
            let mut h = d_light(&graph, d);
            for path in paths(&problem) {
                if path.excess(&graph, &h) > 4 * graph.max_weight() {
                    h.extend(path.edges);
                }
            }
            assert_eq!(
                subsetwise_4w(&problem, &with!(Options::default(), d_divisor = d_divisor), 0),
                Ok(h)
            );
        }
    }
}

#[test]
fn without_a_round_a_pairwise_spanner_is_the_light_edges_and_the_missing_ones() {
    // 23 terminals make 253 pairs, whose roots 1/3, 2/7 and 1/4 are 6.3, 4.9 and 3.99.
    let cases = [(PAIRWISE_2W, 7), (PAIRWISE_4W, 5), (PAIRWISE_6W, 4), (PAIRWISE_8W, 4)];
    let graph = draw("GE", &[("r", 0.3)], 90, "1..100", 1);
    let problem = on_terminals(&graph, 23, 1);
    let mut workspace = Workspace::new(&graph);
    for ((construction, d), d_divisor) in cases.into_iter().flat_map(|case| [(case, 1), (case, 3)])
    {
        for missing_edges in [MissingEdges::AllPairs, MissingEdges::ViolatedPairs] {
            let light = d_light(&graph, usize::div_ceil(d, d_divisor));
            let mut h = light.clone();
            for path in paths(&problem) {
                let heaviest = path.edges.iter().map(|&edge| graph.weight(edge)).max().unwrap();
                let allowed = construction.stretch.budget(&graph, 0, heaviest);
                if missing_edges == MissingEdges::AllPairs || path.excess(&graph, &light) > allowed
                {
                    h.extend(path.edges);
                }
            }
            let options =
                with!(Options::default(), d_divisor = d_divisor, missing_edges = missing_edges);
            assert_eq!(construction.build(&mut workspace, &problem, &options, 1), Ok(h));
        }
    }
    assert!(workspace.counts().rounds == 0 && workspace.counts().last_edges > 0);
}

#[test]
fn the_light_start_has_the_lightest_edges_of_each_vertex() {
    let graph = draw("BA", &[], 60, "1..4", 1);
    for d in [0, 1, 3, 100] {
        let is_light_at = |edge, vertex| {
            let rank = (graph.weight(edge), edge);
            graph.arcs_from(vertex).filter(|arc| (arc.weight, arc.edge) < rank).count() < d
        };
        let light = graph.edges().filter(|&edge| {
            is_light_at(edge, graph.ends(edge).0) || is_light_at(edge, graph.ends(edge).1)
        });
        assert_eq!(d_light(&graph, d), EdgeSet::of(&graph, light));
    }
}

#[test]
fn the_sweep_keeps_the_sparsest_of_its_runs() {
    let graph = draw("ER", &[("p", 0.3)], 80, "1..10", 1);
    let problem = on_terminals(&graph, 40, 1);
    for build in [subsetwise_4w, pairwise_2w, pairwise_4w, pairwise_6w, pairwise_8w] {
        let size = |options| build(&problem, &options, 1).unwrap().len();
        let sizes = [1, 2, 4, 8, 16]
            .map(|d_divisor| size(with!(Options::default(), d_divisor = d_divisor)));
        let swept = size(with!(Options::default(), sweep = true));
        assert_eq!(Some(swept), sizes.into_iter().min());
        assert!(swept < sizes[0]);
    }
}

/// The light edges stay within the two halves, and each edge across is its ends' shortest path.
#[test]
fn a_fractional_ell_buys_no_path_whole_and_one_round_leaves_few_edges() {
    let n = 160;
    let edges = (0..n).flat_map(|u| (0..u).map(move |v| (u, v, 2 + u64::from((u + v) % 2))));
    let clique = Graph::undirected(n as usize, edges).unwrap();
    let options = with!(Options::default(), missing_edges = MissingEdges::ViolatedPairs);
    // 12,720 pairs have the roots 23.3, 14.9 and 10.6. The bound of +6W has a factor of W.
    for (construction, d, factor) in
        [(PAIRWISE_2W, 24, 2), (PAIRWISE_4W, 15, 2), (PAIRWISE_6W, 11, 4), (PAIRWISE_8W, 11, 2)]
    {
        let problem = Problem::new(&clique, Pairs::All, construction.stretch).unwrap();
        let mut workspace = Workspace::new(&clique);
        let edges = construction.build(&mut workspace, &problem, &options, 1).unwrap();
        verify(&problem, &Spanner::single_level(&clique, &edges)).unwrap();
        let counts = workspace.counts();
        assert_eq!((counts.rounds, counts.whole_paths, counts.last_edges), (1, 0, 0));
        assert!(counts.light_edges >= d_light(&clique, d).len() as u64);
        assert!(
            edges.len() <= factor * n as usize * d,
            "{}: {}",
            construction.stretch,
            edges.len()
        );
    }
}

#[test]
fn a_lone_terminal_gets_the_cluster_subgraph_only_on_request() {
    let graph = draw("ER", &[("p", 0.5)], 40, "1..9", 1);
    let lone = Pairs::Terminals(Terminals::single_level([Vertex(3)]));
    let problem = Problem::new(&graph, lone, Stretch::EXACT).unwrap();
    let options = with!(Options::default(), lone_terminal = true);
    let mut workspace = Workspace::new(&graph);
    let edges = SUBSETWISE_2W.build(&mut workspace, &problem, &options, 0).unwrap();
    assert_eq!(edges, literal_subsetwise_2w(&problem, 3));
    assert_eq!(workspace.counts().cluster_edges, edges.len() as u64);
    assert!(pairwise_2w(&problem, &options, 0).unwrap().is_empty());
}
