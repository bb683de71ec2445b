//! The rows of the relaxation. All coefficients are small whole numbers, and all columns lie in
//! 0..=1, which is what lets bounds be checked exactly.

/// A column of the relaxation.
pub(crate) type Column = u32;

/// Values this close to a whole number count as whole, and rows violated by less as satisfied.
pub(crate) const TOLERANCE: f64 = 1e-4;

/// Σ coefficient · column ≥ `bound`, or = `bound`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row {
    /// In order of their columns, each column once.
    pub terms: Vec<(Column, i32)>,
    pub bound: i32,
    pub is_equation: bool,
}

impl Row {
    pub fn at_least(terms: impl IntoIterator<Item = (Column, i32)>, bound: i32) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_unstable();
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            kept.1 += if same { next.1 } else { 0 };
            same
        });
        terms.retain(|&(_, coefficient)| coefficient != 0);
        Self { terms, bound, is_equation: false }
    }

    pub fn equal_to(terms: impl IntoIterator<Item = (Column, i32)>, bound: i32) -> Self {
        Self { is_equation: true, ..Self::at_least(terms, bound) }
    }

    /// `larger` ≥ `smaller`.
    pub fn dominates(larger: Column, smaller: Column) -> Self {
        Self::at_least([(larger, 1), (smaller, -1)], 0)
    }

    /// By how much the values fall short of the bound.
    #[inline]
    pub fn violation(&self, values: &[f64]) -> f64 {
        let terms = self.terms.iter();
        f64::from(self.bound) - terms.map(|&(c, a)| f64::from(a) * values[c as usize]).sum::<f64>()
    }
}
