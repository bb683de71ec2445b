//! The solver on all pairs under a multiplicative stretch, one problem at a time on all cores.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use spanlab_formats::{ReadOptions, read_network};
use spanlab_generators::{Model, generate};
use spanlab_graph::{Direction, Graph};
use spanlab_problem::Objective::{self, Edges, Weight};
use spanlab_problem::{Pairs, Problem};

use self::Source::{File, Generated, OneWay, OneWayFile, Points};
use crate::measure::{Filter, bounds_text, grouped, peak_megabytes, solve, table_head};

type Parameters = &'static [(&'static str, f64)];

#[derive(Clone, Copy)]
pub enum Source {
    /// A model, n, its parameters and the weights. The seed is 1, and the first draw is kept.
    Generated(&'static str, usize, Parameters, &'static str),
    /// The complete graph on n random points of the unit square, for a seed, in six digits.
    Points(usize, u64),
    /// A public file, with its weights or without.
    File(&'static str, bool),
    /// A directed Erdős–Rényi graph with n, p and the weights, or a file read as directed.
    OneWay(usize, f64, &'static str),
    OneWayFile(&'static str),
}

const ROME: Source = File("dimacs-gr/rome99.gr", true);

/// Each with the bounds of an independent prototype, which listed all paths.
pub const REFERENCE: [(Source, &str, Objective, [u128; 2]); 21] = [
    (Generated("ER", 1000, &[("p", 0.008)], "1..1000"), "2x", Weight, [541_290; 2]),
    (Generated("ER", 1000, &[("p", 0.008)], "1..1000"), "2x", Edges, [1985; 2]),
    (Generated("ER", 16_000, &[("p", 0.00025)], "1..16000"), "2x", Weight, [248_942_572; 2]),
    (Generated("ER", 16_000, &[("p", 0.0005)], "1..16000"), "1.5x", Weight, [359_036_830; 2]),
    (Generated("ER", 100_000, &[("p", 0.00004)], "1..1000"), "1.5x", Weight, [100_248_002; 2]),
    (Generated("ER", 100, &[("p", 0.08)], "unit"), "2x", Edges, [300; 2]),
    (Generated("ER", 100, &[("p", 0.04)], "unit"), "3x", Edges, [157; 2]),
    (Generated("ER", 1000, &[("p", 0.004)], "unit"), "3x", Edges, [1945; 2]),
    (Generated("ER", 1000, &[("p", 0.004)], "unit"), "5x", Edges, [1616, 1674]),
    (Generated("WS", 2000, &[], "1..100"), "1.5x", Weight, [140_299; 2]),
    (Generated("WS", 2000, &[], "1..100"), "2x", Weight, [113_353; 2]),
    (Generated("BA", 2000, &[("m", 3.0)], "1..100"), "1.5x", Edges, [3939; 2]),
    (Generated("BA", 500, &[("m", 3.0)], "unit"), "2x", Edges, [1335; 2]),
    (Generated("grid", 10_000, &[], "1..100"), "2x", Weight, [503_914; 2]),
    (Generated("grid", 10_000, &[], "1..100"), "3x", Weight, [383_412; 2]),
    (Generated("GE", 1000, &[], "1..100"), "1.5x", Weight, [26_346; 2]),
    (Generated("GE", 1000, &[], "1..100"), "2x", Weight, [18_329; 2]),
    (Generated("ER", 100, &[("p", 1.0)], "1..100"), "2x", Weight, [423; 2]),
    (ROME, "1.2x", Weight, [2_340_201; 2]),
    (ROME, "1.5x", Weight, [2_146_891; 2]),
    (ROME, "2x", Weight, [1_856_983; 2]),
];

/// At 3x, presolve leaves each of these one part with most of the graph.
const GIANTS: [(&str, Parameters, Objective); 6] = [
    ("grid", &[], Weight),
    ("grid", &[], Edges),
    ("WS", &[], Weight),
    ("BA", &[("m", 3.0)], Edges),
    ("GE", &[], Weight),
    ("GE", &[], Edges),
];

pub fn run(graphs: Option<&Path>, filter: &Filter) -> Result<()> {
    table_head(&["Graph", "n", "m", "Stretch", "Objective", "Optimum, or bounds", "Seconds"]);
    if filter.wants("reference") {
        for (source, stretch, objective, known) in REFERENCE {
            let Some([lower, upper]) = measure(source, graphs, stretch, objective, 60)? else {
                continue;
            };
            ensure!(lower <= known[1] && known[0] <= upper, "the prototype has {known:?}");
        }
    }
    for stretch in ["1.5x", "2x"].into_iter().filter(|_| filter.wants("points")) {
        for (n, seed, limit) in [(100, 1, 60), (100, 2, 60), (300, 1, 300)] {
            measure(Points(n, seed), graphs, stretch, Weight, limit)?;
        }
    }
    for stretch in ["2x", "3x"].into_iter().filter(|_| filter.wants("social")) {
        for name in ["metis/lesmis.graph", "csv/got-edges.csv"] {
            measure(File(name, false), graphs, stretch, Edges, 60)?;
        }
    }
    for objective in [Edges, Weight].into_iter().filter(|_| filter.wants("one-way")) {
        for source in [OneWay(1000, 0.004, "1..1000"), OneWayFile("dimacs-gr/rome99.gr")] {
            measure(source, graphs, "2x", objective, 60)?;
        }
    }
    if filter.wants("grid") {
        measure(Generated("grid", 1_000_000, &[], "1..100"), graphs, "2x", Weight, 60)?;
    }
    for (model, parameters, objective) in GIANTS.into_iter().filter(|_| filter.wants("giant")) {
        measure(Generated(model, 100_000, parameters, "1..100"), graphs, "3x", objective, 20)?;
    }
    peak_megabytes().into_iter().for_each(|peak| println!("\nPeak memory: {} MB", grouped(peak)));
    Ok(())
}

/// Prints a row and returns the bounds, unless the graph is a file and there is no folder.
fn measure(
    source: Source,
    graphs: Option<&Path>,
    stretch: &str,
    objective: Objective,
    limit: u64,
) -> Result<Option<[u128; 2]>> {
    let Some((name, graph)) = graph_of(source, graphs)? else { return Ok(None) };
    let problem = Problem::new(&graph, Pairs::All, stretch.parse()?)?.with_objective(objective);
    let (bounds, seconds) = solve(&problem, spanlab_ilp::Model::Cuts, limit)?;
    let found = bounds_text(bounds);
    let ([n, m], objective) =
        ([graph.vertex_count(), graph.edge_count()].map(grouped), objective.name());
    println!("| {name} | {n} | {m} | {stretch} | {objective} | {found} | {seconds:.2} |");
    Ok(Some([bounds.lower, bounds.upper]))
}

/// With its name; none if it is a file and there is no folder.
pub fn graph_of(source: Source, graphs: Option<&Path>) -> Result<Option<(String, Graph)>> {
    Ok(Some(match (source, graphs) {
        (Generated(model, n, parameters, weights), _) => {
            let model = Model::from_name(model, parameters)?.allow_disconnected(true);
            let graph = generate(&model, n, Direction::Undirected, weights.parse()?, 1)?.graph;
            (format!("{model}, {weights}"), graph)
        }
        (Points(n, seed), _) => (format!("points, seed {seed}"), points(n, seed)?),
        (File(name, is_weighted), Some(folder)) => {
            let graph = read_network(&folder.join(name), &ReadOptions::default())?.graph;
            let weights = if is_weighted { "" } else { ", unit" };
            let name = format!("{}{weights}", name.rsplit('/').next().unwrap_or(name));
            (name, if is_weighted { graph } else { graph.unweighted() })
        }
        (OneWay(n, p, weights), _) => {
            let model = Model::from_name("ER", &[("p", p)])?.allow_disconnected(true);
            let graph = generate(&model, n, Direction::Directed, weights.parse()?, 1)?.graph;
            (format!("{model}, {weights}, directed"), graph)
        }
        (OneWayFile(name), Some(folder)) => {
            let mut options = ReadOptions::default();
            options.direction = Direction::Directed;
            let graph = read_network(&folder.join(name), &options)?.graph;
            (format!("{}, directed", name.rsplit('/').next().unwrap_or(name)), graph)
        }
        (File(..) | OneWayFile(_), None) => return Ok(None),
    }))
}

fn points(n: usize, seed: u64) -> Result<Graph> {
    let complete = Model::from_name("geometric", &[("r", 2.0)])?;
    let drawn = generate(&complete, n, Direction::Undirected, "unit".parse()?, seed)?;
    let points = drawn.coordinates.context("the geometric model has points")?;
    let edges = drawn.graph.edges().map(|edge| {
        let (u, v) = drawn.graph.ends(edge);
        let length = (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]);
        (u.0, v.0, (1e6 * length).round() as u64)
    });
    Ok(Graph::undirected(n, edges)?)
}
