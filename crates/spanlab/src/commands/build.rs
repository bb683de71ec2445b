//! `spanlab build`.

use anyhow::{Result, anyhow};
use clap::Args;
use spanlab_runner::Recipe;

use super::Ending;
use crate::console::Console;
use crate::facts::Facts;
use crate::flags::{OutputFlags, ProblemFlags, key_and_value};

const EXAMPLES: &str = "\
Examples:
  spanlab build roads.csv -a local-search --stretch 1.5x -o sparse.csv --draw sparse.svg
  spanlab build graph.txt -a weighted-pairwise-2w --terminals depots.txt -p sweep=true --prune
  spanlab build links.txt -a tree-disk --tree --unweighted";

/// Build a spanner with one algorithm, and verify it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    /// The algorithm; `spanlab algorithms` lists them
    #[arg(short, long)]
    algorithm: String,
    /// Set a parameter of the algorithm; `spanlab algorithms NAME` lists them
    #[arg(short = 'p', long = "parameter", value_name = "KEY=VALUE", value_parser = key_and_value)]
    parameters: Vec<(String, String)>,
    /// Then drop every edge that the spanner can do without
    #[arg(long)]
    prune: bool,
    /// The same seed gives the same spanner
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Build {
    pub fn run(self, console: &Console) -> Result<Ending> {
        let settings = self.parameters.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let recipe = Recipe::new(&self.algorithm, settings)?;
        self.output.check(console, &self.problem)?;
        let instance = self.problem.read_keeping(console, self.output.writes_spanner())?;
        let network = instance.network();
        let name = |vertex| network.names.name(vertex).into_owned();
        let built = recipe.build(&self.problem.question(&instance), self.seed);
        let mut built = built.map_err(|error| anyhow!(error.describe(name)))?;
        if self.prune {
            built = built.pruned()?;
        }
        self.output.deliver(console, network, &built, Facts::of(network, &built))
    }
}
