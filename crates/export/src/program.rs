//! The variables and the constraints.

use std::collections::BTreeMap;
use std::str::FromStr;

use spanlab_graph::{Decimal, EdgeId, Level};
use spanlab_presolve::{Context, Demand, LocalGraph, Path, Requirements};
use spanlab_problem::{Distance, Problem};

use crate::ExportError;
use crate::commodities::Commodities;

/// The most paths of one commodity: where flows may be had instead, and where they may not.
const MOST_PATHS: [usize; 2] = [30, 2000];

/// How a pair is served.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formulation {
    /// By one of its paths where those are few, and else by a flow.
    #[default]
    Mixed,
    /// By a unit flow whose length is within its budget, after Ahmed et al. (2021), Section 5. The flow
    /// has only the arcs that lie on some walk within that budget.
    Flow,
    /// By one of its paths, after Sigurd and Zachariasen (2004).
    Path,
}

impl Formulation {
    /// The names that [`FromStr`] reads.
    pub const NAMES: [&str; 3] = ["mixed", "flow", "path"];
}

impl FromStr for Formulation {
    type Err = ExportError;

    fn from_str(text: &str) -> Result<Self, ExportError> {
        let mut known = [Self::Mixed, Self::Flow, Self::Path].into_iter().zip(Self::NAMES);
        known
            .find(|own| own.1 == text)
            .map(|own| own.0)
            .ok_or_else(|| ExportError::UnknownFormulation(text.to_owned()))
    }
}

/// Each is 0 or 1.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Variable {
    /// The level has the edge, which costs so much more than on the next level down.
    Edge(EdgeId, Level, Decimal),
    Flow,
    Path,
}

/// A number, and whether it has a minus sign.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signed(pub Decimal, pub bool);

const PLUS: Signed = Signed(Decimal::ONE, false);
const MINUS: Signed = Signed(Decimal::ONE, true);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Sense {
    AtLeast,
    AtMost,
    Equal,
}

/// A sum of variables, by their positions, against a bound. Without one, that is 0.
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub terms: Vec<(usize, Signed)>,
    pub sense: Sense,
    pub bound: Option<Signed>,
}

/// An integer program whose optimum is that of a spanner problem.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) variables: Vec<Variable>,
    pub(crate) constraints: Vec<Constraint>,
    /// The positions of the variables of edges, which are made as pairs need them.
    pub(crate) edges: BTreeMap<(EdgeId, Level), usize>,
}

impl Program {
    /// A program with more variables is refused.
    pub const MAX_VARIABLES: usize = crate::error::MAX_VARIABLES;

    /// `progress` hears what share of the pairs is done.
    pub fn new(
        problem: &Problem,
        formulation: Formulation,
        mut progress: impl FnMut(f64),
    ) -> Result<Self, ExportError> {
        let requirements = Requirements::new(problem, Context::unlimited())?;
        let mut builder =
            Builder { problem, requirements: &requirements, formulation, program: Self::default() };
        for (edge, level) in requirements.floor().edges() {
            let forced = builder.edge(edge, level);
            builder.add(vec![(forced, PLUS)], Sense::AtLeast, Some(PLUS));
        }
        let (mut commodities, count) =
            (Commodities::new(problem, &requirements), requirements.pair_count());
        for (done, pair) in (1..).zip(requirements.pairs()) {
            commodities.visit(pair, |local_graph| {
                builder.serve(local_graph, pair.level)?;
                match builder.program.variables.len() {
                    ..=Self::MAX_VARIABLES => Ok(()),
                    so_far => Err(ExportError::TooLarge(so_far as u128 * count as u128 / done)),
                }
            })?;
            progress(done as f64 / count as f64);
        }
        Ok(builder.program)
    }

    /// How many variables it has.
    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// How many constraints it has.
    pub fn constraint_count(&self) -> usize {
        self.constraints.len()
    }
}

struct Builder<'a> {
    problem: &'a Problem<'a>,
    requirements: &'a Requirements<'a>,
    formulation: Formulation,
    program: Program,
}

