//! Prints what is read from a graph file, and converts it if a second file is named.
//!
//! `cargo run -p spanlab-formats --example describe -- [--unweighted] [--edges] GRAPH [OUTPUT]`

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use spanlab_formats::{Network, ReadOptions, read_networks, write_network};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    let has = |flag: &str| flags.iter().any(|given| given == flag);
    let options = ReadOptions { unweighted: has("--unweighted"), ..ReadOptions::default() };
    for network in read_networks(Path::new(files.first().ok_or("name a graph file")?), &options)? {
        let mut notes = network.notes.clone();
        describe(&network, has("--edges"));
        if let Some(output) = files.get(1) {
            notes.extend(write_network(Path::new(output), &network)?);
        }
        notes.iter().for_each(|note| eprintln!("note: {note}"));
    }
    Ok(())
}

fn describe(Network { graph, names, terminals, format, .. }: &Network, with_edges: bool) {
    let terminals = terminals.as_ref().map_or(0, |terminals| terminals.vertices().len());
    let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
    println!("{format}: {vertices} vertices, {edges} edges, {terminals} terminals");
    for edge in graph.edges().filter(|_| with_edges) {
        let ((u, v), weight) = (graph.ends(edge), graph.unit().decimal(graph.weight(edge)));
        println!("{:?} {:?} {weight}", names.name(u), names.name(v));
    }
}
