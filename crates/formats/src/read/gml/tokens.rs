//! Walks the keys and values of a GML file, without recursion.

use crate::error::{Result, excerpt, malformed, too_large};
use crate::limits::MAX_NESTING;
use crate::weights::without_wrapper;

/// One step through the file. [`Parser::path`] holds the keys of the lists around it.
pub(super) enum Item<'a> {
    Open(&'a str),
    Value(&'a str, Word<'a>),
    Close,
}

/// A plain value. A string comes without its quotes, and with its entities.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub is_quoted: bool,
    pub line: usize,
}

pub(super) struct Parser<'a> {
    rest: &'a str,
    pub line: usize,
    pub path: Vec<&'a str>,
    /// A list that has been announced, and that the next item is in.
    opened: Option<&'a str>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim_end(), line: 1, path: Vec::new(), opened: None }
    }

    pub fn next(&mut self) -> Result<Option<Item<'a>>> {
        self.path.extend(self.opened.take());
        let key = match (self.token()?, self.path.last()) {
            (None, None) => return Ok(None),
            (None, Some(list)) => {
                let message =
                    format!("the list {} is not closed; is the file cut short?", excerpt(list));
                return Err(malformed(self.line, message));
            }
            (Some("]"), Some(_)) => return Ok(self.path.pop().map(|_| Item::Close)),
            (Some(key), _) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            (Some(other), _) => {
                return Err(malformed(
                    self.line,
                    format!("expected a GML key, but found {}", excerpt(other)),
                ));
            }
        };
        match self.token()? {
            Some("[") if self.path.len() == MAX_NESTING => Err(too_large(
                self.line,
                format!("lists nest deeper than the limit of {MAX_NESTING}"),
            )),
            Some("[") => {
                self.opened = Some(key);
                Ok(Some(Item::Open(key)))
            }
            None | Some("]") => {
                let message =
                    format!("the key {} has no value; is the file cut short?", excerpt(key));
                Err(malformed(self.line, message))
            }
            Some(value) => {
                let is_quoted = value.starts_with('"');
                let text = if is_quoted { value.trim_matches('"') } else { without_wrapper(value) };
                Ok(Some(Item::Value(key, Word { text, is_quoted, line: self.line })))
            }
        }
    }

    fn token(&mut self) -> Result<Option<&'a str>> {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            if !self.rest.starts_with('#') {
                break;
            }
            self.advance(self.rest.find('\n').unwrap_or(self.rest.len()));
        }
        let ends_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
        let length = match self.rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => self.rest[1..].find('"').map(|inner| inner + 2).ok_or_else(|| {
                malformed(self.line, "a string is not closed; is the file cut short?")
            })?,
            Some(_) => self.rest.find(ends_word).unwrap_or(self.rest.len()),
        };
        Ok(Some(self.advance(length)))
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(length);
        self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        passed
    }
}
