//! The optimum that a trial's ratio is taken against.

use std::num::NonZeroUsize;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use spanlab_catalogue::{Built, Question, rounded, seconds};
use spanlab_ilp::{Certificate, ExactOptions, Method};
use spanlab_instance::Instance;
use spanlab_problem::Stretch;
use xxhash_rust::xxh3::xxh3_64;

use super::failure::{Failure, guarded};
use super::key::Key;
use crate::error::Refusal;
use crate::error::in_keys;
use crate::experiment::OptimumSettings;
use crate::row::{Row, Status};

/// The folder for them, within a result folder.
pub(crate) const CERTIFICATES: &str = "certificates";
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);

/// The optimum, the two bounds, the ratio and the seconds.
type Columns = (String, String, String, Option<f64>, Option<f64>);

/// Proven bounds, as exact decimals.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Optimum {
    lower: String,
    upper: String,
    seconds: f64,
    /// The bound that a certificate proves, and its path in the result folder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    certified: Option<(String, String)>,
}

/// A lower bound above the cost of a verified spanner, which only a bug can cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error(
    "the lower bound {lower} is above a verified spanner of cost {cost}; this is a bug in \
     spanlab, and --fresh discards the stored bounds"
)]
pub(crate) struct Contradiction {
    lower: String,
    cost: String,
}

impl OptimumSettings {
    fn limit(&self) -> Duration {
        self.time_limit.unwrap_or(DEFAULT_TIME_LIMIT)
    }

    /// Everything about one solve that its bounds and time depend on.
    pub(crate) fn identity(&self) -> String {
        let disabled = Method::ALL.iter().filter(|method| self.disable.0.contains(method));
        let disabled: String = disabled.map(|method| format!(" without {method}")).collect();
        let certified = if self.certify { " certified" } else { "" };
        format!(
            "{} {}{disabled}{certified}",
            self.model.unwrap_or_default().name(),
            self.limit().as_secs_f64()
        )
    }
}

/// One optimum of one instance.
pub(crate) struct OptimumTask<'a> {
    pub key: Key,
    metric_edges_only: bool,
    stretch: &'a str,
    settings: &'a OptimumSettings,
}

impl<'a> OptimumTask<'a> {
    pub(super) fn all(
        instance: Key,
        stretch: &'a str,
        settings: &'a OptimumSettings,
    ) -> impl Iterator<Item = Self> {
        [false, true].into_iter().filter(|&metric| !metric || settings.also_metric).map(
            move |metric| {
                let key =
                    instance.and(&format!("optimum {stretch} {metric} {}", settings.identity()));
                Self { key, metric_edges_only: metric, stretch, settings }
            },
        )
    }

    /// A `time_limit` takes the place of the experiment's. Any certificate comes as its path and its text.
    pub fn solve(
        &self,
        instance: &Instance,
        time_limit: Option<Duration>,
    ) -> Result<(Optimum, Option<(String, String)>), String> {
        let mut settings = self.settings.clone();
        settings.time_limit = time_limit.or(settings.time_limit);
        let find = || {
            let stretch = self.stretch.parse().map_err(Failure::failed)?;
            let instance = instance.complete(&"the optimum".into());
            let instance = instance.map_err(|why| Failure::failed(in_keys(&why)))?;
            Optimum::find(&instance.question(), stretch, &settings, self.metric_edges_only)
                .map_err(Failure::failed)
        };
        guarded(find).map_err(|failure| failure.message)
    }

    /// Gives a valid spanner's row its bounds, or fails it if there are none that it agrees with.
    pub fn write_into(&self, row: &mut Row, optimum: Result<Optimum, impl ToString>) {
        let checked = optimum.map_err(|cause| cause.to_string()).and_then(|optimum| {
            // A spanner with other edges may well beat the best of metric edges.
            if !self.metric_edges_only {
                optimum.check_against(&row.cost).map_err(|cause| cause.to_string())?;
            }
            Ok(optimum)
        });
        match checked {
            Ok(mut optimum) => {
                if let Some(certified) = optimum.certified.take() {
                    (row.certified_bound, row.certificate) = certified;
                }
                self.write_columns(row, optimum.columns(&row.cost));
            }
            Err(cause) => {
                self.write_columns(row, Columns::default());
                row.fail(Status::Failed, format!("no optimum: {cause}"));
            }
        }
    }

    fn write_columns(&self, row: &mut Row, values: Columns) {
        if self.metric_edges_only {
            (
                row.metric_optimum,
                row.metric_lower_bound,
                row.metric_upper_bound,
                row.metric_ratio,
                row.metric_optimum_seconds,
            ) = values;
        } else {
            (row.optimum, row.lower_bound, row.upper_bound, row.ratio, row.optimum_seconds) =
                values;
        }
    }
}

