//! How far the cutting-plane solver reaches: the four models and stretches of Ahmed et al., with
//! weights 1..10, linear selection and one level.

use anyhow::Result;
use spanlab_generators::{Model, Placement, Selection, generate, select_terminals};
use spanlab_graph::Direction;
use spanlab_problem::{Pairs, Problem};

use crate::measure::{
    Filter, STRETCHES, gap, geometric_mean, mean, on_each_core, solve, table_head,
};

const LIMIT: u64 = 60;

pub fn run(filter: &Filter) -> Result<()> {
    table_head(&[
        "n",
        &format!("Proven in {LIMIT} s"),
        "Mean gap",
        "Largest gap",
        "Geometric mean time",
    ]);
    let cases: Vec<_> = ["ER", "WS", "BA", "GE"]
        .iter()
        .flat_map(|model| STRETCHES.map(|stretch| (model, stretch)))
        .collect();
    for n in [50, 100, 200].into_iter().filter(|n| filter.wants(&format!("n={n}"))) {
        let solves = on_each_core(&cases, |&(model, stretch)| {
            let seed = spanlab_graph::random::derive_seed(n as u64, &format!("{model} {stretch}"));
            let graph = generate(
                &Model::from_name(model, &[])?,
                n,
                Direction::Undirected,
                "1..10".parse()?,
                seed,
            )?
            .graph;
            let terminals = select_terminals(n, 1, Selection::Linear, Placement::Random, seed)?;
            solve(
                &Problem::new(&graph, Pairs::Terminals(terminals), stretch.parse()?)?,
                spanlab_ilp::Model::Cuts,
                LIMIT,
            )
        })?;
        let gaps = || solves.iter().map(|&(bounds, _)| gap(bounds));
        println!(
            "| {n} | {} of {} | {:.1}% | {:.1}% | {:.2} s |",
            gaps().filter(|&gap| gap == 0.0).count(),
            solves.len(),
            mean(gaps()),
            gaps().fold(0.0, f64::max),
            geometric_mean(solves.iter().map(|&(_, seconds)| seconds)),
        );
    }
    Ok(())
}
