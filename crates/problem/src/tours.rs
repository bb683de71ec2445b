//! The dynamic programme of Held and Karp, over required vertices and sets of groups.

use spanlab_graph::{Length, UNREACHABLE, Vertex};

use crate::walks::subsets;
use crate::{Groups, ProblemError};

/// The most labels, 2^k·|R|, and the most distances, |R|²: 512 MB of either.
const MAX_LABELS: usize = 1 << 25;
/// The most steps of one run, 2^k·|R|².
const MAX_STEPS: usize = 1 << 30;

/// Reusable state for the shortest tours through all groups. A tour is a sequence of stops, each a
/// required vertex that adds a group. Stops are numbered as in [`Groups::required`].
///
/// A run takes O(2^k·|R|²) time, whatever the size of the graph.
#[derive(Clone, Debug)]
pub struct Tours {
    required: Vec<Vertex>,
    /// The groups of each stop, as bits.
    groups_of: Vec<usize>,
    all_groups: usize,
    between: Vec<Length>,
    /// By set of groups, then by last stop.
    labels: Vec<Length>,
}

impl Tours {
    /// State for tours through `groups`, with no stop joined to another yet. It refuses more than
    /// 20 single vertices, and fewer groups if they are large.
    pub fn new(groups: &Groups) -> Result<Self, ProblemError> {
        let (k, limit) = (groups.members().len(), groups.most_for_tours(0));
        if k > limit {
            return Err(ProblemError::TooManyGroups { groups: k, limit });
        }
        let required = groups.required();
        let groups_of = |vertex| {
            let holders = (0..k).filter(|&i| groups.members()[i].binary_search(vertex).is_ok());
            holders.map(|i| 1 << i).sum()
        };
        Ok(Self {
            groups_of: required.iter().map(groups_of).collect(),
            all_groups: (1 << k) - 1,
            between: vec![UNREACHABLE; required.len().pow(2)],
            labels: vec![UNREACHABLE; required.len() << k],
            required,
        })
    }

    pub(crate) fn fit(group_count: usize, stop_count: usize) -> bool {
        let labels = stop_count.saturating_mul(1 << group_count.min(30));
        labels.max(stop_count.saturating_pow(2)) <= MAX_LABELS
            && labels.saturating_mul(stop_count) <= MAX_STEPS
    }

    /// The vertex of each stop.
    pub fn stops(&self) -> &[Vertex] {
        &self.required
    }

    /// Sets the distances from one stop to the others, which must be symmetric.
    pub fn set_distances(&mut self, stop: usize, distance: impl Fn(Vertex) -> Length) {
        let row = self.between.chunks_mut(self.required.len()).nth(stop).unwrap_or_default();
        row.iter_mut().zip(&self.required).for_each(|(entry, &other)| *entry = distance(other));
    }

    /// The distances from one stop to each stop.
    pub fn distances(&self, stop: usize) -> &[Length] {
        &self.between[stop * self.required.len()..][..self.required.len()]
    }

    /// Finds the shortest tours, when it costs `to_first` to begin at a stop.
    pub fn run(&mut self, to_first: impl Fn(usize) -> Length) {
        let count = self.required.len();
        self.labels.fill(UNREACHABLE);
        for (stop, &groups) in self.groups_of.iter().enumerate() {
            self.labels[groups * count + stop] = to_first(stop).min(UNREACHABLE);
        }
        let mut ends = Vec::with_capacity(count);
        for seen in 1..self.all_groups {
            ends.clear();
            let labels = self.labels[seen * count..][..count].iter().copied().enumerate();
            ends.extend(labels.filter(|&(_, length)| length < UNREACHABLE));
            if ends.is_empty() {
                continue;
            }
            for (next, legs) in self.between.chunks(count).enumerate() {
                let then_seen = seen | self.groups_of[next];
                if then_seen != seen {
                    let label = &mut self.labels[then_seen * count + next];
                    let lengths = ends.iter().map(|&(last, length)| length + legs[last]);
                    *label = lengths.fold(*label, Length::min);
                }
            }
        }
    }

    /// For each stop, the length of the shortest tour that ends there, or [`UNREACHABLE`].
    pub fn lengths(&self) -> &[Length] {
        &self.labels[self.all_groups * self.required.len()..]
    }

    /// The best last stop and the whole length, when it costs `from_last` to end at a stop.
    pub fn best(&self, from_last: impl Fn(usize) -> Length) -> Option<(usize, Length)> {
        let totals = self.lengths().iter().enumerate();
        let totals = totals.map(|(last, length)| (last, length + from_last(last)));
        totals.min_by_key(|&(_, total)| total).filter(|&(_, total)| total < UNREACHABLE)
    }

    /// The stops of the shortest tour that ends at `last`, from there back to the first.
    pub fn stops_back_from(&self, last: usize) -> impl Iterator<Item = usize> {
        let states = std::iter::successors(Some((self.all_groups, last)), |&(seen, stop)| {
            self.state_before(seen, stop)
        });
        states.map(|(_, stop)| stop)
    }

    fn state_before(&self, seen: usize, stop: usize) -> Option<(usize, usize)> {
        let (count, own) = (self.required.len(), self.groups_of[stop]);
        let (length, legs) = (self.labels[seen * count + stop], self.distances(stop));
        let added = subsets(own as u32).map(|added| added as usize);
        let mut states = added
            .filter(|&added| added != 0)
            .flat_map(|added| (0..count).map(move |before| (seen & !added, before)));
        states.find(|&(seen, before)| self.labels[seen * count + before] + legs[before] == length)
    }

    /// How many labels a run works in.
    pub fn label_count(&self) -> usize {
        self.labels.len()
    }

    /// How many labels and distances it holds.
    pub fn size(&self) -> usize {
        self.labels.len() + self.between.len()
    }
}
