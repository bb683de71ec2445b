//! The separators: each finds rows of one family that a solution of the relaxation violates.

mod budget;
mod clique;
mod connectivity;
mod flow;
mod max_flow;
mod modular;

use spanlab_graph::random::{derive_seed, seeded};
use spanlab_search::Deadline;

use self::budget::BudgetCuts;
use self::flow::FlowCuts;
use crate::formulation::Formulation;
use crate::relaxation::{Point, Row};

pub(crate) struct Separators<'r> {
    /// For the pairs whose ways are not listed.
    unlisted: Unlisted<'r>,
    deadline: Deadline<'r>,
}

enum Unlisted<'r> {
    None,
    Flow(Box<FlowCuts<'r>>),
    Budget(Box<BudgetCuts<'r>>),
}

impl<'r> Separators<'r> {
    pub fn new(model: &Formulation<'r>, seed: u64, deadline: Deadline<'r>) -> Self {
        let requirements = model.requirements;
        let pairs: usize = requirements.demands().iter().map(|demand| demand.targets.len()).sum();
        let unlisted = if model.tiers.iter().map(|tier| tier.listed.len()).sum::<usize>() == pairs {
            Unlisted::None
        } else if model.layout.has_flow_cuts {
            Unlisted::Flow(FlowCuts::new(model, deadline).into())
        } else {
            let random = seeded(derive_seed(seed, "budget cuts"));
            Unlisted::Budget(BudgetCuts::new(requirements, random, deadline).into())
        };
        Self { unlisted, deadline }
    }

    /// At a whole-numbered point that leaves an unlisted pair over budget, there is always a cut.
    pub fn separate(&mut self, model: &Formulation, point: Point, cuts: &mut Vec<Row>) {
        for tier in &model.tiers {
            clique::separate(tier, point.values, cuts);
            connectivity::separate(model.graph(), tier, point.values, self.deadline, cuts);
            match &mut self.unlisted {
                Unlisted::None => {}
                Unlisted::Flow(flow) => flow.separate(tier, point, cuts),
                Unlisted::Budget(budget) => budget.separate(tier, point.values, point.fixed, cuts),
            }
        }
        if model.layout.has_modular_cuts {
            modular::separate(point.rows(), point.values, cuts);
        }
    }

    /// The steps taken beyond those that grow with the simplex method's.
    pub fn work(&self) -> u64 {
        if let Unlisted::Flow(flow) = &self.unlisted { flow.work } else { 0 }
    }
}
