//! A checker for any distance and any size. Each demand remembers only the edges that last served
//! it, and is searched again when one of them goes.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use spanlab_graph::random::Random;
use spanlab_graph::{EdgeId, EdgeSet};
use spanlab_problem::DistanceSearch;

use super::{Checker, Layout, LevelView, Move, Unserved};
use crate::{Demand, Requirements};

pub(super) struct Witnesses<'r> {
    demands: &'r [Demand],
    search: DistanceSearch,
    /// For each demand, edges that serve it, without repeats.
    witness: Vec<Vec<EdgeId>>,
    /// For each edge, the demands whose witness holds it.
    users: Vec<Vec<u32>>,
    /// Demands whose witness is broken. In order, they come highest level first.
    doubtful: BTreeSet<usize>,
    journal: Option<Vec<(usize, Vec<EdgeId>)>>,
    /// Empty between calls.
    marks: EdgeSet,
    work: u64,
}

impl<'r> Witnesses<'r> {
    pub fn new(requirements: &'r Requirements<'r>) -> Self {
        let (problem, demands) = (requirements.problem(), requirements.demands());
        Self {
            demands,
            search: DistanceSearch::new(problem),
            witness: vec![Vec::new(); demands.len()],
            users: vec![Vec::new(); problem.graph().edge_count()],
            doubtful: BTreeSet::new(),
            journal: None,
            marks: EdgeSet::empty(problem.graph()),
            work: 0,
        }
    }

    /// Searches for one demand and, if it is served, takes the walks found as its witness.
    fn is_served(&mut self, layout: &Layout, index: usize) -> bool {
        let demand = &self.demands[index];
        let level = LevelView(layout, demand.level);
        self.search.run(&level, demand.source, &demand.targets, demand.radius);
        self.work += 2 * self.search.work() as u64 + demand.targets.len() as u64 / 4;
        if demand.pairs().any(|(target, limit)| self.search.distance(target) > limit) {
            return false;
        }
        let mut edges = Vec::with_capacity(self.witness[index].len());
        self.search.visit_walks(&demand.targets, |edge| {
            if self.marks.insert(edge) {
                edges.push(edge);
            }
        });
        edges.iter().for_each(|&edge| _ = self.marks.remove(edge));
        let old = self.replace_witness(index, edges);
        if let Some(journal) = &mut self.journal {
            journal.push((index, old));
        }
        true
    }

    /// Touches the lists of users only for the edges in which the two witnesses differ.
    fn replace_witness(&mut self, demand: usize, edges: Vec<EdgeId>) -> Vec<EdgeId> {
        let old = std::mem::replace(&mut self.witness[demand], edges);
        self.marks.extend(old.iter().copied());
        for &edge in &self.witness[demand] {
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

    fn affected(&self, change: &Move) -> Vec<usize> {
        let users = self.users[change.edge].iter().map(|&user| user as usize);
        users.filter(|user| change.demands.contains(user)).collect()
    }
}

impl Checker for Witnesses<'_> {
    fn raised(&mut self, _: &Layout, _: Move) {}

    fn lowered(&mut self, _: &Layout, change: Move) {
        self.doubtful.extend(self.affected(&change));
    }

    fn restart(&mut self, _: &Layout) {
        self.doubtful = (0..self.demands.len()).collect();
    }

    fn survives(&mut self, layout: &Layout, change: Move) -> bool {
        // Those that pass get a witness without the edge, so an objector is asked first next time.
        self.affected(&change).into_iter().all(|demand| self.is_served(layout, demand))
    }

    fn unserved(&mut self, layout: &Layout, random: &mut Random) -> Option<Unserved> {
        while let Some(&demand) = self.doubtful.first() {
            if !self.is_served(layout, demand) {
                let pairs = self.demands[demand].pairs();
                let failing: Vec<_> =
                    pairs.filter(|&(target, limit)| self.search.distance(target) > limit).collect();
                let &(target, limit) = failing.choose(random)?;
                return Some(Unserved { demand, target, limit });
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
                self.replace_witness(demand, edges);
            }
            self.doubtful.clear();
        }
    }

    fn work(&self) -> u64 {
        self.work
    }
}
