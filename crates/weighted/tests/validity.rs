//! Every construction, over many graphs and options, through the verifier.

mod common;

use spanlab_generators::{Placement, Selection, random_pairs, random_sources, select_terminals};
use spanlab_graph::{Graph, GraphBuilder, Spanner, Terminals, Vertex};
use spanlab_problem::{Distance, Pairs, Problem, Stretch, verify};
use spanlab_testing::draw;
use spanlab_weighted::*;

const ALL: [Construction; 6] =
    [SUBSETWISE_2W, SUBSETWISE_4W, PAIRWISE_2W, PAIRWISE_4W, PAIRWISE_6W, PAIRWISE_8W];

/// The same graph with each weight times a power of ten.
fn scaled(graph: &Graph, exponent: i32) -> Graph {
    let mut builder = GraphBuilder::new(graph.direction());
    for edge in graph.edges() {
        let ((u, v), weight) = (graph.ends(edge), format!("{}e{exponent}", graph.weight(edge)));
        builder.add_edge(u, v, weight.parse().unwrap()).unwrap();
    }
    builder.finish(graph.vertex_count()).unwrap().0
}

fn graphs() -> impl Iterator<Item = (u64, Graph)> {
    let models: [(&str, &[(&str, f64)]); 7] = [
        ("ER", &[]),
        ("ER", &[("p", 0.5)]),
        ("ER", &[("p", 0.05)]),
        ("WS", &[]),
        ("BA", &[]),
        ("GE", &[("r", 0.35)]),
        ("grid", &[]),
    ];
    let weights = [
        ("unit", 0),
        ("1..10", 0),
        ("0..0", 0),
        ("0..1", 0),
        ("1..3", -4),
        ("0..25", -1),
        ("log-uniform", 15),
    ];
    let families = models.into_iter().flat_map(move |model| weights.map(|law| (model, law)));
    families.zip(0..).map(|(((name, set), (law, exponent)), seed)| {
        (seed, scaled(&draw(name, set, 24 + seed as usize % 13, law, seed), exponent))
    })
}

fn option_sets() -> [Options; 5] {
    let paper = Options::default();
    let forced = with!(paper, d = Some(1), ell = Some(1), cluster_size = Some(2));
    let violated = with!(paper, missing_edges = MissingEdges::ViolatedPairs);
    let huge = Some(usize::MAX);
    [
        paper,
        forced,
        with!(forced, missing_edges = MissingEdges::ViolatedPairs),
        with!(violated, sweep = true, cluster_size = Some(1)),
        with!(paper, d = huge, d_divisor = usize::MAX, ell = huge, cluster_size = huge),
    ]
}

#[test]
fn every_construction_meets_its_guarantee() {
    for (seed, graph) in graphs() {
        let n = graph.vertex_count();
        let terminals = select_terminals(n, 5, Selection::Linear, Placement::Random, seed).unwrap();
        let kinds = [
            Pairs::All,
            Pairs::Terminals(terminals),
            Pairs::Sources(random_sources(n, 4, seed).unwrap()),
            Pairs::List(random_pairs(n, 60, seed).unwrap()),
        ];
        let mut workspace = Workspace::new(&graph);
        for construction in ALL {
            for pairs in &kinds[..if construction.is_subsetwise { 2 } else { 4 }] {
                let problem = Problem::new(&graph, pairs.clone(), construction.stretch).unwrap();
                for options in option_sets() {
                    let solve =
                        |one: &Problem, _| construction.build(&mut workspace, one, &options, seed);
                    let framework = if seed % 2 == 0 { rounding_up } else { every_level };
                    if let Err(violation) = verify(&problem, &framework(&problem, solve).unwrap()) {
                        panic!("{}, graph {seed}, {options:?}: {violation}", construction.stretch);
                    }
                }
            }
        }
    }
}

#[test]
fn results_do_not_depend_on_the_workspace() {
    let functions =
        [subsetwise_2w, subsetwise_4w, pairwise_2w, pairwise_4w, pairwise_6w, pairwise_8w];
    for (seed, graph) in graphs().step_by(3) {
        let problem = Problem::new(&graph, Pairs::All, Stretch::EXACT).unwrap();
        let mut workspaces = [0, 1000, 1 << 20].map(|bytes| Workspace::with_memory(&graph, bytes));
        for (construction, function) in ALL.into_iter().zip(functions) {
            for options in option_sets() {
                let alone = function(&problem, &options, seed);
                for workspace in &mut workspaces {
                    assert_eq!(construction.build(workspace, &problem, &options, seed), alone);
                }
            }
        }
    }
}

/// Builds and verifies a spanner for all but 30 of the vertices, and says which steps ran.
fn steps(construction: Construction, graph: &Graph, options: Options) -> Counts {
    let pairs = Pairs::Terminals(Terminals::single_level(graph.vertices().skip(30)));
    let problem = Problem::new(graph, pairs, construction.stretch).unwrap();
    let mut workspace = Workspace::new(graph);
    let edges = construction.build(&mut workspace, &problem, &options, 1).unwrap();
    verify(&problem, &Spanner::single_level(graph, &edges)).unwrap();
    workspace.counts()
}

