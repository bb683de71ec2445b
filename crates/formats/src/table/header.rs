//! Finds where a table's edges begin, below any title and header.

use super::delimiter::usual_width;
use super::shape::{Shape, is_like_edge};
use super::{Row, Table};
use crate::error::{Result, ambiguous, counted, excerpt};
use crate::keys::{is_weight_name, keyword};
use crate::weights::looks_numeric;
use crate::{Column, Delimiter, Header};

/// How many rows a title and a header may take together.
pub(crate) const MAX_TOP_ROWS: usize = 20;

/// Names for the two ends that are no likely names of vertices.
const END_NAMES: [(&str, &str); 9] = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("origin", "destination"),
    ("tail", "head"),
];

/// Names for the two ends that vertices have too, so that they do not prove a header.
const WEAK_END_NAMES: [(&str, &str); 5] =
    [("u", "v"), ("i", "j"), ("s", "t"), ("start", "end"), ("parent", "child")];

/// The top of a table.
pub(super) struct Top<'r, 'a> {
    pub header: Option<&'r Row<'a>>,
    /// The index of the first row that is an edge.
    pub body: usize,
}

pub(super) fn find<'r, 'a>(
    table: &Table,
    rows: &'r [Row<'a>],
    notes: &mut Vec<String>,
) -> Result<Top<'r, 'a>> {
    let known =
        (0..rows.len().min(MAX_TOP_ROWS)).find(|&index| is_known_header(table, rows, index));
    let (body, has_header) = match (table.options.header, known) {
        _ if rows.is_empty() => (0, false),
        (Some(Header::No), _) => (0, false),
        (_, Some(index)) => (index + 1, true),
        (Some(Header::Yes), None) => {
            let is_full = |row: &Row| row.filled() > 1 && row.fields.len() == usual_width(rows);
            (rows.iter().position(is_full).unwrap_or(0) + 1, true)
        }
        // To pass over a spanner's edge as a title would be to verify another spanner.
        (None, None) if table.graph_names.is_some() => (0, false),
        (None, None) => guess(table, rows, notes)?,
    };
    let titles = body - usize::from(has_header);
    if titles > 0 {
        let (count, first) = (counted(titles, "row"), excerpt(rows[0].fields.join(" ").trim()));
        notes.push(format!("passed over {count} above the table, starting with {first}"));
    }
    Ok(Top { header: has_header.then(|| &rows[titles]), body })
}

/// The columns of the source and the target, if their names tell.
pub(crate) fn end_columns(header: &Row) -> Option<(usize, usize)> {
    named_ends(header, &END_NAMES)
        .or_else(|| named_ends(header, &WEAK_END_NAMES))
        .or_else(|| numbered_ends(header))
}

/// Finds `source` and `target`, also with the same word added: `FromNodeId` and `ToNodeId`.
fn named_ends(header: &Row, pairs: &[(&str, &str)]) -> Option<(usize, usize)> {
    let keys = keywords(header);
    let position = |wanted: String| keys.iter().position(|key| *key == wanted);
    let bare = pairs.iter().find_map(|&(s, t)| position(s.into()).zip(position(t.into())));
    bare.or_else(|| {
        let long_pairs = pairs.iter().filter(|(source, _)| source.len() > 1);
        long_pairs.into_iter().find_map(|&(source, target)| {
            keys.iter().enumerate().find_map(|(column, key)| {
                let before = key.strip_prefix(source).map(|rest| format!("{target}{rest}"));
                let after = || key.strip_suffix(source).map(|rest| format!("{rest}{target}"));
                Some((column, position(before.or_else(after)?)?))
            })
        })
    })
}

/// Finds `node1` and `node2`, or `gene_a` and `gene_b`.
fn numbered_ends(header: &Row) -> Option<(usize, usize)> {
    let keys = keywords(header);
    keys.iter().enumerate().find_map(|(column, key)| {
        let second = [('1', '2'), ('a', 'b')].into_iter().find_map(|(first, second)| {
            let stem = key.strip_suffix(first).filter(|stem| stem.len() > 1)?;
            Some(format!("{stem}{second}"))
        })?;
        Some((column, keys.iter().position(|key| *key == second)?))
    })
}

