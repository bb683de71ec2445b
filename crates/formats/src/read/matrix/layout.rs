//! The ways in which a table may hold a matrix, and how likely each is.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};

use super::{entry, is_blank, is_cell, rows};
use crate::error::Result;
use crate::geometry::axes;
use crate::keys::is_weight_name;
use crate::names::plain_number;
use crate::table::{Row, Table, end_columns};
use crate::weights::{looks_numeric, number_in};
use crate::{Header, from_spreadsheet_text};

/// How many titles and counts may stand above a matrix.
const MAX_TITLES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Whole,
    Lower,
    Upper,
}

pub(super) struct Layout {
    pub line: usize,
    pub row_count: usize,
    /// The number of vertices, unless both sides have labels.
    pub order: usize,
    /// The rows above the first of cells.
    skipped: usize,
    /// 1 if a row starts with its label.
    first_cell: usize,
    shape: Shape,
    /// 1 for a triangle without its diagonal and without a row for the vertex that leaves empty.
    missing_rows: usize,
    row_labels: Vec<String>,
    column_labels: Vec<String>,
    /// For each column, the row that has its label.
    twins: Vec<Option<usize>>,
    has_blank_corner: bool,
    is_counted: bool,
}

/// What the cells have in common.
pub(super) struct Pattern {
    pub is_symmetric: bool,
    /// Whether one triangle is left blank.
    pub is_triangle: bool,
    /// Whether the diagonal holds no edge.
    pub has_bare_diagonal: bool,
    /// Whether the diagonal is 1 and the rest holds fractions of it.
    pub has_unit_diagonal: bool,
    is_binary: bool,
}

fn label(field: &str) -> String {
    from_spreadsheet_text(field).to_owned()
}

fn are_distinct(labels: &[String]) -> bool {
    labels.iter().collect::<HashSet<_>>().len() == labels.len()
}

/// Whether labels are 0, 1, 2 or 1, 2, 3.
fn are_counted(labels: &[String]) -> bool {
    [0, 1]
        .into_iter()
        .any(|first| labels.iter().zip(first..).all(|(l, at)| plain_number(l) == Some(at)))
}

fn are_words(labels: &[String]) -> bool {
    !labels.is_empty() && !labels.iter().any(|label| looks_numeric(label))
}

impl Layout {
    /// Each way to take the table for a matrix. A list of edges fails within a few rows.
    pub fn candidates(table: &Table) -> impl Iterator<Item = Self> {
        let top: Vec<_> = rows(table).readable().take(MAX_TITLES + 2).collect();
        let is_title = |row: &Row, below: &Row| {
            row.filled() == 1
                || row.filled() == 2 && row.field(0) == row.field(1) && below.fields.len() > 2
                || row.fields.len() + 1 < below.fields.len()
                    && !row.fields.iter().all(|f| is_cell(f))
        };
        let titles =
            top.windows(2).take(MAX_TITLES).take_while(|pair| is_title(&pair[0], &pair[1]));
        let ways = (0..=titles.count()).flat_map(|titles| {
            [(true, true), (false, false), (true, false), (false, true)]
                .map(|sides| (titles, sides))
        });
        ways.filter_map(move |(titles, (has_header, has_row_labels))| {
            if table.options.header.is_some_and(|given| has_header != (given == Header::Yes)) {
                return None;
            }
            let header = top.get(titles).filter(|_| has_header);
            let mut layout = Self::measure(table, titles, header, has_row_labels)?;
            let count = top[..titles].last().and_then(|row| plain_number(row.field(0)));
            layout.is_counted = count == Some(layout.order as u64);
            Some(layout)
        })
    }

