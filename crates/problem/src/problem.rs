//! The statement of a spanner problem.

use spanlab_graph::{Decimal, EdgeId, Graph, Length, Level, Terminals, Unit, Vertex};

use crate::pairs::Fans;
use crate::{Distance, Fan, Pairs, Ratio, Spanner, Stretch};

/// What a good spanner has little of. With levels, each level counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Objective {
    /// Edges.
    #[default]
    Edges,
    /// Weight.
    Weight,
}

impl Objective {
    /// The objective's name on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Edges => "edges",
            Self::Weight => "weight",
        }
    }
}

impl std::str::FromStr for Objective {
    type Err = ProblemError;

    fn from_str(text: &str) -> Result<Self, ProblemError> {
        let known = [Self::Edges, Self::Weight].into_iter().find(|known| known.name() == text);
        known.ok_or_else(|| ProblemError::UnknownObjective(text.to_owned()))
    }
}

/// Why some parts do not make a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// A pair or a group names a vertex that the graph lacks.
    #[error("vertex {0} is not in the graph")]
    UnknownVertex(Vertex),
    /// Only the round-trip distance takes a directed graph.
    #[error("a directed graph needs the round-trip distance")]
    NeedsUndirected,
    /// The round-trip distance takes only a directed graph.
    #[error("the round-trip distance needs a directed graph")]
    NeedsDirected,
    /// The factor of the stretch is below 1.
    #[error("stretch {0} has a factor below 1, which no subgraph can meet")]
    StretchBelowOne(Stretch),
    /// W(s,t) is defined for shortest paths only.
    #[error("stretch {0} needs the shortest-path distance, the only one that defines W(s,t)")]
    LocalStretchUndefined(Stretch),
    /// The text names no [`Objective`].
    #[error("`{0}` is not an objective; use edges or weight")]
    UnknownObjective(String),
    /// The list of groups is empty.
    #[error("there are no groups")]
    NoGroups,
    /// The group with this number, counted from 1, is empty.
    #[error("group {0} is empty")]
    EmptyGroup(usize),
    /// No component meets this group, counted from 1, and all those before it.
    #[error("group {0} cannot be reached from the groups before it, so no walk visits them all")]
    UnreachableGroup(usize),
    /// The source's component does not meet this group, counted from 1.
    #[error("group {0} cannot be reached from the source")]
    GroupBeyondSource(usize),
    /// The exact group Steiner distance takes time and space exponential in the number of groups.
    #[error(
        "{groups} groups are too many: exact group Steiner distances, which verification needs \
         too, take exponential time and are limited to {limit} of these groups; for groups of one \
         vertex, `spanlab route --oracle group-tree` or `group-microtree-poly` takes any number"
    )]
    TooManyGroups {
        /// How many there are.
        groups: usize,
        /// How many there may be.
        limit: usize,
    },
    /// There are n·2^k [`WalkStates`](crate::WalkStates).
    #[error(
        "{groups} groups are too many for pruning, local search and the exact solver, which hold \
         n·2^k states and are limited to {limit} groups in this graph; group-preserver, \
         group-tree and group-union take polynomial time"
    )]
    TooManyStates {
        /// How many there are.
        groups: usize,
        /// How many there may be.
        limit: usize,
    },
}

/// A graph, the pairs that matter in it, how their distance is measured, how much it may grow, and
/// what to minimise. The whole graph, at the top level, is always a solution.
#[derive(Clone, Debug)]
pub struct Problem<'g> {
    graph: &'g Graph,
    distance: Distance,
    pairs: Pairs,
    stretch: Stretch,
    objective: Objective,
    fans: Fans,
}

impl<'g> Problem<'g> {
    /// A problem about shortest paths, with the fewest edges as its objective.
    pub fn new(graph: &'g Graph, pairs: Pairs, stretch: Stretch) -> Result<Self, ProblemError> {
        Self::with_distance(graph, Distance::ShortestPath, pairs, stretch)
    }

