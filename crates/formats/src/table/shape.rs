//! Tells edges from titles and headers where no name is known, by how they differ from the rest.

use super::Row;
use super::delimiter::usual_width;
use crate::Delimiter;
use crate::weights::looks_numeric;

/// The first rows of a table, and what the lower ones have in common.
pub(super) struct Shape<'r, 'a> {
    rows: &'r [Row<'a>],
    width: usize,
    numeric_columns: Vec<usize>,
    /// Whether something else than spaces parts the fields, so that a title is one field.
    pub is_delimited: bool,
}

impl<'r, 'a> Shape<'r, 'a> {
    pub fn new(rows: &'r [Row<'a>], delimiter: Delimiter) -> Self {
        let (width, lower_half) = (usual_width(rows), &rows[rows.len() / 2..]);
        let is_numeric = |&at: &usize| lower_half.iter().all(|row| looks_numeric(row.field(at)));
        let numeric_columns = (0..width.min(16)).filter(is_numeric).collect();
        Self { rows, width, numeric_columns, is_delimited: delimiter != Delimiter::SPACE }
    }

    pub fn has_numeric_ids(&self) -> bool {
        self.numeric_columns.starts_with(&[0, 1])
    }

    pub fn is_full(&self, index: usize) -> bool {
        self.rows[index].fields.len() == self.width && self.rows[index].filled() > 1
    }

    /// Whether a blank line or a comment follows the row.
    fn is_set_apart(&self, index: usize) -> bool {
        self.rows.get(index + 1).is_some_and(|next| next.line > self.rows[index].line + 1)
    }

    pub fn is_edge(&self, index: usize) -> bool {
        let row = &self.rows[index];
        // "Road network 2024" above numbered vertices has a number only where a weight would be.
        let telling =
            if self.has_numeric_ids() && self.is_set_apart(index) { 2 } else { usize::MAX };
        let has_number =
            self.numeric_columns.iter().take(telling).any(|&at| looks_numeric(row.field(at)));
        is_like_edge(row, &self.rows[index + 1..])
            || self.is_full(index) && (self.numeric_columns.is_empty() || has_number)
    }

    /// Whether a row above the first edge, which is at `body`, can be passed over.
    pub fn is_title(&self, index: usize, body: usize, has_header: bool) -> bool {
        self.is_delimited && self.rows[index].filled() == 1
            || (index..body).any(|index| self.is_set_apart(index))
            || !self.is_full(index) && (has_header || self.has_numeric_ids())
    }

    /// Whether a row that passes for an edge could as well be a header or a title.
    pub fn may_be_header(&self, index: usize) -> bool {
        let below = &self.rows[index + 1..];
        let is_all_text = self.is_delimited && self.numeric_columns.is_empty();
        !below.is_empty()
            && (is_all_text || self.is_set_apart(index))
            && !is_like_edge(&self.rows[index], below)
    }
}

/// Whether a row joins two numbers, or has an end that the rows below have too.
pub(super) fn is_like_edge(row: &Row, below: &[Row]) -> bool {
    let ends = [row.field(0), row.field(1)];
    let recurs =
        |end: &&str| below.iter().any(|other| [other.field(0), other.field(1)].contains(end));
    !ends.contains(&"") && (ends.iter().all(|end| looks_numeric(end)) || ends.iter().any(recurs))
}
