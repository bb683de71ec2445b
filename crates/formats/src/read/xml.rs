//! Walks the elements of an XML text, with their lines and within the nesting limit.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::{ReadError, Result, excerpt, malformed, too_large};
use crate::limits::MAX_NESTING;
use crate::text::LineCounter;

/// `<a> <b>` is an edge between two IRIs, so the opening must be one that XML files have.
pub(crate) fn fits(text: &str) -> bool {
    let start = text.trim_start();
    ["<?xml", "<!--", "<!DOCTYPE", "<!doctype", "<graphml", "<gexf", "<html", "<osm ", "<gxl"]
        .iter()
        .any(|opening| start.starts_with(opening))
}

/// Refuses a document of another kind than `wanted`, by its name.
pub(super) fn other_root(root: &Tag, wanted: &str) -> ReadError {
    let name = match root.name() {
        "graph" => "XGMML",
        "gxl" => "GXL",
        "osm" => "OpenStreetMap XML (OSMnx can make GraphML of it)",
        "net" => "a SUMO network",
        "network" => "an SNDlib or MATSim network",
        "kml" => "KML",
        "RDF" => "RDF or CIM",
        "html" => "a web page",
        other => &excerpt(other),
    };
    malformed(root.line, format!("this XML is {name}, not {wanted}"))
}

/// An opening tag.
pub(super) struct Tag<'a> {
    start: BytesStart<'a>,
    pub line: usize,
}

impl Tag<'_> {
    /// The name without a namespace prefix.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        let found =
            self.start.try_get_attribute(name).map_err(|error| bad_xml(self.line, error))?;
        let value = found.map(|found| found.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(|error| bad_xml(self.line, error))
    }

    /// Every attribute, with its value.
    pub fn attributes(&self) -> Result<Vec<(String, String)>> {
        let mut all = self.start.attributes();
        // The check for repeated names takes quadratic time.
        all.with_checks(false);
        all.map(|found| {
            let found = found.map_err(|error| bad_xml(self.line, error))?;
            let value = found.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|error| bad_xml(self.line, error))?;
            Ok((found.key.into_inner().to_owned(), value.into_owned()))
        })
        .collect()
    }

    pub fn required(&self, name: &str) -> Result<Cow<'_, str>> {
        let missing = || malformed(self.line, format!("<{}> has no {name}", self.name()));
        self.attribute(name)?.filter(|value| !value.is_empty()).ok_or_else(missing)
    }
}

pub(super) enum Step<'a> {
    Open(Tag<'a>),
    Close,
}

/// Entities that a document declares are not expanded, and nothing outside it is opened.
pub(super) struct Elements<'a> {
    reader: Reader<&'a [u8]>,
    lines: LineCounter<'a>,
    depth: usize,
    source: &'a str,
    /// Where the last tag starts.
    tag_start: usize,
    /// The character data between the last two tags.
    pub text: String,
}

impl<'a> Elements<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let lines = LineCounter::new(text);
        Self { reader, lines, depth: 0, source: text, tag_start: 0, text: String::new() }
    }

    /// Where the last tag ends.
    pub fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// What is written from `offset` up to the last tag.
    pub fn content_from(&self, offset: usize) -> &'a str {
        self.source.get(offset..self.tag_start).unwrap_or_default()
    }

    pub fn next(&mut self) -> Result<Option<Step<'a>>> {
        self.text.clear();
        loop {
            self.tag_start = self.offset();
            let line = self.lines.line_at(self.tag_start);
            match self.reader.read_event().map_err(|error| bad_xml(line, error))? {
                Event::Start(_) if self.depth == MAX_NESTING => {
                    let message = format!("elements nest deeper than the limit of {MAX_NESTING}");
                    return Err(too_large(line, message));
                }
                Event::Start(start) => {
                    self.depth += 1;
                    return Ok(Some(Step::Open(Tag { start, line })));
                }
                Event::End(_) => {
                    self.depth -= 1;
                    return Ok(Some(Step::Close));
                }
                Event::Text(text) => self.text.push_str(&text.into_inner()),
                Event::CData(text) => self.text.push_str(&text.into_inner()),
                Event::GeneralRef(entity) => match entity.resolve_char_ref() {
                    Ok(Some(character)) => self.text.push(character),
                    _ => {
                        let name = &*entity.into_inner();
                        match resolve_predefined_entity(name) {
                            Some(text) => self.text.push_str(text),
                            None => self.text.extend(["&", name, ";"]),
                        }
                    }
                },
                Event::Eof if self.depth == 0 => return Ok(None),
                Event::Eof => {
                    return Err(malformed(
                        line,
                        "an element is not closed; is the file cut short?",
                    ));
                }
                _ => {}
            }
        }
    }
}

fn bad_xml(line: usize, error: impl ToString) -> ReadError {
    malformed(line, format!("the XML is damaged or cut short: {}", excerpt(&error.to_string())))
}
