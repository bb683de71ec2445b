//! Finds the column or the attribute key that holds the weights.

use crate::error::{Result, ambiguous, excerpt, malformed};
use crate::{Column, ReadOptions};

/// A column's name without case, punctuation or a unit in brackets.
pub(crate) fn keyword(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Names for weights, the likeliest first.
const WEIGHT_NAMES: [&[&str]; 3] = [
    &["weight", "weights", "edgeweight"],
    &["length", "distance", "dist", "cost", "len", "wt"],
    &["value", "w"],
];

pub(crate) fn is_weight_name(name: &str) -> bool {
    WEIGHT_NAMES.concat().contains(&keyword(name).as_str())
}

/// The position of the name that the user gave with `flag`.
pub(crate) fn find_named(names: &[&str], wanted: &str, flag: &str, line: usize) -> Result<usize> {
    let by = |key: fn(&str) -> String| names.iter().position(|name| key(name) == key(wanted));
    by(str::to_owned).or_else(|| by(str::to_lowercase)).or_else(|| by(keyword)).ok_or_else(|| {
        let known = if names.is_empty() { "no names".to_owned() } else { listed(names) };
        malformed(line, format!("{flag} asks for {}, but the file has {known}", excerpt(wanted)))
    })
}

/// Which of the named columns or keys holds the weights, if the options or the names tell.
pub(crate) fn find_weight_key(
    names: &[&str],
    options: &ReadOptions,
    line: usize,
    notes: &mut Vec<String>,
) -> Result<Option<usize>> {
    let asked = |name: &str| find_named(names, name, "--weight-column", line).map(Some);
    match &options.weight_column {
        _ if options.unweighted => return Ok(None),
        Some(Column::Name(name)) => return asked(name),
        Some(Column::Number(number)) => return asked(&number.to_string()),
        None => {}
    }
    for (rank, known) in WEIGHT_NAMES.iter().enumerate() {
        let is_known = |&index: &usize| known.contains(&keyword(names[index]).as_str());
        match (0..names.len()).filter(is_known).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => {
                notes.extend((rank > 0).then(|| weights_taken_from(&excerpt(names[only]))));
                return Ok(Some(only));
            }
            [first, second, ..] => {
                let (first, second) = (excerpt(names[first]), excerpt(names[second]));
                let message =
                    format!("{first} or {second} may be the weights; choose with --weight-column");
                return Err(ambiguous(line, message));
            }
        }
    }
    Ok(None)
}

pub(crate) fn weights_taken_from(place: &str) -> String {
    format!("the weights were taken from {place}; --weight-column or --unweighted changes that")
}

/// A note for a graph that is read as unweighted although its edges have numbers, if they do.
pub(crate) fn unused_numbers(names: &[&str], options: &ReadOptions) -> Option<String> {
    (!names.is_empty() && !options.unweighted).then(|| {
        format!("every weight is 1; --weight-column can take weights from {}", listed(names))
    })
}

fn listed(names: &[&str]) -> String {
    let shown: Vec<_> = names.iter().take(12).map(|name| excerpt(name)).collect();
    shown.join(", ") + if names.len() > shown.len() { ", …" } else { "" }
}

/// The distinct attribute keys of a file's edges, in the order of their first appearance.
#[derive(Default)]
pub(crate) struct KeySet<'a> {
    pub names: Vec<&'a str>,
    seen: hashbrown::HashSet<&'a str>,
}

impl<'a> KeySet<'a> {
    /// Adds a key, and tells whether it is new.
    pub fn insert(&mut self, name: &'a str) -> bool {
        let is_new = self.seen.insert(name);
        self.names.extend(is_new.then_some(name));
        is_new
    }
}
