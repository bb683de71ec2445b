//! How the exact solver shows in the terminal, for `exact` and `compare`.

use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;
use spanlab_ilp::{Bounds, ExactOptions};
use spanlab_problem::{Objective, Stretch};
use spanlab_runner::{Built, Question};

use crate::console::Console;

pub fn status(bounds: Bounds) -> &'static str {
    if bounds.optimum().is_some() { "optimal" } else { "time-limit" }
}

/// Solves, and shows both bounds meanwhile: in place on a terminal, and else a line for each change.
pub fn solve_in_view<'g>(
    console: &Console,
    question: &Question<'g>,
    stretch: Stretch,
    options: &ExactOptions,
) -> Result<(Built<'g>, Bounds)> {
    let problem = question.problem(stretch)?;
    if question.objective == Objective::Weight && question.graph.max_weight() >= 10u128.pow(15) {
        console.note(
            "with weights of over 15 digits, ties can stall the proof; --round-weights helps",
        );
    }
    let start = Instant::now();
    let spinner = if console.quiet { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(120));
    }
    let solved = question.solve(stretch, options, |bounds| {
        let [lower, upper] =
            [bounds.lower, bounds.upper].map(|bound| problem.cost_as_decimal(bound));
        let line = format!(
            "{:8.2} s  lower bound {lower}, best spanner {upper}",
            start.elapsed().as_secs_f64()
        );
        if spinner.is_hidden() { console.aside(line) } else { spinner.set_message(line) }
    });
    spinner.finish_and_clear();
    Ok(solved?)
}
