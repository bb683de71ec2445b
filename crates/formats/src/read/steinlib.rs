//! SteinLib's STP format: sections `SECTION name … END`, then `EOF`, with keywords in any case.
//! PACE 2018 leaves out the first line, and may add a tree decomposition.

use spanlab_graph::Direction;

use super::check_count;
use crate::draft::Draft;
use crate::error::{Result, excerpt, malformed};
use crate::geometry::position;
use crate::text::{Line, lines, whole_number};

fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| line.has_content(&['#']))
}

/// The first words of a line, without a closing comment, and with the keyword in lower case.
fn words(line: Line<'_>) -> (String, [Option<&str>; 4]) {
    let mut words = line.text.split('#').next().unwrap_or_default().split_ascii_whitespace();
    (words.next().unwrap_or_default().to_ascii_lowercase(), [(); 4].map(|()| words.next()))
}

pub(super) fn fits(text: &str) -> bool {
    content(text).next().is_some_and(|line| match words(line) {
        (keyword, [Some(name), None, ..]) if keyword == "section" => {
            ["comment", "comments", "graph"].contains(&&*name.to_ascii_lowercase())
        }
        (keyword, [next, ..]) => {
            keyword == "33d32945" && next.is_none_or(|word| word.eq_ignore_ascii_case("stp"))
        }
    })
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut lines = content(text);
    let (mut has_graph, mut last) = (false, 1);
    while let Some(line) = lines.next() {
        last = line.number;
        match words(line) {
            (keyword, _) if keyword == "33d32945" => {}
            (keyword, _) if keyword == "eof" && has_graph => return Ok(()),
            (keyword, [Some(name), ..]) if keyword == "section" => {
                let name = name.to_ascii_lowercase();
                if name == "graph" && std::mem::replace(&mut has_graph, true) {
                    return Err(malformed(line.number, "there is a second graph section"));
                }
                last = read_section(&name, line, &mut lines, draft)?;
            }
            _ => return Err(line.is_not("a SteinLib section, such as `SECTION Graph`")),
        }
    }
    // A file that is cut between sections would lose its terminals unnoticed.
    if has_graph && draft.terminals.is_some() {
        return Ok(());
    }
    Err(malformed(last, "the file ends without `EOF`; is it cut short?"))
}

/// Reads up to `END`, and returns its line.
fn read_section<'a>(
    name: &str,
    heading: Line,
    lines: &mut impl Iterator<Item = Line<'a>>,
    draft: &mut Draft,
) -> Result<usize> {
    let mut tally = Tally::default();
    for line in lines {
        match (name, line.words().next().unwrap_or_default()) {
            (_, word) if word.eq_ignore_ascii_case("end") => {
                return tally.check(name).map(|()| line.number);
            }
            ("graph", _) => read_graph_line(line, &mut tally, draft)?,
            ("terminals", _) => read_terminal_line(line, &mut tally, draft)?,
            ("coordinates", _) => {
                if let (_, [Some(vertex), Some(x), Some(y), _]) = words(line) {
                    let vertex = draft.numbered(vertex, line.number)?;
                    draft.positions.extend(position(x, y).map(|at| (vertex, at)));
                }
            }
            _ => {}
        }
    }
    let message = format!("the section {} has no `END`; is the file cut short?", excerpt(name));
    Err(malformed(heading.number, message))
}

/// How many items a section promises, on which line, and how many it has.
#[derive(Default)]
struct Tally {
    promised: Option<(usize, usize)>,
    found: usize,
}

impl Tally {
    fn promise(&mut self, count: &str, line: Line) -> Result<()> {
        let earlier = self.promised.map_or(0, |(count, _)| count);
        let count = whole_number(count, "the count", line.number)?;
        self.promised = Some((earlier.saturating_add(count), line.number));
        Ok(())
    }

    fn check(&self, section: &str) -> Result<()> {
        let things = if section == "graph" { "edges" } else { section };
        self.promised.map_or(Ok(()), |(count, line)| check_count(self.found, count, things, line))
    }
}

fn read_graph_line(line: Line, tally: &mut Tally, draft: &mut Draft) -> Result<()> {
    let (keyword, values) = words(line);
    match (keyword.as_str(), values) {
        ("nodes", [Some(count), None, ..]) if tally.found == 0 => {
            let count = whole_number(count, "the count of vertices", line.number)?;
            draft.declare_vertices(1, count, line.number)
        }
        ("edges" | "arcs", [Some(count), None, ..]) => tally.promise(count, line),
        ("e" | "a", [Some(u), Some(v), weight @ Some(_), None]) => {
            tally.found += 1;
            let direction =
                if keyword == "a" { Direction::Directed } else { Direction::Undirected };
            let ends = [draft.numbered(u, line.number)?, draft.numbered(v, line.number)?];
            draft.add_edge(ends, weight, Some(direction), line.number)
        }
        _ => Err(line.is_not("`Nodes n`, `Edges m`, `E u v weight` or `END`")),
    }
}

fn read_terminal_line(line: Line, tally: &mut Tally, draft: &mut Draft) -> Result<()> {
    let (keyword, values) = words(line);
    draft.terminals.get_or_insert_default();
    match (keyword.as_str(), values) {
        ("terminals", [Some(count), None, ..]) => tally.promise(count, line),
        // `TP` adds a prize, and a root is a terminal that the count leaves out.
        ("t" | "root" | "rootp", [Some(vertex), None, ..]) | ("tp", [Some(vertex), ..]) => {
            tally.found += usize::from(keyword.starts_with('t'));
            let vertex = draft.numbered(vertex, line.number)?;
            draft.terminals.get_or_insert_default().push((vertex, 1));
            Ok(())
        }
        _ => Err(line.is_not("`Terminals k`, `T vertex` or `END`")),
    }
}
