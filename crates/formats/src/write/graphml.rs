//! Writes GraphML, which holds every attribute.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::content::{Content, Rules, is_plain};
use super::fields::{Field, Values};
use super::xml::{self, escaped};
use crate::attributes::{Attributes, Kind, Place};

const RULES: Rules = Rules { reserved: &[], holds: |_| true };

/// OSMnx writes every value as a string, and fails on a file that has any other.
fn is_from_osmnx(attributes: &Attributes) -> bool {
    let mut keys = attributes.edges.keys().peekable();
    attributes.graph.find("crs").is_some()
        && keys.peek().is_some()
        && keys.all(|(_, key)| key.kind == Some(Kind::Text))
}

/// The declared keys of one domain.
struct Keys<'f, 'a> {
    fields: &'f [Field<'a>],
    ids: Vec<String>,
}

impl<'f, 'a> Keys<'f, 'a> {
    fn declare(
        out: &mut dyn Write,
        domain: &str,
        fields: &'f [Field<'a>],
        as_text: bool,
    ) -> io::Result<Self> {
        let id = |(index, field): (usize, &Field)| match field.own {
            None => field.name.clone(),
            Some(_) => format!("{}{index}", &domain[..1]),
        };
        let ids: Vec<_> = fields.iter().enumerate().map(id).collect();
        for (id, field) in ids.iter().zip(fields).filter(|(_, field)| field.place() != Place::Id) {
            write!(out, r#"  <key id="{id}" for="{domain}" "#)?;
            let kind = match field.kind {
                _ if as_text => "string",
                // Levels and priorities.
                Kind::Integer if field.own.is_none() && field.name != "weight" => "int",
                kind => kind.name(),
            };
            match field.own.and_then(|key| key.yfiles_type.as_deref()) {
                Some(yfiles_type) => write!(out, r#"yfiles.type="{}""#, escaped(yfiles_type)?)?,
                None => write!(out, r#"attr.name="{}" attr.type="{kind}""#, escaped(&field.name)?)?,
            }
            match field.default() {
                Some(text) => {
                    writeln!(out, "><default>{}</default></key>", xml::value(field.kind, text)?)?
                }
                None => writeln!(out, "/>")?,
            }
        }
        Ok(Self { fields, ids })
    }

    fn write(&self, out: &mut dyn Write, values: &Values) -> io::Result<()> {
        for (index, kind, text) in values {
            let (field, id) = (&self.fields[*index], &self.ids[*index]);
            match kind {
                _ if field.place() == Place::Id => {}
                Kind::Null => {}
                Kind::Markup => write!(out, r#"<data key="{id}">{text}</data>"#)?,
                _ => write!(out, r#"<data key="{id}">{}</data>"#, xml::value(field.kind, text)?)?,
            }
        }
        Ok(())
    }
}

pub(super) fn write(out: &mut dyn Write, content: Content) -> io::Result<()> {
    let (network, attributes) = (content.network, content.attributes);
    let name = |vertex| escaped(&network.names.name(vertex));
    let graph_fields = content.graph_fields(RULES.holds);
    let (vertex_fields, edge_fields) =
        (content.vertex_fields(RULES, true), content.edge_fields(RULES));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns""#)?;
    let all = [&attributes.graph, &attributes.vertices, &attributes.edges];
    if all.iter().any(|records| records.keys().any(|(_, key)| !is_plain(key))) {
        for (name, address) in attributes.namespaces.iter().cloned().collect::<BTreeMap<_, _>>() {
            write!(out, r#" {}="{}""#, escaped(&name)?, escaped(&address)?)?;
        }
    }
    writeln!(out, ">")?;
    let as_text = is_from_osmnx(attributes);
    let graph_keys = Keys::declare(out, "graph", &graph_fields.all, false)?;
    let vertex_keys = Keys::declare(out, "node", &vertex_fields.all, as_text)?;
    let edge_keys = Keys::declare(out, "edge", &edge_fields.all, as_text)?;
    let direction = if network.graph.is_directed() { "directed" } else { "undirected" };
    write!(out, r#"  <graph edgedefault="{direction}">"#)?;
    graph_keys.write(out, &graph_fields.row(0, []))?;
    writeln!(out)?;
    for vertex in content.vertices() {
        write!(out, r#"    <node id="{}">"#, name(vertex.0)?)?;
        vertex_keys.write(out, &vertex_fields.of_vertex(vertex))?;
        writeln!(out, "</node>")?;
    }
    for edge in content.edges() {
        let values = edge_fields.of_edge(&edge);
        write!(out, "    <edge ")?;
        if let Some((.., id)) =
            values.iter().find(|value| edge_fields.all[value.0].place() == Place::Id)
        {
            write!(out, r#"id="{}" "#, escaped(id)?)?;
        }
        write!(out, r#"source="{}" target="{}">"#, name(edge.ends[0])?, name(edge.ends[1])?)?;
        edge_keys.write(out, &values)?;
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}
