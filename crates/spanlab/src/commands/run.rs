//! `spanlab run`.

use std::num::NonZeroUsize;

use anyhow::{Context, Result};
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use spanlab_runner::{Progress, RunOptions, Shard, Software, Status};

use super::Ending;
use crate::console::Console;
use crate::flags::{ExperimentFlags, ReportFlags};

/// The hidden command that runs one trial.
pub const WORKER: &str = "run-one-trial";

const EXAMPLES: &str = "\
Examples:
  spanlab run quick
  spanlab run mine.toml -o out/mine --jobs 8
  spanlab run mine.toml --shard 3/10";

/// Run an experiment's missing trials, and write its report
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    #[command(flatten)]
    experiment: ExperimentFlags,
    /// How many trials run at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run only share I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Discard the trials that the folder has, as after changing an algorithm
    #[arg(long, conflicts_with_all = ["shard", "dry_run"])]
    fresh: bool,
    /// Count the trials, and run none
    #[arg(long)]
    dry_run: bool,
    /// Write trials.csv, but no figures and no report
    #[arg(long)]
    no_report: bool,
    #[command(flatten)]
    report: ReportFlags,
}

impl Run {
    pub fn run(self, console: &Console) -> Result<Ending> {
        let (experiment, folder) = self.experiment.read()?;
        let options = self.options()?;
        if self.dry_run {
            let tally = spanlab_runner::survey(&experiment, &folder, options.shard)?;
            let to_run = tally.to_run(options.retry_failed);
            let document =
                json!({ "trials": tally.planned, "to_run": to_run, "failed": tally.failed });
            console.result(&document, format_args!("{} trials, {to_run} to run", tally.planned))?;
            return Ok(Ending::Done);
        }

        let bar = if console.quiet { ProgressBar::hidden() } else { ProgressBar::no_length() };
        bar.set_style(ProgressStyle::with_template(
            "{bar:40} {pos}/{len} trials, {elapsed}, about {eta} left",
        )?);
        let tally =
            spanlab_runner::run(&experiment, &folder, &options, |progress| match progress {
                Progress::Starting { to_run, reused } => {
                    if reused > 0 {
                        console.note(format_args!(
                            "{reused} trials are in {} already; --fresh would run them again",
                            folder.display()
                        ));
                    }
                    bar.set_length(to_run);
                }
                Progress::Finished(row) => {
                    if row.status != Status::Ok {
                        bar.suspend(|| {
                            console.aside(format_args!(
                                "{} on {}: {}",
                                row.algorithm, row.instance, row.message
                            ))
                        });
                    }
                    bar.inc(1);
                }
                _ => {}
            });
        bar.finish_and_clear();
        let with_report = !self.no_report && self.shard.is_none();
        self.report.conclude(console, &folder, tally?, with_report)
    }

    fn options(&self) -> Result<RunOptions> {
        let mut options = RunOptions::default();
        options.jobs = self.jobs;
        options.shard = self.shard.unwrap_or_default();
        options.retry_failed = self.experiment.retry_failed;
        options.fresh = self.fresh;
        options.software = Software {
            version: env!("CARGO_PKG_VERSION").into(),
            revision: env!("SPANLAB_REVISION").into(),
            compiler: env!("SPANLAB_COMPILER").into(),
        };
        options.worker = vec![
            std::env::current_exe().context("cannot find this program's own path")?.into(),
            WORKER.into(),
        ];
        Ok(options)
    }
}
