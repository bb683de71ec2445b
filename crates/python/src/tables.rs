//! Data frames and arrays. They are written as CSV, so that the reader of files judges them.

use anyhow::{Result, anyhow};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use spanlab::formats::{Cause, Format, Header, Network, ReadError, ReadOptions};
use spanlab::formats::{frames, spreadsheet_text};
use spanlab::graph::Vertex;
use spanlab_message::Message;

use crate::files::{Settings, read_options};
use crate::numbers::{Exact, rounding_note};
use crate::points::Listed;
use crate::words::spelled_with_labels;
use crate::work::detached;

/// A table's cells as text, with one line for each row.
pub struct Sheet {
    csv: String,
    key: Key,
}

/// What a message needs, to speak of the user's table and not of the text.
struct Key {
    has_header: bool,
    /// Each column's label, as Python prints it.
    labels: Vec<String>,
}

impl FromPyObject<'_, '_> for Sheet {
    type Error = PyErr;

    fn extract(sheet: Borrowed<PyAny>) -> PyResult<Self> {
        let header: Option<Bound<PyList>> = sheet.getattr("header")?.extract()?;
        let columns: Vec<Bound<PyList>> = sheet.getattr("columns")?.extract()?;
        let mut csv = String::new();
        if let Some(header) = &header {
            push_row(header.iter().map(Ok), &mut csv)?;
        }
        for row in 0..columns.first().map_or(0, |column| column.len()) {
            push_row(columns.iter().map(|column| column.get_item(row)), &mut csv)?;
        }
        let labels = sheet.getattr("labels")?.extract()?;
        Ok(Self { csv, key: Key { has_header: header.is_some(), labels } })
    }
}

fn push_row<'py>(
    cells: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
    csv: &mut String,
) -> PyResult<()> {
    for (column, cell) in cells.enumerate() {
        csv.extend((column > 0).then_some(','));
        let cell = cell?;
        let text = cell.cast::<PyString>()?.to_string_lossy();
        if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".+-_".contains(&byte)) {
            csv.push_str(&text);
        } else {
            // The reader takes an apostrophe off a text that looks guarded against spreadsheets.
            let text = if text.starts_with('\'') { spreadsheet_text(&text) } else { text.clone() };
            csv.extend(["\"", &text.replace('"', "\"\"").replace(['\n', '\r'], " "), "\""]);
        }
    }
    csv.push('\n');
    Ok(())
}

impl Key {
    fn options(&self, directed: bool, settings: Settings) -> Result<ReadOptions> {
        let mut options = read_options(directed, settings)?;
        options.header = Some(if self.has_header { Header::Yes } else { Header::No });
        options.skip_edge_attributes = true;
        Ok(options)
    }

    fn first_line(&self) -> usize {
        1 + usize::from(self.has_header)
    }

    /// The reader counts lines and columns from 1, and Python its rows and columns from 0.
    fn spelled(&self, message: &Message) -> String {
        let mut text = spelled_with_labels(message, &self.labels);
        let counts = |noun| text.split(noun).skip(1).any(|rest| rest.starts_with(char::is_numeric));
        let (has_columns, has_lines) = (counts("column ") || counts("columns "), counts(" line "));
        if let Some(first) = self.labels.first().filter(|_| has_columns && !self.has_header) {
            text += &format!(" (the first column is 1 here, but {first} in an argument)");
        }
        if has_lines {
            text += &format!(" (line {} is row 0)", self.first_line());
        }
        text
    }

    fn all_spelled(&self, messages: &[Message]) -> Vec<String> {
        messages.iter().map(|message| self.spelled(message)).collect()
    }

    /// A doubt is about the whole table, so it names no row.
    fn error(&self, error: ReadError) -> anyhow::Error {
        let row = error.line().and_then(|line| line.checked_sub(self.first_line()));
        match row.filter(|_| matches!(error.cause(), Cause::Malformed(_))) {
            _ if !error.file().is_empty() => error.into(),
            Some(row) => anyhow!("row {row}: {}", self.spelled(error.advice())),
            None => anyhow!(self.spelled(error.advice())),
        }
    }
}

/// The columns of a table in which each row is one edge.
#[derive(IntoPyObject)]
pub struct Plain {
    ends: (usize, usize),
    weight: Option<usize>,
    /// Whether a note says that other columns may be the ends.
    are_ends_guessed: bool,
    notes: Vec<String>,
}

