//! Measures what each column of a table holds, and how much two columns look like the ends of
//! edges.

use hashbrown::HashMap;

use super::{Row, Rows, Table};
use crate::limits::MAX_COLUMNS;
use crate::weights::number_in;

/// How many columns are looked at.
const MAX_WIDTH: usize = 24;

/// A table of up to so many rows is looked at whole. Of a longer one, they are spread over it.
const MAX_ROWS: usize = 4096;
const STRETCHES: usize = 32;

/// Rows of a table, in its order.
pub(crate) struct Evidence<'a> {
    rows: Vec<Row<'a>>,
    /// Whether they are all its rows.
    pub is_whole: bool,
    pub columns: Vec<Profile>,
    /// For each column, how often it has each value.
    tallies: Vec<HashMap<String, usize>>,
}

/// What one column holds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Profile {
    pub distinct: usize,
    /// Whether nearly every row has a value.
    pub is_filled: bool,
    /// The least and the greatest value, if nearly all are numbers.
    pub range: Option<(f64, f64)>,
    /// Whether many of its numbers have a fraction.
    pub is_fractional: bool,
    /// Whether it holds dates or times of day.
    pub is_clock: bool,
    /// Whether its numbers never fall, and take several values.
    pub is_rising: bool,
    /// Whether it numbers the rows.
    pub is_counter: bool,
}

/// What two columns have in common.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    pub shared: usize,
    /// How many values the two have together.
    pub distinct: usize,
    /// From 0 to 1: the share of the values that both have or, among many numbers, of the range.
    pub likeness: f64,
    /// The rows in which they agree.
    pub loops: usize,
    /// How many such rows unrelated columns would have.
    pub chance_loops: f64,
}

