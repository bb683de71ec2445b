//! Runs a trial in a process of its own, since a thread cannot be stopped at a time limit.

use std::io::{self, Read, Seek, Write};
use std::process::Command;

use serde::{Deserialize, Serialize};

use crate::experiment::Origin;
use crate::process::{Failure, run_within};
use crate::trial::Trials;
use crate::{Experiment, Row, RunError};

#[derive(Serialize, Deserialize)]
struct Order {
    origin: Origin,
    instance: usize,
    contender: usize,
}

/// Has `worker`, a command that calls [`serve_isolated_trial`], run one trial.
pub(crate) fn run_isolated(
    worker: &[std::ffi::OsString],
    experiment: &Experiment,
    (instance, contender): (usize, usize),
) -> Result<Row, Failure> {
    let order = Order { origin: experiment.origin.clone(), instance, contender };
    let mut command = Command::new(&worker[0]);
    let mut prepare = || -> io::Result<std::fs::File> {
        let (mut input, output) = (tempfile::tempfile()?, tempfile::tempfile()?);
        input.write_all(&serde_json::to_vec(&order)?)?;
        input.rewind()?;
        command.args(&worker[1..]).stdin(input).stdout(output.try_clone()?);
        Ok(output)
    };
    let mut output = prepare().map_err(Failure::failed)?;
    run_within(command.env("RAYON_NUM_THREADS", "1"), experiment.time_limit)?;
    output.rewind().map_err(Failure::failed)?;
    serde_json::from_reader(io::BufReader::new(output)).map_err(Failure::failed)
}

/// The other side of [`RunOptions::worker`](crate::RunOptions::worker): reads one trial from
/// `input`, runs it, and writes its row to `output`.
pub fn serve_isolated_trial(input: impl Read, output: impl Write) -> Result<(), RunError> {
    let broken = |error: serde_json::Error| RunError::Io { path: "-".into(), error: error.into() };
    let order: Order = serde_json::from_reader(input).map_err(broken)?;
    let experiment = Experiment::from_origin(order.origin)?;
    let changed = || RunError::BadExperiment {
        file: experiment.origin.file_name.clone(),
        cause: "its instance files changed during the run".into(),
    };
    if order.instance >= experiment.instance_count() {
        return Err(changed());
    }
    let trials = Trials::new(&experiment, order.instance);
    let contender = trials.contenders().nth(order.contender).ok_or_else(changed)?;
    let instance = trials.spec.make()?;
    let (row, _) = trials.attempt(&instance, trials.instance_row(&instance), contender);
    serde_json::to_writer(output, &row).map_err(broken)
}
