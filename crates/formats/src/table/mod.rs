//! Tables of edges: edge lists, CSV and TSV.

mod columns;
mod delimiter;
mod dictionary;
mod header;
mod rows;
mod shape;

use spanlab_graph::Direction;

use columns::Columns;
pub(crate) use delimiter::{declared_delimiter, find_delimiter};
pub(crate) use header::{MAX_TOP_ROWS, end_columns, shares_stem};
pub(crate) use rows::{Row, Rows};

use crate::error::{Result, counted, malformed};
use crate::limits::MAX_COLUMNS;
use crate::sink::{NamedEdge, NamedVertex, Sink};
use crate::text::lines;
use crate::{Delimiter, Names, ReadOptions, from_spreadsheet_text};

/// How many rows are looked at to find the delimiter, the header and the columns.
const SAMPLE_ROWS: usize = 200;

/// How many rows are cut before their names are looked up.
const BATCH_ROWS: usize = 64;

/// The comment that lists vertices without edges, which other programs pass over.
pub(crate) const ISOLATED: &str = "# isolated:";

/// The comment by which SNAP marks a directed graph.
pub(crate) const DIRECTED: &str = "# Directed graph";

/// A table whose delimiter is known.
pub(crate) struct Table<'a> {
    pub text: &'a str,
    pub delimiter: Delimiter,
    pub options: &'a ReadOptions,
    /// The graph's names, if the table is a spanner of it.
    pub graph_names: Option<&'a Names>,
}

impl Table<'_> {
    /// Hands every edge to `sink`, and returns the notes.
    pub fn read(&self, sink: &mut impl Sink) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        let mut rows = Rows::new(self.text, self.delimiter, MAX_COLUMNS);
        let sample = rows.clone().take(SAMPLE_ROWS)?;
        let top = header::find(self, &sample, &mut notes)?;
        let columns = Columns::find(self, top.header, &sample[top.body..], &mut notes)?;
        let weight_key = dictionary::weight_key(self, &sample[top.body..], &mut notes)?;
        let direction = stated_direction(self.text);
        let layout = Layout { header: top.header, columns, weight_key, direction };

        let mut batch = vec![Row::default(); BATCH_ROWS];
        for _ in 0..top.body {
            rows.read(&mut batch[0])?;
        }
        let mut lone_vertices = 0;
        loop {
            let (count, fault) = rows.read_batch(&mut batch);
            let Columns { source, target, .. } = layout.columns;
            sink.expect(
                batch[..count].iter().flat_map(|row| [row.field(source), row.field(target)]),
            );
            for row in &batch[..count] {
                lone_vertices += usize::from(self.read_row(row, &layout, sink)?);
            }
            fault?;
            if count < BATCH_ROWS {
                break;
            }
        }
        if lone_vertices > 0 {
            notes.push(format!(
                "read {} with no target as a lone vertex",
                counted(lone_vertices, "row")
            ));
        }
        rows.isolated.iter().try_for_each(|&(line, names)| read_isolated(names, line, sink))?;
        Ok(notes)
    }

    /// Reads a row, and tells whether it is a lone vertex.
    #[inline]
    fn read_row(&self, row: &Row, layout: &Layout, sink: &mut impl Sink) -> Result<bool> {
        let (columns, line) = (&layout.columns, row.line);
        if row.fields.len() != columns.width {
            columns.check_odd_row(self, row)?;
        }
        let name = |column: usize| match self.delimiter {
            Delimiter::SPACE => row.field(column),
            _ => from_spreadsheet_text(row.field(column)),
        };
        let stated = columns.kind.and_then(|column| direction_named(row.field(column)));
        let mut edge = NamedEdge {
            ends: [name(columns.source), name(columns.target)],
            weight: columns.weight.map(|column| row.field(column)),
            level: columns.level.map(|column| row.field(column)),
            direction: stated.or(layout.direction),
            line,
        };
        if let Some(attributes) = row.dictionary {
            dictionary::fill(&mut edge, attributes, layout.weight_key.as_deref())?;
        }
        match edge.ends {
            [name, ""] if !name.is_empty() && row.filled() == 1 => {
                sink.vertex(NamedVertex { name, line, ..NamedVertex::default() }).map(|()| true)
            }
            ["", _] | [_, ""] => Err(malformed(line, "the row lacks a source or a target vertex")),
            // Files that were joined together repeat their header.
            _ if layout.header.is_some_and(|header| header.fields == row.fields) => Ok(false),
            _ => sink.edge(edge).map(|()| false),
        }
    }
}

/// How to read each row of a table.
struct Layout<'r, 'a> {
    header: Option<&'r Row<'a>>,
    columns: Columns,
    weight_key: Option<String>,
    direction: Option<Direction>,
}

fn read_isolated(names: &str, line: usize, sink: &mut impl Sink) -> Result<()> {
    let mut row = Row::default();
    Rows::new(names, Delimiter::SPACE, usize::MAX).starting_at(line).read(&mut row)?;
    row.fields.iter().try_for_each(|name| sink.vertex(NamedVertex { name, line, ..<_>::default() }))
}

/// What SNAP's or KONECT's opening comment says.
fn stated_direction(text: &str) -> Option<Direction> {
    let comments = lines(text).take_while(|line| !line.has_content(&['#', '%']));
    comments.filter_map(|line| line.text.get(1..)?.split_whitespace().next()).find_map(|word| {
        match word {
            "asym" => Some(Direction::Directed),
            "sym" => Some(Direction::Undirected),
            word => direction_named(word),
        }
    })
}

fn direction_named(word: &str) -> Option<Direction> {
    [("directed", Direction::Directed), ("undirected", Direction::Undirected)]
        .into_iter()
        .find_map(|(name, direction)| word.eq_ignore_ascii_case(name).then_some(direction))
}
