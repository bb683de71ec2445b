//! The four constructions against the paper's lemmas and theorems. The invariants of rerouting are
//! checked by the constructions themselves, on every path; here it is shown that they get there.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use spanlab_generators::{random_pairs, random_sources, random_terminals};
use spanlab_graph::{
    Direction, EdgeSet, Graph, GraphBuilder, Length, ShortestPaths, Vertex, Within,
};
use spanlab_pairwise::clustering::Clustering;
use spanlab_pairwise::{
    Options, PairwiseError, PairwiseSpanner, pairwise_4k, pairwise_near_additive, sourcewise_2k,
    subsetwise_2,
};
use spanlab_problem::{Pairs, Problem, Ratio, Spanner, Stretch, verify};
use spanlab_testing::{Case, Judge};

fn draw(name: &str, set: &[(&str, f64)], n: usize, seed: u64) -> Graph {
    spanlab_testing::draw(name, set, n, "unit", seed)
}

/// Dense and long, dense and short, and disconnected.
fn graphs(n: usize, seeds: u64) -> impl Iterator<Item = (u64, Graph)> {
    (0..seeds).map(move |seed| match seed % 4 {
        0 => (seed, draw("band", &[("width", 4.0), ("p", 0.9)], n, seed)),
        1 => (seed, draw("band", &[("width", 10.0), ("p", 0.5)], n, seed)),
        2 => (seed, draw("ER", &[("p", 0.1)], n, seed)),
        _ => (seed, draw("GE", &[("r", 1.5 / (n as f64).sqrt())], n, seed)),
    })
}

fn clusters_of(size: usize) -> Options {
    let mut options = Options::default();
    options.cluster_size = NonZeroUsize::new(size);
    options
}

type Build = fn(&Problem, &Options) -> Result<PairwiseSpanner, PairwiseError>;

const CONSTRUCTIONS: [(&str, &str, Build); 8] = [
    ("terminals", "+2", subsetwise_2),
    ("sources", "+2", |problem, options| sourcewise_2k(problem, 1, options)),
    ("sources", "+4", |problem, options| sourcewise_2k(problem, 2, options)),
    ("sources", "+24", |problem, options| sourcewise_2k(problem, 12, options)),
    ("list", "+4", |problem, options| pairwise_4k(problem, 1, options)),
    ("list", "+48", |problem, options| pairwise_4k(problem, 12, options)),
    ("list", "1.1x+4", |problem, options| {
        pairwise_near_additive(problem, Ratio::new(1, 10).unwrap(), options)
    }),
    ("list", "9x+4", |problem, options| pairwise_near_additive(problem, Ratio::whole(8), options)),
];

fn pairs(kind: &str, n: usize, seed: u64) -> Pairs {
    match kind {
        "terminals" => Pairs::Terminals(random_terminals(n, n / 8, seed).unwrap()),
        "sources" => Pairs::Sources(random_sources(n, 6, seed).unwrap()),
        _ => Pairs::List(random_pairs(n, n / 2, seed).unwrap()),
    }
}

#[test]
fn the_clustering_has_the_properties_of_its_two_lemmas() {
    let (n, mut search) = (80, ShortestPaths::new(80));
    for ((_, graph), h) in graphs(n, 20).zip((1..6).cycle()) {
        let (clustering, edges) = Clustering::new(&graph, NonZeroUsize::new(h).unwrap());
        assert!(clustering.count() <= n / h && edges.len() <= n * (3 * h - 1) / 2);
        for (u, v) in
            graph.edges().filter(|&edge| !edges.contains(edge)).map(|edge| graph.ends(edge))
        {
            assert_ne!(clustering.of(u).unwrap(), clustering.of(v).unwrap());
        }
        for source in graph.vertices() {
            search.run(&Within(&graph, &edges), source);
            let fellows = clustering.of(source).map_or(&[][..], |own| clustering.members(own));
            assert!(fellows.iter().all(|&fellow| search.distance(fellow) <= 2));
            search.run(&graph, source);
            for target in graph.vertices() {
                let steps = search.steps_back_from(target);
                let cost = steps.clone().filter(|step| !edges.contains(step.edge)).count();
                let vertices = steps.map(|step| step.from).chain([target]);
                let met: BTreeSet<_> =
                    vertices.filter_map(|vertex| clustering.of(vertex)).collect();
                assert!(2 * met.len() >= cost);
            }
        }
    }
}

