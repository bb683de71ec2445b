//! The optimum of a question.

use std::time::Instant;

use spanlab_ilp::{Bounds, Certificate, ExactOptions, Solution, Statistics};
use spanlab_planning::{Attempt, Goal, Solver};
use spanlab_problem::{Problem, Ratio, Stretch};

use crate::accepts::Accepts;
use crate::budget::{buy, or_the_neighbour};
use crate::built::{Built, LACKS_GREEDY};
use crate::error::{BuildError, Refusal};
use crate::oversight::Oversight;
use crate::question::Question;

impl<'g> Question<'g> {
    /// The best spanner at a given stretch, or else the tree of least stretch, verified, with the
    /// bounds on the optimum. `progress` hears of each bound that improves.
    pub fn solve(
        &self,
        stretch: Stretch,
        options: &ExactOptions,
        progress: impl FnMut(Bounds),
    ) -> Result<(Built<'g>, Bounds), BuildError> {
        Accepts::OPTIMISING.check(self).map_err(refused_by_exact)?;
        let (built, bounds, ..) =
            self.solve_posed(self.problem(stretch)?, options, progress, |_| ())?;
        Ok((built, bounds))
    }

    /// The same, for the [problem](Self::problem) that it has posed, with the solver's statistics
    /// and any certificate. `stage` hears of each stage as it begins.
    #[doc(hidden)]
    pub fn solve_posed(
        &self,
        problem: Problem<'g>,
        options: &ExactOptions,
        progress: impl FnMut(Bounds),
        stage: impl Fn(&str),
    ) -> Result<(Built<'g>, Bounds, Statistics, Option<Certificate>), BuildError> {
        Accepts::OPTIMISING.check(self).map_err(refused_by_exact)?;
        stage("solving");
        let start = Instant::now();
        let solution =
            optimise(&problem, self.tree, options, progress).map_err(refused_by_exact)?;
        let time = start.elapsed();
        stage("verifying");
        let mut built = Built::new(problem, solution.spanner, time);
        built.details.flag(LACKS_GREEDY, solution.lacks_greedy);
        Ok((
            built.held_to_a_tree(self.tree),
            solution.bounds,
            solution.statistics,
            solution.certificate,
        ))
    }

    /// The spanner of the least factor of stretch within the question's budget, verified, with the lower
    /// and the upper bound on that factor. The time limit of `options` is for the whole search.
    pub fn solve_within_budget(
        &self,
        options: &ExactOptions,
        oversight: &Oversight,
    ) -> Result<(Built<'g>, [Ratio; 2]), BuildError> {
        Accepts::OPTIMISING.check(self).map_err(refused_by_exact)?;
        let oversight =
            Oversight { time_limit: options.time_limit, stop: options.stop.clone(), ..*oversight };
        buy(self, &self.problem(Stretch::Unbounded)?, &mut Exact(options.clone()), &oversight)
    }
}

/// The solver, for each problem of a search over stretches.
pub(crate) struct Exact(pub ExactOptions);

impl Solver for Exact {
    type Error = BuildError;

    fn is_exact(&self) -> bool {
        true
    }

    fn attempt(&mut self, problem: &Problem, goal: Goal) -> Result<Option<Attempt>, BuildError> {
        let mut options = self.0.clone();
        options.time_limit = options.time_limit.into_iter().chain(goal.time_limit).min();
        (options.enough, options.below) = (goal.enough, goal.below);
        let Solution { mut spanner, bounds, .. } =
            optimise(problem, false, &options, |_| ()).map_err(refused_by_exact)?;
        if bounds.lower < bounds.upper.min(goal.below.unwrap_or(bounds.upper))
            && goal.enough < Some(bounds.upper)
        {
            let oversight = Oversight { stop: options.stop, ..Oversight::default() };
            spanner = or_the_neighbour(problem, spanner, goal, &oversight);
        }
        Ok(Some(Attempt { spanner, lower_bound: bounds.lower }))
    }
}

fn refused_by_exact(cause: Refusal) -> BuildError {
    BuildError::Refused { algorithm: "exact", cause }
}

/// `optimal` if the bounds have met, and else `time-limit`.
pub fn solver_status(bounds: Bounds) -> &'static str {
    if bounds.optimum().is_some() { "optimal" } else { "time-limit" }
}

/// The best spanner for a problem, or else its graph's best tree.
pub(crate) fn optimise(
    problem: &Problem,
    tree: bool,
    options: &ExactOptions,
    progress: impl FnMut(Bounds),
) -> Result<Solution, Refusal> {
    Ok(if tree {
        spanlab_ilp::solve_tree(problem.graph(), options, progress)?
    } else {
        spanlab_ilp::solve(problem, options, progress)?
    })
}
