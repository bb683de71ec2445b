//! The measurements behind docs/benchmarks.md. Each prints a Markdown table, and every spanner
//! in one has passed the verifier.

mod exact;
mod measure;
mod optima;
mod scaling;
mod speed;
mod workloads;

use std::path::PathBuf;

use clap::Parser;

/// Measures spanlab. Words after the other arguments pick the parts whose names hold one of them.
#[derive(Parser)]
enum Benchmark {
    /// The kernels, the readers and each algorithm, at two sizes
    Speed { only: Vec<String> },
    /// The solvers and local search on a folder of instances: `cuts`, `search`, `flow`
    Exact {
        folder: PathBuf,
        /// Known bounds: instance,stretch,lower_bound,upper_bound
        /// [default: optima.csv beside the folder]
        #[arg(long)]
        known: Option<PathBuf>,
        only: Vec<String>,
    },
    /// The solver on all pairs under a factor: `reference`, `grid`, `points`, `social`
    Optima {
        /// A folder with dimacs-gr/rome99.gr, metis/lesmis.graph and csv/got-edges.csv
        #[arg(long)]
        graphs: Option<PathBuf>,
        only: Vec<String>,
    },
    /// The solver and local search on larger generated graphs: `n=50`, `n=100`, `n=200`
    Scaling { only: Vec<String> },
}

fn main() -> anyhow::Result<()> {
    match Benchmark::parse() {
        Benchmark::Speed { only } => speed::run(&measure::Filter(only)),
        Benchmark::Exact { folder, known, only } => {
            exact::run(&folder, known, &measure::Filter(only))
        }
        Benchmark::Optima { graphs, only } => {
            optima::run(graphs.as_deref(), &measure::Filter(only))
        }
        Benchmark::Scaling { only } => scaling::run(&measure::Filter(only)),
    }
}
