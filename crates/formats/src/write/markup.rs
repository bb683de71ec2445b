//! Writes GraphML and DOT, with every vertex, and with terminals and coordinates.

use std::io::{self, Write};

use spanlab_graph::{Level, Vertex};

use super::Content;
use crate::Network;
use crate::read::graphml::PRIORITY_KEY;

/// Each vertex with its priority, which is 0 if it is no terminal, and its coordinates.
fn vertices(network: &Network) -> impl Iterator<Item = (Vertex, Level, Option<[f64; 2]>)> {
    let mut priorities = vec![0; network.graph.vertex_count()];
    for (vertex, priority) in network.terminals.iter().flat_map(|terminals| terminals.iter()) {
        priorities[vertex] = priority;
    }
    network.graph.vertices().zip(priorities).map(|(vertex, priority)| {
        (
            vertex,
            priority,
            network.coordinates.as_ref().and_then(|all| all.get(vertex.index()).copied()),
        )
    })
}

/// XML 1.0 has no way to write most control characters.
pub(super) fn fits_xml(name: &str) -> bool {
    name.chars().all(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..))
}

/// White space other than spaces is escaped, since parsers flatten it in attributes.
fn xml_attribute(name: &str) -> String {
    let escaped = quick_xml::escape::escape(name);
    escaped.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}

pub(super) fn graphml(out: &mut dyn Write, content: Content) -> io::Result<()> {
    let network = content.network;
    let name = |vertex| xml_attribute(&network.names.name(vertex));
    let graph = &network.graph;
    let are_longs = graph.unit().one() == 1 && i64::try_from(graph.max_weight()).is_ok();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (is_used, domain, key, kind) in [
        (network.terminals.is_some(), "node", PRIORITY_KEY, "int"),
        (network.coordinates.is_some(), "node", "x", "double"),
        (network.coordinates.is_some(), "node", "y", "double"),
        (true, "edge", "weight", if are_longs { "long" } else { "double" }),
        (content.spanner.is_some(), "edge", "level", "int"),
    ] {
        if is_used {
            writeln!(
                out,
                r#"  <key id="{key}" for="{domain}" attr.name="{key}" attr.type="{kind}"/>"#
            )?;
        }
    }
    let direction = if graph.is_directed() { "directed" } else { "undirected" };
    writeln!(out, r#"  <graph edgedefault="{direction}">"#)?;
    for (vertex, priority, position) in vertices(network) {
        write!(out, r#"    <node id="{}">"#, name(vertex))?;
        if priority > 0 {
            write!(out, r#"<data key="{PRIORITY_KEY}">{priority}</data>"#)?;
        }
        if let Some([x, y]) = position {
            write!(out, r#"<data key="x">{x}</data><data key="y">{y}</data>"#)?;
        }
        writeln!(out, "</node>")?;
    }
    for edge in content.edges() {
        let [source, target] = edge.ends.map(name);
        write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
        write!(out, r#"<data key="weight">{}</data>"#, edge.weight)?;
        if let Some(level) = edge.level {
            write!(out, r#"<data key="level">{level}</data>"#)?;
        }
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

/// A DOT string. Backslashes are doubled, so that none starts an escape in a label.
fn dot_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// The weight is written as `label` and `length`: `dot` takes `weight` for a whole number that
/// pulls the ends together.
pub(super) fn dot(out: &mut dyn Write, content: Content) -> io::Result<()> {
    let network = content.network;
    let id = |vertex| dot_string(&network.names.name(vertex));
    let (kind, link) =
        if network.graph.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{kind} {{")?;
    for (vertex, priority, position) in vertices(network) {
        let name = network.names.name(vertex);
        // Graphviz resolves entities in labels, and hides names that start with %.
        let label = (name.contains('&') || name.starts_with('%'))
            .then(|| format!("label={}", dot_string(&name.replace('&', "&amp;"))));
        let terminal = (priority > 0).then(|| format!("shape=box, {PRIORITY_KEY}={priority}"));
        let place = position.map(|[x, y]| format!("pos=\"{x},{y}\""));
        match [label, terminal, place].into_iter().flatten().collect::<Vec<_>>().join(", ") {
            attributes if attributes.is_empty() => writeln!(out, "  {};", id(vertex))?,
            attributes => writeln!(out, "  {} [{attributes}];", id(vertex))?,
        }
    }
    for edge in content.edges() {
        let ([tail, head], weight) = (edge.ends.map(id), edge.weight);
        write!(out, "  {tail} {link} {head} [label={weight}, length={weight}")?;
        if let Some(level) = edge.level {
            write!(out, ", level={level}, penwidth={}", level.min(8))?;
        }
        writeln!(out, "];")?;
    }
    writeln!(out, "}}")
}