/// The keywords of as many columns as a header can sensibly have.
fn keywords(header: &Row) -> Vec<String> {
    header.fields.iter().take(256).map(|name| keyword(name)).collect()
}

/// Whether the names in a row show it to be a header.
fn is_known_header(table: &Table, rows: &[Row], index: usize) -> bool {
    let (row, below) = (&rows[index], &rows[index + 1..]);
    let options = table.options;
    let is_asked_for = |column: &&Option<Column>| match column {
        Some(Column::Name(name)) => row.fields.iter().any(|field| keyword(field) == keyword(name)),
        _ => false,
    };
    if row.dictionary.is_some() || row.filled() < 2 {
        return false;
    }
    if [&options.source_column, &options.target_column].iter().any(is_asked_for) {
        return true;
    }
    if row.fields.iter().any(|field| looks_numeric(field))
        || rows[..index].iter().any(|above| is_like_edge(above, &rows[index..]))
    {
        return false;
    }
    let names_weights = row.filled() > 2
        && row.fields.len() >= usual_width(below).min(3)
        && (row.fields.iter().any(|field| is_weight_name(field))
            || is_asked_for(&&options.weight_column));
    // A title such as "Roads from Rome to Bari, by distance" has a header's words too.
    let is_title = table.delimiter == Delimiter::SPACE
        && !below.is_empty()
        && row.fields.len() != usual_width(below);
    let Some((source, target)) = end_columns(row) else { return names_weights && !is_title };
    let is_vertex = |name: &str| match table.graph_names {
        Some(names) => names.find(name).is_some(),
        None => below.iter().any(|other| other.fields != row.fields && has_field(other, name)),
    };
    let is_edge = is_vertex(row.field(source)) || is_vertex(row.field(target));
    let follows_edge = rows[..index].last().is_some_and(|above| {
        above.filled() == 2 && above.line + 1 == row.line && row.filled() == 2
    });
    let is_edge =
        is_edge || follows_edge && !below.first().is_some_and(|next| looks_numeric(next.field(0)));
    let is_weak = named_ends(row, &END_NAMES).is_none()
        && (table.delimiter == Delimiter::SPACE && table.graph_names.is_none()
            || shares_stem(row.field(source), below));
    !is_title && (names_weights || !is_edge && !is_weak)
}

fn has_field(row: &Row, name: &str) -> bool {
    row.fields.iter().any(|field| field == name)
}

/// Whether `host1` is followed by other hosts.
pub(crate) fn shares_stem(name: &str, below: &[Row]) -> bool {
    let stem = name.trim_end_matches(['1', 'a', 'A']);
    stem != name && below.iter().any(|row| row.field(0).starts_with(stem))
}

/// Where the edges begin and whether a header precedes them, judged by the shape of the rows alone.
fn guess(table: &Table, rows: &[Row], notes: &mut Vec<String>) -> Result<(usize, bool)> {
    let shape = Shape::new(rows, table.delimiter);
    let body = (0..rows.len().min(MAX_TOP_ROWS)).find(|&index| shape.is_edge(index)).unwrap_or(0);
    let has_header = body > 0 && shape.is_full(body - 1);
    let titles = body - usize::from(has_header);
    if !(0..titles).all(|index| shape.is_title(index, body, has_header)) {
        return Ok((0, false));
    }
    let shown = excerpt(&rows[titles].fields.join(" "));
    if has_header && !shape.has_numeric_ids() && !shape.is_delimited {
        let message = format!(
            "{shown} is a header, or an edge whose weight is not a number; \
             give --header yes or --header no"
        );
        return Err(ambiguous(rows[titles].line, message));
    } else if has_header {
        notes.push(format!("took {shown} for a header; if it is an edge, give --header no"));
    } else if shape.may_be_header(body) {
        notes.push(format!("took {shown} for an edge; if it is not one, give --header yes"));
    }
    Ok((body, has_header))
}
