//! The TNTP format of the Transportation Networks collection: `<METADATA> value` lines, comments
//! after `~`, then one directed link a line, closed by `;`.

use spanlab_graph::Direction;
use spanlab_message::Flag;
use spanlab_message::say;

use super::check_count;
use crate::draft::Draft;
use crate::error::{Result, counted, excerpt, malformed};
use crate::keys::{find_named, is_length_name, keyword, weights_taken_from};
use crate::sink::Sink;
use crate::text::{Line, lines, whole_number};
use crate::{Column, flags};

/// The columns, in the order that the format prescribes.
const COLUMNS: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];
const LENGTH: usize = 3;

fn tag(line: Line<'_>) -> Option<(String, &str)> {
    let (name, value) = line.text.strip_prefix('<')?.split_once('>')?;
    Some((name.trim().to_ascii_uppercase(), value.trim()))
}

pub(super) fn fits(text: &str) -> bool {
    let first = lines(text).find(|line| line.has_content(&['~']));
    first
        .and_then(tag)
        .is_some_and(|(name, _)| name.starts_with("NUMBER OF") || name == "FIRST THRU NODE")
}

fn fields(line: Line<'_>) -> impl Iterator<Item = &str> {
    line.text.split(';').next().unwrap_or_default().split_ascii_whitespace()
}

/// The names in the comment above the links, if it has one for each column.
fn column_names(comment: Option<Line>, width: usize) -> Vec<String> {
    let text = comment.map_or("", |line| line.text.trim_matches(['~', ';']));
    let by_tabs = text.split('\t').map(str::trim).filter(|name| !name.is_empty());
    let ways = [by_tabs.collect::<Vec<_>>(), text.split_whitespace().collect()];
    let own = ways.into_iter().find(|names| {
        let is_first_end = |start: &&str| keyword(names[0]).starts_with(start);
        names.len() == width && ["init", "tail", "from"].iter().any(is_first_end)
    });
    let name = |column: usize| match (&own, COLUMNS.get(column)) {
        (Some(names), _) => names[column].to_owned(),
        (None, Some(&name)) => name.to_owned(),
        (None, None) => format!("column_{}", column + 1),
    };
    (0..width).map(name).collect()
}

/// The column that `flag` asks for, by its number, its name in the file or its prescribed name.
fn asked_column(names: &[&str], column: &Column, flag: Flag, line: usize) -> Result<usize> {
    let width = names.len();
    match column {
        Column::Name(name) => find_named(names, name, flag.clone(), line).or_else(|error| {
            find_named(&COLUMNS[..width.min(10)], name, flag, line).map_err(|_| error)
        }),
        Column::Number(number) if (1..=width).contains(number) => Ok(number - 1),
        Column::Number(number) => {
            Err(malformed(line, say!("{} asks for column {number} of {width}", flag)))
        }
    }
}

fn weight_column(names: &[&str], line: usize, draft: &mut Draft) -> Result<Option<usize>> {
    let width = names.len();
    match &draft.options.weight_column {
        _ if draft.options.unweighted => Ok(None),
        Some(column) => asked_column(names, column, flags::WEIGHT_COLUMN, line).map(Some),
        None => {
            let named = names.iter().position(|name| keyword(name).starts_with("length"));
            let column = named
                .or((LENGTH < width).then_some(LENGTH))
                .or_else(|| names.iter().position(|name| is_length_name(name)));
            draft.notes.extend(column.map(|column| weights_taken_from(&excerpt(names[column]))));
            Ok(column)
        }
    }
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut rest = lines(text).filter(|line| !line.text.is_empty()).peekable();
    let (mut vertex_count, mut link_count, mut comment, mut last) = (None, None, None, 1);
    let mut first_thru = 1;
    while let Some(line) = rest.next_if(|line| line.text.starts_with(['<', '~'])) {
        last = line.number;
        let count =
            |value| whole_number(value, "the count", line.number).map(|n| Some((n, line.number)));
        match tag(line).as_ref().map(|(name, value)| (name.as_str(), *value)) {
            None => comment = Some(line),
            Some(("NUMBER OF NODES", value)) => vertex_count = count(value)?,
            Some(("NUMBER OF LINKS", value)) => link_count = count(value)?,
            Some(("TOTAL OD FLOW", _)) => {
                return Err(malformed(
                    line.number,
                    "this is a TNTP table of trips; the roads are in the file called _net",
                ));
            }
            Some(("FIRST THRU NODE", value)) => first_thru = value.parse().unwrap_or(1),
            Some(_) => {}
        }
    }
    let (promised, promised_on) = link_count.ok_or_else(|| {
        malformed(last, "expected TNTP's <NUMBER OF LINKS>; is the file cut short?")
    })?;
    let width = rest.peek().map_or(COLUMNS.len(), |&line| fields(line).count()).max(2);
    let names = column_names(comment, width);
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let weight = weight_column(&names, last, draft)?;
    weight.into_iter().for_each(|column| draft.attributes.take_weights_from(names[column]));
    if let Some(column) = &draft.options.cost_column {
        let column = asked_column(&names, column, flags::COST_COLUMN, last)?;
        draft.attributes.cost_key = Some(names[column].to_owned());
    }
    let keys: Vec<_> = names[2..].iter().map(|name| draft.attributes.edges.key(name)).collect();

    let (mut found, mut row) = (0, Vec::new());
    for line in rest.filter(|line| line.has_content(&['~', ';'])) {
        row.clear();
        row.extend(fields(line));
        if row.len() != width {
            return Err(line.is_not(format!("a link with {width} fields")));
        }
        let ends = [draft.named(row[0], line.number)?, draft.named(row[1], line.number)?];
        let is_zone = |name: &str| {
            name.parse().is_ok_and(|number: u64| first_thru > 1 && number < first_thru)
        };
        draft.zones.extend(
            ends.into_iter().zip(&row).filter(|(_, name)| is_zone(name)).map(|(end, _)| end),
        );
        keys.iter()
            .zip(&row[2..])
            .for_each(|(&key, cell)| draft.attributes.edges.push_cell(key, cell));
        draft.add_edge(
            ends,
            weight.map(|column| row[column]),
            Some(Direction::Directed),
            line.number,
        )?;
        found += 1;
    }
    if !draft.zones.is_empty() && draft.options.direction == Direction::Undirected {
        draft.notes.push(say!(
            "the file keeps through traffic out of its first {}, but routes here pass through these zones; {} keeps them out",
            counted(first_thru as usize - 1, "vertex"), flags::DIRECTED
        ));
    }
    if found > promised {
        draft
            .notes
            .push(say!("the header's count of links is {promised}, and the file has {found}"));
    } else {
        check_count(found, promised, "links", promised_on)?;
    }
    vertex_count.map_or(Ok(()), |(count, line)| draft.counted_vertices(count, line))
}
