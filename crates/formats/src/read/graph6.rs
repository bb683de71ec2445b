//! nauty's graph6: a line holds the vertex count, then the upper triangle of the adjacency matrix
//! column by column, six bits to a character from `?` to `~`. Vertices are named from 0.

use spanlab_graph::Direction;

use crate::draft::Draft;
use crate::error::{Result, ambiguous, counted, excerpt, malformed};
use crate::names::numbering::Handle;
use crate::text::{Line, lines};
use crate::{Format, Network, ReadOptions};

const HEADER: &str = ">>graph6<<";
const OTHER_HEADERS: [&str; 2] = [">>sparse6<<", ">>digraph6<<"];

fn graphs(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = lines(text).map(|line| Line { text: line.text.trim_start_matches(HEADER), ..line });
    lines.filter(|line| !line.text.is_empty())
}

fn is_sixbit(byte: u8) -> bool {
    (b'?'..=b'~').contains(&byte)
}

/// A list of names has only letters too, but not the lengths that its first letters promise.
pub(super) fn fits(text: &str) -> bool {
    let is_coded = |line: Line| line.text.trim_start_matches([':', '&']).bytes().all(is_sixbit);
    let is_words = |line: Line| line.text.bytes().all(|b| b.is_ascii_alphabetic() || b == b'|');
    text.trim_start().starts_with(">>") && text.contains("6<<")
        || graphs(text).next().is_some_and(|first| {
            graphs(text).take(50).all(is_coded) && (split(first).is_ok() || !is_words(first))
        })
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let count = graphs(text).count();
    let held = counted(count, "graph");
    let index = match draft.options.graph_index {
        None if count > 1 => {
            let message =
                format!("the file holds {held}; choose one with --graph-index 1 to {count}");
            return Err(ambiguous(graphs(text).nth(1).map(|line| line.number), message));
        }
        index => index.unwrap_or(1),
    };
    let line = index.checked_sub(1).and_then(|index| graphs(text).nth(index)).ok_or_else(|| {
        let message = format!(
            "there is no graph {index}: the file holds {held}, and --graph-index counts from 1"
        );
        malformed(lines(text).count().max(1), message)
    })?;
    read_line(line, draft)
}

pub(super) fn read_all(text: &str, options: &ReadOptions) -> Result<Vec<Network>> {
    let network = |line: Line| {
        let mut draft = Draft::new(options, line.text.len());
        read_line(line, &mut draft)?;
        draft.finish(Format::Graph6)
    };
    graphs(text).map(network).collect()
}

/// The vertex count, and the characters of the matrix, whose number is checked.
fn split(line: Line<'_>) -> Result<(usize, &[u8])> {
    let fault = |message: String| Err(malformed(line.number, message));
    if line.text.starts_with([':', ';', '&'])
        || OTHER_HEADERS.iter().any(|h| line.text.starts_with(h))
    {
        return fault(
            "sparse6 and digraph6 are not read; `copyg -g` turns sparse6 into graph6".into(),
        );
    }
    if !line.text.bytes().all(is_sixbit) {
        return fault(format!("{} has a character that graph6 does not use", excerpt(line.text)));
    }
    let parts = match line.text.as_bytes() {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        bytes => bytes.split_at_checked(1),
    };
    let Some((size, matrix)) = parts else { return fault("the vertex count is cut short".into()) };
    let count = size.iter().fold(0u128, |count, byte| count << 6 | u128::from(byte - b'?'));
    let needed = (count * count.saturating_sub(1) / 2).div_ceil(6);
    let verdict = match (matrix.len() as u128).cmp(&needed) {
        std::cmp::Ordering::Equal => return Ok((count as usize, matrix)),
        std::cmp::Ordering::Less => "is cut short",
        std::cmp::Ordering::Greater => "is too long",
    };
    let found = matrix.len();
    fault(format!(
        "the graph6 line {verdict}: {count} vertices need {needed} characters \
         after the count, not {found}"
    ))
}

fn read_line(line: Line, draft: &mut Draft) -> Result<()> {
    let (count, matrix) = split(line)?;
    draft.declare_vertices(0, count, line.number)?;
    let bits =
        matrix.iter().flat_map(|byte| (0..6).rev().map(move |at| (byte - b'?') >> at & 1 == 1));
    let cells = (1..count).flat_map(|column| (0..column).map(move |row| [row, column]));
    cells.zip(bits).filter(|&(_, is_edge)| is_edge).try_for_each(|(cell, _)| {
        draft.add_edge(cell.map(Handle::numbered), None, Some(Direction::Undirected), line.number)
    })
}
