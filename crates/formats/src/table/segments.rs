//! Tables of line segments, `x1,y1,x2,y2`, whose vertices have a place and no name.

use super::Row;
use super::end_names::named_pairs;
use crate::DecimalMark;
use crate::error::{Result, excerpt, malformed};
use crate::geometry::{Surface, axes};
use crate::weights::{computed, number_in};

pub(super) struct Segments {
    /// The columns of x and y, for each end.
    pub ends: [[usize; 2]; 2],
    pub surface: Surface,
}

impl Segments {
    pub fn named_in(header: &Row) -> Option<Self> {
        let pairs = named_pairs(header);
        let &([x, y], surface) = axes(pairs.iter().map(|pair| &*pair.stem)).first()?;
        let (x, y) = (pairs[x].columns, pairs[y].columns);
        Some(Self { ends: [[x.0, y.0], [x.1, y.1]], surface })
    }

    pub fn points(&self, row: &Row, mark: Option<DecimalMark>) -> Result<[[f64; 2]; 2]> {
        let number = |column| {
            let text = row.field(column);
            let fault = || malformed(row.line, format!("{} is no coordinate", excerpt(text)));
            // Adding 0 makes -0 the same place as 0.
            Ok(number_in(text, mark).filter(|number| number.is_finite()).ok_or_else(fault)? + 0.0)
        };
        let point = |[x, y]: [usize; 2]| Ok([number(x)?, number(y)?]);
        Ok([point(self.ends[0])?, point(self.ends[1])?])
    }

    pub fn length(&self, [[x, y], [u, v]]: [[f64; 2]; 2]) -> String {
        computed(self.surface.distance([x, y, 0.0], [u, v, 0.0]))
    }
}
