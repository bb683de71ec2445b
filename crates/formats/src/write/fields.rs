//! The attributes that an output has, each under a name of its own.

use std::borrow::Cow;

use hashbrown::HashSet;

use crate::attributes::{Key, KeyId, Kind, Place, Records};

pub(super) struct Field<'a> {
    pub name: String,
    pub kind: Kind,
    /// `None` if the writer adds it.
    pub own: Option<&'a Key>,
}

impl<'a> Field<'a> {
    pub fn place(&self) -> Place {
        self.own.map_or(Place::Data, |key| key.place)
    }

    pub fn default(&self) -> Option<&'a str> {
        self.own?.default.as_deref()
    }
}

/// The values of one row, in the order of their fields: the field's index, the type and the text.
pub(super) type Values<'a> = Vec<(usize, Kind, Cow<'a, str>)>;

/// The file's own attributes, and up to `ADDED` that the writer adds.
pub(super) struct Fields<'a, const ADDED: usize> {
    pub all: Vec<Field<'a>>,
    records: &'a Records,
    taken: HashSet<String>,
    /// The index of each added field, and of each key's.
    of_added: [Option<usize>; ADDED],
    of_key: Vec<Option<usize>>,
    with_default: Vec<usize>,
}

impl<'a, const ADDED: usize> Fields<'a, ADDED> {
    pub fn new(records: &'a Records, reserved: &[&str]) -> Self {
        let taken = reserved.iter().map(|&name| name.to_owned()).collect();
        let of_key = vec![None; records.keys().last().map_or(0, |(id, _)| id.index() + 1)];
        Self {
            all: Vec::new(),
            records,
            taken,
            of_added: [None; ADDED],
            of_key,
            with_default: Vec::new(),
        }
    }

    /// A name that is taken gets `_` after it.
    fn push(&mut self, name: &str, kind: Kind, own: Option<&'a Key>) -> Option<usize> {
        let mut name = if name.is_empty() { "_".to_owned() } else { name.to_owned() };
        while !self.taken.insert(name.clone()) {
            name.push('_');
        }
        self.all.push(Field { name, kind, own });
        Some(self.all.len() - 1)
    }

    pub fn add(&mut self, slot: usize, name: &str, kind: Kind) {
        self.of_added[slot] = self.push(name, kind, None);
    }

    pub fn add_own(&mut self, id: KeyId, key: &'a Key) {
        if self.of_key[id.index()].is_none() {
            self.of_key[id.index()] =
                self.push(&key.name, key.kind.unwrap_or(Kind::Text), Some(key));
            self.with_default.extend(self.of_key[id.index()].filter(|_| key.default.is_some()));
        }
    }

    /// Data comes first, and so keeps its names.
    pub fn add_all_own(&mut self, is_wanted: impl Fn(&Key) -> bool) {
        let mut keys: Vec<_> = self.records.keys().filter(|(_, key)| is_wanted(key)).collect();
        keys.sort_by_key(|(_, key)| key.place != Place::Data);
        keys.into_iter().for_each(|(id, key)| self.add_own(id, key));
    }

    pub fn row(&self, row: usize, added: [Option<String>; ADDED]) -> Values<'a> {
        let added = self
            .of_added
            .iter()
            .zip(added)
            .filter_map(|(&index, text)| Some((index?, self.all[index?].kind, text?.into())));
        let own = self.records.row(row).filter_map(|(key, value)| {
            Some((self.of_key[key.index()]?, value.kind, value.text.into()))
        });
        let mut values: Vec<_> = added.chain(own).collect();
        values.sort_by_key(|value| value.0);
        values
    }

    /// For a format that has no defaults.
    pub fn fill_defaults(&self, values: &mut Values<'a>) {
        let count = values.len();
        for &index in &self.with_default {
            let field = &self.all[index];
            if values[..count].binary_search_by_key(&index, |value| value.0).is_err() {
                values.extend(field.default().map(|text| (index, field.kind, text.into())));
            }
        }
        values.sort_by_key(|value| value.0);
    }
}

/// A truth value as XML and JSON spell it.
pub(super) fn truth(text: &str) -> &'static str {
    if text == "1" || text.eq_ignore_ascii_case("true") { "true" } else { "false" }
}
