//! How the cells of a column are held and ordered.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

/// A cell as something to group by. Numbers sort by size, and texts by their first appearance.
#[derive(Clone, Debug, Default)]
pub struct Key {
    pub text: Arc<str>,
    pub number: Option<f64>,
    pub(super) appearance: usize,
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
pub(super) struct Column {
    pub cells: Vec<u32>,
    pub keys: Vec<Key>,
    index: HashMap<Arc<str>, u32>,
}

impl Column {
    pub fn push(&mut self, text: &str) {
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
