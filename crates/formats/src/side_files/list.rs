//! Cuts a side file into rows.
//!
//! The graph's names settle what a graph's own file needs options for: the delimiter is the one
//! with which every name is a vertex, and a header is a row of known words that are not vertices.

use std::path::Path;

use spanlab_graph::Vertex;
use spanlab_message::{Message, say};

use super::places::{SnappedRows, features_as_table};
use crate::error::{Cause, ReadError, Result, counted, listed, malformed};
use crate::keys::{keyword, words};
use crate::table::{MAX_TOP_ROWS, Row, Rows, declared_delimiter, end_columns, shares_stem};
use crate::text::{Wanted, input_name};
use crate::unpack::with_text;
use crate::weights::looks_numeric;
use crate::{Delimiter, Format, Names, Network, from_spreadsheet_text};

const DELIMITERS: [Delimiter; 5] =
    [Delimiter::SPACE, Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA, Delimiter::BAR];

/// Names for a column of vertices, the likeliest first.
pub(super) const VERTEX_COLUMNS: [&str; 16] = [
    "terminal",
    "terminals",
    "vertex",
    "vertices",
    "node",
    "nodes",
    "source",
    "sources",
    "member",
    "members",
    "vertexid",
    "nodeid",
    "name",
    "id",
    "label",
    "v",
];
pub(super) const PRIORITY_COLUMNS: [&str; 4] = ["priority", "priorities", "level", "prio"];
pub(super) const STRETCH_COLUMNS: [&str; 1] = ["stretch"];
pub(super) const DEMAND_COLUMNS: [&str; 5] = ["demand", "demands", "trips", "traffic", "flow"];
pub(super) const GROUP_COLUMNS: [&str; 4] = ["group", "groups", "groupid", "groupname"];

