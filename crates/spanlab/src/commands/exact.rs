//! `spanlab exact`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use spanlab_catalogue::{Oversight, parse_seconds};
use spanlab_formats::write_atomically;
use spanlab_ilp::{ExactOptions, Method, Model};
use spanlab_instance::Facts;

use crate::console::Console;
use crate::ending::Ending;
use crate::flags::{OutputFlags, ProblemFlags, named, plain_stretch_of, stretch_of};
use crate::solving::{show_standing, solve_in_view};

const EXAMPLES: &str = "\
Examples:
  spanlab exact graph.txt --stretch +2W --time-limit 60 -o best.txt
  spanlab exact steiner.stp --stretch inf --objective weight
  spanlab exact streets.csv --directed --cost-column price --pairs limits.csv
  spanlab exact links.csv --budget 1200 --objective weight
  spanlab exact graph.txt --stretch 2x --certificate proof.txt
  spanlab exact links.txt --tree";

/// Find the optimal spanner, or the best one and a proven lower bound
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Exact {
    /// Branch and cut, or the flow model of Ahmed et al., which is far slower
    #[arg(long, default_value = "cuts", value_parser = Model::NAMES.to_vec())]
    model: String,
    /// Stop after this long, with the best spanner and bound so far. Ctrl-C does the same
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Use only edges that are shortest paths between their ends, as Ahmed et al. did
    #[arg(long)]
    metric_edges_only: bool,
    /// Switch off a reduction, heuristic, bound or family of cuts; the optimum stays the same
    #[arg(long, value_name = "NAME", value_delimiter = ',',  long_help = describe_methods())]
    disable: Vec<Method>,
    /// Write a proof of the bounds here, for `spanlab check`. The solve may take longer
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Threads; all cores by default. The answer is the same for any number
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Decides among equally good spanners
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    output: OutputFlags,
}

fn describe_methods() -> String {
    let line = |method: &Method| format!("\n  {method:<18} {}", method.summary());
    let lines: String = Method::ALL.iter().map(line).collect();
    format!(
        "Switch off a method of the solver, or several with commas between them. The optimum stays the same, and --json says what each method did\n{lines}"
    )
}

impl Exact {
    pub fn run(self, console: &Console) -> Result<Ending> {
        self.output.check(console, &self.problem)?;
        if let Some(path) = &self.certificate {
            self.output.check_beside(console, &self.problem, "--certificate", path)?;
        }
        let instance = self.problem.read_keeping(console, self.output.needs_edge_attributes())?;
        self.output.check_format(instance.network())?;
        let instance = instance.complete(&"exact".into())?;
        let mut options = ExactOptions::default();
        options.model = self.model.parse()?;
        options.time_limit = self.time_limit;
        options.metric_edges_only = self.metric_edges_only;
        options.disabled = self.disable;
        options.seed = self.seed;
        options.jobs = self.jobs;
        let question = self.problem.question(instance);
        self.output.detours.check_pairs(instance)?;
        options.certify = self.certificate.is_some();
        if options.certify {
            plain_stretch_of(&question, "a certificate")?;
        }
        if question.budget.is_some() {
            options.stop = Some(console.stop_on_signal()?);
            let (begin, tell) =
                (|stage: &str| console.begin(stage), |text: &str| show_standing(console, text));
            let mut oversight = Oversight::default();
            (oversight.stage, oversight.standing) = (Some(&begin as _), Some(&tell as _));
            let (built, bounds) =
                question.solve_within_budget(&options, &oversight).map_err(named(instance))?;
            let mut facts = Facts::of(instance.network(), &built);
            facts.add_stretch_bounds(bounds);
            return self.output.deliver(console, instance, &built, facts);
        }
        let problem = question.problem(stretch_of(&question)?).map_err(named(instance))?;
        options.stop = Some(console.stop_on_signal()?);
        let (built, bounds, statistics, certificate) = solve_in_view(console, &problem, |show| {
            question.solve_posed(problem.clone(), &options, show, |stage| console.begin(stage))
        })?;

        let mut facts = Facts::of(instance.network(), &built);
        facts.add_bounds(&built.problem, bounds);
        if let Some((path, certificate)) = self.certificate.as_ref().zip(certificate) {
            facts.add_certificate(&built.problem, &certificate).inspect(|note| console.note(note));
            console.begin_writing(path);
            write_atomically(path, |out| out.write_all(certificate.text.as_bytes()))?;
        }
        facts.add_statistics(&built.problem, &statistics);
        built.warning().iter().for_each(|warning| console.note(warning));
        self.output.deliver(console, instance, &built, facts)
    }
}
