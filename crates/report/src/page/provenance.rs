//! What the report tells of `provenance.json`.

use std::path::Path;

use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Provenance {
    experiment: String,
    instances_replaced: bool,
    pub planned_trials: usize,
    finished_trials: usize,
    runs: Vec<Run>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Run {
    version: String,
    revision: String,
    compiler: String,
    solver: String,
    machine: String,
    jobs: usize,
    trials: usize,
}

impl Provenance {
    /// None if the file is missing or damaged, which the report then says.
    pub fn read(folder: &Path) -> Option<Self> {
        serde_json::from_slice(&std::fs::read(folder.join("provenance.json")).ok()?).ok()
    }

    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let instances = if self.instances_replaced {
            ", on a folder of files in place of its own instances"
        } else {
            ""
        };
        let mut facts = vec![
            ("Experiment", format!("{}{instances}", self.experiment)),
            ("Trials", format!("{} of {}", self.finished_trials, self.planned_trials)),
        ];
        facts.extend(self.runs.iter().map(|run| ("Run", run.describe())));
        facts
    }
}

impl Run {
    fn describe(&self) -> String {
        let Self { version, revision, compiler, solver, machine, jobs, trials } = self;
        format!(
            "{trials} trials, {jobs} at a time, by spanlab {version} ({revision}), \
             {compiler}, {solver}, on {machine}"
        )
    }
}
