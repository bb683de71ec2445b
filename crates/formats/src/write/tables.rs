//! Writes edge lists, CSV, TSV and the multi-level format.

use std::borrow::Cow;
use std::io::{self, Write};

use spanlab_graph::{Adjacency, Graph, Terminals, Vertex};

use super::Content;
use crate::read::dimacs::opens_header;
use crate::read::multi_level::VERTEX_COUNT;
use crate::table::{DIRECTED, ISOLATED};
use crate::{Delimiter, Names, Network, spreadsheet_text};

/// A spanner's file has nothing but its edges and, in CSV, the header, so that any script reads it.
pub(super) fn edges(out: &mut dyn Write, content: Content, delimiter: Delimiter) -> io::Result<()> {
    let Network { graph, names: all_names, .. } = content.network;
    let (is_network, gap) = (content.spanner.is_none(), char::from(delimiter.0));
    let marks_arcs = is_network && graph.is_directed();
    let has_type_column = marks_arcs && delimiter != Delimiter::SPACE;
    if delimiter != Delimiter::SPACE {
        let last = [(!is_network, "level"), (has_type_column, "type")].into_iter().find(|c| c.0);
        write!(out, "source{gap}target{gap}weight")?;
        last.map_or(Ok(()), |(_, name)| write!(out, "{gap}{name}"))?;
        writeln!(out)?;
    } else if marks_arcs {
        writeln!(out, "{DIRECTED}")?;
    }
    for edge in content.edges() {
        names(out, all_names, &edge.ends, delimiter)?;
        match edge.level {
            Some(level) => writeln!(out, "{gap}{}{gap}{level}", edge.weight)?,
            None if has_type_column => writeln!(out, "{gap}{}{gap}Directed", edge.weight)?,
            None => writeln!(out, "{gap}{}", edge.weight)?,
        }
    }
    for vertex in graph.vertices().filter(|&vertex| is_network && is_isolated(graph, vertex)) {
        let name = all_names.name(vertex);
        if delimiter == Delimiter::SPACE {
            writeln!(out, "{ISOLATED} {}", word(&name))?;
        } else {
            let blanks = gap.to_string().repeat(2 + usize::from(has_type_column));
            writeln!(out, "{}{blanks}", cell(&name))?;
        }
    }
    Ok(())
}

/// The comments come last, where programs that read the counted lines never look.
pub(super) fn multi_level(
    out: &mut dyn Write,
    content: Content,
    terminals: &Terminals,
) -> io::Result<()> {
    let Network { graph, names: all_names, .. } = content.network;
    writeln!(out, "{}", graph.edge_count())?;
    for edge in content.edges() {
        names(out, all_names, &edge.ends, Delimiter::SPACE)?;
        writeln!(out, " {}", edge.weight)?;
    }
    writeln!(out, "{}", terminals.level_count())?;
    for level in (1..=terminals.level_count()).rev() {
        let mut vertices = terminals.of_level(level).to_vec();
        vertices.sort_unstable();
        names(out, all_names, &vertices, Delimiter::SPACE)?;
        writeln!(out)?;
    }
    if graph.vertices().next_back().is_some_and(|last| is_isolated(graph, last)) {
        writeln!(out, "{VERTEX_COUNT} {}", graph.vertex_count())?;
    }
    if graph.is_directed() {
        writeln!(out, "{DIRECTED}")?;
    }
    Ok(())
}

fn is_isolated(graph: &Graph, vertex: Vertex) -> bool {
    graph.degree(vertex) == 0 && graph.arcs_into(vertex).next().is_none()
}

/// Writes the names of vertices as fields of a row.
pub(super) fn names(
    out: &mut dyn Write,
    names: &Names,
    vertices: &[Vertex],
    delimiter: Delimiter,
) -> io::Result<()> {
    for (index, &vertex) in vertices.iter().enumerate() {
        if index > 0 {
            out.write_all(&[delimiter.0])?;
        }
        let name = names.name(vertex);
        let field = match delimiter {
            Delimiter::SPACE if index == 1 && opens_header(&names.name(vertices[0]), &name) => {
                format!("\"{name}\"").into()
            }
            Delimiter::SPACE => word(&name),
            _ => cell(&name),
        };
        out.write_all(field.as_bytes())?;
    }
    Ok(())
}

/// Whether a reader could take part of a bare name for a delimiter, a comment or a signature.
fn is_unsafe_bare(name: &str) -> bool {
    name.starts_with(['#', '%', '\'', '{', '`', '\u{feff}'])
        || name.starts_with("sep=")
        || name.contains(|c: char| c.is_control() || matches!(c, '"' | ',' | ';' | '|'))
}

/// A name for an edge list, in quotes with backslash escapes if need be.
fn word(name: &str) -> Cow<'_, str> {
    let opens_other_format = name.starts_with(['[', '<', '*', '>']) || name.starts_with("graph[");
    if !is_unsafe_bare(name) && !opens_other_format && !name.contains(char::is_whitespace) {
        return name.into();
    }
    let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t")).into()
}

/// A name for CSV. Spreadsheets differ in their delimiter, so a name with any of them is quoted.
fn cell(name: &str) -> Cow<'_, str> {
    let text = spreadsheet_text(name);
    if is_unsafe_bare(name) || name.trim() != name {
        return format!("\"{}\"", text.replace('"', "\"\"")).into();
    }
    text
}
