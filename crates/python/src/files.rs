//! Graphs from files and from models. Their attributes reach Python as node-link JSON.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Result;
use pyo3::prelude::*;
use spanlab::command_line::{self, Drawn};
use spanlab::formats::limits::MAX_POINTS;
use spanlab::formats::{Network, ReadOptions, read_network, write_network};
use spanlab::graph::{Direction, Level, Vertex};
use spanlab_message::{Flag, say};

use crate::points::Listed;
use crate::words::spelled;
use crate::work::detached;

/// What the JSON does not say, or says only as the file had it.
#[derive(IntoPyObject)]
pub struct Loaded {
    lengths: Vec<String>,
    costs: Option<Vec<String>>,
    coordinates: Option<Vec<[f64; 2]>>,
    degrees: Option<bool>,
    zones: Vec<u32>,
    terminals: Option<Vec<(u32, Level)>>,
    groups: Option<Vec<Vec<u32>>>,
    notes: Vec<String>,
}

/// Points, with the name of each vertex and the notes.
#[derive(IntoPyObject)]
pub struct LoadedPoints {
    points: Listed,
    names: Vec<String>,
    notes: Vec<String>,
}

#[derive(IntoPyObject)]
pub enum Handed {
    Graph(Loaded),
    Points(LoadedPoints),
}

fn hand_over_points(network: &Network) -> Option<Handed> {
    Some(Handed::Points(LoadedPoints {
        points: Listed::of(network.points.as_ref()?),
        names: network.graph.vertices().map(|v| network.names.name(v).into_owned()).collect(),
        notes: network.messages.iter().map(spelled).collect(),
    }))
}

fn hand_over(network: Network, groups: Option<Vec<Vec<Vertex>>>, json: &Path) -> Result<Handed> {
    write_network(json, &network)?;
    let Network { graph, costs, coordinates, degrees, zones, terminals, messages, .. } = network;
    let length = |edge| graph.unit().decimal(graph.weight(edge)).to_string();
    let positions = |group: Vec<Vertex>| group.into_iter().map(|vertex| vertex.0).collect();
    Ok(Handed::Graph(Loaded {
        lengths: graph.edges().map(length).collect(),
        costs: costs.map(|costs| costs.iter().map(ToString::to_string).collect()),
        coordinates,
        degrees,
        zones: positions(zones),
        terminals: terminals.map(|all| all.iter().map(|(v, priority)| (v.0, priority)).collect()),
        groups: groups.map(|groups| groups.into_iter().map(positions).collect()),
        notes: messages.iter().map(spelled).collect(),
    }))
}

/// The flags for reading, without their dashes, and their values.
pub type Settings = Vec<(String, OsString)>;

pub fn read_options(directed: bool, settings: Settings) -> Result<ReadOptions> {
    let mut options = ReadOptions::default();
    options.direction = if directed { Direction::Directed } else { Direction::Undirected };
    for (key, value) in settings {
        match key.as_str() {
            "twin-links" => options.keep_twin_links = value == "true",
            "nodes" => options.nodes = Some(value.into()),
            _ => options
                .set(&key, &value.to_string_lossy())
                .map_err(|error| say!("{}: {error}", Flag::written(&key)))?,
        }
    }
    Ok(options)
}

#[pyfunction]
pub fn read(
    py: Python,
    path: PathBuf,
    directed: bool,
    settings: Settings,
    wants_points: bool,
    json: PathBuf,
) -> PyResult<Handed> {
    detached(py, || {
        let mut options = read_options(directed, settings)?;
        options.keep_points_apart = true;
        let mut network = read_network(&path, &options)?;
        if wants_points || network.has_points_apart() && network.names.len() > MAX_POINTS {
            let lack = || {
                say!("{} was not read as points with their own lengths", path.display().to_string())
            };
            return Ok(hand_over_points(&network).ok_or_else(lack)?);
        } else if network.has_points_apart() {
            network = network.joined(&"a Network".into())?;
        }
        hand_over(network, None, &json)
    })
}

#[pyfunction]
pub fn generate(py: Python, words: Vec<OsString>, json: PathBuf) -> PyResult<Handed> {
    detached(py, || {
        let Drawn { network, groups } = command_line::generate(words)?;
        hand_over_points(&network).map_or_else(|| hand_over(network, groups, &json), Ok)
    })
}
