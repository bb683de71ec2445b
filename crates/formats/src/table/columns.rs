//! Finds what each column of a table means.

use super::delimiter::usual_width;
use super::{Row, Table, end_columns};
use crate::error::{Result, ambiguous, counted, excerpt, malformed};
use crate::keys::{
    find_named, find_weight_key, is_weight_name, keyword, unused_numbers, weights_taken_from,
};
use crate::weights::looks_numeric;
use crate::{Column, Delimiter};

/// Columns that hold numbers, but neither ends nor weights.
const BOOKKEEPING: [&str; 12] = [
    "",
    "id",
    "edgeid",
    "index",
    "key",
    "level",
    "label",
    "type",
    "year",
    "date",
    "timestamp",
    "row",
];

/// Positions in a row, counted from 0.
pub(super) struct Columns {
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
    pub level: Option<usize>,
    /// Gephi's `Type`, which says `Directed` or `Undirected`.
    pub kind: Option<usize>,
    /// How many fields a row has.
    pub width: usize,
}

impl Columns {
    pub fn find(
        table: &Table,
        header: Option<&Row>,
        body: &[Row],
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let mut names: Vec<&str> =
            header.iter().flat_map(|row| &row.fields).map(|f| &**f).collect();
        let line = header.or(body.first()).map_or(1, |row| row.line);
        let width = if header.is_some() { names.len() } else { usual_width(body).max(2) };
        let given = |column: &Option<Column>, flag: &str| match column {
            None => Ok(None),
            Some(Column::Name(name)) => find_named(&names, name, flag, line).map(Some),
            Some(Column::Number(number)) if (1..=width).contains(number) => Ok(Some(number - 1)),
            Some(Column::Number(number)) => {
                Err(malformed(line, format!("{flag} asks for column {number} of {width}")))
            }
        };
        let options = table.options;
        let source = given(&options.source_column, "--source-column")?;
        let target = given(&options.target_column, "--target-column")?;
        let has_dictionary = body.iter().any(|row| row.dictionary.is_some());
        let is_weighted = !options.unweighted && !has_dictionary;
        let weight =
            if is_weighted { given(&options.weight_column, "--weight-column")? } else { None };

        let (source, target) = find_ends(header, width, [source, target], weight, notes)
            .filter(|(source, target)| source != target)
            .ok_or_else(|| {
                let message = "found no two columns for the ends of the edges; \
                               give --source-column and --target-column, or --delimiter";
                ambiguous(line, message)
            })?;
        names.iter_mut().enumerate().for_each(|(column, name)| {
            *name = if column == source || column == target { "" } else { name };
        });
        let named = |wanted: &str| names.iter().position(|name| keyword(name) == wanted);
        let (level, kind) = (named("level"), named("type"));
        let mut columns = Self { source, target, weight, level, kind, width };
        if header.is_none() {
            columns.number_the_rest(body, is_weighted, notes);
        } else if is_weighted && weight.is_none() {
            columns.weight = match find_weight_key(&names, options, line, notes)? {
                None if table.graph_names.is_none() => guess_weights(table, &names, body, notes),
                found => found,
            };
        }
        Ok(columns)
    }

    /// Without a header, the weight and the level follow the ends.
    fn number_the_rest(&mut self, body: &[Row], is_weighted: bool, notes: &mut Vec<String>) {
        let is_used = |&column: &usize| body.iter().any(|row| !row.field(column).is_empty());
        let mut rest = (self.source.max(self.target) + 1..self.width).filter(is_used);
        let third = rest.next();
        self.level = rest.next();
        if is_weighted && self.weight.is_none() {
            self.weight = third;
            let place = third.filter(|_| self.level.is_some());
            notes.extend(place.map(|column| weights_taken_from(&format!("column {}", column + 1))));
        }
    }

    /// Lets a row have another width than the table only where no field can have slipped.
    #[cold]
    pub fn check_odd_row(&self, table: &Table, row: &Row) -> Result<()> {
        let count = row.fields.len();
        let needed = self.source.max(self.target).max(self.weight.unwrap_or(0)) + 1;
        let is_harmless = match table.delimiter {
            Delimiter::SPACE => table.options.unweighted && count.max(self.width) <= 3,
            _ => row.fields.iter().skip(self.width).all(|field| field.is_empty()),
        };
        if count >= needed && is_harmless {
            return Ok(());
        }
        let advice = match table.delimiter {
            _ if count == 1 => "is the file cut short, or does it need --delimiter or --format?",
            Delimiter::SPACE if count.max(self.width) <= 3 => {
                "give every edge a weight, or --unweighted; start a title with #"
            }
            _ if count < self.width => "is the file cut short?",
            Delimiter::SPACE => "quote names that hold spaces, and start a title with #",
            _ => "quote fields that hold the delimiter",
        };
        let (shown, count) = (excerpt(&row.fields.join(" ")), counted(count, "field"));
        Err(malformed(row.line, format!("{shown} has {count}, not {}; {advice}", self.width)))
    }
}

/// The ends that the user gave, else those that the header names, else the first free columns.
fn find_ends(
    header: Option<&Row>,
    width: usize,
    given: [Option<usize>; 2],
    weight: Option<usize>,
    notes: &mut Vec<String>,
) -> Option<(usize, usize)> {
    if let Some((source, target)) = header.and_then(end_columns) {
        return Some(match given {
            [Some(column), None] if column == target => (target, source),
            [None, Some(column)] if column == source => (target, source),
            _ => (given[0].unwrap_or(source), given[1].unwrap_or(target)),
        });
    }
    // `v,w` and `id,friend` are ends, but `source,weight` has lost a column.
    let is_other = |name: &str| match width {
        2 => is_weight_name(name) && name.len() > 1,
        _ => is_weight_name(name) || BOOKKEEPING.contains(&&*keyword(name)),
    };
    let mut free = (0..width).filter(|&column| {
        let is_taken = given.contains(&Some(column)) || weight == Some(column);
        !is_taken && header.is_none_or(|row| !is_other(row.field(column)))
    });
    let ends = (given[0].or_else(|| free.next())?, given[1].or_else(|| free.next())?);
    if let Some(row) = header.filter(|_| given.contains(&None) && free.next().is_some()) {
        let (source, target) = (excerpt(row.field(ends.0)), excerpt(row.field(ends.1)));
        notes.push(format!(
            "took {source} and {target} for the ends of the edges; \
             --source-column and --target-column change that"
        ));
    }
    Some(ends)
}

/// A table with one column beside its ends has its weights there, if it holds numbers.
fn guess_weights(
    table: &Table,
    names: &[&str],
    body: &[Row],
    notes: &mut Vec<String>,
) -> Option<usize> {
    let others: Vec<_> =
        (0..names.len()).filter(|&c| !BOOKKEEPING.contains(&&*keyword(names[c]))).collect();
    let is_numeric = |&column: &usize| {
        2 * body.iter().filter(|row| looks_numeric(row.field(column))).count() > body.len()
    };
    match others[..] {
        [only] if is_numeric(&only) => {
            notes.push(weights_taken_from(&excerpt(names[only])));
            Some(only)
        }
        _ => {
            let numeric: Vec<_> = others.into_iter().filter(is_numeric).map(|c| names[c]).collect();
            notes.extend(unused_numbers(&numeric, table.options));
            None
        }
    }
}
