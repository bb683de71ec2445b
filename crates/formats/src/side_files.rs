//! Files that name vertices of a graph: terminals, sources, pairs and groups.
//!
//! The graph's names settle what a graph's own file needs options for: the delimiter is the one
//! with which every name is a vertex, and a header is a row of known words that are not vertices.

use std::path::Path;

use hashbrown::HashMap;
use spanlab_graph::{Terminals, Vertex};

use crate::error::{Cause, ReadError, Result, counted, malformed};
use crate::keys::keyword;
use crate::table::{Row, Rows, declared_delimiter, end_columns};
use crate::text::with_text;
use crate::weights::{looks_numeric, parse_level};
use crate::{Delimiter, Names, from_spreadsheet_text};

/// Names for a column of vertices, the likeliest first.
const VERTEX_COLUMNS: [&str; 16] = [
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
const PRIORITY_COLUMNS: [&str; 4] = ["priority", "priorities", "level", "prio"];
const GROUP_COLUMNS: [&str; 4] = ["group", "groups", "groupid", "groupname"];

/// Terminals: a line has a vertex and, optionally, its priority from 1.
pub fn read_terminals(path: &Path, names: &Names) -> Result<Terminals, ReadError> {
    read_list(path, names, |list| {
        let (vertex, priority) = match list.header {
            Some(_) => (list.vertex_column(), list.column(&PRIORITY_COLUMNS)),
            None => (0, Some(1)),
        };
        let entries = list.each(|row| {
            let terminal = list.vertex(row, vertex)?;
            list.check_width(row, 2, "a vertex and, optionally, its priority")?;
            match priority.map(|column| row.field(column)) {
                None | Some("") => Ok((terminal, 1)),
                Some(text) => Ok((terminal, parse_level(text, "priority", row.line)?)),
            }
        });
        entries.map(Terminals::new)
    })
}

/// Sources, one a line, in the order of the file.
pub fn read_sources(path: &Path, names: &Names) -> Result<Vec<Vertex>, ReadError> {
    read_list(path, names, |list| {
        let column = list.vertex_column();
        list.each(|row| {
            let source = list.vertex(row, column)?;
            list.check_width(row, 1, "one vertex").map(|()| source)
        })
    })
}

/// Pairs, one a line, in the order of the file.
pub fn read_pairs(path: &Path, names: &Names) -> Result<Vec<(Vertex, Vertex)>, ReadError> {
    read_list(path, names, |list| {
        let (source, target) = list.header.and_then(end_columns).unwrap_or((0, 1));
        list.each(|row| {
            let pair = (list.vertex(row, source)?, list.vertex(row, target)?);
            list.check_width(row, 2, "two vertices").map(|()| pair)
        })
    })
}

/// Groups: a line has the vertices of one. Below a header with a `group` column, the rows that
/// agree in that column make one group.
pub fn read_groups(path: &Path, names: &Names) -> Result<Vec<Vec<Vertex>>, ReadError> {
    read_list(path, names, |list| {
        let label =
            list.column(&GROUP_COLUMNS).filter(|_| list.header.is_some_and(|h| h.filled() > 1));
        let only = list.column(&VERTEX_COLUMNS).filter(|&column| {
            label.is_some() && list.header.is_some_and(|row| !row.field(column).ends_with('s'))
        });
        let (mut groups, mut by_label) = (Vec::new(), HashMap::new());
        for row in list.rows {
            let next = groups.len();
            let index = label.map_or(next, |at| *by_label.entry(row.field(at)).or_insert(next));
            groups.resize(next.max(index + 1), Vec::new());
            for column in (0..row.fields.len()).filter(|&column| Some(column) != label) {
                if only.map_or(!row.field(column).is_empty(), |only| only == column) {
                    groups[index].push(list.vertex(row, column)?);
                }
            }
        }
        Ok(groups)
    })
}

/// Tries each delimiter. If none serves, the error is that of the one that came furthest.
fn read_list<T>(path: &Path, names: &Names, parse: impl Fn(&List) -> Result<T>) -> Result<T> {
    with_text(path, names.encoding, |text| {
        let attempt = |delimiter| {
            let rows = Rows::new(&text, delimiter, usize::MAX).take(usize::MAX)?;
            parse(&List::new(&rows, names, delimiter))
        };
        if let Some(declared) = declared_delimiter(&text) {
            return attempt(declared);
        }
        let mut best = attempt(Delimiter::SPACE);
        for delimiter in [Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA, Delimiter::BAR] {
            let Err(error) = &best else { break };
            match attempt(delimiter) {
                Err(other) if progress(&other) <= progress(error) => {}
                better => best = better,
            }
        }
        best
    })
}

/// A later line is further; on one line, so is a name without a delimiter in it.
fn progress(error: &ReadError) -> (Option<usize>, bool) {
    let is_uncut = |name: &str| name.contains([' ', '\t', ';', ',', '|']);
    (error.line(), !matches!(error.cause(), Cause::UnknownVertex(name) if is_uncut(name)))
}

/// A side file cut into rows.
struct List<'a> {
    header: Option<&'a Row<'a>>,
    rows: &'a [Row<'a>],
    names: &'a Names,
    delimiter: Delimiter,
}