/// What the rows of a side file speak of.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    /// Vertices, by their names.
    Named(&'a Names),
    /// The same, or else so many places in each row.
    NamedOrPlaced(&'a Network, usize),
}

/// Tries each delimiter, first on all rows and then below a header or a title. If none serves, the
/// error is that of the attempt that came furthest. `parse` also gives the columns that it used,
/// and `known` names those that it may.
pub(super) fn read_list<T>(
    path: &Path,
    subject: Subject,
    known: &str,
    notes: &mut Vec<Message>,
    parse: impl Fn(&List) -> Result<(T, Vec<usize>)>,
) -> Result<T> {
    let (names, placed) = match subject {
        Subject::Named(names) => (names, None),
        Subject::NamedOrPlaced(network, places) => (&network.names, Some((network, places))),
    };
    let (value, own_notes) = with_text(path, Wanted::Any, names.encoding, |text| {
        let features =
            placed.and_then(|(_, places)| features_as_table(&text, places)).transpose()?;
        let text = features.as_deref().unwrap_or(&text);
        let mut delimiters =
            declared_delimiter(text).map_or(DELIMITERS.to_vec(), |only| vec![only]);
        let by_name = Format::of_path(path).and_then(Format::delimiter);
        delimiters.sort_by_key(|&delimiter| Some(delimiter) != by_name);
        let read = |list: List| {
            let (value, mut used) = parse(&list)?;
            used.extend(list.snapped.iter().flat_map(|own| own.columns.concat()));
            used.sort_unstable();
            let is_used = |column| used.binary_search(&column).is_ok();
            let unused =
                list.header.and_then(|header| unused_note(path, header, list.rows, is_used, known));
            let snaps = list.snapped.and_then(|own| own.note.as_ref());
            Ok((
                value,
                [unused, snaps.map(|note| say!("{}: {note}", input_name(path).to_string()))],
            ))
        };
        let rows_by = |delimiter| Rows::new(text, delimiter, usize::MAX).take(usize::MAX);
        let by_names = || {
            let attempt = |(has_top, delimiter)| {
                let list = List {
                    header: None,
                    rows: &rows_by(delimiter)?,
                    names,
                    delimiter,
                    snapped: None,
                };
                read(if has_top { list.below_top() } else { list })
            };
            let mut best = attempt((false, delimiters[0]));
            let ways =
                [false, true].into_iter().flat_map(|top| delimiters.iter().map(move |&d| (top, d)));
            for way in ways.skip(1) {
                let Err(error) = &best else { break };
                match attempt(way) {
                    Err(other) if progress(&other) <= progress(error) => {}
                    better => best = better,
                }
            }
            best
        };
        // Spaces would cut a header with tabs just as well, and then the names that hold spaces.
        let mut spaces_last = delimiters.clone();
        spaces_last.sort_by_key(|&delimiter| delimiter == Delimiter::SPACE);
        let by_places = spaces_last.iter().find_map(|&delimiter| {
            let ((network, places), rows) = (placed?, rows_by(delimiter).ok()?);
            let (at, snapped) = (0..rows.len().min(MAX_TOP_ROWS)).find_map(|at| {
                Some((at, SnappedRows::new(&rows[at], &rows[at + 1..], places, network)?))
            })?;
            let list = List {
                header: Some(&rows[at]),
                rows: &rows[at + 1..],
                names,
                delimiter,
                snapped: None,
            };
            let has_names = list.column(&VERTEX_COLUMNS).is_some()
                || end_columns(&rows[at]).is_some() && places == 2;
            Some((
                has_names,
                snapped.and_then(|snapped| read(List { snapped: Some(&snapped), ..list })),
            ))
        });
        // Names count first, as in a table of the graph's own vertices with their coordinates.
        let found = match by_places {
            None => by_names(),
            Some((true, by_places)) if network_has_places(placed) => by_names().or(by_places),
            Some((true, _)) => by_names(),
            Some((false, by_places)) => by_places,
        };
        if features.is_some() { found.map_err(ReadError::in_feature) } else { found }
    })?;
    notes.extend(own_notes.into_iter().flatten());
    Ok(value)
}

fn network_has_places(placed: Option<(&Network, usize)>) -> bool {
    placed.is_some_and(|(network, _)| network.coordinates.is_some())
}

/// Names the columns that hold something and are not used. A data frame's index has no name, and
/// is not worth a word.
pub(super) fn unused_note(
    path: &Path,
    header: &Row,
    rows: &[Row],
    is_used: impl Fn(usize) -> bool,
    known: &str,
) -> Option<Message> {
    let mut is_filled = vec![false; header.fields.len()];
    for row in rows {
        is_filled.iter_mut().zip(&row.fields).for_each(|(is, field)| *is |= !field.is_empty());
    }
    let name = |column: usize| match header.field(column) {
        "" if column == 0 => None,
        "" => Some(format!("column {}", column + 1)),
        name => Some(name.to_owned()),
    };
    let unused = (0..is_filled.len()).filter(|&column| is_filled[column] && !is_used(column));
    let names: Vec<_> = unused.filter_map(name).collect();
    let (file, noun) = (input_name(path), if names.len() == 1 { "column" } else { "columns" });
    (!names.is_empty()).then(|| {
        say!("{file}: the {noun} {} went unused; such a file gives {known}", listed(&names))
    })
}

/// A later line is further; on one line, so is a name without a delimiter in it.
fn progress(error: &ReadError) -> (Option<usize>, bool) {
    let is_uncut = |name: &str| name.contains([' ', '\t', ';', ',', '|']);
    (error.line(), !matches!(error.cause(), Cause::UnknownVertex(name) if is_uncut(name)))
}

/// A side file cut into rows.
pub(super) struct List<'a> {
    pub header: Option<&'a Row<'a>>,
    pub rows: &'a [Row<'a>],
    names: &'a Names,
    delimiter: Delimiter,
    /// Set if the rows give places.
    snapped: Option<&'a SnappedRows>,
}

