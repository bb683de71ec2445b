//! Building, solving, comparing, verifying and drawing.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use pyo3::prelude::*;
use serde_json::{Value, json};
use spanlab::catalogue::{BuildError, Fault, Oversight, compare_overseen};
use spanlab::command_line::{self, plain_stretch_of, stretch_of};
use spanlab::formats::{check_writable, write_atomically};
use spanlab::graph::Level;
use spanlab::ilp::Bounds;
use spanlab::instance::{Facts, comparison_facts};
use spanlab::problem::Failed;
use spanlab::search::SearchProgress;
use spanlab::{Built, Problem, Recipe};

use crate::delivery::{Found, Told, deliver, described, with_positions, worst_of};
use crate::effort::Effort;
use crate::planning::WantedRows;
use crate::points;
use crate::posed::{Places, Posed, Stated};
use crate::rows::Rows;
use crate::watch::Watch;
use crate::words::spelled;
use crate::work::detached;

fn report_bounds(watch: &Watch, problem: &Problem, bounds: Bounds) {
    let float = |bound| problem.cost_as_decimal(bound).to_f64();
    watch.report((Some(float(bounds.upper)), Some(float(bounds.lower)), None));
}

/// With the problem's notes, and any detours.
fn deliver_all(
    stated: &Stated,
    built: &Built,
    mut facts: Facts,
    (detours, watch): (&WantedRows, &Watch),
) -> Result<Found> {
    let note = detours.add_detours(&stated.instance, built, &mut facts, watch)?;
    deliver(stated, built, facts, stated.notes().into_iter().chain(note).collect())
}

#[pyfunction]
pub fn build(
    py: Python,
    posed: Posed,
    algorithm: Option<&str>,
    parameters: Vec<(String, String)>,
    extras: (bool, WantedRows, WantedRows),
    effort: Effort,
    watch: &Watch,
) -> PyResult<Found> {
    detached(py, || {
        let settings = parameters.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let (stated, (prune, detours, distortion)) = (posed.state(None)?, extras);
        let recipe =
            Recipe::new(algorithm.unwrap_or(stated.instance.default_algorithm()), settings)?;
        detours.check_detours(&stated)?;
        distortion.check(&stated, "distortion")?;
        if recipe.works_on_points(&stated.question())
            && !prune
            && !detours.is_set()
            && !distortion.is_set()
        {
            return points::build(&stated, &recipe, effort.time_limit(), watch);
        }
        let complete = stated.instance.complete_for(&recipe, &stated.question())?;
        let (question, mut oversight) = (stated.question_of(complete), Oversight::default());
        let unit = question.objective_unit();
        let show = |search: SearchProgress| {
            watch.report((Some(unit.decimal(search.best).to_f64()), None, Some(search.done)));
        };
        oversight.time_limit = effort.time_limit();
        if recipe.can_be_cut_short(&question) {
            oversight.stop = Some(watch.heed());
            oversight.progress = Some(&show);
        }
        let built = recipe.build_and_prune(&question, (effort.seed, prune), &oversight);
        let built = built.map_err(described(&stated))?;
        let mut facts = Facts::of(stated.network(), &built);
        distortion.add_distortions(complete, (&recipe, &question), &mut facts)?;
        deliver_all(&stated, &built, facts, (&detours, watch))
    })
}

#[pyfunction]
pub fn exact(
    py: Python,
    posed: Posed,
    solver: (String, bool, Vec<String>, Option<PathBuf>),
    detours: WantedRows,
    effort: Effort,
    watch: &Watch,
) -> PyResult<Found> {
    detached(py, || {
        let (mut options, (model, metric_edges_only, disable, certificate_path)) =
            (effort.for_the_solver(watch), solver);
        options.model = model.parse().map_err(|error| anyhow!("model: {error}"))?;
        options.metric_edges_only = metric_edges_only;
        let disabled: Result<_, _> = disable.iter().map(|name| name.parse()).collect();
        options.disabled = disabled.map_err(|error| anyhow!("disable: {error}"))?;
        let stated = posed.state(None)?;
        let question = stated.question_of(stated.instance.complete(&"exact".into())?);
        detours.check_detours(&stated)?;
        if let Some(path) = &certificate_path {
            plain_stretch_of(&question, "a certificate")?;
            check_writable(path)?;
            options.certify = true;
        }
        if question.budget.is_some() {
            let solved = question.solve_within_budget(&options, &Oversight::default());
            let (built, bounds) = solved.map_err(described(&stated))?;
            let mut facts = Facts::of(stated.network(), &built);
            facts.add_stretch_bounds(bounds);
            return deliver_all(&stated, &built, facts, (&detours, watch));
        }
        let problem = question.problem(stretch_of(&question)?).map_err(described(&stated))?;
        let show = |bounds| report_bounds(watch, &problem, bounds);
        let solved = question.solve_posed(problem.clone(), &options, show, |_| ());
        let (built, bounds, statistics, certificate) = solved.map_err(described(&stated))?;
        let mut facts = Facts::of(stated.network(), &built);
        facts.add_bounds(&built.problem, bounds);
        facts.add_statistics(&built.problem, &statistics);
        let mut refusal = None;
        if let Some((path, certificate)) = certificate_path.zip(certificate) {
            refusal = facts.add_certificate(&built.problem, &certificate);
            write_atomically(&path, |out| out.write_all(certificate.text.as_bytes()))?;
        }
        let mut found = deliver_all(&stated, &built, facts, (&detours, watch))?;
        found.0.1.extend(refusal);
        Ok(found)
    })
}

