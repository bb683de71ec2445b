//! What a file calls its vertices.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use spanlab_graph::Vertex;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::Encoding;

/// The names of a graph's vertices.
///
/// Vertices named by whole numbers come first, in rising order; the others follow in the order of
/// their first appearance. `7` and `007` are different names. Spellings that Unicode holds to be
/// equivalent, such as é in one character or two, are one name.
#[derive(Clone, Debug)]
pub struct Names {
    numbers: Numbers,
    texts: Texts,
    /// The encoding given for the graph's file, which its side files are likely to share.
    pub(crate) encoding: Option<Encoding>,
}

#[derive(Clone, Debug)]
enum Numbers {
    Consecutive { first: u64, count: usize },
    Sorted(Vec<u64>),
}

impl Names {
    /// The names 1 to `count`.
    pub fn numbered(count: usize) -> Self {
        Self::consecutive(1, count)
    }

    pub(crate) fn consecutive(first: u64, count: usize) -> Self {
        let numbers = Numbers::Consecutive { first, count };
        Self { numbers, texts: Texts::default(), encoding: None }
    }

    pub(crate) fn new(sorted_numbers: Vec<u64>, texts: Texts) -> Self {
        let count = sorted_numbers.len();
        let numbers = match sorted_numbers[..] {
            [first, .., last] if last - first != count as u64 - 1 => {
                Numbers::Sorted(sorted_numbers)
            }
            _ => Numbers::Consecutive { first: sorted_numbers.first().map_or(1, |&n| n), count },
        };
        Self { numbers, texts, encoding: None }
    }

    /// How many vertices there are.
    pub fn len(&self) -> usize {
        self.number_count() + self.texts.len()
    }

    /// Whether there is no vertex.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The file's own name for a vertex, which must be one of the graph's.
    pub fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        match (vertex.index().checked_sub(self.number_count()), &self.numbers) {
            (Some(index), _) => self.texts.get(index).into(),
            (None, Numbers::Sorted(numbers)) => numbers[vertex].to_string().into(),
            (None, Numbers::Consecutive { first, .. }) => {
                (first + u64::from(vertex.0)).to_string().into()
            }
        }
    }

    /// The vertex with this name.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        let index = match (plain_number(name), &self.numbers) {
            (None, _) => self.number_count() + self.texts.find(name)?,
            (Some(number), Numbers::Sorted(numbers)) => numbers.binary_search(&number).ok()?,
            (Some(number), &Numbers::Consecutive { first, count }) => {
                number.checked_sub(first).filter(|&index| index < count as u64)? as usize
            }
        };
        Some(Vertex::new(index))
    }

    pub(crate) fn are_numbers(&self) -> bool {
        self.texts.len() == 0
    }

    pub(crate) fn are_one_to_n(&self) -> bool {
        self.are_numbers() && matches!(self.numbers, Numbers::Consecutive { first: 1, .. })
    }

    fn number_count(&self) -> usize {
        match &self.numbers {
            Numbers::Consecutive { count, .. } => *count,
            Numbers::Sorted(numbers) => numbers.len(),
        }
    }
}

/// The number that prints as exactly this name.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u64> {
    let digits = name.as_bytes();
    if !matches!(digits, [_] | [b'1'..=b'9', ..]) || digits.len() > 19 {
        return None;
    }
    digits.iter().try_fold(0, |number, digit| {
        digit.is_ascii_digit().then(|| number * 10 + u64::from(digit - b'0'))
    })
}

/// Distinct texts in one buffer, numbered in the order of their insertion.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    buffer: String,
    ends: Vec<usize>,
    slots: HashTable<Slot>,
    hasher: DefaultHashBuilder,
}

/// Holds a short text itself, so that finding it touches no other memory.
#[derive(Clone, Copy, Debug)]
struct Slot {
    short: Option<Short>,
    index: u32,
}

/// A text of up to 10 bytes, then its length.
type Short = [u8; 11];

fn short(text: &str) -> Option<Short> {
    let mut short = Short::default();
    let (length, bytes) = short.split_last_mut()?;
    bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    *length = text.len() as u8;
    Some(short)
}

fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect() }
}

fn slice<'a>(buffer: &'a str, ends: &[usize], index: usize) -> &'a str {
    &buffer[index.checked_sub(1).map_or(0, |previous| ends[previous])..ends[index]]
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    fn get(&self, index: usize) -> &str {
        slice(&self.buffer, &self.ends, index)
    }

    #[inline]
    fn find(&self, text: &str) -> Option<usize> {
        let key = composed(text);
        let short = short(&key);
        let matches = |slot: &Slot| {
            slot.short == short
                && (short.is_some() || composed(self.get(slot.index as usize)) == key)
        };
        self.slots.find(self.hasher.hash_one(&key), matches).map(|slot| slot.index as usize)
    }

    /// The number of a text, which is added if it is new.
    #[inline]
    pub fn insert(&mut self, text: &str) -> usize {
        self.find(text).unwrap_or_else(|| {
            let Self { buffer, ends, slots, hasher } = self;
            let slot = Slot { short: short(&composed(text)), index: ends.len() as u32 };
            buffer.push_str(text);
            ends.push(buffer.len());
            let hash =
                |slot: &Slot| hasher.hash_one(composed(slice(buffer, ends, slot.index as usize)));
            slots.insert_unique(hash(&slot), slot, hash);
            slot.index as usize
        })
    }
}
