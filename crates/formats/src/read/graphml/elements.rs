//! Walks the elements of an XML text, with their lines and within the nesting limit.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::{ReadError, Result, excerpt, malformed, too_large};
use crate::limits::MAX_NESTING;
use crate::text::LineCounter;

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
    /// The character data since the last opening tag.
    pub text: String,
}

impl<'a> Elements<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, lines: LineCounter::new(text), depth: 0, text: String::new() }
    }

    pub fn next(&mut self) -> Result<Option<Step<'a>>> {
        loop {
            let line = self.lines.line_at(self.reader.buffer_position() as usize);
            match self.reader.read_event().map_err(|error| bad_xml(line, error))? {
                Event::Start(_) if self.depth == MAX_NESTING => {
                    let message = format!("elements nest deeper than the limit of {MAX_NESTING}");
                    return Err(too_large(line, message));
                }
                Event::Start(start) => {
                    self.depth += 1;
                    self.text.clear();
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
                    _ => self.text.extend(["&", &entity.into_inner(), ";"]),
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