impl Optimum {
    fn find(
        question: &Question,
        stretch: Stretch,
        settings: &OptimumSettings,
        metric_edges_only: bool,
    ) -> Result<(Self, Option<(String, String)>), Refusal> {
        let mut options = ExactOptions::default();
        options.model = settings.model.unwrap_or_default();
        options.time_limit = Some(settings.limit());
        options.metric_edges_only = metric_edges_only;
        options.disabled.clone_from(&settings.disable.0);
        // The other cores have trials of their own.
        options.jobs = Some(NonZeroUsize::MIN);
        options.certify = settings.certify && !metric_edges_only;
        let (Built { problem, verdict, time, .. }, bounds, _, certificate) =
            question.solve_posed(question.problem(stretch)?, &options, |_| (), |_| ())?;
        verdict?;
        let text = |bound| problem.cost_as_decimal(bound).to_string();
        // It is named for its contents, so no solve replaces the certificate of another.
        let path =
            |own: &Certificate| format!("{CERTIFICATES}/{:016x}.txt", xxh3_64(own.text.as_bytes()));
        let certified = certificate.as_ref().map(|own| (text(own.lower_bound), path(own)));
        let optimum = Self {
            lower: text(bounds.lower),
            upper: text(bounds.upper),
            seconds: seconds(time),
            certified,
        };
        Ok((optimum, certificate.map(|own| (path(&own), own.text))))
    }

    pub fn is_proven(&self) -> bool {
        self.lower == self.upper
    }

    /// The better of each bound. The time is that of the first proof, or else the longer.
    pub fn best_with(self, other: Self) -> Result<Self, Contradiction> {
        let seconds = match (self.is_proven(), other.is_proven()) {
            (true, _) => self.seconds,
            (_, true) => other.seconds,
            _ => self.seconds.max(other.seconds),
        };
        let in_order = |mut pair: [String; 2]| {
            pair.sort_by(|a, b| magnitude(a).cmp(&magnitude(b)));
            pair
        };
        let [upper, _] = in_order([self.upper, other.upper]);
        let [_, lower] = in_order([self.lower, other.lower]);
        let both = self.certified.into_iter().chain(other.certified);
        let certified = both.max_by(|a, b| magnitude(&a.0).cmp(&magnitude(&b.0)));
        let best = Self { lower, upper, seconds, certified };
        best.check_against(&best.upper)?;
        Ok(best)
    }

    fn check_against(&self, cost: &str) -> Result<(), Contradiction> {
        if magnitude(&self.lower) > magnitude(cost) {
            return Err(Contradiction { lower: self.lower.clone(), cost: cost.to_owned() });
        }
        Ok(())
    }

    /// The optimum and the ratio stay empty unless the bounds have met.
    fn columns(self, cost: &str) -> Columns {
        let optimum = if self.is_proven() { self.lower.clone() } else { String::new() };
        let ratio = match (cost.parse::<f64>(), optimum.parse::<f64>()) {
            (Ok(cost), Ok(optimum)) if cost == optimum => Some(1.0),
            (Ok(cost), Ok(optimum)) if optimum > 0.0 => Some(rounded(cost / optimum)),
            _ => None,
        };
        (optimum, self.lower, self.upper, ratio, Some(self.seconds))
    }
}

/// Orders decimals exactly, given that none has a needless zero.
fn magnitude(decimal: &str) -> (usize, &str) {
    (decimal.find('.').unwrap_or(decimal.len()), decimal)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_solves_give_the_better_of_each_bound() {
        let of = |[lower, upper]: [&str; 2]| Optimum {
            lower: lower.into(),
            upper: upper.into(),
            seconds: 1.0,
            certified: None,
        };
        for (first, second, best) in [
            (["9.5", "12"], ["10", "100"], ["10", "12"]),
            (["0.25", "0.5"], ["0.3", "0.45"], ["0.3", "0.45"]),
            (["7", "9"], ["6", "7"], ["7", "7"]),
        ] {
            for found in [of(first).best_with(of(second)), of(second).best_with(of(first))] {
                assert_eq!(found.map(|found| [found.lower, found.upper]).unwrap(), best);
            }
        }
        for [first, second] in [[["10", "11"], ["6", "9.5"]], [["6", "9.5"], ["10", "11"]]] {
            let error = of(first).best_with(of(second)).unwrap_err().to_string();
            assert!(error.contains("bound 10 is above a verified spanner of cost 9.5"), "{error}");
        }
    }
}