#[pyfunction]
pub fn plain_columns(
    py: Python,
    sheet: Sheet,
    directed: bool,
    settings: Settings,
) -> PyResult<Option<Plain>> {
    let Sheet { csv, key } = sheet;
    detached(py, || {
        let found = frames::plain_columns(&csv, &key.options(directed, settings)?);
        Ok(found.map_err(|error| key.error(error))?.map(|found| Plain {
            ends: (found.source, found.target),
            weight: found.weight,
            are_ends_guessed: found
                .notes
                .iter()
                .flat_map(Message::flags)
                .any(|flag| flag.name() == "source-column"),
            notes: key.all_spelled(&found.notes),
        }))
    })
}

/// The simple graph in any other table. Ends and rows are packed 32-bit numbers.
#[derive(IntoPyObject)]
pub struct Found {
    kind: &'static str,
    names: Vec<String>,
    tails: Vec<u8>,
    heads: Vec<u8>,
    rows: Vec<u8>,
    lengths: Exact,
    costs: Option<Exact>,
    /// In place of any edges.
    points: Option<Listed>,
    coordinates: Option<Vec<[f64; 2]>>,
    degrees: Option<bool>,
    has_rounded_lengths: bool,
    notes: Vec<String>,
}

/// Floats that are too precise to add are rounded, as they are in any other kind of graph.
fn read_rounding(csv: &str, mut options: ReadOptions) -> Result<(Network, Vec<usize>), ReadError> {
    let is_too_precise =
        |error: &ReadError| error.advice().flags().any(|flag| flag.name() == "round-weights");
    let (is_given, mut fewer_places) =
        (options.round_weights.is_some(), [28, 24, 20, 16, 12].into_iter());
    loop {
        match frames::read(csv.to_owned(), &options) {
            Err(error) if is_too_precise(&error) && !is_given => {
                options.round_weights = Some(fewer_places.next().ok_or(error)?);
            }
            Err(error) => return Err(error),
            Ok((mut network, lines)) => {
                let forced = options.round_weights.filter(|_| !is_given);
                network
                    .messages
                    .extend(forced.map(|places| rounding_note("weight", places).into()));
                return Ok((network, lines));
            }
        }
    }
}

#[pyfunction]
pub fn read_table(py: Python, sheet: Sheet, directed: bool, settings: Settings) -> PyResult<Found> {
    let Sheet { csv, key } = sheet;
    detached(py, || {
        let is_flat = settings.iter().any(|(name, value)| name == "degrees" && value == "false");
        let mut options = key.options(directed, settings)?;
        options.keep_points_apart = true;
        let (network, lines) = read_rounding(&csv, options).map_err(|error| key.error(error))?;
        let points = network.points.as_ref().filter(|_| network.has_points_apart()).map(Listed::of);
        let Network {
            graph,
            names,
            costs,
            coordinates,
            degrees,
            format,
            mut messages,
            has_rounded_lengths,
            ..
        } = network;
        // A file cannot say that its coordinates are no degrees, but a caller or a CRS can.
        messages.retain(|note| !(is_flat && note.flags().any(|flag| flag.name() == "degrees")));
        let ends = || graph.edges().map(|edge| graph.ends(edge));
        let lengths: Vec<_> = graph.edges().map(|edge| graph.weight(edge)).collect();
        let row = |line: &usize| line.saturating_sub(key.first_line()) as u32;
        Ok(Found {
            kind: match format {
                Format::Points => "points",
                Format::Matrix => "matrix",
                _ => "edges",
            },
            names: (0..names.len()).map(|at| names.name(Vertex::new(at)).into_owned()).collect(),
            tails: ends().flat_map(|(tail, _)| tail.0.to_ne_bytes()).collect(),
            heads: ends().flat_map(|(_, head)| head.0.to_ne_bytes()).collect(),
            rows: lines.iter().map(row).flat_map(u32::to_ne_bytes).collect(),
            lengths: Exact::of(lengths.iter().map(|&length| graph.unit().decimal(length))),
            costs: costs.map(|costs| Exact::of(costs.iter().copied())),
            points,
            coordinates,
            degrees,
            has_rounded_lengths,
            notes: key.all_spelled(&messages),
        })
    })
}

#[pyfunction]
pub fn likeliest_weights(names: Vec<String>) -> Option<usize> {
    frames::likeliest_weights(&names.iter().map(String::as_str).collect::<Vec<_>>())
}
