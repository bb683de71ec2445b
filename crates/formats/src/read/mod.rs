//! Reads a graph in any format.

mod detect;
pub(crate) mod dimacs;
mod gml;
mod graph6;
pub(crate) mod graphml;
mod matrix_market;
mod metis;
pub(crate) mod multi_level;
mod steinlib;

use std::path::Path;

pub(crate) use detect::{is_dot, is_xml};

use crate::draft::Draft;
use crate::error::{ReadError, Result, malformed};

use crate::table::{Table, find_delimiter};
use crate::text::{Fallback, decode, input_name, load, unpack};
use crate::{Delimiter, Format, Network, ReadOptions};

/// The graph in a file, which may be gzipped. `-` is standard input.
pub fn read_network(path: &Path, options: &ReadOptions) -> Result<Network, ReadError> {
    let name = input_name(path);
    let network = load(path).and_then(|bytes| Source::new(bytes, &name, options)?.network());
    network.map_err(|error| error.in_file(&name))
}

/// Every graph of a graph6 file, unless the options choose one; else the file's only graph.
pub fn read_networks(path: &Path, options: &ReadOptions) -> Result<Vec<Network>, ReadError> {
    let name = input_name(path);
    let networks = load(path).and_then(|bytes| {
        let source = Source::new(bytes, &name, options)?;
        match (source.format, options.graph_index) {
            (Some(Format::Graph6), None) => graph6::read_all(&source.text, options),
            _ => Ok(vec![source.network()?]),
        }
    });
    networks.map_err(|error| error.in_file(&name))
}

/// The graph in the bytes of a file. `file_name` serves errors, and detection where the content
/// leaves a doubt.
pub fn parse_network(
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> Result<Network, ReadError> {
    unpack(bytes.to_vec())
        .and_then(|bytes| Source::new(bytes, file_name, options)?.network())
        .map_err(|error| error.in_file(file_name))
}

/// A decoded file.
struct Source<'a> {
    text: String,
    /// `None` for a table whose kind its delimiter will tell.
    format: Option<Format>,
    /// The format of the file's extension.
    hint: Option<Format>,
    options: &'a ReadOptions,
    notes: Vec<String>,
}

impl<'a> Source<'a> {
    fn new(bytes: Vec<u8>, file_name: &str, options: &'a ReadOptions) -> Result<Self> {
        let mut notes = Vec::new();
        let fallback = options.encoding.map_or(Fallback::Guess, Fallback::Given);
        let text = decode(bytes, fallback, &mut notes)?;
        let hint = Format::of_path(Path::new(file_name));
        let format = match options.format {
            None => detect::detect(&text, hint, options, &mut notes)?,
            given => given,
        };
        Ok(Self { text, format, hint, options, notes })
    }

    fn network(mut self) -> Result<Network> {
        let mut draft = Draft::new(self.options, self.text.len());
        draft.notes = std::mem::take(&mut self.notes);
        let format = self.read(&mut draft)?;
        if let Some(index) =
            self.options.graph_index.filter(|&i| i != 1 && format != Format::Graph6)
        {
            let message = format!("--graph-index asks for graph {index}, but the file holds one");
            return Err(malformed(None, message));
        }
        drop(self);
        let mut network = draft.finish(format)?;
        if network.names.is_empty() {
            network.notes.push("the file holds no vertex and no edge".to_owned());
        }
        Ok(network)
    }

    fn read(&self, draft: &mut Draft) -> Result<Format> {
        let text = self.text.as_str();
        let Some(format) = self.format else { return self.read_table(draft) };
        match format {
            Format::EdgeList | Format::Csv | Format::Tsv => return self.read_table(draft),
            Format::Dimacs => dimacs::read(text, draft)?,
            Format::Metis => metis::read(text, draft)?,
            Format::MatrixMarket => matrix_market::read(text, draft)?,
            Format::SteinLib => steinlib::read(text, draft)?,
            Format::Gml => gml::read(text, draft)?,
            Format::Graph6 => graph6::read(text, draft)?,
            Format::MultiLevel => multi_level::read(text, draft)?,
            Format::GraphMl => {
                let notes = graphml::read(text, self.options, draft)?;
                draft.notes.extend(notes);
            }
        }
        Ok(format)
    }

    fn read_table(&self, draft: &mut Draft) -> Result<Format> {
        let Self { text, options, .. } = self;
        let delimiter = options.delimiter.unwrap_or_else(|| match self.format {
            Some(Format::EdgeList) => Delimiter::SPACE,
            Some(Format::Tsv) => Delimiter::TAB,
            format => find_delimiter(text, format.or(self.hint)),
        });
        let notes = Table { text, delimiter, options, graph_names: None }.read(draft)?;
        draft.notes.extend(notes);
        if delimiter == Delimiter::SEMICOLON {
            draft.notes.extend(draft.weights.doubt_about_points());
        }
        Ok(match delimiter {
            Delimiter::SPACE => Format::EdgeList,
            Delimiter::TAB => Format::Tsv,
            _ => Format::Csv,
        })
    }
}

/// Refuses a file that holds another number of `things` than it promised on line `promised_on`.
fn check_count(found: usize, promised: usize, things: &str, promised_on: usize) -> Result<()> {
    let verdict = match found.cmp(&promised) {
        std::cmp::Ordering::Equal => return Ok(()),
        std::cmp::Ordering::Less => format!("only {found}; is it cut short?"),
        std::cmp::Ordering::Greater => found.to_string(),
    };
    Err(malformed(
        promised_on,
        format!("the count of {things} is {promised}, but the file has {verdict}"),
    ))
}

/// A point, unless a coordinate is no number. Only drawings need them, so that is no error.
fn position(x: &str, y: &str) -> Option<[f64; 2]> {
    Some([x.trim().parse().ok()?, y.trim().parse().ok()?])
}

/// 0 for a key that holds x, and 1 for one that holds y.
fn axis(key: &str) -> Option<usize> {
    let axes: [&[&str]; 2] = [&["x", "longitude", "lon", "lng"], &["y", "latitude", "lat"]];
    axes.iter().position(|names| names.iter().any(|name| key.eq_ignore_ascii_case(name)))
}
