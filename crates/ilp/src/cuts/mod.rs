//! Branch and cut. Local search gives the spanners; a linear relaxation, tightened by cuts and
//! split by branching, shows that there is no cheaper one. docs/exact-solver.md has the reasoning.

mod branch_and_cut;
mod branching;
mod budget_cuts;
mod certificate;
mod connectivity_cuts;
mod formulation;
mod incumbent;
mod lp;
mod max_flow;
mod nodes;
mod relaxation;
mod row;
mod useful_edges;

use spanlab_graph::Length;
use spanlab_search::{Deadline, LocalSearch, Requirements};

use self::branch_and_cut::BranchAndCut;
use self::formulation::Formulation;
use self::incumbent::Incumbent;
pub use self::lp::highs_version;
use self::useful_edges::useful_levels;
use crate::{Bounds, ExactError, ExactOptions, Solution};

/// With more edges than this over all levels, a time limit is better spent on local search alone.
const MAX_EDGES_IN_LIMITED_TIME: usize = 100_000;

pub(crate) fn solve(
    requirements: &Requirements,
    options: &ExactOptions,
    deadline: Deadline,
    progress: &mut dyn FnMut(Bounds),
) -> Result<Solution, ExactError> {
    let slice = LocalSearch::default_work(requirements.problem()) / 16 + 1;
    solve_with_search(requirements, options, slice, deadline, progress)
}

fn solve_with_search(
    requirements: &Requirements,
    options: &ExactOptions,
    slice: u64,
    deadline: Deadline,
    progress: &mut dyn FnMut(Bounds),
) -> Result<Solution, ExactError> {
    let search = LocalSearch::new(requirements, options.seed, deadline)?;
    let mut best = Incumbent::new(search, slice, options.below.unwrap_or(Length::MAX), progress);
    best.raise_lower(requirements.counting_bound());
    let edges = requirements.candidates().len() * requirements.levels().len();
    let is_search_only = edges > MAX_EDGES_IN_LIMITED_TIME && deadline.remaining().is_some();
    let is_open = |best: &Incumbent| !best.is_proven() && !deadline.has_passed();
    while is_open(&best) {
        best.improve();
        if !is_search_only {
            break;
        }
    }
    let mut nodes = 0;
    if is_open(&best) {
        let model = Formulation::new(requirements, &useful_levels(requirements, deadline));
        nodes = BranchAndCut::new(&model, &mut best, options.seed, deadline)?.run()?;
    }
    Ok(best.into_solution(nodes))
}

#[cfg(test)]
mod tests {
    use spanlab_testing::Case;

    use super::*;

    /// When local search has the optimum already, a row that cuts it off goes unnoticed.
    #[test]
    fn the_relaxation_finds_the_optimum_without_local_search() {
        let mut improved_on_the_first_spanner = 0;
        for seed in 0..400 {
            let case = Case::random(seed, 10, 28);
            let problem = case.problem();
            let requirements = Requirements::new(&problem, Deadline::NEVER).unwrap();
            let mut first = None;
            let mut note_first = |bounds: Bounds| _ = first.get_or_insert(bounds.upper);
            let options = ExactOptions::default();
            let alone =
                solve_with_search(&requirements, &options, 0, Deadline::NEVER, &mut note_first);
            let helped = solve(&requirements, &options, Deadline::NEVER, &mut |_| ()).unwrap();
            assert_eq!(alone.unwrap().bounds, helped.bounds, "seed {seed}");
            improved_on_the_first_spanner += usize::from(first > helped.bounds.optimum());
        }
        assert!(improved_on_the_first_spanner > 30, "{improved_on_the_first_spanner}");
    }
}
