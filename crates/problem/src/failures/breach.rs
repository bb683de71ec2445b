//! Looks for failures after which a pair is over its budget: a *breach*.
//!
//! Such failures must hit every path within the budget. So the search takes one path, and lets each
//! of its *elements*, its edges or inner vertices, fail in turn. Paths that share no element end it
//! early: with more of them than failures are left, one always stands.

use std::ops::Range;

use spanlab_graph::view::Only;
use spanlab_graph::{
    Adjacency, Arc, EdgeId, Graph, Length, Level, PairSearch, ShortestPaths, UNREACHABLE, Vertex,
};

use super::{Failing, Failures, Outage};
use crate::{OwnStretches, Problem, Stretch, Stretches};

/// The clock is read once in so many sets of failures.
const SETS_BETWEEN_LOOKS: u32 = 64;

/// Failures, and the budget that a pair then misses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Breach {
    /// What has failed, which may be nothing.
    pub outage: Outage,
    /// The longest distance allowed then. The graph without the outage keeps to it.
    pub limit: Length,
}

/// What a [`BreachSearch`] says of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    /// The pair is served, whatever fails.
    Survives,
    /// It is not.
    Breaks(Breach),
    /// The search was told to stop.
    Unknown,
}

/// Reusable state for the pairs of one problem with failures.
#[derive(Clone, Debug)]
pub struct BreachSearch<'g> {
    graph: &'g Graph,
    count: usize,
    failing: Failing,
    general: Stretch,
    own: OwnStretches,
    /// Those of the present pair.
    stretch: Stretches,
    budgets: Budgets,
    ends: [Vertex; 2],
    search: PairSearch,
    /// For W(s,t), which needs all shortest paths.
    local: Option<(ShortestPaths, Vec<Length>)>,
    /// The paths found for this pair, as stretches of the next two.
    paths: Vec<KnownPath>,
    edges: Vec<EdgeId>,
    elements: Vec<u32>,
    /// Elements whose failure an earlier branch has covered.
    is_spared: Vec<bool>,
    /// Elements of the disjoint paths that are being collected.
    is_taken: Vec<bool>,
    sets: u32,
    work: u64,
}

/// Where a pair's budget after failures comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Budgets {
    /// From its distance in what is left of the graph.
    ByDistance,
    /// The pair is the ends of an edge, which does not fail and stands for their distance.
    ByEdge,
    /// The pair has to stay joined even if the graph cannot join it.
    AnyPath,
}

#[derive(Clone, Debug)]
struct KnownPath {
    length: Length,
    elements: Range<usize>,
}

/// A pair's budget after some failures.
struct Allowed {
    limit: Length,
    /// No further failure brings the budget below this. It differs from the limit only for W(s,t),
    /// which may fall as the distance grows.
    floor: Length,
}

impl<'g> BreachSearch<'g> {
    /// State for a problem, if it has failures.
    pub fn of(problem: &Problem<'g>) -> Option<Self> {
        let failures = problem.failures()?.within(problem.failure_stretch());
        Some(Self::new(
            problem.graph(),
            failures,
            problem.own_failure_stretches(),
            problem.reduces_to_edges(),
        ))
    }

    /// State for `failures`, which name their stretch, and the exceptions to it. `by_edges` is for a problem that
    /// [reduces to edges](Problem::reduces_to_edges).
    pub fn new(graph: &'g Graph, failures: Failures, own: OwnStretches, by_edges: bool) -> Self {
        let (n, stretch) = (graph.vertex_count(), failures.stretch.unwrap_or(Stretch::Unbounded));
        let is_local = own.all().chain([stretch]).any(Stretch::is_local);
        Self {
            graph,
            count: failures.count,
            failing: failures.failing,
            general: stretch,
            stretch: Stretches([stretch; 2]),
            budgets: if by_edges { Budgets::ByEdge } else { Budgets::ByDistance },
            ends: [Vertex(0); 2],
            search: PairSearch::new(n),
            local: is_local.then(|| (ShortestPaths::new(n), vec![0; n])),
            own,
            paths: Vec::new(),
            edges: Vec::new(),
            elements: Vec::new(),
            is_spared: vec![false; failures.failing.count_in(graph)],
            is_taken: vec![false; failures.failing.count_in(graph)],
            sets: 0,
            work: 0,
        }
    }

    /// State for finding failures that part a pair at all.
    pub(super) fn to_part(graph: &'g Graph, failures: Failures) -> Self {
        Self {
            budgets: Budgets::AnyPath,
            ..Self::new(graph, failures, OwnStretches::default(), false)
        }
    }

