//! What programs put above a table: a line of counts, their own names for the columns, or a header
//! behind a comment mark.

use super::delimiter::usual_width;
use super::end_names::end_columns;
use super::header::{MAX_TOP_ROWS, Top};
use super::{Row, Rows, Table};
use crate::error::excerpt;
use crate::keys::is_weight_name;
use crate::limits::MAX_COLUMNS;
use crate::names::plain_number;
use crate::text::lines;
use crate::weights::looks_numeric;
use crate::{Delimiter, Header};

/// The top of a table that a program has left its mark on.
pub(super) fn find<'a>(
    table: &Table,
    rows: &[Row<'a>],
    notes: &mut Vec<String>,
) -> Option<Top<'a>> {
    counts(table, rows, notes)
        .or_else(|| above_row_names(rows))
        .or_else(|| default_names(table, rows, notes))
}

fn shown(rows: &[Row]) -> String {
    let fields: Vec<_> = rows.iter().flat_map(|row| &row.fields).map(|field| &**field).collect();
    excerpt(fields.join(" ").trim())
}

/// `n m`, on one line or two and in either order, or a sparse matrix's `n n m`.
fn counts<'a>(table: &Table, rows: &[Row<'a>], notes: &mut Vec<String>) -> Option<Top<'a>> {
    let is_lone = |row: &&Row| row.filled() == 1;
    let body = rows.iter().take(2).take_while(is_lone).count().max(1);
    let (top, below) = rows.split_at_checked(body).filter(|(_, below)| !below.is_empty())?;
    let fields = top.iter().flat_map(|row| &row.fields).filter(|field| !field.is_empty());
    let numbers: Vec<_> = fields.take(4).map(|field| plain_number(field)).collect::<Option<_>>()?;
    let (first, second, is_matrix) = match numbers[..] {
        [count] => (count, count, false),
        [first, second] => (first, second, false),
        [rows, columns, entries] if rows == columns => (rows, entries, true),
        _ => return None,
    };
    let is_unlike = top[0].filled() != usual_width(below) || top[0].filled() == 1;
    let could_be_edge = !is_unlike && !is_matrix;
    // This spares nearly every plain list of edges a second pass.
    if !is_unlike && !may_count(table, below, first, second) {
        return None;
    }
    let (edges, largest) = census(table, body)?;
    let is_count = |count: u64| edges == count || edges == count.saturating_mul(2);
    let bounds = |count: u64| largest.is_some_and(|largest| largest <= count);
    let is_reached = |count: u64| bounds(count) && largest >= count.checked_sub(1);
    let shown = shown(top);
    let vertex_count = match numbers.len() {
        1 if is_reached(first) || bounds(first) && edges != first => Some(first),
        1 if edges == first => None,
        _ if is_count(second) && bounds(first) => Some(first),
        _ if is_count(first) && bounds(second) && !is_matrix => Some(second),
        _ if is_count(second) && is_unlike => None,
        _ => {
            if could_be_edge && second > first && is_reached(first) && edges > 2 {
                notes.push(format!(
                    "took {shown} for an edge; if it counts the vertices and edges, the file has \
                     {edges} edges instead, and --header yes passes over it"
                ));
            }
            return None;
        }
    };
    // In a small graph, an edge between two of its vertices may be the two counts by chance.
    let is_chance =
        could_be_edge && edges < 10 && largest >= Some(first.max(second).saturating_sub(1));
    let is_stranger =
        |number: u64| !below.iter().any(|row| row.fields.contains(&number.to_string().into()));
    if is_chance
        && !(second > first && is_stranger(second) && edges > 3)
        && table.options.header != Some(Header::Yes)
    {
        notes.push(format!(
            "took {shown} for an edge; if it counts the vertices and edges, give --header yes"
        ));
        return None;
    }
    let advice = if is_unlike { "" } else { "; if it is an edge, give --header no" };
    notes.push(format!("took {shown} for a line of counts{advice}"));
    Some(Top { header: None, body, vertex_count: vertex_count.map(|count| count as usize) })
}

/// Whether the first ends keep to the one number, and the lines are near the other.
fn may_count(table: &Table, rows: &[Row], first: u64, second: u64) -> bool {
    let bounds = |bound: u64| {
        let mut ends = rows.iter().flat_map(|row| [row.field(0), row.field(1)]);
        ends.all(|end| plain_number(end).is_some_and(|number| number <= bound))
    };
    let is_near_lines = |count: u64| {
        let lines = memchr::memchr_iter(b'\n', table.text.as_bytes()).count() as u64;
        (count / 2..=count.saturating_mul(3).saturating_add(MAX_TOP_ROWS as u64)).contains(&lines)
    };
    bounds(first) && is_near_lines(second) || bounds(second) && is_near_lines(first)
}

