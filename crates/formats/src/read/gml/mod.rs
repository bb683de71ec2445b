//! The Graph Modelling Language: `graph [ node [ id 1 ] edge [ source 1 target 2 ] ]`.
//!
//! Keys come in any order, so one pass finds the nodes and the edges' keys, and a second the edges.

mod tokens;

use std::borrow::Cow;

use hashbrown::HashMap;
use spanlab_graph::Direction;

use super::{axis, position};
use crate::draft::Draft;
use crate::error::{Result, excerpt, malformed};
use crate::keys::{KeySet, find_weight_key, unused_numbers};
use crate::names::interner::Texts;
use crate::names::numbering::Handle;
use crate::sink::{NamedVertex, Sink};
use crate::weights::looks_numeric;
use tokens::{Item, Parser};

/// The keys that programs write before `graph [`.
const PRELUDE: [&str; 4] = ["creator", "version", "comment", "date"];

pub(super) fn fits(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let mut items = std::iter::from_fn(|| parser.next().ok().flatten()).take(20);
    let is_prelude = |item: &Item| match item {
        Item::Value(key, _) => PRELUDE.contains(&&*key.to_lowercase()),
        _ => false,
    };
    matches!(items.find(|item| !is_prelude(item)), Some(Item::Open("graph")))
}

#[derive(Default)]
struct Node<'a> {
    line: usize,
    id: Option<&'a str>,
    label: Option<&'a str>,
    position: [&'a str; 2],
}

/// What the first pass finds.
#[derive(Default)]
struct Outline<'a> {
    /// Where the graph begins.
    line: Option<usize>,
    direction: Direction,
    nodes: Vec<Node<'a>>,
    edge_keys: KeySet<'a>,
    numeric_edge_keys: Vec<&'a str>,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let outline = outline(text)?;
    let line =
        outline.line.ok_or_else(|| malformed(1, "expected GML's `graph [` (or give --format)"))?;
    let vertices = add_vertices(&outline.nodes, draft)?;
    let keys = &outline.edge_keys.names;
    let weight_key =
        find_weight_key(keys, draft.options, line, &mut draft.notes)?.map(|at| keys[at]);
    if weight_key.is_none() {
        draft.notes.extend(unused_numbers(&outline.numeric_edge_keys, draft.options));
    }

    let mut parser = Parser::new(text);
    let (mut ends, mut weight, mut line) = ([None; 2], None, line);
    while let Some(item) = parser.next()? {
        match (&parser.path[..], item) {
            (["graph"], Item::Open("edge")) => {
                (ends, weight, line) = ([None; 2], None, parser.line)
            }
            (["graph", "edge"], Item::Value(key @ ("source" | "target"), id)) => {
                let unknown =
                    || malformed(parser.line, format!("no node has the id {}", excerpt(id)));
                ends[usize::from(key == "target")] = Some(*vertices.get(id).ok_or_else(unknown)?);
            }
            (["graph", "edge"], Item::Value(key, value)) if Some(key) == weight_key => {
                (weight, line) = (Some(value), parser.line);
            }
            (["graph"], Item::Close("edge")) => {
                let [Some(u), Some(v)] = ends else {
                    return Err(malformed(line, "the edge lacks a source or a target"));
                };
                draft.add_edge([u, v], weight, Some(outline.direction), line)?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn outline(text: &str) -> Result<Outline<'_>> {
    let (mut parser, mut outline, mut node) =
        (Parser::new(text), Outline::default(), Node::default());
    while let Some(item) = parser.next()? {
        let line = parser.line;
        match (&parser.path[..], item) {
            ([], Item::Open("graph")) if outline.line.is_some() => {
                return Err(malformed(
                    line,
                    "there is a second graph; put each in a file of its own",
                ));
            }
            ([], Item::Open("graph")) => outline.line = Some(line),
            (["graph"], Item::Value("directed", "1")) => outline.direction = Direction::Directed,
            (["graph"], Item::Open("node")) => node.line = line,
            (["graph"], Item::Close("node")) => outline.nodes.push(std::mem::take(&mut node)),
            (["graph", "node"], Item::Value("id", id)) => node.id = Some(id),
            (["graph", "node"], Item::Value("label", label)) => node.label = Some(label),
            (["graph", "node"], Item::Value("name", name)) => {
                node.label = node.label.or(Some(name))
            }
            (["graph", "node"] | ["graph", "node", "graphics"], Item::Value(key, value)) => {
                axis(key).into_iter().for_each(|axis| node.position[axis] = value);
            }
            (["graph", "edge"], Item::Value("source" | "target" | "id" | "key", _)) => {}
            (["graph", "edge"], Item::Value(key, value)) => {
                let is_numeric = outline.edge_keys.insert(key) && looks_numeric(value);
                outline.numeric_edge_keys.extend(is_numeric.then_some(key));
            }
            _ => {}
        }
    }
    Ok(outline)
}

/// Names the vertices by their labels if those tell them all apart, and else by their ids.
fn add_vertices<'a>(nodes: &[Node<'a>], draft: &mut Draft) -> Result<HashMap<&'a str, Handle>> {
    let mut labels = Texts::default();
    for label in nodes.iter().filter_map(|node| node.label).filter(|label| !label.is_empty()) {
        labels.insert(&unescape(label));
    }
    let by_label = labels.len() == nodes.len();
    if !by_label && labels.len() > 0 {
        draft
            .notes
            .push("some labels are missing or repeated, so vertices are named by id".to_owned());
    }
    let mut vertices = HashMap::new();
    for &Node { line, id, label, position: [x, y] } in nodes {
        let id =
            id.filter(|id| !id.is_empty()).ok_or_else(|| malformed(line, "the node has no id"))?;
        let name = &unescape(label.filter(|_| by_label).unwrap_or(id));
        draft.vertex(NamedVertex { name, position: position(x, y), priority: None, line })?;
        if vertices.insert(id, draft.named(name, line)?).is_some() {
            return Err(malformed(line, format!("a second node has the id {}", excerpt(id))));
        }
    }
    Ok(vertices)
}

/// Resolves entities such as `&amp;`, `&auml;` and `&#228;`. A bare `&` stays.
fn unescape(text: &str) -> Cow<'_, str> {
    quick_xml::escape::unescape(text).unwrap_or(text.into())
}
