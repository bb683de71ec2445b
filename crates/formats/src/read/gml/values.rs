//! Keeps the values of a GML list as attributes.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::tokens::{Item, Parser, Word};
use crate::attributes::{Kind, Records};
use crate::error::Result;

/// Resolves entities such as `&amp;`, `&auml;` and `&#228;`. A bare `&` stays.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    quick_xml::escape::unescape(text).unwrap_or(text.into())
}

/// A value, or a nested list.
pub(super) enum Member<'a> {
    Word(Word<'a>),
    List(Members<'a>),
}

pub(super) type Members<'a> = Vec<(&'a str, Member<'a>)>;

/// The rest of the list that has just been opened. The parser bounds the depth.
pub(super) fn members<'a>(parser: &mut Parser<'a>) -> Result<Members<'a>> {
    let mut all = Vec::new();
    loop {
        match parser.next()? {
            Some(Item::Value(key, word)) => all.push((key, Member::Word(word))),
            Some(Item::Open(key)) => all.push((key, Member::List(members(parser)?))),
            Some(Item::Close) | None => return Ok(all),
        }
    }
}

/// The last plain value of a key.
pub(super) fn word<'a>(members: &Members<'a>, key: &str) -> Option<Word<'a>> {
    members.iter().rev().find_map(|member| match member {
        (own, Member::Word(word)) if *own == key => Some(*word),
        _ => None,
    })
}

fn kind(word: Word) -> Kind {
    match word.is_quoted {
        true => Kind::Text,
        false if word.text.parse::<i64>().is_ok() => Kind::Integer,
        false => Kind::Real.fitting(word.text),
    }
}

/// Pushes all members but the `skipped`. A key that is repeated gives a list, as in NetworkX.
pub(super) fn keep(members: &Members, skipped: &[&str], records: &mut Records) {
    if records.is_skipped {
        return;
    }
    for (key, values) in grouped(members).into_iter().filter(|(key, _)| !skipped.contains(key)) {
        match values[..] {
            [&Member::Word(word)] => records.push_named(key, kind(word), &unescape(word.text)),
            _ => records.push_named(key, Kind::Json, &json(&values).to_string()),
        }
    }
}

/// The values of each key, in the order of the keys' first appearance.
fn grouped<'m, 'a>(members: &'m Members<'a>) -> Vec<(&'a str, Vec<&'m Member<'a>>)> {
    let (mut groups, mut places) = (Vec::<(_, Vec<_>)>::new(), hashbrown::HashMap::new());
    for (key, member) in members {
        let place = *places.entry(key).or_insert(groups.len());
        groups.extend((place == groups.len()).then(|| (*key, Vec::new())));
        groups[place].1.push(member);
    }
    groups
}

fn json(values: &[&Member]) -> Value {
    match values {
        [Member::Word(word)] => {
            let number = word.text.parse().ok().filter(|_| !word.is_quoted);
            number.map_or_else(|| unescape(word.text).into(), Value::Number)
        }
        [Member::List(inner)] => {
            let groups = grouped(inner).into_iter();
            groups
                .map(|(key, values)| (key.to_owned(), json(&values)))
                .collect::<Map<_, _>>()
                .into()
        }
        several => several.iter().map(|&value| json(&[value])).collect(),
    }
}
