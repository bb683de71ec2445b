//! The rows of `trials.csv`, and how declarations select, group and measure them.

mod columns;
mod expression;
mod filter;
mod measure;
mod published;
mod read;
mod value;

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

pub use columns::{Scope, is_standard};
pub use expression::Expression;
pub use filter::Filter;
pub use measure::Measure;
pub use value::Value;

/// A cell as something to group by. Numbers sort by size, and texts by their first appearance.
#[derive(Clone, Debug, Default)]
pub struct Key {
    pub text: Arc<str>,
    pub number: Option<f64>,
    appearance: usize,
}

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        let size = |key: &Self| key.number.unwrap_or(f64::NEG_INFINITY);
        size(self).total_cmp(&size(other)).then(self.appearance.cmp(&other.appearance))
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

/// Each distinct text is held once.
#[derive(Default)]
struct Column {
    cells: Vec<u32>,
    keys: Vec<Key>,
    index: HashMap<Arc<str>, u32>,
}

impl Column {
    fn push(&mut self, text: &str) {
        let cell = self.index.get(text).copied().unwrap_or_else(|| {
            let (text, appearance) = (Arc::<str>::from(text), self.keys.len());
            self.index.insert(text.clone(), appearance as u32);
            self.keys.push(Key { number: parse_number(&text), text, appearance });
            appearance as u32
        });
        self.cells.push(cell);
    }
}

fn parse_number(text: &str) -> Option<f64> {
    match text {
        "true" => Some(1.0),
        "false" => Some(0.0),
        _ => text.parse().ok().filter(|number: &f64| number.is_finite()),
    }
}

impl<T: AsRef<str>> FromIterator<T> for Column {
    fn from_iter<I: IntoIterator<Item = T>>(texts: I) -> Self {
        let mut column = Self::default();
        texts.into_iter().for_each(|text| column.push(text.as_ref()));
        column
    }
}

/// Rows by the values that they share, in the order of those values.
pub type Groups = BTreeMap<Vec<Key>, Vec<usize>>;

/// The table of trials. A column that the file lacks reads as empty.
#[derive(Default)]
pub struct Trials {
    count: usize,
    columns: BTreeMap<String, Column>,
    blank: Key,
    /// The columns that the experiment file defines.
    pub formulas: BTreeMap<String, Expression>,
    /// Lines that were cut short or too long to be rows.
    pub broken_lines: usize,
}

impl Trials {
    pub fn rows(&self) -> Vec<usize> {
        (0..self.count).collect()
    }

    pub fn has_column(&self, name: &str) -> bool {
        self.columns.contains_key(name)
    }

    /// A column, as a function of the row.
    pub fn cells<'a>(&'a self, name: &str) -> impl Fn(usize) -> &'a Key + use<'a> {
        let column = self.columns.get(name);
        move |row| column.map_or(&self.blank, |column| &column.keys[column.cells[row] as usize])
    }

    /// A table with no statuses holds only results.
    pub fn succeeded(&self) -> impl Fn(usize) -> bool {
        let (status, is_recorded) = (self.cells("status"), self.has_column("status"));
        move |row| !is_recorded || &*status(row).text == "ok"
    }

    /// A number for each row's instance.
    pub fn instances(&self) -> impl Fn(usize) -> usize {
        let identity = self.cells(columns::IDENTITY);
        move |row| identity(row).appearance
    }

    pub fn keys(&self, expression: &Expression, rows: &[usize]) -> Vec<Key> {
        if let Some(name) = expression.column().filter(|name| !self.formulas.contains_key(*name)) {
            return rows.iter().copied().map(self.cells(name)).cloned().collect();
        }
        let key = |value: Value| Key {
            text: crate::text::number(value.low).into(),
            number: Some(value.low),
            appearance: 0,
        };
        self.evaluate(expression.root(), rows)
            .into_iter()
            .map(|value| value.map(key).unwrap_or_default())
            .collect()
    }

    /// With no columns, all rows make one group.
    pub fn group(&self, rows: &[usize], columns: &[Expression]) -> Groups {
        let keys: Vec<_> = columns.iter().map(|column| self.keys(column, rows)).collect();
        let mut groups = Groups::new();
        for (place, &row) in rows.iter().enumerate() {
            groups
                .entry(keys.iter().map(|keys| keys[place].clone()).collect())
                .or_default()
                .push(row);
        }
        groups
    }

    /// The distinct values of a column.
    pub fn distinct(&self, name: &str) -> &[Key] {
        self.columns.get(name).map_or(&[], |column| &column.keys)
    }
}
