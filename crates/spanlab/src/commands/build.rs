//! `spanlab build`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use spanlab_catalogue::{Oversight, Recipe, parse_seconds};
use spanlab_instance::{Facts, distortions, write_distortions};

use super::on_points;
use crate::console::Console;
use crate::ending::Ending;
use crate::flags::{OutputFlags, ProblemFlags, key_and_value, named};
use crate::solving::{show_search, show_standing};

const EXAMPLES: &str = "\
Examples:
  spanlab build roads.csv --stretch 1.5x -o sparse.csv --draw sparse.svg
  spanlab build graph.txt -a weighted-pairwise-2w --terminals depots.txt -p sweep=true --prune
  spanlab build places.csv -a greedy --stretch 1.2x -o links.geojson
  spanlab build roads.csv --budget 20% --detours detours.csv
  spanlab build contacts.csv --strengths -a metric-backbone --distortion distortion.csv
  spanlab build links.txt -a tree-disk --tree --unweighted";

/// Build a spanner with one algorithm, and verify it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    /// The algorithm; `spanlab algorithms` lists them [default: local-search; greedy for over 5,000 points]
    #[arg(short, long)]
    algorithm: Option<String>,
    /// Set a parameter of the algorithm; `spanlab algorithms NAME` lists them
    #[arg(short = 'p', long = "parameter", value_name = "KEY=VALUE", value_parser = key_and_value)]
    parameters: Vec<(String, String)>,
    /// Then drop every edge that the spanner can do without
    #[arg(long)]
    prune: bool,
    /// End local search after this long, with its best spanner so far. Ctrl-C does the same
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// The same seed gives the same spanner
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    output: OutputFlags,
    /// Write each edge's length over its ends' distance here, as .csv or .tsv
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    distortion: Option<PathBuf>,
}

impl Build {
    pub fn run(self, console: &Console) -> Result<Ending> {
        let settings = self.parameters.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let recipe_of = |name| Recipe::new(name, settings.clone());
        let chosen = self.algorithm.as_deref().map(recipe_of).transpose()?;
        self.output.check(console, &self.problem)?;
        if let Some(path) = &self.distortion {
            self.output.check_beside(console, &self.problem, "--distortion", path)?;
        }
        let instance = self.problem.read_keeping(console, self.output.needs_edge_attributes())?;
        self.output.check_format(instance.network())?;
        self.output.detours.check_pairs(&instance)?;
        if self.distortion.is_some() {
            instance.complete(&"--distortion".into())?;
        }
        let recipe = chosen.map_or_else(|| recipe_of(instance.default_algorithm()), Ok)?;
        let question = self.problem.question(&instance);
        let needs_every_edge =
            self.prune || self.output.detours.is_set() || self.distortion.is_some();
        if recipe.works_on_points(&question) && !needs_every_edge {
            let asked = (instance.network(), &question);
            return on_points::build(console, asked, &recipe, self.time_limit, &self.output);
        } else if self.algorithm.is_none() {
            instance.note_on_the_default().inspect(|note| console.note(note));
        }
        let instance = instance.complete_for(&recipe, &question)?;
        let (network, question) = (instance.network(), self.problem.question(instance));
        let mut oversight = Oversight::default();
        let show = |progress| show_search(console, &question, progress);
        let begin = |stage: &str| console.begin(stage);
        (oversight.time_limit, oversight.stage) = (self.time_limit, Some(&begin as _));
        if recipe.can_be_cut_short(&question) {
            oversight.stop = Some(console.stop_on_signal()?);
            oversight.progress = Some(&show);
        }
        let tell = |text: &str| show_standing(console, text);
        oversight.standing = Some(&tell);
        let built = recipe.build_and_prune(&question, (self.seed, self.prune), &oversight);
        let built = built.map_err(named(instance))?;
        let cut_short = match question.budget {
            Some(_) => "the search was cut short, so the budget may buy a lower stretch",
            None => {
                "the search was cut short, so the spanner may have edges that it can do without"
            }
        };
        built
            .warning()
            .or(built.is_cut_short().then_some(cut_short))
            .iter()
            .for_each(|note| console.note(note));
        if let Some(path) = &self.distortion {
            console.begin("measuring the distortions");
            write_distortions(path, network, &distortions(&recipe, &question))?;
        }
        self.output.deliver(console, instance, &built, Facts::of(network, &built))
    }
}