/// How many rows lie below the first `skipped`, and the largest of their ends if all are numbers.
fn census(table: &Table, skipped: usize) -> Option<(u64, Option<u64>)> {
    let (mut rows, mut row) = (Rows::new(table.text, table.delimiter, MAX_COLUMNS), Row::default());
    for _ in 0..skipped {
        rows.read(&mut row).ok()?;
    }
    let (mut count, mut largest) = (0, Some(0));
    while rows.read(&mut row).ok()? {
        let ends = plain_number(row.field(0)).zip(plain_number(row.field(1)));
        largest = largest.zip(ends).map(|(largest, (u, v))| u.max(v).max(largest));
        count += 1;
    }
    Some((count, largest))
}

/// R names the rows in a first column, for which its header has no name.
fn above_row_names<'a>(rows: &[Row<'a>]) -> Option<Top<'a>> {
    let (first, below) = rows.split_first()?;
    let row_names: hashbrown::HashSet<_> = below.iter().map(|row| row.field(0)).collect();
    let is_header = (0..first.fields.len()).all(|column| first.is_quoted(column))
        || end_columns(first).is_some() && below.iter().all(|row| looks_numeric(row.field(0)))
        || first.fields.iter().all(|name| is_placeholder(name));
    let fits = first.fields.len() >= 2
        && !below.is_empty()
        && below.iter().all(|row| row.fields.len() == first.fields.len() + 1)
        && row_names.len() == below.len()
        && !first.fields.iter().any(|name| looks_numeric(name) || row_names.contains(&**name));
    (is_header && fits).then(|| {
        let mut header = first.clone();
        header.fields.insert(0, "".into());
        Top { header: Some(header), body: 1, vertex_count: None }
    })
}

/// Whether a column's name is only its number, as in `2`, `V3`, `a0` and `field_1`.
pub(super) fn is_placeholder(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let word = stem.trim_end_matches(['_', ' ', '.']).to_lowercase();
    stem != name && (word.len() <= 1 || ["var", "col", "column", "field"].contains(&&*word))
}

/// The `0,1,2` of pandas, and the `V1,V2,V3` of R.
fn default_names<'a>(table: &Table, rows: &[Row<'a>], notes: &mut Vec<String>) -> Option<Top<'a>> {
    let (first, below) = rows.split_first().filter(|(_, below)| below.len() > 1)?;
    let index = usize::from(first.field(0).is_empty());
    let names = &first.fields[index..];
    let count_from = |stem: &str, start: usize| {
        names.len() > 1
            && names.iter().zip(start..).all(|(name, at)| *name == format!("{stem}{at}"))
    };
    let ends = || below.iter().flat_map(|row| [row.field(index), row.field(index + 1)]);
    let is_pandas = count_from("", 0);
    let stem = ["V", "X", "Var", "Column"].into_iter().find(|stem| count_from(stem, 1));
    let is_clear = match stem {
        Some(stem) => !ends().any(|end| end.starts_with(stem) && is_placeholder(end)),
        None => is_pandas && (index == 1 || !ends().any(looks_numeric)),
    };
    if is_clear {
        let shown = shown(&rows[..1]);
        notes.push(format!("took {shown} for a header; if it is an edge, give --header no"));
        return Some(Top { header: Some(first.clone()), body: 1, vertex_count: None });
    }
    if is_pandas
        && table.delimiter != Delimiter::SPACE
        && table.options.header.is_none()
        && !ends().any(|end| end == "0")
    {
        let shown = shown(&rows[..1]);
        notes.push(format!("took {shown} for an edge; if it names the columns, give --header yes"));
    }
    None
}

/// The last of the opening comments that names as many columns as the table has.
pub(super) fn header_in_comment<'a>(table: &Table<'a>, body: &[Row]) -> Option<Row<'a>> {
    let width = usual_width(body);
    let comments = lines(table.text).take_while(|line| !line.has_content(&['#', '%'])).take(200);
    let as_header = |line: crate::text::Line<'a>| {
        let text = line.text.trim_start_matches(['#', '%']);
        let text = text.split_once(':').map_or(text, |(_, names)| names).trim();
        let cut = |delimiter| {
            Rows::new(text, delimiter, MAX_COLUMNS).starting_at(line.number).readable().next()
        };
        let fields = text.split_whitespace().take(width + 1).map(Into::into).collect();
        let words = Row { line: line.number, fields, dictionary: None };
        let mut ways =
            [table.delimiter, Delimiter::COMMA].into_iter().filter_map(cut).chain([words]);
        ways.find(|row| row.fields.len() == width && names_columns(row, body))
    };
    comments.filter_map(as_header).last()
}

/// "from Rome to Bari" is prose: between and before the ends, a header has only columns' names.
fn names_columns(row: &Row, body: &[Row]) -> bool {
    let Some((source, target)) = end_columns(row) else { return false };
    let is_numeric = |column| body.iter().all(|row| looks_numeric(row.field(column)));
    let names_weights = row.fields.iter().any(|name| is_weight_name(name));
    !row.fields.iter().any(|name| looks_numeric(name))
        && body.iter().all(|row| row.dictionary.is_none())
        && (source.max(target) == 1
            || is_numeric(source) == is_numeric(target)
                && (source.abs_diff(target) == 1 || names_weights))
}