#[test]
fn small_parameters_force_every_branch() {
    let graph = draw("GE", &[("r", 0.45)], 150, "unit", 1);
    let with = |d| with!(Options::default(), d = Some(d), ell = Some(1), cluster_size = Some(3));

    let ran = steps(PAIRWISE_2W, &graph, with(4));
    assert!(ran.rounds > 0 && ran.whole_paths > 0 && ran.sampled_trees > 0, "{ran:?}");
    assert_eq!(ran.path_ends, 0);

    let ran = steps(PAIRWISE_4W, &graph, with(2));
    assert!(ran.path_ends > 0 && ran.sampled_paths > 0 && ran.sampled_trees == 0, "{ran:?}");
    let ran = steps(PAIRWISE_4W, &graph, with(9));
    assert!(ran.sampled_trees > 0 && ran.path_ends == 0, "{ran:?}");

    let ran = steps(PAIRWISE_6W, &graph, with(2));
    assert!(ran.path_ends > 0 && ran.sampled_spanners > 0 && ran.clusters > 0, "{ran:?}");
    assert!(ran.clusters > 40 * ran.sampled_spanners, "the clusters are not of 3: {ran:?}");
    let ran = steps(PAIRWISE_8W, &graph, with(2));
    assert!(ran.path_ends > 0 && ran.sampled_spanners > 0 && ran.clusters == 0, "{ran:?}");

    let ran = steps(SUBSETWISE_2W, &graph, with(1));
    assert!(ran.clusters > 0 && ran.bought_paths > 0 && ran.refused_paths > 0, "{ran:?}");
    let sparse = draw("GE", &[], 150, "1..10", 1);
    assert!(steps(SUBSETWISE_4W, &sparse, with(1)).bought_paths > 0);
}

#[test]
fn no_pairs_need_no_edges() {
    let (empty, graph) = (Graph::undirected(0, []).unwrap(), draw("ER", &[], 9, "unit", 1));
    let lone = Pairs::Terminals(Terminals::single_level([Vertex(3)]));
    for (graph, pairs) in [(&empty, Pairs::All), (&graph, lone)] {
        let problem = Problem::new(graph, pairs, Stretch::EXACT).unwrap();
        for construction in ALL {
            let edges =
                construction.build(&mut Workspace::new(graph), &problem, &Options::default(), 1);
            assert!(edges.unwrap().is_empty());
        }
    }
}

#[test]
fn unfit_requests_are_refused() {
    let (graph, paper) = (draw("ER", &[], 9, "unit", 1), Options::default());
    let sources = Problem::new(&graph, Pairs::Sources(vec![Vertex(0)]), Stretch::EXACT).unwrap();
    assert_eq!(subsetwise_2w(&sources, &paper, 1), Err(WeightedError::NeedsTerminals));
    assert_eq!(subsetwise_4w(&sources, &paper, 1), Err(WeightedError::NeedsTerminals));

    for (options, name) in [
        (with!(paper, d = Some(0)), "d"),
        (with!(paper, d_divisor = 0), "the divisor of d"),
        (with!(paper, ell = Some(0)), "ℓ"),
        (with!(paper, cluster_size = Some(0)), "the cluster size"),
    ] {
        assert_eq!(pairwise_6w(&sources, &options, 1), Err(WeightedError::ZeroOption(name)));
    }

    let cycle = Graph::directed(2, [(0, 1, 1), (1, 0, 1)]).unwrap();
    let round_trip =
        Problem::with_distance(&cycle, Distance::RoundTrip, Pairs::All, Stretch::EXACT);
    assert_eq!(
        pairwise_2w(&round_trip.unwrap(), &paper, 1),
        Err(WeightedError::NeedsShortestPaths)
    );
    let foreign = PAIRWISE_2W.build(&mut Workspace::new(&cycle), &sources, &paper, 1);
    assert_eq!(foreign, Err(WeightedError::ForeignWorkspace));
}

/// The path has cost 39 and value 2, so the paper's rule alone would leave its ends apart.
#[test]
fn subsetwise_2w_serves_a_path_that_zigzags_between_two_clusters_at_no_length() {
    let (size, centres) = (20, [0, 1]);
    let stars = (0..2 * size).map(|step| (centres[step as usize % 2], 2 + step, 1));
    let zigzag = (2..2 * size + 1).map(|vertex| (vertex, vertex + 1, 0));
    let graph = Graph::undirected(2 * size as usize + 2, stars.chain(zigzag)).unwrap();
    let ends = Pairs::Terminals(Terminals::single_level([Vertex(2), Vertex(2 * size + 1)]));
    let problem = Problem::new(&graph, ends, SUBSETWISE_2W.stretch).unwrap();
    let options = with!(Options::default(), cluster_size = Some(size as usize));
    let edges = subsetwise_2w(&problem, &options, 0).unwrap();
    verify(&problem, &Spanner::single_level(&graph, &edges)).unwrap();
}