    /// Whether the `kept` edges join two ends within `limit`, and within their budget after any
    /// failures.
    pub fn find(
        &mut self,
        kept: &impl Adjacency,
        (ends @ [source, target], level): ([Vertex; 2], Level),
        limit: Length,
        should_stop: &impl Fn() -> bool,
    ) -> Finding {
        if self.is_told_to_stop(should_stop) {
            return Finding::Unknown;
        }
        self.begin(ends, level);
        let (nothing, mut floor) = (Outage::none(self.failing), 0);
        if self.budgets == Budgets::ByEdge {
            let own = match self.graph.degree(source) <= self.graph.degree(target) {
                true => kept.arcs_from(source).find(|arc| arc.head == target),
                false => kept.arcs_into(target).find(|arc| arc.head == source),
            };
            if let Some(own) = own {
                self.edges.push(own.edge);
                return Finding::Survives;
            }
            floor = self.budget_of_the_edge();
        } else if self.stretch.0 == [Stretch::Unbounded; 2] {
            floor = UNREACHABLE - 1;
        }
        if !self.finds_path(kept, limit) {
            return Finding::Breaks(Breach { outage: nothing, limit });
        }
        self.explore(kept, nothing, floor, should_stop)
    }

    /// After [`Finding::Survives`]: edges that are enough for it, some of them more than once.
    pub fn route(&self) -> &[EdgeId] {
        &self.edges
    }

    /// About how many vertices all searches have scanned.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// A length within which every spanner keeps the pair after any failures, if the graph has
    /// enough disjoint paths to show one. Where the pair is the ends of an edge, its edge is spared.
    pub fn lasting_limit(
        &mut self,
        (ends @ [source, target], level): ([Vertex; 2], Level),
    ) -> Option<Length> {
        self.begin(ends, level);
        if self.budgets == Budgets::ByEdge {
            return Some(self.budget_of_the_edge());
        }
        let (graph, failing, mut longest) = (self.graph, self.failing, 0);
        for _ in 0..=self.count {
            let is_taken = &self.is_taken;
            let left = Only(graph, |arc: &Arc| !is_taken[failing.element_of(arc) as usize]);
            longest = self.search.distance(&left, source, target).max(longest);
            if longest >= UNREACHABLE {
                break;
            }
            self.note_path();
            self.take(self.paths.len() - 1);
        }
        self.release();
        (longest < UNREACHABLE).then(|| self.stretch.budget(graph, longest, graph.max_weight()))
    }

    fn is_told_to_stop(&mut self, should_stop: &impl Fn() -> bool) -> bool {
        self.sets = self.sets.wrapping_add(1);
        self.sets.is_multiple_of(SETS_BETWEEN_LOOKS) && should_stop()
    }

    fn begin(&mut self, ends: [Vertex; 2], level: Level) {
        (self.ends, self.stretch) = (ends, self.own.of(self.general, level, ends));
        self.paths.clear();
        self.edges.clear();
        self.elements.clear();
    }

    /// `floor` is at most the budget after `outage` and any more failures.
    fn explore(
        &mut self,
        kept: &impl Adjacency,
        outage: Outage,
        mut floor: Length,
        should_stop: &impl Fn() -> bool,
    ) -> Finding {
        if self.is_told_to_stop(should_stop) {
            return Finding::Unknown;
        }
        let (left, remaining) = (outage.leaves(kept), self.count - outage.elements().len());
        let is_served = |this: &mut Self, limit| {
            this.standing(outage, limit).next().is_some() || this.finds_path(&left, limit)
        };
        // The graph is searched only if the spanner cannot keep to what is known of the budget.
        if !is_served(self, floor) {
            let Some(allowed) = self.allowed(outage) else { return Finding::Survives };
            let has_risen = allowed.floor > floor;
            floor = floor.max(allowed.floor);
            if !(has_risen && is_served(self, floor)) {
                if allowed.limit <= floor || !self.finds_path(&left, allowed.limit) {
                    return Finding::Breaks(Breach { outage, limit: allowed.limit });
                }
                let elements = if remaining > 0 { self.with_the_graphs_path() } else { Vec::new() };
                return self.branch(kept, (outage, elements), floor, should_stop);
            }
        }
        if remaining == 0 || self.has_disjoint_paths(&left, (outage, floor), remaining + 1) {
            return Finding::Survives;
        }
        let fewest = self.standing(outage, floor).min_by_key(|&at| self.open_elements(at).count());
        let elements = fewest.into_iter().flat_map(|at| self.open_elements(at)).collect();
        self.branch(kept, (outage, elements), floor, should_stop)
    }

    fn branch(
        &mut self,
        kept: &impl Adjacency,
        (outage, elements): (Outage, Vec<u32>),
        floor: Length,
        should_stop: &impl Fn() -> bool,
    ) -> Finding {
        let mut findings = elements.iter().map(|&element| {
            self.is_spared[element as usize] = true;
            self.explore(kept, outage.and(element), floor, should_stop)
        });
        let finding = findings.find(|&finding| finding != Finding::Survives);
        elements.iter().for_each(|&element| self.is_spared[element as usize] = false);
        finding.unwrap_or(Finding::Survives)
    }

