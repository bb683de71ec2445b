//! A checker for any distance and any size. Each demand remembers only the edges that last served
//! it, and is searched again when one of them goes.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use spanlab_graph::random::Random;
use spanlab_graph::{Adjacency, EdgeId, EdgeSet, Graph, Length, PairSearch, Vertex};
use spanlab_presolve::{Context, Demand, Requirements, Structure};
use spanlab_problem::{Breach, BreachSearch, DistanceSearch, Finding, Outage};

use super::{Checker, Move, Unserved, WorkingSpanner};

const NO_DEMAND: u32 = u32::MAX;

enum Search<'r> {
    /// One search from a demand's source serves all its targets.
    FromTheSource(DistanceSearch),
    /// The targets are few and near, so two small balls for each cost less than one large one.
    FromBothEnds(PairSearch),
    /// A pair's route is all the paths that it needs, whatever fails.
    AfterFailures(Box<BreachSearch<'r>>),
}

pub(super) struct Routes<'r> {
    graph: &'r Graph,
    demands: &'r [Demand],
    search: Search<'r>,
    /// For each edge whose ends are a pair, the demand of that pair.
    own_demand: Vec<u32>,
    /// The pairs that the last demand to be searched failed: all of them, or the first.
    failing: Vec<(Vertex, Length)>,
    /// What had failed then.
    outage: Outage,
    /// For each demand, edges that serve it, without repeats.
    route: Vec<Vec<EdgeId>>,
    /// For each edge, the demands whose route holds it.
    users: Vec<Vec<u32>>,
    /// Demands whose route is broken. In order, they come highest level first.
    doubtful: BTreeSet<usize>,
    journal: Option<Vec<(usize, Vec<EdgeId>)>>,
    /// Empty between calls.
    marks: EdgeSet,
    work: u64,
    context: Context<'r>,
}

impl<'r> Routes<'r> {
    pub fn new(requirements: &'r Requirements<'r>, context: Context<'r>) -> Self {
        let (graph, demands) = (requirements.graph(), requirements.demands());
        let is_near = requirements.has(Structure::EDGE_PAIRS);
        let search = match requirements.breach_search() {
            Some(search) => Search::AfterFailures(search.into()),
            None if is_near => Search::FromBothEnds(PairSearch::new(graph.vertex_count())),
            None => Search::FromTheSource(requirements.distance_search()),
        };
        let own_demand = if is_near { own_demands(graph, demands) } else { Vec::new() };
        Self {
            graph,
            demands,
            search,
            own_demand,
            failing: Vec::new(),
            outage: Outage::default(),
            context,
            route: vec![Vec::new(); demands.len()],
            users: vec![Vec::new(); graph.edge_count()],
            doubtful: BTreeSet::new(),
            journal: None,
            marks: EdgeSet::empty(graph),
            work: 0,
        }
    }

    /// Searches for one demand and, if it is served, takes the walks found as its route.
    fn is_served(&mut self, working: &WorkingSpanner, index: usize) -> bool {
        let edges = self.find_walks(working, index);
        if !self.failing.is_empty() {
            return false;
        }
        let old = self.replace_route(index, edges);
        if let Some(journal) = &mut self.journal {
            journal.push((index, old));
        }
        true
    }

    /// The edges of walks that serve a demand, unless it notes a failing pair.
    fn find_walks(&mut self, working: &WorkingSpanner, index: usize) -> Vec<EdgeId> {
        let Self { search, failing, outage, marks, work, context, .. } = self;
        let demand = &self.demands[index];
        let level = working.of_level(demand.level);
        let mut edges = Vec::with_capacity(self.route[index].len());
        let mut take = |edge| edges.extend(marks.insert(edge).then_some(edge));
        failing.clear();
        match search {
            Search::FromTheSource(search) => {
                search.run(&level, demand.source, &demand.targets, demand.radius);
                *work += 2 * search.work() as u64 + demand.targets.len() as u64 / 4;
                failing.extend(demand.pairs().filter(|&(end, limit)| search.distance(end) > limit));
                if failing.is_empty() {
                    search.visit_walks(&demand.targets, take);
                }
            }
            Search::FromBothEnds(search) => failing.extend(demand.pairs().find(|&(end, limit)| {
                let is_served = search.is_within(&level, demand.source, end, limit);
                *work += search.steps();
                search.path().filter(|_| is_served).for_each(&mut take);
                !is_served
            })),
            Search::AfterFailures(search) => {
                failing.extend(demand.pairs().find_map(|(end, limit)| {
                    let before = search.work();
                    let finding =
                        search.find(&level, ([demand.source, end], demand.level), limit, &|| {
                            context.is_late()
                        });
                    *work += 1 + search.work() - before;
                    let breach = match finding {
                        Finding::Survives => {
                            search.route().iter().copied().for_each(&mut take);
                            return None;
                        }
                        Finding::Breaks(breach) => breach,
                        Finding::Unknown => Breach { outage: Outage::default(), limit },
                    };
                    *outage = breach.outage;
                    Some((end, breach.limit))
                }))
            }
        }
        edges.iter().for_each(|&edge| _ = marks.remove(edge));
        edges
    }

