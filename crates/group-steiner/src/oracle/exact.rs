//! The exact distance, by a search for each question.

use spanlab_graph::{Graph, Length, UNREACHABLE, Vertex};
use spanlab_problem::{Distance, DistanceSearch, Groups, Pairs, Problem, Stretch};

use crate::input::{check, check_ends};
use crate::{GroupError, Oracle, Walk};

/// Exact distances through any groups, in time exponential in their number. Its walks have at most
/// 2(n − 1) edges. It searches the graph itself, so it counts no [`bytes`](Oracle::bytes)
/// of either kind.
#[derive(Clone, Debug)]
pub struct ExactOracle<'g> {
    graph: &'g Graph,
    search: DistanceSearch,
}

impl<'g> ExactOracle<'g> {
    /// It prepares as much as pays off for about so many `questions`, and refuses as many groups as
    /// a [`Problem`] does.
    pub fn new(graph: &'g Graph, groups: &Groups, questions: usize) -> Result<Self, GroupError> {
        check(graph, groups, None)?;
        Ok(Self { graph, search: exact_search(graph, groups, questions)? })
    }
}

pub(crate) fn exact_search(
    graph: &Graph,
    groups: &Groups,
    runs: usize,
) -> Result<DistanceSearch, GroupError> {
    let (distance, no_pairs) = (Distance::GroupSteiner(groups.clone()), Pairs::List(Vec::new()));
    let problem = Problem::with_distance(graph, distance, no_pairs, Stretch::EXACT)?;
    Ok(DistanceSearch::for_runs(&problem, runs))
}

impl Oracle for ExactOracle<'_> {
    fn distance(&mut self, s: Vertex, t: Vertex) -> Option<Length> {
        check_ends(self.graph, [s, t]).ok()?;
        // From t, so that the walk comes back in order from s.
        self.search.run_in_same_graph(self.graph, t, &[s], UNREACHABLE);
        Some(self.search.distance(s)).filter(|&distance| distance < UNREACHABLE)
    }

    fn walk(&mut self, s: Vertex, t: Vertex) -> Option<Walk> {
        self.distance(s, t)?;
        let mut edges = Vec::new();
        self.search.visit_walks(&[s], |edge| edges.push(edge));
        Some(Walk::new(s, edges).shortened(self.graph))
    }

    fn bytes(&self) -> usize {
        0
    }
}
