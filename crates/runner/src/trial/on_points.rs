//! Trials on points that need no complete graph.

use std::path::Path;

use spanlab_catalogue::{Built, BuiltOnPoints, Oversight, rounded, seconds};
use spanlab_formats::{WriteError, write_spanner};
use spanlab_instance::Instance;
use spanlab_problem::Objective;

use super::failure::{Failure, guarded};
use crate::error::in_keys;
use crate::experiment::{Contender, Method};
use crate::row::{Row, Status};

/// The spanner of a trial.
pub(crate) enum Made<'i> {
    OnPoints(Box<BuiltOnPoints>),
    OnGraph(Box<Built<'i>>, &'i Instance),
}

impl Made<'_> {
    pub fn write(&self, path: &Path, instance: &Instance) -> Result<(), WriteError> {
        match self {
            Self::OnGraph(built, own) => write_spanner(path, own.network(), &built.spanner),
            Self::OnPoints(built) => {
                let (network, spanner) = instance.network().with_spanner_of_points(&built.edges);
                write_spanner(path, &network, &spanner)
            }
        }
    }
}

/// How a contender gets its spanner.
pub(super) enum Way<'i> {
    OnPoints(Box<BuiltOnPoints>),
    /// It is still to be run, on this instance, which has all its edges.
    OnGraph(&'i Instance),
}

/// Runs the contender if it can work on the instance's points.
pub(super) fn find_way<'i>(
    instance: &'i Instance,
    (contender, needs_detours): (&Contender, bool),
    oversight: &Oversight,
) -> Result<Way<'i>, Failure> {
    if instance.network().points.is_none() {
        return Ok(Way::OnGraph(instance));
    }
    let mut question = instance.question();
    question.stretch = contender.stretch;
    guarded(|| {
        let complete = match &contender.method {
            _ if needs_detours => instance.complete(&"`measure-detours`".into()),
            Method::BuiltIn(recipe) if recipe.works_on_points(&question) && !contender.prune => {
                let built = recipe.build_on_points(&question, oversight, &|_| ());
                let built = built.map_err(|error| Failure::new(Status::Refused, error))?;
                return Ok(Way::OnPoints(Box::new(built)));
            }
            Method::BuiltIn(recipe) => instance.complete_for(recipe, &question),
            _ => instance.complete(&question.blame(&contender.name)),
        };
        complete.map(Way::OnGraph).map_err(|why| Failure::new(Status::Refused, in_keys(&why)))
    })
}

impl Row {
    /// As [`describe_spanner`](Self::describe_spanner).
    pub(super) fn describe_on_points(&mut self, built: &BuiltOnPoints, instance: &Instance) {
        let BuiltOnPoints { points, edges, verdict, .. } = built;
        (self.stretch, self.details) = (built.stretch.to_string(), built.details.to_string());
        (self.seconds, self.valid) = (Some(seconds(built.time)), Some(built.is_valid()));
        if let Some(pair) = &verdict.violation {
            let name = |vertex| instance.network().names.name(vertex).into_owned();
            return self.fail(Status::Invalid, pair.describe(name));
        }
        self.status = Status::Ok;
        (self.size, self.sparsity) = (Some(edges.len()), Some(edges.len() as u64));
        self.weight = points.unit().decimal(points.weight(edges)).to_string();
        self.cost = match instance.question().objective {
            Objective::Edges => edges.len().to_string(),
            Objective::Weight => self.weight.clone(),
        };
        self.lightness = points.lightness(edges).map(rounded);
        self.max_degree = Some(built.max_degree());
        self.measured_stretch = Some(verdict.stretch).filter(|all| all.is_finite()).map(rounded);
    }
}
