//! What the cells of a matrix have in common.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use super::grid::Shape;
use super::layout::Layout;
use super::{entry, is_blank};
use crate::table::Table;
use crate::weights::number_in;

pub(super) struct Pattern {
    pub is_symmetric: bool,
    /// Whether one triangle is left blank.
    pub is_triangle: bool,
    /// Whether the diagonal holds no edge.
    pub has_bare_diagonal: bool,
    /// Whether the diagonal is 1 and the rest holds fractions of it.
    pub has_unit_diagonal: bool,
    pub is_binary: bool,
}

impl Pattern {
    /// The two triangles are compared by a sum of hashes, which needs no copy of the cells.
    pub fn of(layout: &Layout, table: &Table) -> Self {
        let hasher = DefaultHashBuilder::default();
        let (mut sums, mut is_written) = ([0u64; 2], [false; 2]);
        let (mut is_bare, mut is_unit, mut is_binary, mut is_within_unit) =
            (true, true, true, true);
        _ = layout.for_each_cell(table, |[row, column], cell, _| {
            let value = entry(cell);
            is_binary &= number_in(cell, None).is_some_and(|number| number == 0.0 || number == 1.0);
            is_within_unit &= value.is_none_or(|value| value <= 1.0);
            match layout.twins[column] {
                Some(twin) if twin == row => {
                    is_bare &= value.is_none();
                    is_unit &= value == Some(1.0);
                }
                twin => {
                    let (twin, side) = (
                        twin.unwrap_or(usize::MAX),
                        usize::from(layout.is_below_diagonal(row, column)),
                    );
                    let hash = value.map(|value| {
                        hasher.hash_one((row.min(twin), row.max(twin), value.to_bits()))
                    });
                    sums[side] = sums[side].wrapping_add(hash.unwrap_or(0));
                    is_written[side] |= !is_blank(cell);
                }
            }
            Ok(())
        });
        let is_whole = layout.grid.shape == Shape::Whole;
        Self {
            is_symmetric: is_whole && sums[0] == sums[1],
            is_triangle: !is_whole || is_written[0] != is_written[1],
            has_bare_diagonal: is_bare,
            has_unit_diagonal: is_unit && !is_bare && is_within_unit && !is_binary,
            is_binary,
        }
    }
}
