//! Curves of cost against stretch, each pair's detour, and each edge's distortion.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use pyo3::prelude::*;
use serde_json::{Value, json};
use spanlab::catalogue::{Oversight, TradeoffOptions};
use spanlab::command_line::{check_verdicts, cost_name, draw_curve};
use spanlab::formats::check_writable;
use spanlab::instance::{
    Distortion, Facts, Instance, distortions, exact_number, note_on_detours, tradeoff_facts,
    write_detours, write_distortions,
};
use spanlab::planning::{Detours, Sampling};
use spanlab::{Built, Question, Recipe, Stretch};

use crate::delivery::{Found, Told, deliver, described};
use crate::effort::Effort;
use crate::posed::{Posed, Stated};
use crate::watch::Watch;
use crate::work::detached;

/// Whether a table is wanted, or the file to write it to.
#[derive(FromPyObject)]
pub enum WantedRows {
    Rows(bool),
    File(PathBuf),
}

impl WantedRows {
    pub fn is_set(&self) -> bool {
        !matches!(self, Self::Rows(false))
    }

    /// Writes them, or adds rows of two positions and a ratio, which is null if it is infinite.
    pub fn add_distortions(
        &self,
        instance: &Instance,
        (recipe, question): (&Recipe, &Question),
        facts: &mut Facts,
    ) -> Result<()> {
        let row = |own: &Distortion| {
            let (u, v) = instance.network().graph.ends(own.edge);
            json!([u.0, v.0, own.ratio])
        };
        match self {
            Self::Rows(false) => {}
            Self::Rows(true) => {
                _ = facts.fields.insert(
                    "distortion".into(),
                    distortions(recipe, question).iter().map(row).collect(),
                )
            }
            Self::File(path) => {
                write_distortions(path, instance.network(), &distortions(recipe, question))?
            }
        }
        Ok(())
    }

    /// Fails now on what would fail after a long solve.
    pub fn check(&self, stated: &Stated, argument: &str) -> Result<()> {
        if let Self::File(path) = self {
            check_writable(path)?;
        }
        if self.is_set() {
            stated.instance.complete(&argument.into())?;
        }
        Ok(())
    }

    /// The same, and on too many pairs.
    pub fn check_detours(&self, stated: &Stated) -> Result<()> {
        self.check(stated, "detours")?;
        if self.is_set() {
            let question = stated.instance.complete(&"detours".into())?.question();
            Detours::check(&question.problem(Stretch::Unbounded).map_err(described(stated))?)?;
        }
        Ok(())
    }

    /// Adds their mean, and unless they go to a file their rows, with positions for ends. Returns any note.
    pub fn add_detours(
        &self,
        instance: &Instance,
        built: &Built,
        facts: &mut Facts,
        watch: &Watch,
    ) -> Result<Option<String>> {
        if !self.is_set() {
            return Ok(None);
        }
        let (detours, unit) = (
            instance.detours(built, |done| watch.report_share(done))?,
            built.problem.graph().unit(),
        );
        facts.add_detours(&detours);
        if let Self::File(path) = self {
            write_detours(path, instance.network(), &detours)?;
        } else {
            let number = |length| exact_number(unit.decimal(length));
            let rows = detours.rows.iter().map(|row| {
                json!([
                    row.source.0,
                    row.target.0,
                    number(row.distance),
                    row.found.map(number),
                    row.ratio,
                    row.demand,
                    row.level
                ])
            });
            facts.fields.insert("detours".into(), rows.collect());
        }
        Ok(note_on_detours(&detours))
    }
}

/// Which points of a curve are wanted, and how.
#[derive(FromPyObject)]
pub struct Tracing {
    algorithm: String,
    parameters: Vec<(String, String)>,
    points: Option<usize>,
    stretches: Vec<String>,
    nested: bool,
    prune: bool,
}

/// The facts of the curve, and the spanner of each point, with that in the order of building.
type Traced = (Told, Vec<(Found, Option<Found>)>);

#[pyfunction]
pub fn tradeoff(
    py: Python,
    posed: Posed,
    tracing: Tracing,
    effort: Effort,
    watch: &Watch,
) -> PyResult<Traced> {
    detached(py, || {
        let settings = tracing.parameters.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let (recipe, mut options) =
            (Recipe::new(&tracing.algorithm, settings)?, TradeoffOptions::default());
        let stretches: Result<Vec<Stretch>, _> =
            tracing.stretches.iter().map(|text| text.parse()).collect();
        let stretches = Some(stretches.map_err(|error| anyhow!("stretches: {error}"))?)
            .filter(|all| !all.is_empty());
        options.sampling =
            stretches.map(Sampling::Stretches).or(tracing.points.map(Sampling::Points));
        (options.nested, options.prune, options.seed) =
            (tracing.nested, tracing.prune, effort.seed);

        let stated = posed.state(None)?;
        let instance = stated.instance.complete(&"tradeoff".into())?;
        let (question, mut oversight) = (stated.question_of(instance), Oversight::default());
        (oversight.time_limit, oversight.stop) = (effort.time_limit(), Some(watch.heed()));
        let tradeoff =
            recipe.tradeoff(&question, &options, &oversight).map_err(described(&stated))?;
        check_verdicts(instance, &tradeoff)?;
        let mut facts = tradeoff_facts(instance.network(), &tradeoff);
        facts["objective"] = cost_name(&question).into();
        let found =
            |built| deliver(&stated, built, Facts::of(instance.network(), built), Vec::new());
        let plans = tradeoff
            .points
            .iter()
            .map(|point| Ok((found(&point.built)?, point.nested.as_ref().map(found).transpose()?)));
        Ok(((facts.to_string(), stated.notes()), plans.collect::<Result<_>>()?))
    })
}

/// `facts` are those of [`tradeoff`].
#[pyfunction]
pub fn draw_tradeoff(py: Python, facts: &str, path: PathBuf) -> PyResult<()> {
    detached(py, || {
        let facts: Value = serde_json::from_str(facts)?;
        draw_curve(&path, &facts, facts["objective"].as_str().unwrap_or_default())
    })
}
