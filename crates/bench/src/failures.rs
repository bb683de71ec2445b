//! The solver, local search and greedy under failures.

use std::path::Path;

use anyhow::{Result, ensure};
use spanlab_formats::{ReadOptions, read_network};
use spanlab_generators::{self as generators, generate};
use spanlab_graph::{Direction, Graph, Length};
use spanlab_ilp::Model;
use spanlab_multiplicative::greedy;
use spanlab_problem::{Failing, Failures, Objective, Pairs, Problem, verify};

use crate::measure::{Filter, bounds_text, grouped, mean, search, solve, table_head, timed};

/// Seconds for a solve of the reference rows, and of the others.
const LIMITS: [u64; 2] = [20, 300];

pub fn run(folder: &Path, graphs: Option<&Path>, filter: &Filter) -> Result<()> {
    if filter.wants("reference") {
        reference(folder)?;
    }
    table_head(&["Graph", "Stretch", "After one failed edge", "Optimum, or bounds", "Seconds"]);
    let complete = [("1.3x", "1.3x"), ("2x", "2x"), ("1.3x", "inf")];
    let complete = complete.map(|stretches| (folder.join("germany50-complete.edges"), stretches));
    let roads = graphs.map(|graphs| (graphs.join("dimacs-gr/rome99.gr"), ("2x", "2x")));
    for (path, (stretch, after)) in complete.into_iter().chain(roads) {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        if filter.wants(&format!("{name} {stretch} {after}")) {
            let graph = read(&path)?;
            let problem = by_weight(
                &graph,
                stretch,
                Failures::new(1, Failing::Edges).within(after.parse()?),
            )?;
            let (bounds, seconds) = solve(&problem, Model::Cuts, LIMITS[1])?;
            let found = bounds_text(bounds);
            println!("| {name} | {stretch} | {after} | {found} | {seconds:.2} |");
        }
    }
    if filter.wants("greedy") {
        large_greedy()?;
    }
    Ok(())
}

fn read(path: &Path) -> Result<Graph> {
    Ok(read_network(path, &ReadOptions::default())?.graph)
}

fn by_weight<'g>(graph: &'g Graph, stretch: &str, failures: Failures) -> Result<Problem<'g>> {
    let problem = Problem::new(graph, Pairs::All, stretch.parse()?)?;
    Ok(problem.with_objective(Objective::Weight).with_failures(failures)?)
}

/// The rows of the folder's optima.csv.
fn reference(folder: &Path) -> Result<()> {
    let (mut solves, mut searches) = (Vec::new(), Vec::new());
    for row in csv::Reader::from_path(folder.join("optima.csv"))?.into_deserialize() {
        let (file, stretch, count, failing, after, optimum): (
            String,
            String,
            usize,
            String,
            String,
            u64,
        ) = row?;
        let (graph, name) =
            (read(&folder.join(&file))?, format!("{file}, {stretch}, {count} {failing}, {after}"));
        let problem = by_weight(
            &graph,
            &stretch,
            Failures::new(count, failing.parse()?).within(after.parse()?),
        )?;
        let (bounds, seconds) = solve(&problem, Model::Cuts, LIMITS[0])?;
        ensure!(
            (bounds.lower..=bounds.upper).contains(&Length::from(optimum)),
            "{name}: {bounds:?} contradict"
        );
        let (spanner, search_seconds) = search(&problem)?;
        let ratio = problem.cost(&spanner) as f64 / optimum as f64;
        eprintln!(
            "{name}: solved in {seconds:.2} s; local search has {ratio:.4} in {search_seconds:.2} s"
        );
        solves.push((bounds.optimum().is_some(), seconds));
        searches.push((ratio, search_seconds));
    }
    table_head(&[&format!("{} reference optima", solves.len()), "Measured"]);
    println!(
        "| Proven, and equal to the reference | {} |",
        solves.iter().filter(|solve| solve.0).count()
    );
    let (seconds, ratios) =
        (solves.iter().map(|solve| solve.1), searches.iter().map(|search| search.0));
    println!(
        "| Time for one: mean and longest | {:.2} s and {:.2} s |",
        mean(seconds.clone()),
        seconds.fold(0.0, f64::max)
    );
    println!(
        "| Local search over the optimum: mean and worst | {:.4} and {:.4} |",
        mean(ratios.clone()),
        ratios.fold(0.0, f64::max)
    );
    println!("| Its mean time | {:.2} s |", mean(searches.iter().map(|search| search.1)));
    Ok(())
}

fn large_greedy() -> Result<()> {
    let model = generators::Model::from_name("ER", &[("p", 0.002)])?;
    let graph = generate(&model, 10_000, Direction::Undirected, "1..1000".parse()?, 1)?.graph;
    let title = format!("Greedy at 3x, n = 10,000, m = {}", grouped(graph.edge_count()));
    table_head(&[&title, "Edges kept", "Seconds", "To verify"]);
    for (count, failing) in [Failing::Edges, Failing::Vertices]
        .into_iter()
        .flat_map(|failing| [(1, failing), (2, failing)])
    {
        let problem = by_weight(&graph, "3x", Failures::new(count, failing))?;
        let (spanner, seconds) = timed(|| greedy(&problem));
        let (verdict, to_verify) = timed(|| verify(&problem, &spanner));
        verdict?;
        println!(
            "| {count} of the {} | {} | {seconds:.1} | {to_verify:.1} |",
            failing.name(),
            grouped(spanner.size())
        );
    }
    Ok(())
}
