//! Checking a certificate, and exporting a model.

use std::path::PathBuf;

use anyhow::anyhow;
use pyo3::prelude::*;
use serde_json::Value;
use spanlab::command_line::plain_stretch_of;
use spanlab::export::{FileFormat, Program};
use spanlab::instance::{Facts, write_program};

use crate::delivery::{Told, described};
use crate::posed::Posed;
use crate::watch::Watch;
use crate::work::detached;

#[pyfunction]
pub fn check(py: Python, posed: Posed, certificate: PathBuf) -> PyResult<Told> {
    detached(py, || {
        let stated = posed.state(None)?;
        let question = stated.question_of(stated.instance.complete(&"check".into())?);
        let problem = question
            .problem(plain_stretch_of(&question, "a certificate")?)
            .map_err(described(&stated))?;
        let facts = Facts::of_certificate(&problem, &certificate)?;
        Ok((Value::from(facts.fields).to_string(), stated.notes()))
    })
}

#[pyfunction]
pub fn export(
    py: Python,
    posed: Posed,
    model: &str,
    path: PathBuf,
    watch: &Watch,
) -> PyResult<Told> {
    detached(py, || {
        let (format, stated) = (FileFormat::of_path(&path)?, posed.state(None)?);
        let formulation = model.parse().map_err(|error| anyhow!("model: {error}"))?;
        let complete = stated.instance.complete(&"export".into())?;
        let question = stated.question_of(complete);
        let problem = question
            .problem(plain_stretch_of(&question, "an exported model")?)
            .map_err(described(&stated))?;
        let program = Program::new(&problem, formulation, |done| watch.report_share(done))?;
        let facts = write_program(
            &path,
            format,
            complete.network(),
            |vertex| stated.name(vertex),
            &program,
        )?;
        Ok((Value::from(facts.fields).to_string(), stated.notes()))
    })
}
