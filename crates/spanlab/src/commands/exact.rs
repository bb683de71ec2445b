//! `spanlab exact`.

use std::time::{Duration, Instant};

use anyhow::Result;
use clap::{Args, ValueEnum};
use indicatif::ProgressBar;
use serde_json::json;
use spanlab_ilp::{Bounds, ExactOptions, Model};
use spanlab_problem::{Objective, Stretch};
use spanlab_runner::{Built, Question, parse_seconds};

use super::Ending;
use crate::console::{Console, exact_number};
use crate::problem_flags::ProblemFlags;
use crate::spanner_output::{Facts, OutputFlags};

const EXAMPLES: &str = "\
Examples:
  spanlab exact graph.txt --stretch +2W --time-limit 60 -o best.txt
  spanlab exact steiner.stp --stretch inf --objective weight
  spanlab exact links.txt --tree";

/// Find the optimal spanner, or the best one and a proven lower bound
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Exact {
    /// The formulation
    #[arg(long, value_enum, default_value = "cuts")]
    model: ModelName,
    /// Stop after this long, with the best spanner and bound so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Use only edges that are shortest paths between their ends, as Ahmed et al. did
    #[arg(long)]
    metric_edges_only: bool,
    /// Decides among equally good spanners
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    output: OutputFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum ModelName {
    /// Branch and cut
    Cuts,
    /// The flow model of Ahmed et al., which is far slower
    Flow,
}

impl Exact {
    pub fn run(self, console: &Console) -> Result<Ending> {
        self.output.check(console, &self.problem)?;
        let instance = self.problem.read(console)?;
        let mut options = ExactOptions::default();
        options.model = match self.model {
            ModelName::Cuts => Model::Cuts,
            ModelName::Flow => Model::Flow,
        };
        options.time_limit = self.time_limit;
        options.metric_edges_only = self.metric_edges_only;
        options.seed = self.seed;
        let (built, bounds) =
            solve_in_view(console, &instance.question(), self.problem.stretch()?, &options)?;

        let mut facts = Facts::of(instance.network(), &built);
        let status = status(bounds);
        facts.add("status", json!(status), status);
        for (key, bound) in [("lower_bound", bounds.lower), ("upper_bound", bounds.upper)] {
            let bound = built.problem.cost_as_decimal(bound);
            facts.add(key, exact_number(bound), bound);
        }
        self.output.deliver(console, instance.network(), &built, facts)
    }
}

pub(super) fn status(bounds: Bounds) -> &'static str {
    if bounds.optimum().is_some() { "optimal" } else { "time-limit" }
}

/// Solves, and shows both bounds meanwhile: in place on a terminal, and else a line for each change.
pub(super) fn solve_in_view<'g>(
    console: &Console,
    question: &Question<'g>,
    stretch: Stretch,
    options: &ExactOptions,
) -> Result<(Built<'g>, Bounds)> {
    let problem = question.problem(stretch)?;
    if question.objective == Objective::Weight && question.graph.max_weight() >= 10u128.pow(15) {
        console.note(
            "with weights of over 15 digits, ties can stall the proof; --round-weights helps",
        );
    }
    let start = Instant::now();
    let spinner = if console.quiet { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(120));
    }
    let solution = question.solve(stretch, options, |bounds| {
        let [lower, upper] =
            [bounds.lower, bounds.upper].map(|bound| problem.cost_as_decimal(bound));
        let line = format!(
            "{:8.2} s  lower bound {lower}, best spanner {upper}",
            start.elapsed().as_secs_f64()
        );
        if spinner.is_hidden() { console.aside(line) } else { spinner.set_message(line) }
    });
    let time = start.elapsed();
    spinner.finish_and_clear();
    let solution = solution?;
    Ok((Built::new(problem, solution.spanner, time).held_to_a_tree(question.tree), solution.bounds))
}
