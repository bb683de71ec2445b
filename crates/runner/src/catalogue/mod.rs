//! Every algorithm, by name. The command line, the runner, the docs' table and the shared property
//! test all learn of an algorithm from its entry here.

mod accepts;
mod baselines;
mod group_steiner;
mod job;
mod optimising;
mod pairwise;
mod roundtrip;
mod tree;
mod weighted;

use spanlab_problem::{Spanner, Stretch};

pub(crate) use self::accepts::Accepts;
pub(crate) use self::group_steiner::Legs;
pub(crate) use self::job::Job;
use self::job::{FRAMEWORK, WORK};
pub(crate) use self::optimising::optimise;
use crate::error::Refusal;
use crate::parameters::Settings;
use crate::{BuildError, Parameter, Question};

/// Every algorithm, paper by paper.
pub fn algorithms() -> impl Iterator<Item = &'static Algorithm> + Clone {
    [
        baselines::ALGORITHMS,
        weighted::ALGORITHMS,
        pairwise::ALGORITHMS,
        tree::ALGORITHMS,
        roundtrip::ALGORITHMS,
        group_steiner::ALGORITHMS,
        optimising::ALGORITHMS,
    ]
    .into_iter()
    .flatten()
}

/// An entry of the catalogue.
#[derive(Debug)]
pub struct Algorithm {
    /// Its name on the command line and in experiment files.
    pub name: &'static str,
    /// The paper and the theorem.
    pub source: &'static str,
    /// The stretch that it guarantees, in words.
    pub stretch: &'static str,
    /// The bound on its size.
    pub size: &'static str,
    /// What can be set.
    pub parameters: &'static [Parameter],
    pub(crate) accepts: Accepts,
    pub(crate) guarantee: Guarantee,
    pub(crate) build: fn(&mut Job) -> Result<Spanner, Refusal>,
}

/// Where an algorithm's stretch comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Guarantee {
    Fixed(Stretch),
    /// It meets any stretch, so it must be given one.
    AsAsked,
    /// From its parameters, which in turn may follow from the stretch asked for.
    Derived(fn(&Question, &Settings) -> Result<Stretch, Refusal>),
    /// It builds a spanning tree, whose stretch is known only afterwards.
    Measured,
}

impl Algorithm {
    /// The graphs, distances and pairs that it takes, in words.
    pub fn accepts(&self) -> String {
        self.accepts.to_string()
    }

    /// Whether it builds spanning trees and nothing else.
    pub fn is_for_trees(&self) -> bool {
        matches!(self.guarantee, Guarantee::Measured)
    }

    /// Whether it heeds an [`Oversight`](crate::Oversight), on a question that is not for a tree.
    pub fn can_be_cut_short(&self) -> bool {
        optimising::ALGORITHMS.iter().any(|own| own.name == self.name)
    }

    pub(crate) fn parameter(&self, key: &str) -> Result<&'static Parameter, BuildError> {
        let spelling = key.to_lowercase().replace('_', "-");
        self.parameters.iter().find(|parameter| parameter.key == spelling).ok_or_else(|| {
            let keys: Vec<_> = self.parameters.iter().map(|parameter| parameter.key).collect();
            let known = if keys.is_empty() { "none".to_owned() } else { keys.join(", ") };
            BuildError::UnknownParameter { algorithm: self.name, key: key.to_owned(), known }
        })
    }
}

pub(crate) fn find(name: &str) -> Result<&'static Algorithm, BuildError> {
    algorithms().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let edits = |known: &&str| strsim::damerau_levenshtein(known, name);
        let nearest = algorithms().map(|algorithm| algorithm.name).min_by_key(edits);
        let near = nearest.filter(|known| edits(known) <= 3);
        let hint = near.map(|known| format!(" (did you mean `{known}`?)")).unwrap_or_default();
        BuildError::UnknownAlgorithm { name: name.to_owned(), hint }
    })
}
