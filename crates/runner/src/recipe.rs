//! An algorithm with its settings: how it is run and verified.

use std::time::Instant;

use spanlab_problem::{Problem, Spanner, Stretch};

use crate::catalogue::{self, Guarantee, Job, Legs};
use crate::error::Refusal;
use crate::parameters::Settings;
use crate::{Algorithm, BuildError, Built, Details, Fault, Oversight, Question};

const UNDECIDED: &str = "there are too many groups for an exact check of its spanner, and none of \
    the sufficient conditions holds; allow a larger --stretch";

/// An algorithm of the catalogue with values for its parameters.
#[derive(Clone, Debug)]
pub struct Recipe {
    algorithm: &'static Algorithm,
    settings: Settings,
}

impl Recipe {
    /// Looks an algorithm up by name and checks the `(key, value)` settings against it.
    pub fn new<'a>(
        name: &str,
        settings: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, BuildError> {
        let mut recipe = Self::from(catalogue::find(name)?);
        for (key, value) in settings {
            recipe.settings.set(recipe.algorithm.parameter(key)?, value)?;
        }
        Ok(recipe)
    }

    /// The algorithm.
    pub fn algorithm(&self) -> &'static Algorithm {
        self.algorithm
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn needs_stretch(&self) -> bool {
        matches!(self.algorithm.guarantee, Guarantee::AsAsked)
    }

    /// The stretch that the result is held to: the question's, or else the algorithm's own. It is
    /// an error if the algorithm does not fit the question.
    pub fn stretch_for(&self, question: &Question) -> Result<Stretch, BuildError> {
        if let Some(legs) = Legs::of(self, question) {
            return legs.stretch();
        }
        let algorithm = self.algorithm.name;
        let refused = |cause| BuildError::Refused { algorithm, cause };
        self.algorithm.accepts.check(question).map_err(refused)?;
        let guarantee = match self.algorithm.guarantee {
            Guarantee::AsAsked if !question.tree => {
                return question.stretch.ok_or(BuildError::NeedsStretch(algorithm));
            }
            Guarantee::AsAsked | Guarantee::Measured => {
                return Ok(question.stretch.unwrap_or(Stretch::Unbounded));
            }
            Guarantee::Fixed(stretch) => stretch,
            Guarantee::Derived(derive) => derive(question, &self.settings).map_err(refused)?,
        };
        match question.stretch {
            Some(wanted) if !guarantee.implies(wanted, question.graph) => {
                Err(BuildError::WeakGuarantee { algorithm, guarantee, wanted })
            }
            wanted => Ok(wanted.unwrap_or(guarantee)),
        }
    }

    /// Runs the algorithm and verifies its spanner. A seed gives one answer.
    ///
    /// A tree's stretch is known only once it is built, so a tree that misses the stretch asked for
    /// is a refusal, not a fault.
    pub fn build<'g>(&self, question: &Question<'g>, seed: u64) -> Result<Built<'g>, BuildError> {
        self.build_overseen(question, seed, &Oversight::default())
    }

    /// The same, with a way to watch the algorithm and to cut it short.
    pub fn build_overseen<'g>(
        &self,
        question: &Question<'g>,
        seed: u64,
        oversight: &Oversight,
    ) -> Result<Built<'g>, BuildError> {
        let (algorithm, tree, stretch) =
            (self.algorithm, question.tree, self.stretch_for(question)?);
        let problem = match algorithm.accepts.any_groups {
            true => question.problem_to_verify(stretch)?,
            false => question.problem(stretch)?,
        };
        let refused = |cause| BuildError::Refused { algorithm: algorithm.name, cause };
        let start = Instant::now();
        let (spanner, details) = match Legs::of(self, question) {
            Some(legs) => legs.construct(problem.level_count(), seed)?,
            None => self.construct_overseen(&problem, tree, seed, oversight).map_err(refused)?,
        };
        let time = start.elapsed();
        let built = Built::new(problem, spanner, time).held_to_a_tree(tree);
        if built.is_undecided() {
            return Err(refused(UNDECIDED.into()));
        }
        if let Err(Fault::Pair(pair)) = &built.verdict
            && let Some(found) = pair.found
            && (tree || algorithm.is_for_trees())
        {
            let (distance, wanted) = (pair.distance, built.problem.stretch());
            let cause = format!(
                "its tree makes a distance of {distance} into {found}, which is too much for {wanted}"
            );
            return Err(refused(cause.into()));
        }
        Ok(Built { details, ..built })
    }

    /// Runs the algorithm on a problem that it fits, and verifies nothing.
    pub(crate) fn construct(
        &self,
        problem: &Problem,
        tree: bool,
        seed: u64,
    ) -> Result<(Spanner, Details), Refusal> {
        self.construct_overseen(problem, tree, seed, &Oversight::default())
    }

    fn construct_overseen(
        &self,
        problem: &Problem,
        tree: bool,
        seed: u64,
        oversight: &Oversight,
    ) -> Result<(Spanner, Details), Refusal> {
        let (algorithm, settings) = (self.algorithm.name, &self.settings);
        let mut job = Job {
            algorithm,
            problem,
            tree,
            settings,
            seed,
            oversight,
            details: Details::default(),
        };
        Ok(((self.algorithm.build)(&mut job)?, job.details))
    }
}

/// The algorithm with its defaults.
impl From<&'static Algorithm> for Recipe {
    fn from(algorithm: &'static Algorithm) -> Self {
        Self { algorithm, settings: Settings::default() }
    }
}
