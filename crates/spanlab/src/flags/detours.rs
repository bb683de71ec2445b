//! The flag that lists each pair's detour.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use spanlab_catalogue::Built;
use spanlab_instance::{Facts, Instance, note_on_detours, write_detours};
use spanlab_planning::Detours;
use spanlab_problem::Stretch;

use super::{ProblemFlags, named};
use crate::console::Console;

#[derive(Args)]
pub struct DetourFlags {
    /// Write each pair's distance in the graph and in the spanner here, worst first, as .csv or .tsv
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    detours: Option<PathBuf>,
}

impl DetourFlags {
    pub fn is_set(&self) -> bool {
        self.detours.is_some()
    }

    pub fn path(&self) -> Option<&Path> {
        self.detours.as_deref()
    }

    /// `spanner` is a file that it must not replace.
    pub fn check(
        &self,
        console: &Console,
        problem: &ProblemFlags,
        spanner: Option<&Path>,
    ) -> Result<()> {
        self.path().into_iter().try_for_each(|path| {
            problem.check_side_output(console, "--detours", path, &[("the spanner", spanner)])
        })
    }

    /// Fails now on too many pairs.
    pub fn check_pairs(&self, instance: &Instance) -> Result<()> {
        if self.is_set() {
            let instance = instance.complete(&"--detours".into())?;
            Detours::check(
                &instance.question().problem(Stretch::Unbounded).map_err(named(instance))?,
            )?;
        }
        Ok(())
    }

    /// Also adds their mean to the facts.
    pub fn write(
        &self,
        console: &Console,
        instance: &Instance,
        built: &Built,
        facts: &mut Facts,
    ) -> Result<()> {
        let Some(path) = &self.detours else { return Ok(()) };
        console.begin("measuring the detours");
        let show = |done: f64| {
            console
                .update(format_args!("{:.0}% of the detours", 100.0 * done), Duration::from_secs(5))
        };
        let detours = instance.detours(built, show)?;
        console.begin_writing(path);
        write_detours(path, instance.network(), &detours)?;
        note_on_detours(&detours).inspect(|note| console.note(note));
        facts.add_detours(&detours);
        Ok(())
    }
}
