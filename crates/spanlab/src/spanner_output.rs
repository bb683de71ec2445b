//! How a spanner is shown, written and drawn.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};
use spanlab_formats::Network;
use spanlab_graph::Terminals;
use spanlab_problem::{Distance, Pairs, Spanner};
use spanlab_report::Drawing;
use spanlab_runner::{Built, Fault};

use crate::commands::Ending;
use crate::console::{Console, exact_number};
use crate::problem_flags::ProblemFlags;
use crate::table::Table;

#[derive(Args)]
pub struct OutputFlags {
    /// Write the spanner here: .csv, .tsv, .graphml, .dot, or else an edge list
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Draw the graph and the spanner, as .svg or .png
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    draw: Option<PathBuf>,
}

pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

impl OutputFlags {
    /// Fails now on a path that would fail after a long solve, or would overwrite an input.
    pub fn check(&self, console: &Console, problem: &ProblemFlags) -> Result<()> {
        if let Some(path) = &self.output {
            let existing = path.canonicalize().ok().filter(|path| path.is_file());
            ensure!(
                existing.is_none()
                    || problem.files().all(|input| input.canonicalize().ok() != existing),
                "{} is an input; write the spanner to another file",
                path.display()
            );
            ensure!(
                !(console.json && is_standard_output(path)),
                "--json and -o - both want standard output"
            );
            spanlab_formats::check_output_path(path)?;
        }
        if let Some(path) = &self.draw {
            spanlab_report::check_drawing_path(path)?;
        }
        Ok(())
    }

    /// Writes and draws a valid spanner, and prints the facts of any.
    pub fn deliver(
        &self,
        console: &Console,
        network: &Network,
        built: &Built,
        mut facts: Facts,
    ) -> Result<Ending> {
        facts.add(
            "seconds",
            json!(built.time.as_secs_f64()),
            format_args!("{:.6}", built.time.as_secs_f64()),
        );
        if built.verdict.is_ok() {
            if let Some(path) = &self.output {
                spanlab_formats::write_spanner(path, network, &built.spanner)?;
            }
            if let Some(path) = &self.draw {
                draw(path, network, built)?;
            }
        }
        if self.output.as_deref().is_some_and(is_standard_output) {
            console.aside(&facts.text);
        } else {
            let edges = Edges { network, spanner: &built.spanner };
            console.result(&WithEdges { facts: &facts.fields, edges }, &facts.text)?;
        }
        Ok(Ending::valid_if(built.verdict.is_ok()))
    }
}

fn draw(path: &Path, network: &Network, built: &Built) -> Result<()> {
    let mut marked = match built.problem.pairs() {
        Pairs::All => Vec::new(),
        Pairs::Terminals(terminals) => terminals.iter().collect(),
        Pairs::Sources(sources) => sources.iter().map(|&source| (source, 1)).collect(),
        Pairs::List(pairs) => pairs.iter().flat_map(|&(s, t)| [(s, 1), (t, 1)]).collect(),
    };
    if let Distance::GroupSteiner(groups) = built.problem.distance() {
        marked.extend(groups.members().iter().flatten().map(|&member| (member, 1)));
    }
    let drawing = Drawing {
        graph: &network.graph,
        spanner: &built.spanner,
        terminals: &Terminals::new(marked).iter().collect::<Vec<_>>(),
        coordinates: network.coordinates.as_deref(),
        names: &|vertex| network.names.name(vertex).into_owned(),
    };
    Ok(spanlab_report::draw_spanner(path, &drawing)?)
}

/// What is said of a spanner, as JSON fields and as lines of text.
#[derive(Default)]
pub struct Facts {
    pub fields: Map<String, Value>,
    pub text: Table,
}

impl Facts {
    pub fn add(&mut self, key: &str, value: Value, text: impl Display) {
        self.fields.insert(key.to_owned(), value);
        self.text.row([&key.replace('_', " "), &text]);
    }

    pub fn of(network: &Network, built: &Built) -> Self {
        let Built { problem, spanner, verdict, .. } = built;
        let (graph, mut facts) = (problem.graph(), Self::default());
        facts.add("valid", json!(verdict.is_ok()), if verdict.is_ok() { "yes" } else { "NO" });
        facts.add(
            "size",
            json!(spanner.size()),
            format_args!("{} of {} edges", spanner.size(), graph.edge_count()),
        );
        facts.fields.insert("sparsity".into(), json!(spanner.sparsity()));
        if problem.level_count() > 1 {
            facts.text.row([
                &"sparsity",
                &format_args!("{} on {} levels", spanner.sparsity(), problem.level_count()),
            ]);
        }
        let weight = graph.unit().decimal(spanner.weight(graph));
        facts.add("weight", exact_number(weight), weight);
        facts.add("allowed_stretch", json!(problem.stretch().to_string()), problem.stretch());
        match verdict {
            Ok(measured) => {
                facts.add(
                    "stretch",
                    json!(measured.stretch),
                    format_args!("{:.4}", measured.stretch),
                );
                if let Some(error) = measured.error.map(|error| graph.unit().decimal(error)) {
                    facts.add("additive_error", exact_number(error), error);
                }
            }
            Err(fault) => {
                facts.fields.insert("stretch".into(), Value::Null);
                facts.add_fault(network, fault);
            }
        }
        for (key, value) in built.details.iter() {
            let typed = serde_json::from_str(value).unwrap_or_else(|_| json!(value));
            facts.add(&key.replace('-', "_"), typed, value);
        }
        facts
    }

    fn add_fault(&mut self, network: &Network, fault: &Fault) {
        let name = |vertex| network.names.name(vertex).into_owned();
        let Fault::Pair(violation) = fault else {
            return self.add("reason", json!(fault.describe(name)), fault.describe(name));
        };
        let fields = json!({
            "source": name(violation.source),
            "target": name(violation.target),
            "level": violation.level,
            "distance": exact_number(violation.distance),
            "budget": violation.budget.map(exact_number),
            "found": violation.found.map(exact_number),
        });
        self.add("violation", fields, violation.describe(name));
    }
}

#[derive(Serialize)]
struct WithEdges<'a> {
    #[serde(flatten)]
    facts: &'a Map<String, Value>,
    edges: Edges<'a>,
}

/// Written one by one, as there may be millions.
struct Edges<'a> {
    network: &'a Network,
    spanner: &'a Spanner,
}

impl Serialize for Edges<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Network { graph, names, .. } = self.network;
        serializer.collect_seq(self.spanner.edges().map(|(edge, level)| {
            let (u, v) = graph.ends(edge);
            (names.name(u), names.name(v), level)
        }))
    }
}