    fn measure(
        table: &Table,
        titles: usize,
        header: Option<&Row>,
        has_row_labels: bool,
    ) -> Option<Self> {
        let (skipped, first_cell) =
            (titles + usize::from(header.is_some()), usize::from(has_row_labels));
        let (mut lengths, mut row_labels, mut line) = (Vec::<usize>::new(), Vec::new(), 0);
        let (mut used_width, mut ends_with_zero, mut starts_with_zero) = (0, true, true);
        // Only a header can make a matrix of more rows than columns.
        let may_be_tall = has_row_labels && header.is_some_and(|row| end_columns(row).is_none());
        let (mut all, mut row) = (rows(table), Row::default());
        for index in 0.. {
            if !all.read(&mut row).ok()? {
                break;
            } else if index < skipped {
                continue;
            }
            let cells = &row.fields[first_cell..];
            let step = |index: usize| lengths[index + 1] as isize - lengths[index] as isize;
            let is_even = lengths.len() < 3 || step(lengths.len() - 2) == step(0);
            let is_too_tall = lengths.len() > cells.len() + 1
                && lengths[0] == cells.len()
                && (!may_be_tall || cells.len() < 3 || looks_numeric(row.field(0)));
            if row.dictionary.is_some()
                || !is_even
                || is_too_tall
                || !cells.iter().all(|c| is_cell(c))
            {
                return None;
            }
            line = if lengths.is_empty() { header.map_or(row.line, |top| top.line) } else { line };
            lengths.push(cells.len());
            used_width =
                used_width.max(cells.iter().rposition(|c| !c.is_empty()).map_or(0, |at| at + 1));
            ends_with_zero &= cells.last().is_some_and(|cell| entry(cell).is_none());
            starts_with_zero &= cells.first().is_some_and(|cell| entry(cell).is_none());
            row_labels.extend(has_row_labels.then(|| label(row.field(0))));
        }
        let (row_count, first, last) = (lengths.len(), *lengths.first()?, *lengths.last()?);
        let rises = |pair: &[usize]| pair[1] == pair[0] + 1;
        let falls = |pair: &[usize]| pair[1] + 1 == pair[0];
        let (shape, missing_rows) = match () {
            () if lengths.iter().all(|&length| length == first) => (Shape::Whole, 0),
            () if first <= 1 && lengths.windows(2).all(rises) => {
                (Shape::Lower, usize::from(first == 1 && !ends_with_zero))
            }
            () if last <= 1 && lengths.windows(2).all(falls) => {
                (Shape::Upper, usize::from(last == 1 && !starts_with_zero))
            }
            () => return None,
        };
        let order = row_count + missing_rows;

        let mut column_labels: Vec<_> =
            header.iter().flat_map(|row| &row.fields).map(|f| label(f)).collect();
        let width =
            if shape == Shape::Whole { first } else { lengths.into_iter().max()?.max(row_count) };
        let has_corner = has_row_labels
            && (column_labels.len() > width || column_labels.first().is_some_and(String::is_empty));
        let corner = (has_corner && header.is_some()).then(|| column_labels.remove(0));
        column_labels
            .truncate(column_labels.iter().rposition(|l| !l.is_empty()).map_or(0, |at| at + 1));
        let has_both = header.is_some() && has_row_labels;
        let fits = match shape {
            _ if corner.as_deref().is_some_and(looks_numeric) => false,
            _ if has_both => {
                used_width <= column_labels.len()
                    && column_labels.len() <= width + 1
                    && (shape != Shape::Whole || column_labels.len() <= width)
            }
            _ if header.is_some() && column_labels.len() != order => false,
            Shape::Whole => used_width <= order && order <= width,
            Shape::Lower | Shape::Upper => !has_row_labels || missing_rows == 0,
        };
        if !fits || !are_distinct(&row_labels) || !are_distinct(&column_labels) {
            return None;
        }
        let row_of: HashMap<_, _> = row_labels.iter().zip(0..).collect();
        let mut twins: Vec<_> = column_labels.iter().map(|l| row_of.get(l).copied()).collect();
        drop(row_of);
        if !has_both {
            twins = (0..order).map(Some).collect();
        }
        let has_blank_corner = corner.is_some_and(|corner| corner.is_empty());
        let mut layout = Self {
            line,
            row_count,
            order,
            skipped,
            first_cell,
            shape,
            missing_rows,
            row_labels,
            column_labels,
            twins,
            has_blank_corner,
            is_counted: false,
        };
        layout.settle_unlike_labels(table);
        Some(layout)
    }