impl<'a> List<'a> {
    fn new(rows: &'a [Row<'a>], names: &'a Names, delimiter: Delimiter) -> Self {
        let mut list = Self { header: None, rows, names, delimiter };
        let has_vertex = |row: &Row| (0..row.fields.len()).any(|at| list.find(row, at).is_some());
        let top = &rows[..rows.iter().take(20).take_while(|row| !has_vertex(row)).count()];
        let header = top.iter().rposition(is_header).or_else(|| {
            // A graph may have a vertex called "source", or a title may hold a vertex's number.
            let is_clear = |row: &Row| is_header(row) && list.find(row, 0).is_none();
            let index = rows.iter().take(20).position(is_clear)?;
            rows[..index].iter().all(|row| list.find(row, 0).is_none()).then_some(index)
        });
        if let Some(index) = header {
            (list.header, list.rows) = (Some(&rows[index]), &rows[index + 1..]);
        } else if let (Some(last), Some(next)) = (top.last(), rows.get(top.len())) {
            // One unknown word is an unknown vertex. A title has several, and stands out.
            let is_prose = |row: &Row| {
                row.fields.join(" ").split_whitespace().filter(|word| !looks_numeric(word)).count()
                    > 1
            };
            if top.iter().all(is_prose) && (names.are_numbers() || next.line > last.line + 1) {
                list.rows = &rows[top.len()..];
            }
        }
        list
    }

    fn each<T>(&self, parse: impl FnMut(&Row) -> Result<T>) -> Result<Vec<T>> {
        self.rows.iter().map(parse).collect()
    }

    fn column(&self, known: &[&str]) -> Option<usize> {
        let header = self.header?;
        known.iter().find_map(|known| header.fields.iter().position(|name| keyword(name) == *known))
    }

    fn vertex_column(&self) -> usize {
        let priority_is_first = self.column(&PRIORITY_COLUMNS) == Some(0);
        self.column(&VERTEX_COLUMNS).unwrap_or(priority_is_first.into())
    }

    fn find(&self, row: &Row, column: usize) -> Option<Vertex> {
        let name = row.field(column);
        let name =
            if self.delimiter == Delimiter::SPACE { name } else { from_spreadsheet_text(name) };
        // A data frame turns 7 into 7.0.
        self.names.find(name).or_else(|| {
            self.names.find(name.strip_suffix(".0").filter(|_| self.names.are_numbers())?)
        })
    }

    fn vertex(&self, row: &Row, column: usize) -> Result<Vertex> {
        self.find(row, column).ok_or_else(|| match row.field(column) {
            "" => malformed(row.line, format!("a vertex is missing in column {}", column + 1)),
            name => ReadError::new(row.line, Cause::UnknownVertex(name.to_owned())),
        })
    }

    /// A field beyond the header or, without one, beyond `width` may be a vertex that would be lost.
    fn check_width(&self, row: &Row, width: usize, shape: &str) -> Result<()> {
        let width = self.header.map_or(width, |header| header.fields.len().max(width));
        if row.fields.iter().skip(width).all(|field| field.is_empty()) {
            return Ok(());
        }
        let fields = counted(row.filled(), "field");
        let message = format!("expected {shape}, but found {fields}; more columns need a header");
        Err(malformed(row.line, message))
    }
}

fn is_header(row: &Row) -> bool {
    let is_known = |name: &str| {
        let key = keyword(name);
        let is_in = |key: &str| {
            [&VERTEX_COLUMNS[..], &PRIORITY_COLUMNS, &GROUP_COLUMNS].concat().contains(&key)
        };
        is_in(&key) || ["member1", "vertex1"].contains(&key.as_str()) && row.filled() > 1
    };
    // Cut at the wrong delimiter, a header is one field.
    let is_cut = |name: &str| !name.contains([',', ';', '\t', '|']);
    row.fields.iter().all(|name| is_cut(name) && !looks_numeric(name))
        && (row.fields.iter().any(|name| is_known(name)) || end_columns(row).is_some())
}
