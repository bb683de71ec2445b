//! `spanlab compare`.

use std::time::Duration;

use anyhow::Result;
use clap::Args;
use serde_json::{Value, json};
use spanlab_formats::Network;
use spanlab_graph::Length;
use spanlab_ilp::{Bounds, ExactOptions};
use spanlab_runner::{Algorithm, Built, Question, Recipe, algorithms, parse_seconds};

use super::Ending;
use crate::console::{Console, exact_number};
use crate::facts::Facts;
use crate::flags::ProblemFlags;
use crate::interruption::stop_on_signal;
use crate::solving::{solve_in_view, status};
use crate::table::Table;

/// Run every algorithm that fits a problem, plain and pruned, against the optimum
#[derive(Args)]
#[command(
    after_help = "Example:\n  spanlab compare graph.txt --terminals depots.txt --stretch +6W"
)]
pub struct Compare {
    /// How long to look for the optimum; after that, ratios are ranges
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, default_value = "10")]
    #[arg(allow_negative_numbers = true)]
    time_limit: Duration,
    /// The same seed gives the same spanners
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    problem: ProblemFlags,
}

struct Entry<'g> {
    algorithm: &'static str,
    pruned: bool,
    built: Built<'g>,
}

impl Entry<'_> {
    /// The least and the greatest that its ratio to the optimum can be.
    fn ratios(&self, bounds: Bounds) -> Option<[f64; 2]> {
        let cost = self.built.cost()?;
        Some(
            [bounds.upper, bounds.lower]
                .map(|bound| if cost == bound { 1.0 } else { cost as f64 / bound as f64 }),
        )
    }
}

impl Compare {
    pub fn run(self, console: &Console) -> Result<Ending> {
        let instance = self.problem.read(console)?;
        let (question, stretch) = (self.problem.question(&instance), self.problem.stretch()?);
        let problem = question.problem(stretch)?;
        let mut entries = self.run_all(console, &question);

        let mut options = ExactOptions::default();
        (options.time_limit, options.seed) = (Some(self.time_limit), self.seed);
        options.stop = Some(stop_on_signal()?);
        let (built, mut bounds) = solve_in_view(console, &question, stretch, &options)?;
        // Even the best tree may miss the stretch asked for.
        if built.tree && built.verdict.is_err() {
            console.note(format_args!("left out exact: its tree does not keep to {stretch}"));
        } else {
            entries.push(Entry { algorithm: "exact", pruned: false, built });
        }
        bounds.upper =
            entries.iter().filter_map(|entry| entry.built.cost()).fold(bounds.upper, Length::min);
        entries.sort_by_key(|entry| entry.built.cost().unwrap_or(Length::MAX));

        let [lower, upper] =
            [bounds.lower, bounds.upper].map(|bound| problem.cost_as_decimal(bound));
        let results = entries.iter().map(|entry| describe(entry, instance.network(), bounds));
        let document = json!({
            "status": status(bounds),
            "optimum": bounds.optimum().map(|_| exact_number(upper)),
            "lower_bound": exact_number(lower),
            "upper_bound": exact_number(upper),
            "algorithms": results.collect::<Value>(),
        });
        let verdict = match bounds.optimum() {
            Some(_) => format!("The optimum is {upper}."),
            None => format!(
                "The optimum lies between {lower} and {upper}; a longer --time-limit may settle it."
            ),
        };
        console.result(&document, format_args!("{}\n{verdict}", table(&entries, bounds)))?;
        Ok(Ending::valid_if(entries.iter().all(|entry| entry.built.verdict.is_ok())))
    }

    fn run_all<'g>(&self, console: &Console, question: &Question<'g>) -> Vec<Entry<'g>> {
        // For trees, local search is tree-swap.
        let is_entered = |algorithm: &&Algorithm| {
            algorithm.name != "exact" && algorithm.is_for_trees() == question.tree
        };
        let recipes = algorithms().filter(is_entered).map(Recipe::from);
        let mut entries = Vec::new();
        for recipe in recipes.filter(|recipe| recipe.stretch_for(question).is_ok()) {
            let algorithm = recipe.algorithm().name;
            let both = recipe.build(question, self.seed).and_then(|built| {
                entries.push(Entry { algorithm, pruned: false, built: built.clone() });
                if !built.tree {
                    entries.push(Entry { algorithm, pruned: true, built: built.pruned()? });
                }
                Ok(())
            });
            if let Err(error) = both {
                console.note(format_args!("left out {error}"));
            }
        }
        entries
    }
}

fn describe(entry: &Entry, network: &Network, bounds: Bounds) -> Value {
    let ratios = entry.ratios(bounds);
    let mut fields = Facts::of(network, &entry.built).fields;
    fields.shift_insert(0, "algorithm".into(), json!(entry.algorithm));
    fields.shift_insert(1, "pruned".into(), json!(entry.pruned));
    fields.insert("seconds".into(), json!(entry.built.time.as_secs_f64()));
    fields.insert("ratio".into(), json!(bounds.optimum().and(ratios).map(|[ratio, _]| ratio)));
    fields.insert("ratio_range".into(), json!(ratios));
    fields.into()
}

fn table(entries: &[Entry], bounds: Bounds) -> Table {
    let mut table = Table::with_numbers_from(1);
    table.row([&"algorithm", &"size", &"sparsity", &"weight", &"stretch", &"seconds", &"ratio"]);
    for entry in entries {
        let Built { problem, spanner, verdict, time, .. } = &entry.built;
        let name = format!("{}{}", entry.algorithm, if entry.pruned { ", pruned" } else { "" });
        let (Ok(measured), Some([least, most])) = (verdict, entry.ratios(bounds)) else {
            table.row([&name, &"INVALID"]);
            continue;
        };
        let ratio = if bounds.optimum().is_some() {
            format!("{least:.3}")
        } else {
            format!("{least:.3} to {most:.3}")
        };
        table.row([
            &name,
            &spanner.size(),
            &spanner.sparsity(),
            &problem.graph().unit().decimal(spanner.weight(problem.graph())),
            &format_args!("{:.3}", measured.stretch),
            &format_args!("{:.4}", time.as_secs_f64()),
            &ratio,
        ]);
    }
    table
}
