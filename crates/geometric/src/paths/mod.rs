//! Paths in a spanner of sites: A*, and Dijkstra's algorithm.

mod links;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) use self::links::Links;
use crate::index::Site;
use crate::index::vector::{larger, minus};

/// What a quick search multiplies its estimates by, so that it heads straight for its target.
const INFLATION: f64 = 1.5;

/// How a quick search has ended.
pub(crate) enum Quick {
    /// There is a path of this length within the limit, though perhaps a shorter one too.
    Found(u64),
    /// There is certainly none.
    Nothing,
    Undecided,
}

/// The state of one search at a time.
pub(crate) struct Search {
    /// Each site's distance, its parent, and a stamp: `epoch` if it waits, and one more if it is done.
    marks: Vec<(u64, Site, u32)>,
    epoch: u32,
    queue: BinaryHeap<Reverse<(u64, Site)>>,
    /// How many links all searches so far have looked at.
    pub work: usize,
}

impl Search {
    pub fn new(site_count: usize) -> Self {
        Self { marks: vec![(0, 0, 0); site_count], epoch: 0, queue: BinaryHeap::new(), work: 0 }
    }

    /// Looks for any path within `limit`, and gives up after looking at `effort` links.
    pub fn quick(&mut self, links: &Links, ends: [Site; 2], limit: u64, effort: usize) -> Quick {
        self.a_star::<false>(links, ends, limit, effort)
    }

    /// The length of a shortest path, if that is within `limit`.
    pub fn shortest(&mut self, links: &Links, ends: [Site; 2], limit: u64) -> Option<u64> {
        match self.a_star::<true>(links, ends, limit, usize::MAX) {
            Quick::Found(length) => Some(length),
            Quick::Nothing | Quick::Undecided => None,
        }
    }

    /// The sites of the path that was last found, backwards from `target`, with their distances.
    pub fn path(&self, target: Site) -> impl Iterator<Item = (Site, u64)> {
        let parent = |&site: &Site| Some(self.marks[site as usize].1).filter(|&next| next != site);
        std::iter::successors(Some(target), parent).map(|site| (site, self.marks[site as usize].0))
    }

    /// The sites within `radius` of `centre`, with their distances, unless it takes looking at more
    /// than `effort` links to find them.
    pub fn ball(
        &mut self,
        links: &Links,
        centre: Site,
        radius: u64,
        effort: usize,
    ) -> Option<Vec<(Site, u64)>> {
        self.start(centre);
        let (mut ball, most_work) = (Vec::new(), self.work.saturating_add(effort));
        while let Some(Reverse((distance, site))) = self.queue.pop() {
            if distance > self.marks[site as usize].0 {
                continue;
            }
            self.work += links.of(site).len();
            if self.work > most_work {
                return None;
            }
            ball.push((site, distance));
            for link in links.of(site) {
                let (head, reached) = (link.head, distance.saturating_add(link.length));
                let mark = &mut self.marks[head as usize];
                if reached <= radius && (mark.2 < self.epoch || reached < mark.0) {
                    *mark = (reached, site, self.epoch);
                    self.queue.push(Reverse((reached, head)));
                }
            }
        }
        Some(ball)
    }

    fn start(&mut self, source: Site) {
        if self.epoch > u32::MAX - 4 {
            self.marks.fill((0, 0, 0));
            self.epoch = 0;
        }
        self.epoch += 2;
        self.marks[source as usize] = (0, source, self.epoch);
        self.queue.clear();
        self.queue.push(Reverse((0, source)));
    }

    /// An exact search takes a site up again when it finds a shorter way there. A quick one does not,
    /// and so is sure that there is no path only if that never happened.
    #[inline]
    fn a_star<const IS_EXACT: bool>(
        &mut self,
        links: &Links,
        [source, target]: [Site; 2],
        mut limit: u64,
        effort: usize,
    ) -> Quick {
        let (sites, most_work) = (links.sites, self.work.saturating_add(effort));
        let (goal, (share, shortfall)) = (sites.position(target), links.bound_for(source, target));
        let mut outcome = Quick::Nothing;
        self.start(source);
        while let Some(Reverse((key, site))) = self.queue.pop() {
            let mark = &mut self.marks[site as usize];
            if mark.2 > self.epoch {
                continue;
            } else if IS_EXACT && f64::from_bits(key) > limit as f64 * (1.0 + 1e-12) {
                break;
            }
            mark.2 += 1;
            let (distance, own_links) = (mark.0, links.of(site));
            self.work += own_links.len();
            if self.work > most_work {
                return Quick::Undecided;
            }
            for link in own_links {
                let (head, reached) = (link.head, distance.saturating_add(link.length));
                let mark = &mut self.marks[head as usize];
                if reached > limit || mark.2 >= self.epoch && reached >= mark.0 {
                    continue;
                } else if head == target {
                    *mark = (reached, site, self.epoch);
                    if !IS_EXACT {
                        return Quick::Found(reached);
                    }
                    (limit, outcome) = (reached, Quick::Found(reached));
                    continue;
                } else if !IS_EXACT && mark.2 > self.epoch {
                    outcome = Quick::Undecided;
                    continue;
                }
                let away = sites.space.distance(minus(sites.position(head), goal));
                let at_least = larger(share * away - shortfall, 0.0);
                if at_least <= (limit - reached) as f64 {
                    *mark = (reached, site, self.epoch);
                    let key = reached as f64 + if IS_EXACT { at_least } else { INFLATION * away };
                    // Doubles that are not negative have the order of their bits.
                    self.queue.push(Reverse((key.to_bits(), head)));
                }
            }
        }
        outcome
    }
}
