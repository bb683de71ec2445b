//! Keeps a spreadsheet from running a name as a formula.

use std::borrow::Cow;

/// A text for a CSV cell. One that a spreadsheet would take for a formula gets an apostrophe in
/// front; [`from_spreadsheet_text`] takes it off again.
///
/// ```
/// use spanlab_formats::{from_spreadsheet_text, spreadsheet_text};
///
/// assert_eq!(spreadsheet_text("=1+1"), "'=1+1");
/// assert_eq!(from_spreadsheet_text("'=1+1"), "=1+1");
/// assert_eq!(from_spreadsheet_text("'s-Hertogenbosch"), "'s-Hertogenbosch");
/// ```
pub fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// The text that [`spreadsheet_text`] turned into this cell.
#[inline]
pub fn from_spreadsheet_text(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

/// A text that looks guarded already is guarded again, so that no two texts share a cell.
fn needs_guard(text: &str) -> bool {
    let start = text.trim_start_matches(['\'', ' ']);
    start.starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
}