    /// The known paths within `limit` that the outage leaves whole.
    fn standing(&self, outage: Outage, limit: Length) -> impl Iterator<Item = usize> {
        (0..self.paths.len()).filter(move |&at| {
            let path = &self.paths[at];
            let elements = &self.elements[path.elements.clone()];
            path.length <= limit && !outage.elements().iter().any(|e| elements.contains(e))
        })
    }

    /// The elements of a known path that may still fail.
    fn open_elements(&self, at: usize) -> impl Iterator<Item = u32> {
        let elements = self.elements[self.paths[at].elements.clone()].iter().copied();
        elements.filter(|&element| !self.is_spared[element as usize])
    }

    fn finds_path(&mut self, graph: &impl Adjacency, limit: Length) -> bool {
        let is_found = self.search.is_within(graph, self.ends[0], self.ends[1], limit);
        self.count_search();
        if is_found {
            self.note_path();
        }
        is_found
    }

    fn count_search(&mut self) {
        self.work += 2 + self.search.steps();
    }

    /// Keeps the path that the last search found.
    fn note_path(&mut self) {
        let (first_edge, first_element) = (self.edges.len(), self.elements.len());
        self.edges.extend(self.search.path());
        let path = &self.edges[first_edge..];
        self.failing.elements_on((self.graph, self.ends), path, &mut self.elements);
        self.paths.push(KnownPath {
            length: path.iter().map(|&edge| self.graph.weight(edge)).sum(),
            elements: first_element..self.elements.len(),
        });
    }

    /// Collects them greedily, the known ones first.
    fn has_disjoint_paths(
        &mut self,
        left: &impl Adjacency,
        (outage, limit): (Outage, Length),
        mut wanted: usize,
    ) -> bool {
        for at in self.standing(outage, limit).collect::<Vec<_>>() {
            if wanted > 0 && self.open_elements(at).all(|e| !self.is_taken[e as usize]) {
                self.take(at);
                wanted -= 1;
            }
        }
        while wanted > 0 {
            let Self { is_taken, failing, search, ends: [source, target], .. } = self;
            let others = Only(left, |arc: &Arc| !is_taken[failing.element_of(arc) as usize]);
            let is_found = search.is_within(&others, *source, *target, limit);
            self.count_search();
            if !is_found {
                break;
            }
            self.note_path();
            self.take(self.paths.len() - 1);
            wanted -= 1;
        }
        self.release();
        wanted == 0
    }

    fn take(&mut self, at: usize) {
        for &element in &self.elements[self.paths[at].elements.clone()] {
            self.is_taken[element as usize] = !self.is_spared[element as usize];
        }
    }

    fn release(&mut self) {
        self.elements.iter().for_each(|&element| self.is_taken[element as usize] = false);
    }

    fn budget_of_the_edge(&self) -> Length {
        let edge = self.graph.edge_between(self.ends[0], self.ends[1]);
        self.stretch.budget(self.graph, self.graph.weight(edge.expect("the pair is an edge")), 0)
    }

    /// None if the outage parts the pair in the graph too.
    fn allowed(&mut self, outage: Outage) -> Option<Allowed> {
        let fixed = |limit| Some(Allowed { limit, floor: limit });
        match self.budgets {
            Budgets::ByEdge => return fixed(self.budget_of_the_edge()),
            Budgets::AnyPath => return fixed(UNREACHABLE - 1),
            Budgets::ByDistance => {}
        }
        let (graph, [source, target]) = (self.graph, self.ends);
        let left = outage.leaves(graph);
        let (distance, heaviest) = match self.local.as_mut().filter(|_| self.stretch.is_local()) {
            Some((paths, heaviest)) => {
                paths.run(&left, source);
                paths.lighten_paths(&left, heaviest);
                self.work += 2 * paths.settled().len() as u64;
                (paths.distance(target), heaviest[target])
            }
            None => {
                let distance = self.search.distance(&left, source, target);
                self.count_search();
                (distance, 0)
            }
        };
        let budget = |heaviest| self.stretch.budget(graph, distance, heaviest);
        (distance < UNREACHABLE).then(|| Allowed { limit: budget(heaviest), floor: budget(0) })
    }

    /// The open elements of the last path found, and of the graph's path that has W(s,t). Failures
    /// that hit neither change neither the budget nor that the spanner keeps it.
    fn with_the_graphs_path(&self) -> Vec<u32> {
        let steps = self.local.iter().flat_map(|(paths, _)| paths.steps_back_from(self.ends[1]));
        let path: Vec<EdgeId> = steps.map(|step| step.edge).collect();
        let mut elements: Vec<u32> = self.open_elements(self.paths.len() - 1).collect();
        self.failing.elements_on((self.graph, self.ends), &path, &mut elements);
        elements.retain(|&element| !self.is_spared[element as usize]);
        elements.sort_unstable();
        elements.dedup();
        elements
    }
}