#[test]
fn stretch_and_size_hold_while_paths_are_bought_rejected_and_rerouted() {
    for (kind, stretch, build) in CONSTRUCTIONS {
        let (mut bought, mut rejected) = (0, 0);
        for (seed, graph) in graphs(240, 8) {
            let problem =
                Problem::new(&graph, pairs(kind, 240, seed), stretch.parse().unwrap()).unwrap();
            for size in [0, 1, 2, 3, 5] {
                let built = build(&problem, &clusters_of(size)).unwrap();
                let verdict = verify(&problem, &Spanner::single_level(&graph, &built.edges));
                assert!(verdict.is_ok(), "{stretch}, seed {seed}, size {size}: {verdict:?}");
                assert!(built.edges.len() as f64 <= built.size_bound);
                bought += built.counts.bought_paths;
                rejected += built.counts.rejected_paths;
            }
        }
        assert!(bought > 100 && rejected > 100, "{kind} {stretch}: {bought} and {rejected}");
    }
}

/// It takes long paths, and so many rounds that γ is 2, for a rerouted path to keep a cost.
#[test]
fn sourcewise_buys_rerouted_paths() {
    let rerouted = (0..8).map(|seed| {
        let graph = draw("band", &[("width", 8.0), ("p", 1.0)], 800, seed);
        let problem =
            Problem::new(&graph, pairs("sources", 800, seed), "+24".parse().unwrap()).unwrap();
        let built = sourcewise_2k(&problem, 12, &clusters_of(4)).unwrap();
        verify(&problem, &Spanner::single_level(&graph, &built.edges)).unwrap();
        built.counts.bought_rerouted_paths
    });
    assert!(rerouted.sum::<u64>() > 0);
}

/// A ladder whose rungs are clusters. The first pair buys one rail. The second runs along the other
/// rail, which is one rung longer: only that last edge is of any value, and only it is bought.
#[test]
fn pairwise_4k_reroutes_the_middle_of_a_path_and_buys_its_end() {
    let rungs = 200;
    let [left, right] = [1, 2].map(|rail| move |rung: u32| rail * rungs + rung);
    let spokes =
        (0..rungs).flat_map(|centre| [(centre, left(centre), 1), (centre, right(centre), 1)]);
    let rails = (1..rungs).flat_map(|i| [(right(i - 1), right(i), 1), (left(i - 1), left(i), 1)]);
    let graph = Graph::undirected(600, spokes.chain(rails)).unwrap();
    let ends = [(left(0), left(rungs - 2)), (right(0), right(rungs - 1))];
    let pairs = Pairs::List(ends.map(|(s, t)| (Vertex(s), Vertex(t))).to_vec());
    let problem = Problem::new(&graph, pairs, "+48".parse().unwrap()).unwrap();

    let built = pairwise_4k(&problem, 12, &clusters_of(2)).unwrap();
    let counts = built.counts;
    assert_eq!(
        (counts.bought_paths, counts.rejected_paths, counts.bought_rerouted_paths),
        (2, 1, 1)
    );
    assert_eq!(built.edges.len(), built.cluster_edges + 198 + 1);
    assert_eq!(
        verify(&problem, &Spanner::single_level(&graph, &built.edges)).unwrap().error,
        Some(4)
    );
    let first = Pairs::List(vec![(Vertex(ends[0].0), Vertex(ends[0].1))]);
    let first = Problem::new(&graph, first, problem.stretch()).unwrap();
    let counts = pairwise_4k(&first, 12, &clusters_of(2)).unwrap().counts;
    assert_eq!((counts.bought_paths, counts.bought_rerouted_paths), (1, 0));
}