    /// Data frames label one side `V1, V2` or `0, 1`, whatever the other is called.
    fn settle_unlike_labels(&mut self, table: &Table) {
        let is_square = self.column_labels.len() == self.row_count && self.shape == Shape::Whole;
        let is_shifted = are_counted(&self.row_labels) && are_counted(&self.column_labels);
        if !is_square
            || self.row_labels.is_empty()
            || self.have_like_labels()
            || !self.is_two_sided() && !is_shifted
        {
            return;
        }
        let by_label = std::mem::replace(&mut self.twins, (0..self.order).map(Some).collect());
        let pattern = self.pattern(table);
        if !pattern.has_bare_diagonal && !pattern.is_symmetric {
            self.twins = by_label;
        } else if are_counted(&self.row_labels) && !self.column_labels[0].ends_with(['0', '1']) {
            self.row_labels.clear();
        } else {
            self.column_labels.clear();
        }
    }

    fn has_both_labels(&self) -> bool {
        !self.row_labels.is_empty() && !self.column_labels.is_empty()
    }

    fn have_like_labels(&self) -> bool {
        self.has_both_labels()
            && self.twins.iter().flatten().count() == self.row_count.max(self.twins.len())
    }

    /// Whether no row has the label of a column.
    pub fn is_two_sided(&self) -> bool {
        self.twins.iter().all(Option::is_none)
    }

    /// Whether it is square, and its header could not be that of edges.
    pub fn is_plain_square(&self) -> bool {
        self.shape == Shape::Whole && self.row_labels.is_empty() && !self.has_header_of_edges()
    }

    fn has_header_of_edges(&self) -> bool {
        let header =
            Row { fields: self.column_labels.iter().map(Into::into).collect(), ..Row::default() };
        let names = || self.column_labels.iter().map(String::as_str);
        // Among many labels, `u` and `v` or `x` and `y` are vertices.
        self.column_labels.len() < 6
            && (end_columns(&header).is_some() || !axes(names()).is_empty())
            || names().any(|name| name.len() > 1 && is_weight_name(name))
    }

    pub fn is_clear(&self, table: &Table) -> bool {
        let (order, has_words) = (self.order, are_words(&self.row_labels));
        if self.have_like_labels() {
            return order >= 3 || order == 2 && (has_words || self.has_blank_corner);
        } else if order < 3 && !self.has_both_labels() {
            return false;
        } else if self.has_both_labels() {
            let alike = self.twins.iter().flatten().count();
            let is_wide = has_words && self.column_labels.len() >= 3 && self.row_count >= 2;
            return !self.has_header_of_edges()
                && (alike >= 2
                    && 2 * alike >= self.twins.len().min(self.row_count)
                    && (has_words || self.has_blank_corner)
                    || is_wide && (self.has_blank_corner || self.pattern(table).is_binary));
        }
        let has_odd_numbers = |labels: &[String]| !are_words(labels) && !are_counted(labels);
        let is_odd = has_odd_numbers(&self.row_labels) || has_odd_numbers(&self.column_labels);
        if self.shape != Shape::Whole {
            return !is_odd && (self.row_count >= 4 || has_words || self.is_counted && order > 3);
        }
        let has_labels = !self.row_labels.is_empty() || !self.column_labels.is_empty();
        if order >= 6 && !has_labels {
            return true;
        }
        let Pattern { is_symmetric, is_triangle, has_bare_diagonal, has_unit_diagonal, is_binary } =
            self.pattern(table);
        let is_sure = is_symmetric && (has_bare_diagonal || has_unit_diagonal) || is_triangle;
        match order {
            _ if self.has_header_of_edges() || is_odd => is_sure && order > 3,
            3 if !self.is_counted => is_sure || is_binary && !has_labels,
            _ => {
                is_sure
                    || is_symmetric
                    || has_bare_diagonal
                    || is_binary
                    || order >= 6 && self.column_labels.is_empty()
            }
        }
    }

