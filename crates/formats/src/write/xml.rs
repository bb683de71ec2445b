//! Users' text in XML.

use std::io;

use super::fields::truth;
use crate::attributes::Kind;
use crate::error::excerpt;

/// XML 1.0 has no way to write most control characters.
pub(super) fn fits(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..))
}

/// A text for an attribute or an element. White space other than spaces is escaped, since parsers
/// flatten it.
pub(super) fn escaped(text: &str) -> io::Result<String> {
    if !fits(text) {
        let message = format!("XML cannot hold the text {}; use .csv or .json", excerpt(text));
        return Err(io::Error::new(io::ErrorKind::InvalidData, message));
    }
    let escaped = quick_xml::escape::escape(text);
    Ok(escaped.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;"))
}

/// A value of a key of the declared `kind`.
pub(super) fn value(kind: Kind, text: &str) -> io::Result<String> {
    escaped(if kind == Kind::Boolean { truth(text) } else { text })
}