#[test]
fn without_pairs_no_edge_is_kept() {
    let graph = draw("band", &[("width", 4.0), ("p", 0.9)], 40, 1);
    let problem = Problem::new(&graph, Pairs::List(Vec::new()), "2x+4".parse().unwrap()).unwrap();
    let built = pairwise_near_additive(&problem, Ratio::whole(1), &clusters_of(2)).unwrap();
    assert_eq!(built.edges.len(), 0);
}

#[test]
fn subsetwise_buys_exactly_the_paths_that_the_paper_buys() {
    let n = 60;
    let [mut paths, mut in_spanner] = [(); 2].map(|()| ShortestPaths::new(n));
    for ((seed, graph), h) in graphs(n, 12).zip((1..4).cycle()) {
        let terminals = Pairs::Terminals(random_terminals(n, 14, seed).unwrap());
        let problem = Problem::new(&graph, terminals, Stretch::EXACT).unwrap();
        let (clustering, mut edges) = Clustering::new(&graph, NonZeroUsize::new(h).unwrap());
        for (source, &target) in
            problem.fans().flat_map(|fan| fan.targets.iter().map(move |t| (fan.source, t)))
        {
            paths.run(&graph, source);
            let steps = paths.steps_back_from(target);
            let mut path: Vec<Vertex> =
                [target].into_iter().chain(steps.clone().map(|step| step.from)).collect();
            let mut gains = BTreeSet::new();
            for _ in 0..2 {
                in_spanner.run(&Within(&graph, &edges), path[0]);
                for (along, cluster) in
                    path.iter().enumerate().filter_map(|(at, &v)| Some((at, clustering.of(v)?)))
                {
                    if clustering
                        .members(cluster)
                        .iter()
                        .all(|&v| in_spanner.distance(v) > along as Length)
                    {
                        gains.insert((path[0], cluster));
                    }
                }
                path.reverse();
            }
            if steps.clone().filter(|step| !edges.contains(step.edge)).count() <= 2 * gains.len() {
                edges.extend(steps.map(|step| step.edge));
            }
        }
        assert_eq!(subsetwise_2(&problem, &clusters_of(h)).unwrap().edges, edges, "seed {seed}");
    }
}

#[test]
fn the_judge_accepts_every_small_result() {
    let mut judged = 0;
    for seed in 0..400 {
        let case = Case::random(seed, 1 + seed as u32 % 11, 24);
        let graph = case.graph.unweighted();
        for (_, stretch, build) in CONSTRUCTIONS.into_iter().filter(|_| !graph.is_directed()) {
            let problem =
                Problem::new(&graph, case.problem().pairs().clone(), stretch.parse().unwrap())
                    .unwrap();
            if let Ok(built) = build(&problem, &clusters_of(seed as usize % 3)) {
                assert!(
                    Judge::new(&problem).accepts_edges(&built.edges),
                    "seed {seed} at {stretch}"
                );
                judged += 1;
            }
        }
    }
    assert!(judged > 1000);
}

#[test]
fn the_default_cluster_sizes_are_the_papers() {
    let graph = draw("ER", &[("p", 0.02)], 512, 1);
    let size = |index: usize| {
        let (kind, _, build) = CONSTRUCTIONS[index];
        let problem = Problem::new(&graph, pairs(kind, 512, 1), Stretch::EXACT).unwrap();
        build(&problem, &Options::default()).unwrap().cluster_size
    };
    // √64, ∛(512·5·6) = 24.9, ∛512·(9·256)^(1/6) = 29.1, and 256^(1/4)·√(9/0.1) = 37.9.
    assert_eq!([0, 1, 4, 6].map(size), [8, 25, 30, 38]);
    // (√512·7·6)^(2/5) = 15.5, and 512^(1/25)·(53·256)^(6/25) = 12.6.
    assert_eq!([2, 5].map(size), [16, 13]);
}

