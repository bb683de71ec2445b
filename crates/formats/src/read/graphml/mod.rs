//! GraphML. Vertices are named by their ids, and nested graphs are flattened.

mod elements;
mod keys;

use spanlab_graph::Direction;

use super::position;
use crate::ReadOptions;
use crate::error::{Result, excerpt, malformed};
use crate::sink::{NamedEdge, NamedVertex, Sink};
use crate::weights::parse_level;
use elements::{Elements, Step, Tag};
pub(crate) use keys::PRIORITY_KEY;
use keys::{Key, Role, Roles, Values};

/// An element that is open.
enum Frame<'a> {
    Root,
    Key,
    Default,
    Graph(Direction),
    Node(Tag<'a>, Values),
    Edge(Tag<'a>, Values, Direction),
    Data(Option<Role>),
    Other,
}

struct Document<'a> {
    options: &'a ReadOptions,
    open: Vec<Frame<'a>>,
    keys: Vec<Key>,
    roles: Roles,
    has_graph: bool,
    notes: Vec<String>,
}

/// Hands every node and edge to `sink`, and returns the notes.
pub(crate) fn read(text: &str, options: &ReadOptions, sink: &mut impl Sink) -> Result<Vec<String>> {
    let (open, keys, notes) = (Vec::new(), Vec::new(), Vec::new());
    let mut document =
        Document { options, open, keys, roles: Roles::default(), has_graph: false, notes };
    let mut elements = Elements::new(text);
    while let Some(step) = elements.next()? {
        match step {
            Step::Open(tag) => {
                let frame = document.enter(tag)?;
                document.open.push(frame);
            }
            Step::Close => document.leave(&elements.text, sink)?,
        }
    }
    if !document.has_graph {
        return Err(malformed(1, "there is no GraphML <graph> (or give --format)"));
    }
    Ok(document.notes)
}

impl<'a> Document<'a> {
    fn enter(&mut self, tag: Tag<'a>) -> Result<Frame<'a>> {
        let refuse = |message: &str| Err(malformed(tag.line, message));
        Ok(match (self.open.last(), tag.name()) {
            (None, "graphml") => Frame::Root,
            (None, other) => {
                return refuse(&format!("this XML is {}, not GraphML", excerpt(other)));
            }
            (Some(Frame::Root), "key") if self.has_graph => {
                return refuse("a <key> must come before the <graph>");
            }
            (Some(Frame::Root), "key") => {
                self.keys.push(Key::new(&tag)?);
                Frame::Key
            }
            (Some(Frame::Key), "default") => Frame::Default,
            (Some(Frame::Root), "graph") if self.has_graph => {
                return refuse("there is a second graph; put each in a file of its own");
            }
            (Some(Frame::Root), "graph") => {
                self.has_graph = true;
                self.roles = Roles::new(&self.keys, self.options, tag.line, &mut self.notes)?;
                Frame::Graph(edge_default(&tag)?)
            }
            (Some(Frame::Node(..) | Frame::Edge(..)), "graph") => Frame::Graph(edge_default(&tag)?),
            (Some(Frame::Graph(_)), "node") => Frame::Node(tag, Values::default()),
            (Some(&Frame::Graph(default)), "edge") => Frame::Edge(tag, Values::default(), default),
            (Some(Frame::Graph(_)), "hyperedge") => return refuse("hyperedges are not read"),
            (Some(Frame::Node(..) | Frame::Edge(..)), "data") => {
                Frame::Data(self.roles.of(&tag.required("key")?))
            }
            (_, "Geometry") => self.read_yed_geometry(&tag).map(|()| Frame::Other)?,
            _ => Frame::Other,
        })
    }

    /// yEd keeps a node's place in `<data><y:ShapeNode><y:Geometry x y>`.
    fn read_yed_geometry(&mut self, tag: &Tag) -> Result<()> {
        let mut around = self.open.iter_mut().rev();
        if let Some(Frame::Node(_, values)) =
            around.find(|f| !matches!(f, Frame::Other | Frame::Data(_)))
        {
            for (name, role) in [("x", Role::X), ("y", Role::Y)] {
                tag.attribute(name)?.iter().for_each(|value| values.set(role, value));
            }
        }
        Ok(())
    }

    fn leave(&mut self, text: &str, sink: &mut impl Sink) -> Result<()> {
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Frame::Default), _) => {
                self.keys
                    .last_mut()
                    .into_iter()
                    .for_each(|key| key.default = Some(text.to_owned()));
            }
            (
                Some(Frame::Data(Some(role))),
                Some(Frame::Node(_, values) | Frame::Edge(_, values, _)),
            ) => {
                values.set(role, text);
            }
            (Some(Frame::Node(tag, values)), _) => {
                let value = |role| self.roles.value(&values, role);
                let priority = value(Role::Priority).filter(|&text| text != "0");
                sink.vertex(NamedVertex {
                    name: &tag.required("id")?,
                    position: value(Role::X).zip(value(Role::Y)).and_then(|(x, y)| position(x, y)),
                    priority: priority
                        .map(|text| parse_level(text, "priority", tag.line))
                        .transpose()?,
                    line: tag.line,
                })?;
            }
            (Some(Frame::Edge(tag, values, default)), _) => sink.edge(NamedEdge {
                ends: [&tag.required("source")?, &tag.required("target")?],
                weight: self.roles.value(&values, Role::Weight),
                level: self.roles.value(&values, Role::Level),
                direction: Some(match tag.attribute("directed")?.as_deref() {
                    Some("true" | "1") => Direction::Directed,
                    Some("false" | "0") => Direction::Undirected,
                    _ => default,
                }),
                line: tag.line,
            })?,
            _ => {}
        }
        Ok(())
    }
}

fn edge_default(graph: &Tag) -> Result<Direction> {
    let is_directed = graph.attribute("edgedefault")?.as_deref() == Some("directed");
    Ok(if is_directed { Direction::Directed } else { Direction::Undirected })
}
