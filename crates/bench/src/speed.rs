//! The kernels, the reader and each algorithm, at two sizes ten times apart.

use std::hint::black_box;

use anyhow::Result;
use spanlab_formats::{ReadOptions, read_network, write_network};
use spanlab_generators::random_pairs;
use spanlab_graph::{Graph, PairSearch, ShortestPaths, Vertex};
use spanlab_runner::Recipe;

use crate::measure::{Filter, grouped, table_head, timed};
use crate::workloads::{Asked, SPARSE, Shape, WORKLOADS, Workload};

/// The time of a search is the mean of so many.
const SEARCHES: u32 = 20;

/// One piece of work on one graph.
struct Timing {
    work: String,
    /// n and m.
    graph: [usize; 2],
    seconds: f64,
    /// For a spanner: its edges, and the seconds to verify it.
    spanner: Option<(usize, f64)>,
}

impl Timing {
    fn new(work: &str, graph: &Graph, seconds: f64) -> Self {
        let graph = [graph.vertex_count(), graph.edge_count()];
        Self { work: work.to_owned(), graph, seconds, spanner: None }
    }
}

pub fn run(filter: &Filter) -> Result<()> {
    table_head(&["Work", "n", "m", "Edges kept", "Seconds", "At a tenth", "Seconds to verify"]);
    if filter.wants("kernels") {
        print_row(time_one_source)?;
        print_row(time_one_pair)?;
    }
    if filter.wants("reading") {
        print_row(time_reading)?;
    }
    if filter.wants("oracle") {
        print_row(time_oracle)?;
    }
    let mut wanted = WORKLOADS.iter().filter(|workload| filter.wants(workload.algorithm));
    wanted.try_for_each(|workload| print_row(|shrink| time_algorithm(workload, shrink)))
}

/// `time` is told by what factor to shrink its graph.
fn print_row(time: impl Fn(usize) -> Result<Timing>) -> Result<()> {
    let at_a_tenth = two_digits(time(10)?.seconds);
    let Timing { work, graph, seconds, spanner } = time(1)?;
    let ([n, m], seconds) = (graph.map(grouped), two_digits(seconds));
    let (kept, verifying) =
        spanner.map(|(kept, seconds)| (grouped(kept), two_digits(seconds))).unwrap_or_default();
    println!("| {work} | {n} | {m} | {kept} | {seconds} | {at_a_tenth} | {verifying} |");
    Ok(())
}

/// Single runs have no more significant digits.
fn two_digits(seconds: f64) -> String {
    format!("{seconds:.*}", (1.0 - seconds.log10().floor()).clamp(0.0, 7.0) as usize)
}

fn time_one_source(shrink: usize) -> Result<Timing> {
    let graph = SPARSE.generate(shrink)?.graph;
    let mut paths = ShortestPaths::new(graph.vertex_count());
    let ((), seconds) = timed(|| (0..SEARCHES).for_each(|s| paths.run(&graph, Vertex(s))));
    Ok(Timing::new("Dijkstra, one source", &graph, seconds / f64::from(SEARCHES)))
}

fn time_one_pair(shrink: usize) -> Result<Timing> {
    let graph = SPARSE.generate(shrink)?.graph;
    let mut pair = PairSearch::new(graph.vertex_count());
    let search = |s| _ = black_box(pair.distance(&graph, Vertex(s), Vertex(s + SEARCHES)));
    let ((), seconds) = timed(|| (0..SEARCHES).for_each(search));
    Ok(Timing::new("Dijkstra, one pair", &graph, seconds / f64::from(SEARCHES)))
}

fn time_reading(shrink: usize) -> Result<Timing> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("graph.txt");
    write_network(&path, &Shape::random(1_000_000, 20.0, "1..100").generate(shrink)?)?;
    let (network, seconds) = timed(|| read_network(&path, &ReadOptions::default()));
    Ok(Timing::new("Reading an edge list", &network?.graph, seconds))
}

fn time_oracle(shrink: usize) -> Result<Timing> {
    let workload = Workload::new("group-microtree", None, SPARSE, Asked::Groups(12));
    let instance = workload.instance(shrink)?;
    let question = instance.question();
    let mut oracle = Recipe::new(workload.algorithm, [("epsilon", "0.5")])?.oracle(&question, 1)?;
    // The pairs come sorted, which would keep one end in the cache.
    let mut pairs = random_pairs(question.graph.vertex_count(), 1_000_000, 1)?;
    pairs.sort_by_key(|&(s, t)| (s.0 ^ t.0).wrapping_mul(0x9e37_79b9));
    let ((), seconds) =
        timed(|| pairs.iter().for_each(|&(s, t)| _ = black_box(oracle.distance(s, t))));
    Ok(Timing::new("A million queries of the 1.5x oracle, 12 groups", question.graph, seconds))
}

fn time_algorithm(workload: &Workload, shrink: usize) -> Result<Timing> {
    let instance = workload.instance(shrink)?;
    let mut question = instance.question();
    question.stretch = workload.stretch.map(str::parse).transpose()?;
    let recipe = Recipe::new(workload.algorithm, [])?;
    let (built, total) = timed(|| recipe.build(&question, 1));
    let built = built?;
    built.verdict?;
    let Workload { algorithm, graph, asked, .. } = workload;
    let work = format!("`{algorithm}` {}, {}, {asked}", built.problem.stretch(), graph.model);
    let seconds = built.time.as_secs_f64();
    let spanner = Some((built.spanner.size(), total - seconds));
    Ok(Timing { spanner, ..Timing::new(&work, question.graph, seconds) })
}