    /// A problem about any distance, with the fewest edges as its objective.
    pub fn with_distance(
        graph: &'g Graph,
        distance: Distance,
        pairs: Pairs,
        stretch: Stretch,
    ) -> Result<Self, ProblemError> {
        match (graph.is_directed(), distance == Distance::RoundTrip) {
            (true, false) => return Err(ProblemError::NeedsUndirected),
            (false, true) => return Err(ProblemError::NeedsDirected),
            _ => {}
        }
        let mut named = pairs.named_vertices();
        if let Distance::GroupSteiner(groups) = &distance {
            groups.check_size(graph)?;
            named.extend(groups.members().iter().flatten());
        }
        if let Some(&vertex) = named.iter().find(|vertex| vertex.index() >= graph.vertex_count()) {
            return Err(ProblemError::UnknownVertex(vertex));
        }
        let fans = Fans::new(graph, &pairs, matches!(distance, Distance::GroupSteiner(_)));
        Self { graph, distance, pairs, stretch, objective: Objective::Edges, fans }
            .with_stretch(stretch)
    }

    /// The same problem with another stretch.
    pub fn with_stretch(self, stretch: Stretch) -> Result<Self, ProblemError> {
        if matches!(stretch, Stretch::Bounded { factor, .. } if factor < Ratio::ONE) {
            return Err(ProblemError::StretchBelowOne(stretch));
        }
        if stretch.is_local() && self.distance != Distance::ShortestPath {
            return Err(ProblemError::LocalStretchUndefined(stretch));
        }
        Ok(Self { stretch, ..self })
    }

    /// The same problem with another objective.
    #[must_use]
    pub fn with_objective(self, objective: Objective) -> Self {
        Self { objective, ..self }
    }

    /// The single-level problem on the pairs that `level` must serve.
    #[must_use]
    pub fn single_level(&self, level: Level) -> Self {
        let Pairs::Terminals(terminals) = &self.pairs else { return self.clone() };
        let pairs = Pairs::Terminals(Terminals::single_level(terminals.of_level(level).to_vec()));
        Self::with_distance(self.graph, self.distance.clone(), pairs, self.stretch)
            .expect("a part of a well-formed problem is well formed")
            .with_objective(self.objective)
    }

    /// The graph.
    pub fn graph(&self) -> &'g Graph {
        self.graph
    }

    /// How distances are measured.
    pub fn distance(&self) -> &Distance {
        &self.distance
    }

    /// The pairs, as they were given.
    pub fn pairs(&self) -> &Pairs {
        &self.pairs
    }

    /// How much distances may grow.
    pub fn stretch(&self) -> Stretch {
        self.stretch
    }

    /// What to minimise.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// ℓ, the number of levels.
    pub fn level_count(&self) -> Level {
        match &self.pairs {
            Pairs::Terminals(terminals) => terminals.level_count(),
            _ => 1,
        }
    }

    /// Each pair once, in fans, highest level first. A pair (v, v) counts only under the group
    /// Steiner distance.
    pub fn fans(&self) -> impl ExactSizeIterator<Item = Fan<'_>> + Clone {
        self.fans.iter()
    }

    /// |P|: how many unordered pairs there are, whether or not the graph joins them.
    pub fn pair_count(&self) -> u64 {
        self.fans().map(|fan| fan.targets.len() as u64).sum()
    }

    /// Whether a spanner is valid as soon as it serves the two ends of each edge, taking the
    /// edge's weight for their distance. So it is for all pairs under a multiplicative stretch.
    pub fn reduces_to_edges(&self) -> bool {
        self.pairs == Pairs::All
            && self.distance == Distance::ShortestPath
            && self.stretch.is_multiplicative()
    }

    /// What one level of an edge adds to the objective.
    #[inline]
    pub fn edge_cost(&self, edge: EdgeId) -> Length {
        match self.objective {
            Objective::Edges => 1,
            Objective::Weight => self.graph.weight(edge),
        }
    }

    /// The objective's value for a spanner: its sparsity, or the weights of its levels added up.
    pub fn cost(&self, spanner: &Spanner) -> Length {
        spanner.edges().map(|(edge, level)| self.edge_cost(edge) * Length::from(level)).sum()
    }

    /// The number that a value of the objective stands for.
    pub fn cost_as_decimal(&self, cost: Length) -> Decimal {
        match self.objective {
            Objective::Edges => Unit::default().decimal(cost),
            Objective::Weight => self.graph.unit().decimal(cost),
        }
    }
}