/// With n = 512 and h = 8 there are at most 64 clusters, and 64·36 + 512·7 = 5,888 cluster edges.
#[test]
fn the_size_bounds_are_those_of_the_proofs() {
    let graph = draw("ER", &[("p", 0.02)], 512, 1);
    let bound = |index: usize| {
        let (kind, _, build) = CONSTRUCTIONS[index];
        let problem = Problem::new(&graph, pairs(kind, 512, 1), Stretch::EXACT).unwrap();
        build(&problem, &clusters_of(8)).unwrap().size_bound - 5888.0
    };
    // 64 terminals; 6 sources, with γ = 129 and 12; 256 pairs of vertices and 2,016 of clusters.
    let root = |times: f64| (256.0 * times * 2016.0).sqrt();
    let expected = [
        2.0 * 3.0 * 64.0 * 64.0,
        3.0 * 129.0 * 5.0 * 6.0 * 64.0,
        3.0 * 12.0 * 7.0 * 6.0 * 64.0,
        6.0 * 129.0 * root(9.0),
        6.0 * 2.0 * root(53.0),
        12.0 * 9.0 / 8.0 * root(5.0) + 1024.0,
    ];
    assert_eq!([0, 1, 2, 4, 5, 7].map(bound), expected.map(f64::floor));
}

#[test]
fn the_size_bounds_hold_where_the_whole_graph_would_break_them() {
    let graph = draw("band", &[("width", 200.0), ("p", 1.0)], 500, 1);
    for index in [0, 3, 5, 7] {
        let (kind, _, build) = CONSTRUCTIONS[index];
        let pairs = match kind {
            "terminals" => pairs(kind, 500, 1),
            "sources" => Pairs::Sources(vec![Vertex(499)]),
            _ => Pairs::List(random_pairs(500, 16, 1).unwrap()),
        };
        let problem = Problem::new(&graph, pairs, Stretch::EXACT).unwrap();
        let built = build(&problem, &Options::default()).unwrap();
        let sizes = [built.edges.len(), built.size_bound as usize, graph.edge_count() / 2];
        let offered = built.counts.bought_paths + built.counts.rejected_paths;
        assert!(sizes.is_sorted() && offered > 0, "{index}: {sizes:?}");
    }
}

#[test]
fn unit_weights_that_are_counted_in_tenths_give_the_same_spanner() {
    let plain = draw("band", &[], 100, 1);
    let mut builder = GraphBuilder::new(Direction::Undirected);
    for (u, v) in plain.edges().map(|edge| plain.ends(edge)) {
        for weight in ["1", "1.5"] {
            builder.add_edge(u, v, weight.parse().unwrap()).unwrap();
        }
    }
    let in_tenths = builder.finish(100).unwrap().0;
    for (kind, _, build) in CONSTRUCTIONS {
        let [one, other]: [EdgeSet; 2] = [&plain, &in_tenths].map(|graph| {
            let problem = Problem::new(graph, pairs(kind, 100, 1), Stretch::EXACT).unwrap();
            build(&problem, &clusters_of(3)).unwrap().edges
        });
        assert_eq!(one, other);
    }
}

#[test]
fn what_the_paper_does_not_cover_is_refused() {
    let options = Options::default();
    let [plain, weighted] = [1, 2].map(|weight| Graph::undirected(2, [(0, 1, weight)]).unwrap());
    let problem = |graph, pairs| Problem::new(graph, pairs, Stretch::EXACT).unwrap();
    for (_, _, build) in CONSTRUCTIONS {
        assert_eq!(
            build(&problem(&weighted, Pairs::All), &options).unwrap_err(),
            PairwiseError::Weighted
        );
    }
    let list = problem(&plain, Pairs::List(vec![(Vertex(0), Vertex(1))]));
    assert_eq!(subsetwise_2(&list, &options).unwrap_err(), PairwiseError::NeedsTerminals);
    assert_eq!(sourcewise_2k(&list, 1, &options).unwrap_err(), PairwiseError::NeedsSources);
    assert_eq!(pairwise_4k(&list, 0, &options).unwrap_err(), PairwiseError::Zero("k"));
    assert_eq!(
        pairwise_near_additive(&list, Ratio::ZERO, &options).unwrap_err(),
        PairwiseError::Zero("ε")
    );
}
