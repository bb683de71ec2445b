//! An algorithm with its settings: how it is run, pruned and verified.

use std::fmt;
use std::time::{Duration, Instant};

use spanlab_problem::{Measurement, Problem, Spanner, Stretch, Violation, verify};

use crate::catalogue::{self, Guarantee, Job};
use crate::parameters::Settings;
use crate::{Algorithm, BuildError, Question};

/// An algorithm of the catalogue with values for its parameters.
#[derive(Clone, Debug)]
pub struct Recipe {
    algorithm: &'static Algorithm,
    settings: Settings,
}

/// What an algorithm tells of one run, such as how often it had to retry.
#[derive(Clone, Debug, Default)]
pub struct Details(Vec<(&'static str, String)>);

impl Details {
    pub(crate) fn note(&mut self, key: &'static str, value: impl fmt::Display) {
        self.0.retain(|&(other, _)| other != key);
        self.0.push((key, value.to_string()));
    }

    /// Each key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(key, value)| (*key, value.as_str()))
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<_> = self.iter().map(|(key, value)| format!("{key}={value}")).collect();
        f.write_str(&pairs.join(" "))
    }
}

/// A spanner with the verifier's verdict on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Built<'g> {
    /// The problem that it was verified against.
    pub problem: Problem<'g>,
    /// The spanner.
    pub spanner: Spanner,
    /// How far it stretches its pairs, or a pair that it fails.
    pub verdict: Result<Measurement, Box<Violation>>,
    /// The time to construct and prune it, without verification.
    pub time: Duration,
    /// What the algorithm tells of the run.
    pub details: Details,
}

impl<'g> Built<'g> {
    /// Verifies a spanner that took `time` to make.
    pub fn new(problem: Problem<'g>, spanner: Spanner, time: Duration) -> Self {
        let verdict = verify(&problem, &spanner);
        Self { problem, spanner, verdict, time, details: Details::default() }
    }

    /// The same spanner made minimal, and verified again. An invalid one stays as it is.
    pub fn pruned(self) -> Result<Self, BuildError> {
        if self.verdict.is_err() {
            return Ok(self);
        }
        let start = Instant::now();
        let spanner = spanlab_search::prune(&self.problem, &self.spanner)
            .map_err(|cause| BuildError::Refused { algorithm: "pruning", cause: cause.into() })?;
        let time = self.time + start.elapsed();
        Ok(Self { details: self.details, ..Self::new(self.problem, spanner, time) })
    }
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
        let algorithm = self.algorithm.name;
        let refused = |cause| BuildError::Refused { algorithm, cause };
        self.algorithm.accepts.check(question).map_err(refused)?;
        let guarantee = match self.algorithm.guarantee {
            Guarantee::AsAsked => {
                return question.stretch.ok_or(BuildError::NeedsStretch(algorithm));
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
    pub fn build<'g>(&self, question: &Question<'g>, seed: u64) -> Result<Built<'g>, BuildError> {
        let problem = question.problem(self.stretch_for(question)?)?;
        let mut job =
            Job { problem: &problem, settings: &self.settings, seed, details: Details::default() };
        let start = Instant::now();
        let spanner = (self.algorithm.build)(&mut job)
            .map_err(|cause| BuildError::Refused { algorithm: self.algorithm.name, cause })?;
        let (time, details) = (start.elapsed(), job.details);
        Ok(Built { details, ..Built::new(problem, spanner, time) })
    }
}

/// The algorithm with its defaults.
impl From<&'static Algorithm> for Recipe {
    fn from(algorithm: &'static Algorithm) -> Self {
        Self { algorithm, settings: Settings::default() }
    }
}