impl List<'_> {
    /// The list without its header and the rows above it, or else without its title.
    fn below_top(self) -> Self {
        let rows = self.rows;
        let is_stranger = |row: &&Row| self.find(row, 0).is_none();
        let strangers = &rows[..rows.iter().take(MAX_TOP_ROWS).take_while(is_stranger).count()];
        let is_header = |&index: &usize| is_header(&rows[index], &rows[index + 1..]);
        let has_vertex = |row: &Row| (0..row.fields.len()).any(|at| self.find(row, at).is_some());
        // Of several rows with a header's words, the lowest is the header, unless it holds data.
        let mut candidates = (0..strangers.len()).filter(is_header);
        let header = candidates
            .clone()
            .rfind(|&index| !has_vertex(&rows[index]))
            .or_else(|| candidates.next());
        if let Some(index) = header {
            return Self { header: Some(&rows[index]), rows: &rows[index + 1..], ..self };
        }
        // One unknown word is an unknown vertex. A title has several, and stands out.
        let is_prose = |row: &Row| {
            let words = row.fields.iter().flat_map(|field| field.split_whitespace());
            !has_vertex(row) && words.filter(|word| !looks_numeric(word)).count() > 1
        };
        let stands_out = strangers
            .last()
            .zip(rows.get(strangers.len()))
            .is_some_and(|(last, next)| self.names.are_numbers() || next.line > last.line + 1);
        let has_title = stands_out && strangers.iter().all(is_prose);
        Self { rows: &rows[if has_title { strangers.len() } else { 0 }..], ..self }
    }

    pub fn each<T>(&self, parse: impl FnMut(&Row) -> Result<T>) -> Result<Vec<T>> {
        self.rows.iter().map(parse).collect()
    }

    pub fn column(&self, known: &[&str]) -> Option<usize> {
        let header = self.header?;
        known.iter().find_map(|known| header.fields.iter().position(|name| keyword(name) == *known))
    }

    pub fn limit_column(&self) -> Option<usize> {
        let with_unit = || self.header?.fields.iter().position(|name| is_limit_name(name));
        self.column(&["limit"]).or_else(with_unit)
    }

    /// Where the rows give places: for each, the column that stands for its vertex.
    pub fn place_columns(&self) -> Option<Vec<usize>> {
        self.snapped.map(|own| own.columns.iter().map(|&[x, _]| x).collect())
    }

    pub fn vertex_column(&self) -> usize {
        if let Some(places) = self.place_columns() {
            return places[0];
        }
        let priority_is_first = self.column(&PRIORITY_COLUMNS) == Some(0);
        self.column(&VERTEX_COLUMNS).unwrap_or(priority_is_first.into())
    }

    fn find(&self, row: &Row, column: usize) -> Option<Vertex> {
        if let Some(snapped) = self.snapped {
            return snapped.vertices.get(&(row.line, column)).copied();
        }
        let name = row.field(column);
        let name =
            if self.delimiter == Delimiter::SPACE { name } else { from_spreadsheet_text(name) };
        // A data frame turns 7 into 7.0.
        self.names.find(name).or_else(|| {
            self.names.find(name.strip_suffix(".0").filter(|_| self.names.are_numbers())?)
        })
    }

    pub fn vertex(&self, row: &Row, column: usize) -> Result<Vertex> {
        self.find(row, column).ok_or_else(|| match row.field(column) {
            "" => malformed(row.line, format!("a vertex is missing in column {}", column + 1)),
            name => ReadError::new(row.line, Cause::UnknownVertex(name.to_owned())),
        })
    }

    /// A field beyond the header or, without one, beyond `width` may be a vertex that would be lost.
    pub fn check_width(&self, row: &Row, width: usize, shape: &str) -> Result<()> {
        let width = self.header.map_or(width, |header| header.fields.len().max(width));
        if row.fields.iter().skip(width).all(|field| field.is_empty()) {
            return Ok(());
        }
        let fields = counted(row.filled(), "field");
        let message = format!("expected {shape}, but found {fields}; more columns need a header");
        Err(malformed(row.line, message))
    }
}

/// Such as `Limit (km)` or `limit_ms`.
fn is_limit_name(name: &str) -> bool {
    words(name).first().is_some_and(|word| word == "limit" || word == "limits")
}

fn is_header(row: &Row, below: &[Row]) -> bool {
    let known =
        [&VERTEX_COLUMNS[..], &PRIORITY_COLUMNS, &GROUP_COLUMNS, &STRETCH_COLUMNS, &DEMAND_COLUMNS]
            .concat();
    let is_known = |name: &str| known.contains(&keyword(name).as_str()) || is_limit_name(name);
    // Cut at the wrong delimiter, a header is one field.
    let is_cut = |name: &str| !name.contains([',', ';', '\t', '|']);
    row.fields.iter().all(|name| is_cut(name) && !looks_numeric(name))
        && (row.fields.iter().any(|name| is_known(name))
            || end_columns(row).is_some_and(|(source, _)| !shares_stem(row.field(source), below)))
}
