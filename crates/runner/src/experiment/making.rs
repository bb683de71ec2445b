//! Makes the instance of one cell of a grid: reads or draws its graph, pairs, groups, costs and
//! limits.

use spanlab_formats::noted::ListedPair;
use spanlab_formats::{self as formats, Network};
use spanlab_generators::{self as generators, GenerateError, Overlap, Weights};
use spanlab_graph::Direction;
use spanlab_instance::options::{Kind, Value};
use spanlab_instance::{Instance, Request};
use spanlab_problem::{Budgets, Groups, Limit, Pairs, Stretch};

use super::instance_spec::{InstanceSpec, Source};
use super::pick::Pick;
use super::problem_options::Choice;
use crate::error::{Refusal, RunError, in_keys};

impl InstanceSpec<'_> {
    pub fn make(&self) -> Result<Instance, RunError> {
        self.try_make()
            .map_err(|cause| RunError::BadInstance { name: self.name(), cause: cause.to_string() })
    }

    fn try_make(&self) -> Result<Instance, Refusal> {
        let (set, seed) = (&self.grid.set, self.seed());
        let (mut network, own_groups) = match self.source {
            Source::File(file) => {
                let mut options = set.read_options(file);
                options.keep_twin_links = self.request_in_words()?.needs_twin_links();
                (
                    formats::read_network(&file.path, &options)
                        .map_err(|error| in_keys(&error.message()))?,
                    None,
                )
            }
            Source::Model { model, n, weights } if model.draws_points() => {
                if weights != Weights::Unit
                    || set.options.flags().direction() == Direction::Directed
                {
                    return Err(GenerateError::DrawsPoints(model.info().name).into());
                }
                (Network::of_points(generators::generate_points(model, n, seed)?), None)
            }
            Source::Model { model, n, weights } => {
                let direction = set.options.flags().direction();
                let generated = generators::generate(model, n, direction, weights, seed)?;
                let mut network = Network::numbered(generated.graph);
                network.coordinates = generated.coordinates;
                (network, generated.groups)
            }
        };
        if let Some(law) = self.costs {
            if network.has_points_apart() {
                network = network.joined(&"`costs`".into())?;
            }
            let costs = generators::random_costs(network.graph.edge_count(), law, seed)?;
            network.set_costs(costs.into_iter().map(Into::into).collect());
        }
        let mut request = self.request(&network, seed)?;
        if request.groups.is_none() && !request.tree {
            request.groups = own_groups.map(Groups::new).transpose()?;
        }
        if let Some(law) = self.limits {
            let unlimited = request.clone().instance(network.clone())?;
            request.limits.extend(random_limits(&unlimited, law, seed)?);
        }
        Ok(request.instance(network)?)
    }

    /// Of the options that need no graph.
    fn request_in_words(&self) -> Result<Request, Refusal> {
        let mut request = Request::default();
        for &(option, choice) in &self.options {
            if let Choice::Text(text) = choice {
                request.set(option, Value::Text(text.clone()))?;
            }
        }
        Ok(request)
    }

    fn request(&self, network: &Network, seed: u64) -> Result<Request, Refusal> {
        let (n, mut request) = (network.graph.vertex_count(), Request::default());
        if let (Some(levels), Some(selection)) = (self.levels, self.selection) {
            let terminals =
                generators::select_terminals(n, levels, selection, self.placement, seed)?;
            request.pairs = Some(Pairs::Terminals(terminals));
        }
        for &(option, choice) in &self.options {
            let random = |count| self.random(option.kind, n, count, seed);
            let value = match choice {
                Choice::Flag => Some(Value::Flag),
                Choice::Text(text) => Some(Value::Text(text.clone())),
                Choice::Pick(Pick::Count(count)) => random(*count)?,
                Choice::Pick(Pick::Percent(percent)) => {
                    random((percent * n as f64 / 100.0).ceil() as usize)?
                }
                Choice::Pick(Pick::File(path)) => {
                    option.kind.read(&self.base.join(path), network)?
                }
            };
            value.into_iter().try_for_each(|value| request.set(option, value))?;
        }
        Ok(request)
    }

    /// So many of a kind that names vertices, among `n`.
    fn random(
        &self,
        kind: Kind,
        n: usize,
        count: usize,
        seed: u64,
    ) -> Result<Option<Value>, Refusal> {
        let overlap =
            if self.grid.set.overlapping_groups { Overlap::Allowed } else { Overlap::Disjoint };
        Ok(Some(match kind {
            Kind::Terminals => Value::Terminals(generators::random_terminals(n, count, seed)?),
            Kind::Vertices => Value::Vertices(generators::random_sources(n, count, seed)?),
            Kind::Pairs => {
                let pairs = generators::random_pairs(n, count, seed)?;
                Value::Pairs(pairs.into_iter().map(ListedPair::new).collect())
            }
            Kind::Groups => {
                Value::Groups(generators::random_groups(n, count, self.group_size, overlap, seed)?)
            }
            Kind::Flag | Kind::Word(_) | Kind::Number(_) | Kind::Entries(_) => return Ok(None),
        }))
    }
}

/// A limit for each pair that the graph joins: its distance times a percentage from `law`.
fn random_limits(instance: &Instance, law: Weights, seed: u64) -> Result<Vec<Limit>, Refusal> {
    let problem = instance.question().problem(Stretch::Unbounded)?;
    let (mut budgets, mut pairs) = (Budgets::new(&problem), Vec::new());
    for fan in problem.fans() {
        pairs.extend(budgets.of(fan).map(|budget| (fan.source, budget)));
    }
    let percentages = generators::random_limit_percentages(pairs.len(), law, seed)?;
    let limits = pairs.into_iter().zip(percentages).map(|((source, budget), percent)| {
        let length = budget.distance.saturating_mul(percent.into()) / 100;
        Limit {
            source,
            target: problem.zones().whole(budget.target),
            length: problem.graph().unit().decimal(length),
        }
    });
    Ok(limits.collect())
}
