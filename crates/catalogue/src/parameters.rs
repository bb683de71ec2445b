//! The `KEY=VALUE` settings of an algorithm.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

#[cfg(feature = "exact")]
use spanlab_ilp::Method;
use spanlab_problem::Ratio;

use crate::error::BuildError;

/// A setting that an algorithm takes.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// The name under which it is set.
    pub key: &'static str,
    /// Its meaning and its default.
    pub summary: &'static str,
    pub(crate) kind: Kind,
}

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    /// A whole number, at least this.
    Whole(u64),
    /// A decimal or a fraction above 0.
    Positive,
    Flag,
    Choice(&'static [&'static str]),
    /// A choice among names that the catalogue supplies.
    Listed(fn() -> Vec<&'static str>),
    /// Methods of the solver, with commas between them.
    #[cfg(feature = "exact")]
    Methods,
}

impl Parameter {
    pub(crate) const fn new(key: &'static str, kind: Kind, summary: &'static str) -> Self {
        Self { key, summary, kind }
    }

    /// The values that it takes, in words.
    pub fn expects(&self) -> String {
        match self.kind {
            Kind::Whole(least) => format!("a whole number of at least {least}"),
            Kind::Positive => "a number above 0".to_owned(),
            Kind::Flag => "true or false".to_owned(),
            Kind::Choice(choices) => choices.join(" or "),
            Kind::Listed(choices) => choices().join(" or "),
            #[cfg(feature = "exact")]
            Kind::Methods => {
                format!("names with commas between them, of {}", Method::NAMES.join(", "))
            }
        }
    }

    fn accepts(&self, value: &str) -> bool {
        match self.kind {
            Kind::Whole(least) => value.parse::<u64>().is_ok_and(|whole| whole >= least),
            Kind::Positive => Ratio::parse(value).is_some_and(|ratio| ratio > Ratio::ZERO),
            Kind::Flag => value.parse::<bool>().is_ok(),
            Kind::Choice(choices) => choices.contains(&value),
            Kind::Listed(choices) => choices().contains(&value),
            #[cfg(feature = "exact")]
            Kind::Methods => value.split(',').all(|name| Method::NAMES.contains(&name)),
        }
    }
}

/// The settings that were given, each checked against its [`Parameter`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings(BTreeMap<&'static str, String>);

impl Settings {
    pub fn set(&mut self, parameter: &Parameter, value: &str) -> Result<(), BuildError> {
        if !parameter.accepts(value) {
            let (key, value, expected) = (parameter.key, value.to_owned(), parameter.expects());
            return Err(BuildError::BadParameter { key, value, expected });
        }
        self.0.insert(parameter.key, value.to_owned());
        Ok(())
    }

    pub fn choice(&self, parameter: &Parameter) -> Option<&str> {
        self.0.get(parameter.key).map(String::as_str)
    }

    pub fn whole(&self, parameter: &Parameter) -> Option<u64> {
        self.choice(parameter)?.parse().ok()
    }

    pub fn count(&self, parameter: &Parameter) -> Option<usize> {
        self.whole(parameter).map(|whole| whole.try_into().unwrap_or(usize::MAX))
    }

    /// Saturates, as no graph is large enough for a greater k to matter.
    pub fn small(&self, parameter: &Parameter) -> Option<u32> {
        self.whole(parameter).map(|whole| whole.try_into().unwrap_or(u32::MAX))
    }

    pub fn ratio(&self, parameter: &Parameter) -> Option<Ratio> {
        Ratio::parse(self.choice(parameter)?)
    }

    #[cfg(feature = "exact")]
    pub fn methods(&self, parameter: &Parameter) -> Vec<Method> {
        self.choice(parameter)
            .iter()
            .flat_map(|names| names.split(','))
            .flat_map(str::parse)
            .collect()
    }

    pub fn flag(&self, parameter: &Parameter) -> bool {
        self.choice(parameter) == Some("true")
    }
}

/// `key=value` for each, in order of the keys.
impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&key_value_words(&self.0))
    }
}

/// The form of the `parameters` and `details` columns, which the report takes apart again.
pub fn key_value_words(
    pairs: impl IntoIterator<Item = (impl fmt::Display, impl fmt::Display)>,
) -> String {
    let words: Vec<_> = pairs.into_iter().map(|(key, value)| format!("{key}={value}")).collect();
    words.join(" ")
}

/// Reads a time limit, in seconds.
pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err(format!("`{text}` is not a number of seconds")),
    }
}
