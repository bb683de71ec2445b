//! The flags that say where a spanner is written and drawn.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};
use spanlab_catalogue::Built;
use spanlab_formats::{Names, Network, is_standard_output};
use spanlab_geometric::Edge;
use spanlab_graph::{Level, Terminals};
use spanlab_instance::{Facts, Instance};
use spanlab_problem::{Distance, Pairs, Problem, Spanner};

use super::{DetourFlags, ProblemFlags, draw};
use crate::console::Console;
use crate::ending::Ending;
use crate::table::Table;

#[derive(Args)]
pub struct OutputFlags {
    /// Write the spanner here: .csv, .tsv, .graphml, .gexf, .json, .geojson, .dot, or else an edge list
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Draw the graph and the spanner, as .svg or .png
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    draw: Option<PathBuf>,
    #[command(flatten)]
    pub detours: DetourFlags,
}

impl OutputFlags {
    /// Whether the edges' attributes are needed: to be written, or for their lines.
    pub fn needs_edge_attributes(&self) -> bool {
        self.output.is_some() || self.draw.is_some()
    }

    /// Fails now on a path that would fail after a long solve, or would overwrite an input.
    pub fn check(&self, console: &Console, problem: &ProblemFlags) -> Result<()> {
        if let Some(path) = &self.output {
            problem.check_output(console, path)?;
            spanlab_formats::check_output_path(path)?;
        }
        if let Some(path) = &self.draw {
            spanlab_drawing::check_drawing_path(path)?;
        }
        self.detours.check(console, problem, self.output.as_deref())
    }

    /// The same for the file of a command's own flag.
    pub fn check_beside(
        &self,
        console: &Console,
        problem: &ProblemFlags,
        flag: &str,
        path: &Path,
    ) -> Result<()> {
        let others =
            [("the spanner", self.output.as_deref()), ("the detours", self.detours.path())];
        problem.check_side_output(console, flag, path, &others)
    }

    /// Fails now on a format that cannot hold this network.
    pub fn check_format(&self, network: &Network) -> Result<()> {
        Ok(self
            .output
            .iter()
            .try_for_each(|path| spanlab_formats::check_output_format(path, network))?)
    }

    /// Writes and draws a valid spanner, and prints the facts of any.
    pub fn deliver(
        &self,
        console: &Console,
        instance: &Instance,
        built: &Built,
        mut facts: Facts,
    ) -> Result<Ending> {
        let network = instance.network();
        facts.add_seconds(built);
        let Built { problem, spanner, verdict, .. } = built;
        if verdict.is_ok() {
            self.save(console, network, spanner, &whole(problem), problem.distance())?;
        }
        self.detours.write(console, instance, built, &mut facts)?;
        let ends = |(edge, level)| (network.graph.ends(edge), level);
        let edges = Edges { names: &network.names, all: || spanner.edges().map(ends) };
        self.print(console, &facts, edges)?;
        Ok(Ending::valid_if(verdict.is_ok()))
    }

    /// The same for edges between the network's points.
    pub fn deliver_edges(
        &self,
        console: &Console,
        network: &Network,
        edges: &[Edge],
        is_valid: bool,
        facts: &Facts,
    ) -> Result<Ending> {
        if is_valid && (self.output.is_some() || self.draw.is_some()) {
            let (network, spanner) = network.with_spanner_of_points(edges);
            self.save(console, &network, &spanner, &Pairs::All, &Distance::ShortestPath)?;
        }
        let all = || edges.iter().map(|&ends| (ends, 1));
        self.print(console, facts, Edges { names: &network.names, all })?;
        Ok(Ending::valid_if(is_valid))
    }

    fn save(
        &self,
        console: &Console,
        network: &Network,
        spanner: &Spanner,
        pairs: &Pairs,
        distance: &Distance,
    ) -> Result<()> {
        if let Some(path) = &self.output {
            console.begin_writing(path);
            spanlab_formats::write_spanner(path, network, spanner)?;
            spanlab_formats::spanner_losses(path, network).inspect(|note| console.note(note));
        }
        if let Some(path) = &self.draw {
            console.begin(format_args!("drawing {}", path.display()));
            draw(path, network, pairs, distance, spanner)?;
        }
        Ok(())
    }

    fn print(&self, console: &Console, facts: &Facts, edges: impl Serialize) -> Result<()> {
        if self.output.as_deref().is_some_and(is_standard_output) {
            console.aside(Table::of(facts));
            return Ok(());
        }
        console.result(&WithEdges { facts: &facts.fields, edges }, Table::of(facts))
    }
}

/// The pairs among the network's own vertices.
fn whole(problem: &Problem) -> Pairs {
    let whole = |vertex| problem.zones().whole(vertex);
    match problem.pairs() {
        Pairs::Terminals(all) => {
            Pairs::Terminals(Terminals::new(all.iter().map(|(v, level)| (whole(v), level))))
        }
        Pairs::List(all) => Pairs::List(all.iter().map(|&(s, t)| (s, whole(t))).collect()),
        pairs => pairs.clone(),
    }
}

#[derive(Serialize)]
struct WithEdges<'a, E> {
    #[serde(flatten)]
    facts: &'a Map<String, Value>,
    edges: E,
}

/// Written one by one, as there may be millions.
struct Edges<'a, F> {
    names: &'a Names,
    all: F,
}

impl<I: Iterator<Item = (Edge, Level)>, F: Fn() -> I> Serialize for Edges<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let named = |((u, v), level)| (self.names.name(u), self.names.name(v), level);
        serializer.collect_seq((self.all)().map(named))
    }
}