#[pyfunction]
pub fn compare(py: Python, posed: Posed, effort: Effort, watch: &Watch) -> PyResult<Told> {
    detached(py, || {
        let stated = posed.state(None)?;
        if stated.instance.has_many_points() && stated.question().plain_points().is_some() {
            return points::compare(&stated, effort.time_limit(), watch);
        }
        let complete = stated.instance.complete(&stated.question().blame("compare"))?;
        let mut oversight = Oversight::default();
        (oversight.time_limit, oversight.stop) = (effort.time_limit(), Some(watch.heed()));
        let comparison = compare_overseen(&stated.question_of(complete), effort.seed, &oversight);
        let mut comparison = comparison.map_err(described(&stated))?;
        let problem = comparison.problem.clone();
        let show = |bounds| report_bounds(watch, &problem, bounds);
        let bounds = comparison.add_optimum(&effort.for_the_solver(watch), show);
        let bounds = bounds.map_err(described(&stated))?;
        let mut facts = comparison_facts(stated.network(), &comparison, bounds);
        let reason = |error: &BuildError| spelled(&error.message(|vertex| stated.name(vertex)));
        facts["left_out"] = comparison.left_out.iter().map(reason).collect();
        Ok((facts.to_string(), stated.notes()))
    })
}

/// The ends of a violation are given as positions, and every fault has a `reason`.
#[pyfunction]
pub fn verify(
    py: Python,
    posed: Posed,
    spanner: Rows,
    levels: Vec<Level>,
    detours: WantedRows,
    watch: &Watch,
) -> PyResult<Told> {
    detached(py, || {
        let mut stated = posed.state(None)?;
        detours.check_detours(&stated)?;
        if let Some(points) =
            stated.question().plain_points().filter(|_| !detours.is_set()).cloned()
        {
            return points::verify(&mut stated, &points, &spanner, watch);
        }
        let complete = stated.instance.complete(&stated.question().blame("verify"))?;
        let spanner = stated.origins.spanner(complete.network(), &spanner, &levels)?;
        let question = stated.question_of(complete);
        let problem =
            question.problem_to_verify(stretch_of(&question)?).map_err(described(&stated))?;
        let mut notes = stated.notes();
        let fields = match spanner {
            Err(reason) => Facts::of_no_subgraph(reason).fields,
            Ok(spanner) => {
                let built = Built::new(problem, spanner, Duration::ZERO);
                let built = built.held_to_a_tree(question.tree);
                let mut facts =
                    with_positions(Facts::of(stated.network(), &built), worst_of(&built));
                notes.extend(detours.add_detours(complete, &built, &mut facts, watch)?);
                let mut fields = facts.fields;
                if let Err(fault) = &built.verdict {
                    let reason = fault.describe(|vertex| stated.name(vertex));
                    if built.is_undecided() {
                        bail!(reason);
                    }
                    fields.insert("reason".into(), reason.into());
                    if let Fault::Pair(pair) = fault {
                        fields["violation"]["source"] = json!(pair.source.0);
                        fields["violation"]["target"] = json!(pair.target.0);
                        let position = |failed: &Failed| match *failed {
                            Failed::Edge(tail, head) => json!([tail.0, head.0]),
                            Failed::Vertex(vertex) => json!(vertex.0),
                        };
                        fields["violation"]["failed"] = pair.failed.iter().map(position).collect();
                    }
                }
                fields
            }
        };
        Ok((Value::from(fields).to_string(), notes))
    })
}

#[pyfunction]
pub fn draw(
    py: Python,
    posed: Posed,
    spanner: Rows,
    levels: Vec<Level>,
    places: Option<Places>,
    lines: Vec<Vec<[f64; 2]>>,
    path: PathBuf,
) -> PyResult<()> {
    detached(py, || {
        let mut stated = posed.state(places)?;
        let network = stated.instance.network();
        let of_points =
            network.points.as_ref().map(|_| network.with_spanner_of_points(&spanner.all_ends()).0);
        let network = of_points.as_ref().unwrap_or(network);
        let spanner = stated.origins.spanner(network, &spanner, &levels)?;
        let (spanner, question) = (spanner.map_err(anyhow::Error::msg)?, stated.question());
        let lines = stated.origins.of_edges(lines);
        command_line::draw_along(
            &path,
            (network, lines),
            &question.pairs,
            &question.distance,
            &spanner,
        )
    })
}
