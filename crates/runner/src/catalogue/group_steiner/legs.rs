//! Observation 2: an algorithm for shortest paths serves walks through groups by serving their legs.

use spanlab_graph::Level;
use spanlab_problem::{Distance, Groups, Pairs, Spanner, Stretch};

use crate::catalogue::accepts::{DistanceKind, PairsKind};
use crate::parameters::Kind;
use crate::{BuildError, Details, Parameter, Question, Recipe};

pub(in crate::catalogue) const LEGS: Parameter = Parameter::new(
    "legs",
    Kind::Choice(&["sourcewise", "all-pairs"]),
    "with --groups, serve the shortest paths of R × V or of all pairs (default: the walks themselves)",
);

/// A question about walks through groups, put as one about shortest paths.
pub(crate) struct Legs<'a, 'g> {
    recipe: &'a Recipe,
    groups: &'a Groups,
    walks: &'a Question<'g>,
    legs: Question<'g>,
}

impl<'a, 'g> Legs<'a, 'g> {
    /// None if the recipe takes the question as it is.
    pub fn of(recipe: &'a Recipe, walks: &'a Question<'g>) -> Option<Self> {
        let (Distance::GroupSteiner(groups), false) = (&walks.distance, walks.tree) else {
            return None;
        };
        let accepts = recipe.algorithm().accepts;
        let is_sourcewise = match recipe.settings().choice(&LEGS) {
            Some(choice) => choice == "sourcewise",
            None if accepts.distance == Some(DistanceKind::ShortestPath) => {
                matches!(accepts.pairs, PairsKind::Any | PairsKind::Sources)
            }
            None => return None,
        };
        let mut legs = walks.clone();
        legs.distance = Distance::ShortestPath;
        legs.pairs = if is_sourcewise { Pairs::Sources(groups.required()) } else { Pairs::All };
        legs.stretch = walks.stretch.map(|stretch| groups.stretch_of_legs(stretch));
        Some(Self { recipe, groups, walks, legs })
    }

    /// The stretch that the walks are held to.
    pub fn stretch(&self) -> Result<Stretch, BuildError> {
        let of_walks = |of_legs| self.groups.stretch_of_walks(of_legs, self.walks.graph);
        match (self.recipe.stretch_for(&self.legs), self.walks.stretch) {
            (Err(BuildError::WeakGuarantee { algorithm, guarantee, .. }), Some(wanted)) => {
                Err(BuildError::WeakGuarantee { algorithm, guarantee: of_walks(guarantee), wanted })
            }
            (of_legs, wanted) => of_legs.map(|of_legs| wanted.unwrap_or(of_walks(of_legs))),
        }
    }

    /// Runs the algorithm on the legs, and verifies nothing. All edges go on the `top` level.
    pub fn construct(&self, top: Level, seed: u64) -> Result<(Spanner, Details), BuildError> {
        let (algorithm, stretch) =
            (self.recipe.algorithm().name, self.recipe.stretch_for(&self.legs)?);
        let built = self.recipe.construct(&self.legs.problem(stretch)?, false, seed);
        let (legs, details) = built.map_err(|cause| BuildError::Refused { algorithm, cause })?;
        let mut spanner = Spanner::empty(self.walks.graph);
        spanner.raise_all(legs.edges_of_level(1), top);
        Ok((spanner, details))
    }
}
