//! Bilò et al., Lemma 1 and Observation 2: a shortest walk through k groups is made of at most
//! k + 1 shortest paths, its *legs*, and each has an end in R. So an R × V spanner for shortest
//! paths is a group Steiner spanner, with the same factor and k + 1 times the error.

use spanlab_graph::Graph;

use crate::{Distance, ErrorUnit, Groups, Pairs, Problem, ProblemError, Ratio, Stretch};

impl Groups {
    fn leg_count(&self) -> u128 {
        self.members().len() as u128 + 1
    }

    /// A stretch for the legs that keeps each walk within `of_walks`.
    pub fn stretch_of_legs(&self, of_walks: Stretch) -> Stretch {
        let Stretch::Bounded { factor, error, unit } = of_walks else { return of_walks };
        let denominator = u128::from(error.denominator()) * self.leg_count();
        match Ratio::new(error.numerator().into(), denominator) {
            Some(error) => Stretch::Bounded { factor, error, unit },
            None => Stretch::multiplicative(factor),
        }
    }

    /// A stretch of the walks in `graph` whose legs have the stretch `of_legs`. An error that is no
    /// more than a multiple of each leg's length becomes part of the factor.
    pub fn stretch_of_walks(&self, of_legs: Stretch, graph: &Graph) -> Stretch {
        let Stretch::Bounded { factor, error, unit } = of_legs else { return of_legs };
        let terms = |ratio: Ratio| (u128::from(ratio.numerator()), u128::from(ratio.denominator()));
        let ((a, b), (c, d)) = (terms(factor), terms(error));
        let of_walks = if unit == ErrorUnit::HeaviestOnPath || !graph.is_weighted() {
            Ratio::new((a * d).saturating_add(c * b), b * d).map(Stretch::multiplicative)
        } else {
            Ratio::new(c * self.leg_count(), d).map(|error| Stretch::Bounded {
                factor,
                error,
                unit,
            })
        };
        of_walks.unwrap_or(Stretch::Unbounded)
    }
}

impl<'g> Problem<'g> {
    /// Checks that the problem's distance can be measured exactly.
    #[doc(hidden)]
    pub fn check_measurable(&self) -> Result<(), ProblemError> {
        match self.distance() {
            Distance::GroupSteiner(groups) => groups.check_size(self.graph()),
            _ => Ok(()),
        }
    }

    /// If there are more groups than exact distances can follow: the R × V problem for shortest
    /// paths whose spanners, on the top level, solve this one.
    #[doc(hidden)]
    pub fn legs_in_place_of_walks(&self) -> Option<Problem<'g>> {
        let Distance::GroupSteiner(groups) = self.distance() else { return None };
        self.check_measurable().err()?;
        let stretch = groups.stretch_of_legs(self.stretch());
        let legs = Problem::new(self.graph(), Pairs::Sources(groups.required()), stretch);
        Some(legs.expect("the groups lie in an undirected graph").with_objective(self.objective()))
    }
}