impl Builder<'_> {
    fn variable(&mut self, variable: Variable) -> usize {
        self.program.variables.push(variable);
        self.program.variables.len() - 1
    }

    fn add(&mut self, terms: Vec<(usize, Signed)>, sense: Sense, bound: Option<Signed>) {
        self.program.constraints.push(Constraint { terms, sense, bound });
    }

    /// The variable of an edge on a level, which comes with those of the levels below.
    fn edge(&mut self, edge: EdgeId, level: Level) -> usize {
        let requirements = self.requirements;
        let levels = &requirements.levels()[requirements.tier_of(level)..];
        let missing = levels
            .iter()
            .take_while(|&&own| !self.program.edges.contains_key(&(edge, own)))
            .count();
        for &level in levels[..missing].iter().rev() {
            let below = requirements.level_below(level);
            let cost = self
                .problem
                .cost_as_decimal(self.problem.edge_cost(edge) * u128::from(level - below));
            let own = self.variable(Variable::Edge(edge, level, cost));
            self.program.edges.insert((edge, level), own);
            if let Some(&lower) = self.program.edges.get(&(edge, below)) {
                self.add(vec![(own, PLUS), (lower, MINUS)], Sense::AtMost, None);
            }
        }
        self.program.edges[&(edge, level)]
    }

    fn serve(&mut self, local_graph: &LocalGraph, level: Level) -> Result<(), ExportError> {
        let paths = |most| local_graph.paths(most, Context::unlimited().settings());
        let paths = match self.formulation {
            _ if local_graph.start == local_graph.goal => return Ok(()),
            Formulation::Mixed => paths(MOST_PATHS[0]),
            Formulation::Flow => None,
            Formulation::Path => {
                Some(paths(MOST_PATHS[1]).ok_or(ExportError::TooManyPaths(MOST_PATHS[1]))?)
            }
        };
        match paths {
            Some(paths) => self.add_paths(&paths, level),
            None => self.add_flow(local_graph, level),
        }
        Ok(())
    }

    fn add_paths(&mut self, paths: &[Path], level: Level) {
        let (mut all, mut through) = (Vec::new(), BTreeMap::<EdgeId, Vec<_>>::new());
        for path in paths {
            let chosen = (self.variable(Variable::Path), PLUS);
            all.push(chosen);
            path.iter().for_each(|&edge| through.entry(edge).or_default().push(chosen));
        }
        self.add(all, Sense::Equal, Some(PLUS));
        through.into_iter().for_each(|(edge, terms)| self.add_capacity(terms, edge, level));
    }

    fn add_capacity(&mut self, mut terms: Vec<(usize, Signed)>, edge: EdgeId, level: Level) {
        terms.push((self.edge(edge, level), MINUS));
        self.add(terms, Sense::AtMost, None);
    }

    /// The numbers are those of the inequalities of Ahmed et al.
    fn add_flow(&mut self, local_graph: &LocalGraph, level: Level) {
        let (unit, nodes) = (self.problem.graph().unit(), local_graph.to_goal.len());
        let (mut leaving, mut entering) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
        let (mut length, mut along) = (Vec::new(), BTreeMap::<EdgeId, Vec<_>>::new());
        for arc in &local_graph.arcs {
            let flow = self.variable(Variable::Flow);
            leaving[arc.tail as usize].push((flow, PLUS));
            entering[arc.head as usize].push((flow, MINUS));
            length
                .extend((arc.weight > 0).then(|| (flow, Signed(unit.decimal(arc.weight), false))));
            along.entry(arc.edge).or_default().push((flow, PLUS));
        }
        if local_graph.limit < Demand::NO_LIMIT && !length.is_empty() {
            self.add(length, Sense::AtMost, Some(Signed(unit.decimal(local_graph.limit), false))); // (2)
        }
        for (node, (leaving, entering)) in (0..).zip(leaving.into_iter().zip(entering)) {
            let supply = (node == local_graph.start)
                .then_some(PLUS)
                .or((node == local_graph.goal).then_some(MINUS));
            if !leaving.is_empty() || !entering.is_empty() {
                self.add([&leaving[..], &entering].concat(), Sense::Equal, supply); // (3)
            }
            if leaving.len() > 1 {
                self.add(leaving, Sense::AtMost, Some(PLUS)); // (4)
            }
        }
        // (5). A path uses an edge once; a walk may come back to it.
        let together = if *self.problem.distance() == Distance::ShortestPath { 2 } else { 1 };
        for (edge, flows) in along {
            flows.chunks(together).for_each(|flows| self.add_capacity(flows.to_vec(), edge, level));
        }
    }
}