    /// Of unclear layouts, the one with the least of this is taken when a matrix is asked for.
    pub fn oddness(&self) -> usize {
        let is_numeric = |labels: &[String]| !labels.is_empty() && !are_words(labels);
        usize::from(is_numeric(&self.row_labels)) + usize::from(is_numeric(&self.column_labels))
    }

    /// The names of the rows and of the columns, if there are any.
    pub fn names(&self) -> Option<[&[String]; 2]> {
        match (&self.row_labels[..], &self.column_labels[..]) {
            ([], []) => None,
            ([], labels) | (labels, []) => Some([labels; 2]),
            (rows, columns) => Some([rows, columns]),
        }
    }

    pub fn is_below_diagonal(&self, row: usize, column: usize) -> bool {
        self.twins[column].is_some_and(|twin| twin < row)
    }

    /// Visits each cell with its row, its column and its line.
    pub fn for_each_cell(
        &self,
        table: &Table,
        mut visit: impl FnMut([usize; 2], &str, usize) -> Result<()>,
    ) -> Result<()> {
        let (mut all, mut row, width) = (rows(table), Row::default(), self.twins.len());
        let is_lowered = self.shape == Shape::Lower && !self.has_both_labels();
        let mut index = if is_lowered { self.missing_rows } else { 0 };
        for _ in 0..self.skipped {
            all.read(&mut row)?;
        }
        while all.read(&mut row)? {
            let cells = &row.fields[self.first_cell..];
            let start =
                if self.shape == Shape::Upper { width.saturating_sub(cells.len()) } else { 0 };
            for (column, cell) in (start..width).zip(cells) {
                visit([index, column], cell, row.line)?;
            }
            index += 1;
        }
        Ok(())
    }

    /// The two triangles are compared by a sum of hashes, which needs no copy of the cells.
    pub fn pattern(&self, table: &Table) -> Pattern {
        let hasher = DefaultHashBuilder::default();
        let (mut sums, mut is_written) = ([0u64; 2], [false; 2]);
        let (mut is_bare, mut is_unit, mut is_binary, mut is_within_unit) =
            (true, true, true, true);
        _ = self.for_each_cell(table, |[row, column], cell, _| {
            let value = entry(cell);
            is_binary &= number_in(cell, None).is_some_and(|number| number == 0.0 || number == 1.0);
            is_within_unit &= value.is_none_or(|value| value <= 1.0);
            match self.twins[column] {
                Some(twin) if twin == row => {
                    is_bare &= value.is_none();
                    is_unit &= value == Some(1.0);
                }
                twin => {
                    let (twin, side) = (
                        twin.unwrap_or(usize::MAX),
                        usize::from(self.is_below_diagonal(row, column)),
                    );
                    let hash = value.map(|value| {
                        hasher.hash_one((row.min(twin), row.max(twin), value.to_bits()))
                    });
                    sums[side] = sums[side].wrapping_add(hash.unwrap_or(0));
                    is_written[side] |= !is_blank(cell);
                }
            }
            Ok(())
        });
        let is_whole = self.shape == Shape::Whole;
        Pattern {
            is_symmetric: is_whole && sums[0] == sums[1],
            is_triangle: !is_whole || is_written[0] != is_written[1],
            has_bare_diagonal: is_bare,
            has_unit_diagonal: is_unit && !is_bare && is_within_unit && !is_binary,
            is_binary,
        }
    }
}
