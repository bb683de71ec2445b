//! Writes DOT. Graphviz acts on attributes such as `image` and `href`, so a file's own are left
//! out.

use std::io::{self, Write};

use super::content::Content;
use crate::read::graphml::PRIORITY_KEY;

/// A DOT string. Backslashes are doubled, so that none starts an escape in a label.
fn dot_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// The weight is written as `label` and `length`: `dot` takes `weight` for a whole number that
/// pulls the ends together.
pub(super) fn write(out: &mut dyn Write, content: Content) -> io::Result<()> {
    let network = content.network;
    let id = |vertex| dot_string(&network.names.name(vertex));
    let (kind, link) =
        if network.graph.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{kind} {{")?;
    for (vertex, priority, position) in content.vertices() {
        let name = network.names.label(vertex);
        let is_labelled = name != network.names.name(vertex);
        // Graphviz resolves entities in labels, and hides names that start with %.
        let label = (is_labelled || name.contains('&') || name.starts_with('%'))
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
