//! Turns names, in the order in which a file gives them, into the vertices of [`Names`].

use std::ops::Range;

use hashbrown::HashMap;
use spanlab_graph::{Graph, Vertex};

use crate::Names;
use crate::error::{Result, too_large};
use crate::names::interner::Texts;
use crate::names::plain_number;

/// Stands for a vertex until all names are known. Its top two bits tell what the rest is: a small
/// number itself, the index of a large number, or the index of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Handle(u32);

const INDEX_BITS: u32 = 30;
const SMALL: u32 = 0;
const LARGE: u32 = 1;
const TEXT: u32 = 2;

impl Handle {
    /// A vertex of a format that numbers its vertices itself.
    pub fn numbered(index: usize) -> Self {
        debug_assert!(index < Graph::MAX_VERTICES);
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        (self.0 & ((1 << INDEX_BITS) - 1)) as usize
    }
}

/// The names seen so far. Small numbers, the common case, cost one bit and no hashing.
pub(crate) struct Numbering {
    small_bound: u64,
    small: Vec<u64>,
    large: HashMap<u64, u32>,
    texts: Texts,
}

impl Numbering {
    /// The bits for small numbers never take much more room than the file does.
    pub fn for_file(bytes: usize) -> Self {
        let small_bound = (bytes as u64).clamp(1 << 16, 1 << INDEX_BITS);
        Self { small_bound, small: Vec::new(), large: HashMap::new(), texts: Texts::default() }
    }

    #[inline]
    pub fn handle(&mut self, name: &str, line: usize) -> Result<Handle> {
        let (kind, index) = match plain_number(name) {
            Some(number) => self.small_or_large(number),
            None => (TEXT, self.texts.insert(name)),
        };
        if index >= 1 << INDEX_BITS {
            let limit = Graph::MAX_VERTICES;
            return Err(too_large(line, format!("there are more than {limit} vertices")));
        }
        Ok(Handle(kind << INDEX_BITS | index as u32))
    }

    /// Marks a number as seen, and gives the two parts of its handle.
    #[inline]
    pub fn small_or_large(&mut self, number: u64) -> (u32, usize) {
        if number >= self.small_bound {
            let next = self.large.len() as u32;
            return (LARGE, *self.large.entry(number).or_insert(next) as usize);
        }
        let word = number as usize / 64;
        if word >= self.small.len() {
            self.small.resize(word + 1, 0);
        }
        self.small[word] |= 1 << (number % 64);
        (SMALL, number as usize)
    }

    /// Whether every name seen is a number in the range.
    pub fn is_within(&self, range: &Range<u64>) -> bool {
        let mut words = (0..).step_by(64).zip(&self.small).filter(|&(_, &word)| word != 0);
        let is_inside = |(base, word): (u64, &u64)| {
            range.contains(&(base + u64::from(word.trailing_zeros())))
                && range.contains(&(base + u64::from(word.ilog2())))
        };
        self.texts.len() == 0
            && words.all(is_inside)
            && self.large.keys().all(|number| range.contains(number))
    }

    /// Whether the name has been seen.
    pub fn contains(&self, name: &str) -> bool {
        match plain_number(name) {
            Some(number) if number < self.small_bound => self
                .small
                .get(number as usize / 64)
                .is_some_and(|word| word >> (number % 64) & 1 == 1),
            Some(number) => self.large.contains_key(&number),
            None => self.texts.find(name).is_some(),
        }
    }

    /// Brings the places of these names into the cache. In a large table nearly every look-up
    /// misses it, and misses that follow each other closely are served together.
    pub fn prefetch<'n>(&self, names: impl Iterator<Item = &'n str>) {
        const CACHED_NAMES: usize = 1 << 15;
        if self.texts.len() > CACHED_NAMES {
            self.texts.prefetch(names);
        } else if self.large.len() > CACHED_NAMES {
            let numbers: Vec<_> = names.filter_map(plain_number).collect();
            numbers
                .iter()
                .for_each(|number| _ = std::hint::black_box(self.large.get(number).copied()));
        }
    }

    /// The names, and the vertex for which each handle stands.
    pub fn finish(self) -> (Names, impl Fn(Handle) -> Vertex) {
        let mut numbers = Vec::new();
        let mut ranked_words = Vec::with_capacity(self.small.len());
        for (index, &word) in self.small.iter().enumerate() {
            ranked_words.push((numbers.len(), word));
            let mut rest = word;
            while rest != 0 {
                numbers.push(index as u64 * 64 + u64::from(rest.trailing_zeros()));
                rest &= rest - 1;
            }
        }
        let mut large: Vec<_> = self.large.into_iter().collect();
        large.sort_unstable();
        let mut large_ranks = vec![0; large.len()];
        for (number, index) in large {
            large_ranks[index as usize] = numbers.len() as u32;
            numbers.push(number);
        }
        let first_text = numbers.len();
        let vertex = move |handle: Handle| match (handle.0 >> INDEX_BITS, handle.index()) {
            (SMALL, number) => {
                let (before, word) = ranked_words[number / 64];
                Vertex::new(before + (word & ((1 << (number % 64)) - 1)).count_ones() as usize)
            }
            (LARGE, index) => Vertex(large_ranks[index]),
            (_, index) => Vertex::new(first_text + index),
        };
        (Names::new(numbers, self.texts), vertex)
    }
}
