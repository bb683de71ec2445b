//! `spanlab generate`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use serde_json::json;
use spanlab_formats::{
    Network, check_output_path, is_standard_output, write_groups, write_network, write_points,
};
use spanlab_generators::{
    GenerateError, Generated, MODELS, Model, Overlap, POINT_MODELS, Placement, Selection, Weights,
    generate, generate_points, random_groups, random_terminals, select_terminals,
};
use spanlab_graph::{Direction, Level, Vertex};

use crate::console::Console;
use crate::ending::Ending;
use crate::flags::key_and_value;
use crate::table::Table;

/// Draw a graph, or points, from a model
#[derive(Args)]
#[command(after_help = models_and_examples())]
pub struct Generate {
    /// One of the models below
    model: String,
    /// The number of vertices
    #[arg(short, value_name = "N")]
    n: usize,
    /// Set a parameter of the model
    #[arg(short = 'p', long = "parameter", value_name = "KEY=VALUE", value_parser = key_and_value)]
    parameters: Vec<(String, String)>,
    /// unit, a range such as 1..10, log-uniform, or log:A..B
    #[arg(long, default_value = "unit")]
    weights: Weights,
    /// Draw the directed version of the model
    #[arg(long, alias = "roundtrip")]
    directed: bool,
    /// Keep the first draw, even if it is not connected
    #[arg(long)]
    allow_disconnected: bool,
    /// Choose terminals on this many levels
    #[arg(long, conflicts_with = "terminals")]
    levels: Option<Level>,
    /// How the levels shrink: linear or exponential
    #[arg(long, default_value = "linear", requires = "levels")]
    selection: Selection,
    /// Which vertices are the terminals: random or first
    #[arg(long, default_value = "random", requires = "levels")]
    placement: Placement,
    /// Choose this many terminals, on one level
    #[arg(long, value_name = "COUNT")]
    terminals: Option<usize>,
    /// Choose this many groups
    #[arg(long, value_name = "COUNT", requires = "groups_output")]
    groups: Option<usize>,
    /// The vertices in each group
    #[arg(long, value_name = "SIZE", default_value_t = 1, requires = "groups")]
    group_size: usize,
    /// Let groups share vertices
    #[arg(long, requires = "groups")]
    overlapping_groups: bool,
    /// The same seed gives the same graph on every machine
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Where to write the graph: .csv, .tsv, .graphml, .dot, or else text
    #[arg(short, long, value_name = "FILE", default_value = "-", help_heading = "Output")]
    output: PathBuf,
    /// Where to write the groups, chosen or the model's own
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    groups_output: Option<PathBuf>,
}

/// What is drawn from a model.
pub struct Drawn {
    /// The graph, with its terminals and coordinates.
    pub network: Network,
    /// The groups that were chosen, or else the model's own.
    pub groups: Option<Vec<Vec<Vertex>>>,
}

fn models_and_examples() -> String {
    let mut table = Table::default();
    for model in MODELS.iter().chain(POINT_MODELS) {
        table.row([&format_args!("  {}", model.name), &model.summary]);
        for parameter in model.parameters {
            let (key, summary, default) = (parameter.key, parameter.summary, parameter.default);
            table.row([&"", &format_args!("  -p {key}=  {summary} [default: {default}]")]);
        }
    }
    format!(
        "Models:\n{table}\nExamples:\n  \
         spanlab generate erdos-renyi -n 100 --weights 1..10 --levels 3 -o graph.txt\n  \
         spanlab generate watts-strogatz -n 1000 -p k=8 -p p=0.1 -o graph.graphml\n  \
         spanlab generate clustered-points -n 100000 -o points.csv"
    )
}

impl Generate {
    pub fn run(self, console: &Console) -> Result<Ending> {
        let to_terminal = is_standard_output(&self.output);
        ensure!(!(console.json && to_terminal), "with --json, name a file for the graph with -o");
        self.groups_output
            .iter()
            .chain([&self.output])
            .try_for_each(|path| check_output_path(path))?;
        console.begin("generating");
        let Drawn { network, groups } = self.draw()?;
        match (&self.groups_output, groups) {
            (Some(path), groups) => {
                let groups = groups
                    .context("--groups-output needs --groups, as this model has no groups")?;
                write_groups(path, &network.names, &groups)?;
            }
            (None, Some(_)) => {
                console.note("this model comes with groups; --groups-output writes them")
            }
            (None, None) => {}
        }
        console.begin_writing(&self.output);
        match &network.points {
            Some(points) => write_points(&self.output, &network.names, points)?,
            None => write_network(&self.output, &network)?.iter().for_each(|n| console.note(n)),
        }
        if !to_terminal {
            let (vertices, edges) = (network.graph.vertex_count(), network.edge_count());
            let document = json!({
                "model": self.model()?.info().name,
                "vertices": vertices,
                "edges": edges,
                "seed": self.seed,
            });
            let text =
                format!("wrote {}: {vertices} vertices, {edges} edges", self.output.display());
            console.result(&document, text)?;
        }
        Ok(Ending::Done)
    }

    pub fn draw(&self) -> Result<Drawn> {
        let (model, n, seed) = (self.model()?, self.n, self.seed);
        let is_bare = !self.directed
            && self.weights == Weights::Unit
            && (self.levels, self.terminals, self.groups) == (None, None, None);
        if model.draws_points() {
            ensure!(is_bare, GenerateError::DrawsPoints(model.info().name));
            let network = Network::of_points(generate_points(&model, n, seed)?);
            return Ok(Drawn { network, groups: None });
        }
        let direction =
            if self.directed { Direction::Directed } else { model.info().directions[0] };
        let Generated { graph, coordinates, groups, .. } =
            generate(&model, n, direction, self.weights, seed)?;

        let mut network = Network::numbered(graph);
        network.coordinates = coordinates;
        network.terminals = match (self.levels, self.terminals) {
            (Some(levels), _) => {
                Some(select_terminals(n, levels, self.selection, self.placement, seed)?)
            }
            (_, count) => count.map(|count| random_terminals(n, count, seed)).transpose()?,
        };
        let overlap = if self.overlapping_groups { Overlap::Allowed } else { Overlap::Disjoint };
        let chosen =
            self.groups.map(|count| random_groups(n, count, self.group_size, overlap, seed));
        Ok(Drawn { network, groups: chosen.transpose()?.or(groups) })
    }

    fn model(&self) -> Result<Model> {
        let mut model = Model::from_name(&self.model, &[])?;
        for (key, value) in &self.parameters {
            let number = value
                .parse()
                .ok()
                .with_context(|| format!("parameter {key} must be a number, not `{value}`"))?;
            model = model.with(key, number)?;
        }
        Ok(model.allow_disconnected(self.allow_disconnected))
    }
}