    /// Touches the lists of users only for the edges in which the two routes differ.
    fn replace_route(&mut self, demand: usize, edges: Vec<EdgeId>) -> Vec<EdgeId> {
        let old = std::mem::replace(&mut self.route[demand], edges);
        self.marks.extend(old.iter().copied());
        for &edge in &self.route[demand] {
            if !self.marks.remove(edge) {
                self.users[edge].push(demand as u32);
            }
        }
        for &edge in &old {
            if self.marks.remove(edge) {
                self.users[edge].retain(|&user| user != demand as u32);
            }
        }
        old
    }

    /// If the ends of an edge are a pair, they are by far the likeliest to need it.
    fn lacks_a_detour(&mut self, working: &WorkingSpanner, edge: EdgeId) -> bool {
        let own = self.own_demand.get(edge.index()).map_or(usize::MAX, |&own| own as usize);
        let Some(demand) = self.demands.get(own) else { return false };
        let Search::FromBothEnds(search) = &mut self.search else {
            return !self.is_served(working, own);
        };
        let (u, v) = self.graph.ends(edge);
        let own = demand.pairs().find(|&(target, _)| target == u || target == v);
        let (_, limit) = own.expect("the demand has the pair");
        let has_detour = search.is_within_part((self.graph, working.kept()), u, v, limit);
        self.work += search.steps();
        !has_detour
    }

    fn affected(&self, change: &Move) -> Vec<usize> {
        let users = self.users[change.edge].iter().map(|&user| user as usize);
        users.filter(|user| change.demands.contains(user)).collect()
    }
}

fn own_demands(graph: &Graph, demands: &[Demand]) -> Vec<u32> {
    let (mut own, mut index) = (vec![NO_DEMAND; graph.edge_count()], 0);
    let mut demand_to = vec![NO_DEMAND; graph.vertex_count()];
    for bundles in demands.chunk_by(|a, b| a.source == b.source) {
        for demand in bundles {
            demand.targets.iter().for_each(|&target| demand_to[target] = index);
            index += 1;
        }
        for arc in graph.arcs_from(bundles[0].source) {
            own[arc.edge] = own[arc.edge].min(demand_to[arc.head]);
        }
        bundles
            .iter()
            .flat_map(|demand| &demand.targets)
            .for_each(|&target| demand_to[target] = NO_DEMAND);
    }
    own
}

impl Checker for Routes<'_> {
    fn raised(&mut self, _: &WorkingSpanner, _: Move) {}

    fn lowered(&mut self, _: &WorkingSpanner, change: Move) {
        self.doubtful.extend(self.affected(&change));
    }

    fn restart(&mut self, _: &WorkingSpanner) {
        self.doubtful = (0..self.demands.len()).collect();
    }

    fn survives(&mut self, working: &WorkingSpanner, change: Move) -> bool {
        if self.lacks_a_detour(working, change.edge) {
            return false;
        }
        // Those that pass get a route without the edge, so an objector is asked first next time.
        self.affected(&change)
            .into_iter()
            .all(|demand| !self.context.is_late() && self.is_served(working, demand))
    }

    fn unserved(&mut self, working: &WorkingSpanner, random: &mut Random) -> Option<Unserved> {
        while let Some(&demand) = self.doubtful.first()
            && !self.context.is_late()
        {
            if !self.is_served(working, demand) {
                let &(target, limit) = self.failing.choose(random)?;
                return Some(Unserved { demand, target, limit, outage: self.outage });
            }
            self.doubtful.pop_first();
        }
        None
    }

    fn begin(&mut self) {
        self.journal = Some(Vec::new());
    }

    fn finish(&mut self, keep: bool) {
        let journal = self.journal.take().unwrap_or_default();
        if !keep {
            for (demand, edges) in journal.into_iter().rev() {
                self.replace_route(demand, edges);
            }
            self.doubtful.clear();
        }
    }

    fn work(&self) -> u64 {
        self.work
    }
}
