//! Nested sets of vertices.

use std::cmp::Reverse;

use crate::{Level, Vertex};

/// Terminals with priorities: S_k holds those of priority k or more, so S_ℓ ⊆ … ⊆ S_1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Terminals {
    /// Highest priority first, then by id, so that each S_k is a prefix.
    vertices: Vec<Vertex>,
    priorities: Vec<Level>,
}

impl Terminals {
    /// Terminals with their priorities. A repeated vertex keeps its highest; priority 0 means
    /// that the vertex is no terminal.
    pub fn new(entries: impl IntoIterator<Item = (Vertex, Level)>) -> Self {
        let mut entries: Vec<_> = entries.into_iter().filter(|&(_, level)| level > 0).collect();
        entries.sort_unstable_by_key(|&(vertex, level)| (vertex, Reverse(level)));
        entries.dedup_by_key(|&mut (vertex, _)| vertex);
        entries.sort_by_key(|&(_, level)| Reverse(level));
        let (vertices, priorities) = entries.into_iter().unzip();
        Self { vertices, priorities }
    }

    /// Terminals that all have priority 1.
    pub fn single_level(vertices: impl IntoIterator<Item = Vertex>) -> Self {
        Self::new(vertices.into_iter().map(|vertex| (vertex, 1)))
    }

    /// All terminals, highest priority first.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// S_k: the terminals of priority `level` or more.
    pub fn of_level(&self, level: Level) -> &[Vertex] {
        &self.vertices[..self.priorities.partition_point(|&priority| priority >= level)]
    }

    /// All terminals with their priorities, highest first.
    pub fn iter(&self) -> impl Iterator<Item = (Vertex, Level)> + Clone {
        self.vertices.iter().copied().zip(self.priorities.iter().copied())
    }

    /// ℓ: the highest priority, and at least 1.
    pub fn level_count(&self) -> Level {
        self.priorities.first().copied().unwrap_or(1)
    }
}
