//! The kernels, the reader and each algorithm, at two sizes ten times apart.

use std::hint::black_box;

use anyhow::Result;
use spanlab_formats::{ReadOptions, read_network, write_network};
use spanlab_generators::random_pairs;
use spanlab_graph::{PairSearch, ShortestPaths, Vertex};
use spanlab_runner::Recipe;

use crate::measure::{Filter, table_head, timed};
use crate::workloads::{Asked, SPARSE, Shape, WORKLOADS, Workload};

const SHRINKS: [usize; 2] = [10, 1];

pub fn run(filter: &Filter) -> Result<()> {
    table_head(&["Work", "n", "m", "Edges kept", "Seconds", "Seconds to verify"]);
    if filter.wants("kernels") {
        SHRINKS.into_iter().try_for_each(time_kernels)?;
    }
    if filter.wants("reading") {
        SHRINKS.into_iter().try_for_each(time_reading)?;
    }
    if filter.wants("oracle") {
        SHRINKS.into_iter().try_for_each(time_oracle)?;
    }
    for workload in WORKLOADS.iter().filter(|workload| filter.wants(workload.algorithm)) {
        SHRINKS.into_iter().try_for_each(|shrink| time_algorithm(workload, shrink))?;
    }
    Ok(())
}

fn time_kernels(shrink: usize) -> Result<()> {
    const SEARCHES: u32 = 20;
    let graph = Shape::random(100_000, 10.0, "1..100").generate(shrink)?.graph;
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    let (mut paths, mut pair) = (ShortestPaths::new(n), PairSearch::new(n));
    let ((), one_to_all) =
        timed(|| (0..SEARCHES).for_each(|source| paths.run(&graph, Vertex(source))));
    let ((), one_to_one) = timed(|| {
        (0..SEARCHES).for_each(|source| {
            _ = black_box(pair.distance(&graph, Vertex(source), Vertex(source + SEARCHES)))
        });
    });
    for (name, seconds) in
        [("Dijkstra, one source", one_to_all), ("Dijkstra, one pair", one_to_one)]
    {
        println!("| {name} | {n} | {m} | | {:.5} | |", seconds / f64::from(SEARCHES));
    }
    Ok(())
}

fn time_reading(shrink: usize) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("graph.txt");
    write_network(&path, &Shape::random(1_000_000, 20.0, "1..100").generate(shrink)?)?;
    let (network, seconds) = timed(|| read_network(&path, &ReadOptions::default()));
    let graph = network?.graph;
    println!(
        "| reading an edge list | {} | {} | | {seconds:.3} | |",
        graph.vertex_count(),
        graph.edge_count()
    );
    Ok(())
}

fn time_oracle(shrink: usize) -> Result<()> {
    let workload = Workload::new("group-microtree", None, SPARSE, Asked::Groups(12));
    let instance = workload.instance(shrink)?;
    let question = instance.question();
    let (n, m) = (question.graph.vertex_count(), question.graph.edge_count());
    let mut oracle = Recipe::new(workload.algorithm, [("epsilon", "0.5")])?.oracle(&question, 1)?;
    // The pairs come sorted, which would keep one end in the cache.
    let mut pairs = random_pairs(n, 1_000_000, 1)?;
    pairs.sort_by_key(|&(s, t)| (s.0 ^ t.0).wrapping_mul(0x9e37_79b9));
    let ((), seconds) =
        timed(|| pairs.iter().for_each(|&(s, t)| _ = black_box(oracle.distance(s, t))));
    println!("| a million queries of the 1.5x oracle, 12 groups | {n} | {m} | | {seconds:.3} | |");
    Ok(())
}

fn time_algorithm(workload: &Workload, shrink: usize) -> Result<()> {
    let instance = workload.instance(shrink)?;
    let mut question = instance.question();
    question.stretch = workload.stretch.map(str::parse).transpose()?;
    let recipe = Recipe::new(workload.algorithm, workload.settings.iter().copied())?;
    let (built, total) = timed(|| recipe.build(&question, 1));
    let built = built?;
    built.verdict?;
    let (graph, seconds) = (question.graph, built.time.as_secs_f64());
    println!(
        "| `{}` {}, {}, {:?} | {} | {} | {} | {seconds:.3} | {:.3} |",
        workload.algorithm,
        built.problem.stretch(),
        workload.graph.model,
        workload.asked,
        graph.vertex_count(),
        graph.edge_count(),
        built.spanner.size(),
        total - seconds,
    );
    Ok(())
}
