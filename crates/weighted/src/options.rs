//! The parameters of the constructions, and the sweep over d.

use spanlab_graph::{EdgeSet, Length};
use spanlab_problem::Problem;

use crate::WeightedError;

/// Which pairs count towards m′, the missing edges of Algorithms 1 to 3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MissingEdges {
    /// All pairs, so that the result keeps their distances exactly. This reading, in which ℓ is
    /// rounded up, gives the paper's published curves.
    #[default]
    AllPairs,
    /// Only the pairs that are still over budget, as the size bounds need. This is sparser, and
    /// slower.
    ViolatedPairs,
}

/// Departures from the paper's parameters; the default has none. They change the size of the
/// result, never its guarantee. A construction ignores those that it has no use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// How many of its lightest edges each vertex starts with.
    pub d: Option<usize>,
    /// What d is divided by, rounding up.
    pub d_divisor: usize,
    /// Whether to try d, d/2, d/4, …, 1 and keep the result that is best by the problem's
    /// objective (Section 6.2.9).
    pub sweep: bool,
    /// ℓ of Algorithms 1 to 3: the most missing edges that a path may have to be added whole.
    pub ell: Option<usize>,
    /// The vertices in a cluster of subsetwise +2W, also where pairwise +6W calls it.
    pub cluster_size: Option<usize>,
    /// Which pairs count towards m′.
    pub missing_edges: MissingEdges,
    /// Whether a subsetwise construction keeps its first phase for a lone terminal, which needs no
    /// edge. The published experiment does.
    pub lone_terminal: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            d: None,
            d_divisor: 1,
            sweep: false,
            ell: None,
            cluster_size: None,
            missing_edges: MissingEdges::default(),
            lone_terminal: false,
        }
    }
}

impl Options {
    pub(crate) fn check(&self) -> Result<(), WeightedError> {
        let counts = [
            ("d", self.d),
            ("the divisor of d", Some(self.d_divisor)),
            ("ℓ", self.ell),
            ("the cluster size", self.cluster_size),
        ];
        match counts.into_iter().find(|&(_, count)| count == Some(0)) {
            Some((name, _)) => Err(WeightedError::ZeroOption(name)),
            None => Ok(()),
        }
    }

    /// The best that `build` makes of each d that these options ask for.
    pub(crate) fn best_over_d(
        &self,
        problem: &Problem,
        papers_d: f64,
        build: impl FnMut(usize) -> EdgeSet,
    ) -> EdgeSet {
        let first = self.d.unwrap_or_else(|| round_up(papers_d)).div_ceil(self.d_divisor);
        let halved = |&d: &usize| (self.sweep && d > 1).then(|| d.div_ceil(2));
        std::iter::successors(Some(first), halved)
            .map(build)
            .min_by_key(|edges| edges.iter().map(|edge| problem.edge_cost(edge)).sum::<Length>())
            .expect("there is a first d")
    }
}

/// The ceiling, and at least 1.
pub(crate) fn round_up(value: f64) -> usize {
    spanlab_pairwise::clustering::round_up(value).get()
}

/// The floor. A whole root that was computed a hair too small stays whole.
pub(crate) fn round_down(value: f64) -> usize {
    (value * (1.0 + 1e-12)) as usize
}
