//! Tables of edges: edge lists, CSV and TSV.

mod columns;
mod delimiter;
mod dictionary;
mod header;
mod rows;

use spanlab_graph::Direction;

use columns::Columns;
pub(crate) use delimiter::{declared_delimiter, find_delimiter};
pub(crate) use header::end_columns;
pub(crate) use rows::{Row, Rows};

use crate::draft::{NamedEdge, NamedVertex, Sink};
use crate::error::{Result, counted, malformed};
use crate::limits::MAX_COLUMNS;
use crate::text::lines;
use crate::{Delimiter, Names, ReadOptions, from_spreadsheet_text};

/// How many rows are looked at to find the delimiter, the header and the columns.
const SAMPLE_ROWS: usize = 200;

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
        let direction = stated_direction(self.text);
        let weight_key = dictionary::weight_key(self, &sample[top.body..], &mut notes)?;

        let mut row = Row::default();
        for _ in 0..top.body {
            rows.read(&mut row)?;
        }
        let mut isolated = 0;
        while rows.read(&mut row)? {
            let mut edge = self.edge(&row, &columns, direction)?;
            if let Some(attributes) = row.dictionary {
                dictionary::fill(&mut edge, attributes, weight_key.as_deref())?;
            }
            if edge.ends.iter().all(|end| !end.is_empty()) {
                // Files that were joined together repeat their header.
                if top.header.is_none_or(|header| !header::is_repeated(header, &row)) {
                    sink.edge(edge)?;
                }
            } else if !edge.ends[0].is_empty() && row.filled() == 1 {
                isolated += 1;
                sink.vertex(NamedVertex { name: edge.ends[0], line: row.line, ..<_>::default() })?;
            } else {
                return Err(malformed(row.line, "the row lacks a source or a target vertex"));
            }
        }
        if isolated > 0 {
            notes
                .push(format!("read {} with no target as a lone vertex", counted(isolated, "row")));
        }
        rows.isolated.iter().try_for_each(|&(line, names)| read_isolated(names, line, sink))?;
        Ok(notes)
    }

    #[inline]
    fn edge<'r>(
        &self,
        row: &'r Row,
        columns: &Columns,
        direction: Option<Direction>,
    ) -> Result<NamedEdge<'r>> {
        if row.fields.len() != columns.width {
            columns.check_odd_row(self, row)?;
        }
        let name = |column: usize| match self.delimiter {
            Delimiter::SPACE => row.field(column),
            _ => from_spreadsheet_text(row.field(column)),
        };
        let stated = columns.kind.and_then(|column| direction_named(row.field(column)));
        Ok(NamedEdge {
            ends: [name(columns.source), name(columns.target)],
            weight: columns.weight.map(|column| row.field(column)),
            level: columns.level.map(|column| row.field(column)),
            direction: stated.or(direction),
            line: row.line,
        })
    }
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
