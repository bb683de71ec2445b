//! The rows of a linear program. All coefficients are small whole numbers, and all columns lie in
//! 0..=1, which is what lets bounds be checked exactly.

/// A column of a linear program.
pub type Column = u32;

/// Σ coefficient · column ≥ `bound`, or = `bound`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row {
    /// In order of their columns, each column once.
    pub terms: Vec<(Column, i32)>,
    /// The right-hand side.
    pub bound: i32,
    /// Whether the sum has to equal it.
    pub is_equation: bool,
}

impl Row {
    /// An inequality. The terms of one column are added up.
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

    /// An equation.
    pub fn equal_to(terms: impl IntoIterator<Item = (Column, i32)>, bound: i32) -> Self {
        Self { is_equation: true, ..Self::at_least(terms, bound) }
    }

    /// `larger` ≥ `smaller`.
    pub fn dominates(larger: Column, smaller: Column) -> Self {
        Self::at_least([(larger, 1), (smaller, -1)], 0)
    }

    /// How far the values are from meeting it, if its coefficients are all 1.
    pub fn depth(&self, values: &[f64]) -> f64 {
        self.violation(values) / (self.terms.len() as f64).sqrt()
    }

    /// By how much the values fall short of the bound.
    #[inline]
    pub fn violation(&self, values: &[f64]) -> f64 {
        let terms = self.terms.iter();
        f64::from(self.bound) - terms.map(|&(c, a)| f64::from(a) * values[c as usize]).sum::<f64>()
    }
}
