//! `spanlab verify`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::Args;
use spanlab_catalogue::Built;
use spanlab_formats::ReadError;
use spanlab_instance::Facts;

use super::on_points;
use crate::console::Console;
use crate::ending::Ending;
use crate::flags::{DetourFlags, ProblemFlags, named, stretch_of};
use crate::table::Table;

/// Check that a spanner keeps every pair within its stretch
#[derive(Args)]
#[command(after_help = "Example:\n  spanlab verify roads.csv sparse.csv --stretch 1.5x")]
pub struct Verify {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The spanner: an edge list (u v [weight [level]]), CSV, GraphML, GEXF, JSON or GeoJSON
    #[arg(help_heading = None)]
    spanner: PathBuf,
    #[command(flatten)]
    detours: DetourFlags,
}

impl Verify {
    pub fn run(self, console: &Console) -> Result<Ending> {
        self.detours.check(console, &self.problem, Some(&self.spanner))?;
        let instance = self.problem.read(console)?;
        self.detours.check_pairs(&instance)?;
        let question = self.problem.question(&instance);
        if let Some(points) = question.plain_points().filter(|_| !self.detours.is_set()) {
            let (of, stretch) = ((instance.network(), points), stretch_of(&question)?);
            return on_points::verify(console, of, &self.spanner, stretch);
        }
        let instance = instance.complete(&question.blame("verify"))?;
        let (network, question) = (instance.network(), self.problem.question(instance));
        let problem =
            question.problem_to_verify(stretch_of(&question)?).map_err(named(instance))?;
        console.begin_reading(&self.spanner);
        let read =
            console.noting(|notes| spanlab_formats::noted::spanner(&self.spanner, network, notes));
        let Some(spanner) = unless_no_subgraph(console, read)? else { return Ok(Ending::Invalid) };
        console.begin("verifying");
        let built = Built::new(problem, spanner, Duration::ZERO).held_to_a_tree(question.tree);
        if let (Err(fault), true) = (&built.verdict, built.is_undecided()) {
            bail!(fault.describe(|vertex| network.names.name(vertex).into_owned()));
        }
        let mut facts = Facts::of(network, &built);
        self.detours.write(console, instance, &built, &mut facts)?;
        console.result(&facts.fields, Table::of(&facts))?;
        Ok(Ending::valid_if(built.verdict.is_ok()))
    }
}

/// The spanner that was read. If it is no subgraph, that is the result, and is printed.
pub fn unless_no_subgraph<T>(console: &Console, read: Result<T, ReadError>) -> Result<Option<T>> {
    match read {
        Err(error) if error.is_invalid_spanner() => {
            let facts = Facts::of_no_subgraph(error);
            console.result(&facts.fields, Table::of(&facts)).map(|()| None)
        }
        read => Ok(Some(read?)),
    }
}