impl<'a> Evidence<'a> {
    /// Looks at the rows of the usual width, below the first `skipped`.
    pub fn gather(table: &Table<'a>, skipped: usize, width: usize) -> Self {
        let mut top = Rows::new(table.text, table.delimiter, MAX_COLUMNS);
        let mut rows: Vec<_> = top.readable().skip(skipped).take(MAX_ROWS).collect();
        let is_whole = rows.len() < MAX_ROWS;
        if !is_whole {
            let (rest, per_stretch) = (top.rest().as_bytes(), MAX_ROWS / STRETCHES);
            let stride = rest.len() / STRETCHES;
            for start in (0..STRETCHES).map(|index| index * stride) {
                let stretch = &rest[start..start + stride.min(1 << 16)];
                let (Some(first), Some(last)) =
                    (memchr::memchr(b'\n', stretch), memchr::memrchr(b'\n', stretch))
                else {
                    continue;
                };
                let text = &top.rest()[start + first + 1..start + last + 1];
                let mut stretch = Rows::new(text, table.delimiter, MAX_COLUMNS);
                rows.extend(stretch.readable().take(per_stretch));
            }
        }
        rows.retain(|row| row.fields.len() == width && row.filled() > 1);
        let tallies: Vec<_> = (0..width.min(MAX_WIDTH)).map(|at| tally(&rows, at)).collect();
        let profile = |(at, tally): (_, &HashMap<_, _>)| Profile::new(&rows, at, tally.len());
        let columns = tallies.iter().enumerate().map(profile).collect();
        Self { rows, is_whole, columns, tallies }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// A column that was not looked at holds nothing.
    pub fn column(&self, column: usize) -> Profile {
        self.columns.get(column).copied().unwrap_or_default()
    }

    pub fn overlap(&self, (a, b): (usize, usize)) -> Overlap {
        let (mut shared, mut meetings) = (0, 0);
        if let (Some(left), Some(right)) = (self.tallies.get(a), self.tallies.get(b)) {
            for both in left.iter().filter_map(|(value, count)| Some(count * right.get(value)?)) {
                (shared, meetings) = (shared + 1, meetings + both);
            }
        }
        let (left, right) = (self.column(a), self.column(b));
        let distinct = left.distinct + right.distinct - shared;
        let mut likeness = shared as f64 / distinct.max(1) as f64;
        // A sample of a large graph seldom meets one vertex twice.
        if let (Some((a, b)), Some((c, d))) = (left.range, right.range)
            && !self.is_whole
            && left.distinct.min(right.distinct) > 100
        {
            likeness = likeness.max((b.min(d) - a.max(c)) / (b.max(d) - a.min(c)));
        }
        let loops = self.rows.iter().filter(|row| row.field(a) == row.field(b)).count();
        let chance_loops = meetings as f64 / self.rows.len().max(1) as f64;
        Overlap { shared, distinct, likeness, loops, chance_loops }
    }

    /// Whether two columns hold names of one kind, many of them in both, and seldom in one row.
    pub fn are_like_ends(&self, pair: (usize, usize)) -> bool {
        let (left, right) = (self.column(pair.0), self.column(pair.1));
        let is_like_names = |column: Profile| column.is_filled && !column.is_measure();
        if !is_like_names(left) || !is_like_names(right) || left.is_text() != right.is_text() {
            return false;
        }
        let Overlap { shared, distinct, likeness, loops, chance_loops } = self.overlap(pair);
        let has_few_loops =
            20 * loops <= self.rows.len() && (left.is_text() || 4.0 * loops as f64 <= chance_loops);
        distinct >= 3
            && left.distinct.min(right.distinct) >= 2
            && has_few_loops
            && (likeness >= 0.25 || left.is_text() && shared > 0)
    }

    /// Whether one of two columns holds measurements or times. Numbers such as `1.2` are names if
    /// the two have many in common.
    pub fn are_measures(&self, pair: (usize, usize)) -> bool {
        let (left, right) = (self.column(pair.0), self.column(pair.1));
        (left.is_measure() || right.is_measure())
            && 5 * self.overlap(pair).shared < left.distinct.min(right.distinct)
    }

    /// The first pair of the columns that looks like ends. Texts come before numbers, which share
    /// values by chance too.
    pub fn likeliest_ends(&self, columns: &[usize]) -> Option<(usize, usize)> {
        let columns = &columns[..columns.partition_point(|&column| column < self.columns.len())];
        let pairs = columns.iter().enumerate().flat_map(|(index, &first)| {
            columns[index + 1..].iter().map(move |&second| (first, second))
        });
        pairs.filter(|&pair| self.are_like_ends(pair)).min_by_key(|&(first, second)| {
            let (left, right) = (self.column(first), self.column(second));
            (!left.is_text(), left.is_counter || right.is_counter, second - first > 1)
        })
    }

    /// Whether the column repeats what `key` says, as an airport's number does its code.
    pub fn follows_from(&self, column: usize, key: usize) -> bool {
        let pairs: hashbrown::HashSet<_> =
            self.rows.iter().map(|row| (row.field(key), row.field(column))).collect();
        let keys = self.column(key).distinct;
        keys < self.rows.len()
            && pairs.len() == keys
            && 10 * self.column(column).distinct >= 8 * keys
    }
}

fn tally(rows: &[Row], column: usize) -> HashMap<String, usize> {
    let mut tally = HashMap::new();
    for value in rows.iter().map(|row| row.field(column)).filter(|value| !value.is_empty()) {
        *tally.entry_ref(value).or_default() += 1;
    }
    tally
}

impl Profile {
    fn new(rows: &[Row], column: usize, distinct: usize) -> Self {
        let values = rows.iter().map(|row| row.field(column)).filter(|value| !value.is_empty());
        let is_most = |count: usize, of: usize| count > 0 && 10 * count >= 9 * of;
        let filled = values.clone().count();
        let mut numbers: Vec<_> = values.clone().filter_map(|text| number_in(text, None)).collect();
        numbers.retain(|number| number.is_finite());
        if !is_most(numbers.len(), filled) {
            numbers.clear();
        }
        let steps = || numbers.windows(2).map(|pair| pair[1] - pair[0]);
        let is_long = numbers.len() >= 3 && distinct >= 3;
        let bound = |pick: fn(f64, f64) -> f64| numbers.iter().copied().reduce(pick);
        Self {
            distinct,
            is_filled: is_most(filled, rows.len()),
            range: bound(f64::min).zip(bound(f64::max)),
            is_fractional: 3 * numbers.iter().filter(|n| n.fract() != 0.0).count() > numbers.len(),
            is_clock: is_most(values.filter(|value| is_clock(value)).count(), filled),
            is_rising: is_long && steps().all(|step| step >= 0.0),
            is_counter: is_long && steps().take(MAX_ROWS / 2).all(|step| step == 1.0),
        }
    }

    pub fn is_text(self) -> bool {
        self.range.is_none()
    }

    /// Whether it holds quantities or moments, which are seldom names.
    pub fn is_measure(self) -> bool {
        self.is_fractional || self.is_clock
    }

    /// Whether it may hold seconds or milliseconds since 1970, from 1990 to 2040.
    pub fn is_like_epoch(self) -> bool {
        self.range.is_some_and(|(least, most)| {
            [1.0, 1000.0].iter().any(|scale| least >= 6.3e8 * scale && most <= 2.2e9 * scale)
        })
    }
}

/// Whether a text starts like `2024-01-31`, `31/1/2024`, `31.01.2024` or `12:30:00`.
fn is_clock(text: &str) -> bool {
    let start = text.split([' ', 'T']).next().unwrap_or_default();
    let mut marks =
        ['-', '/', '.', ':'].into_iter().filter(|&mark| start.len() >= 7 && start.contains(mark));
    marks.any(|mark| {
        let digits = |part: &str| part.bytes().all(|b| b.is_ascii_digit()).then_some(part.len());
        let lengths: Option<Vec<_>> = start.split(mark).take(4).map(digits).collect();
        match (mark, lengths.as_deref()) {
            (':', Some([1 | 2, 2, 2])) => true,
            ('-' | '/' | '.', Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4])) => true,
            (_, _) => false,
        }
    })
}
