//! The verifier. It shares the k-d tree and the kernels of A* and Dijkstra with the constructions.
//! Which pairs need no test, and what a pair is allowed, it works out by itself.
//!
//! Let R be the stretch of the spanner, and (u, v) a pair that has it. If a path of length D leads from
//! u to some w, then R·|uv| ≤ D + R·|wv|. So a pair with |uv| − |wv| > D / r, for any r up to R, is not
//! the worst. Each site walks through its pairs with the record so far as r, and passes over those.

mod first_record;
mod landmarks;
mod record;
mod regions;
mod walk;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use spanlab_graph::{Decimal, UnionFind, Vertex};
use spanlab_problem::{Ratio, Stretch};

use self::first_record::first_record;
use self::record::Measured;
use self::walk::Walk;
use crate::error::factor_of;
use crate::index::{Site, Sites};
use crate::paths::Links;
use crate::pool::Pool;
use crate::{Edge, GeometricError, Points, Watch};

const SITES_IN_A_TASK: usize = 512;

/// What the verifier says of a spanner of points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The largest ratio of a pair's distance in the spanner to its length, and at least 1. It is
    /// infinite if the spanner parts two points, or gives a pair of length 0 a longer path.
    pub stretch: f64,
    /// No ratio is larger than this. It is `stretch`, but for thousands of points on a line or a lattice,
    /// where a good share of all pairs nearly tie for the largest. A valid spanner's is never above the stretch allowed.
    pub stretch_at_most: f64,
    /// A pair with that stretch, if it is over its budget.
    pub violation: Option<Violation>,
    /// A pair with that stretch, within its budget or not, unless the stretch is 1.
    pub worst_pair: Option<Violation>,
}

/// A pair that a spanner of points fails, or stretches most.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The point that is listed first.
    pub source: Vertex,
    /// The other point.
    pub target: Vertex,
    /// The length of the edge between them.
    pub distance: Decimal,
    /// The longest path allowed; none if the pair only has to be connected.
    pub budget: Option<Decimal>,
    /// Their distance in the spanner; none if it does not join them.
    pub found: Option<Decimal>,
}

impl Violation {
    /// One sentence on the violation, with the points called by `name`.
    pub fn describe(&self, name: impl Fn(Vertex) -> String) -> String {
        let (source, target, distance) = (name(self.source), name(self.target), self.distance);
        match (self.found, self.budget) {
            (Some(found), Some(budget)) => format!(
                "{source} and {target} are {found} apart in the spanner, \
                 but {distance} apart as points, which allows {budget}"
            ),
            _ => format!(
                "{source} and {target} are not connected in the spanner, but {distance} apart as points"
            ),
        }
    }
}

/// Holds any edges between the points against every pair, exactly and on all cores, and measures
/// their stretch. The verdict does not depend on the number of threads.
pub fn verify(
    points: &Points,
    edges: &[Edge],
    stretch: Stretch,
    watch: Watch,
) -> Result<Verdict, GeometricError> {
    let allowed = factor_of(stretch)?;
    if let Some(end) = edges.iter().map(|&(u, v)| u.max(v)).find(|end| end.index() >= points.len())
    {
        return Err(GeometricError::NoSuchPoint(end));
    }
    let (worst, at_most) = match parted_pair(points, edges) {
        Some(pair) => (pair, f64::INFINITY),
        None => worst_pair(points, edges, allowed, watch)?,
    };
    let Measured { found, length, ranks } = worst;
    let budget = allowed.map(|factor| {
        u128::from(length) * u128::from(factor.numerator()) / u128::from(factor.denominator())
    });
    let fails = found.is_none_or(|found| budget.is_some_and(|budget| u128::from(found) > budget));
    let unit = points.unit();
    let worst_pair = (worst.ratio() > 1.0 || fails).then(|| Violation {
        source: points.vertex(ranks.0),
        target: points.vertex(ranks.1),
        distance: unit.decimal(length.into()),
        budget: budget.map(|budget| unit.decimal(budget)),
        found: found.map(|found| unit.decimal(found.into())),
    });
    let violation = worst_pair.clone().filter(|_| fails);
    Ok(Verdict {
        stretch: worst.ratio(),
        stretch_at_most: at_most.max(worst.ratio()),
        violation,
        worst_pair,
    })
}

/// The first point that has no path to the very first, with the nearest one that has.
fn parted_pair(points: &Points, edges: &[Edge]) -> Option<Measured> {
    let mut joined = UnionFind::new(points.len());
    edges.iter().for_each(|&(u, v)| _ = joined.union(u, v));
    let main = joined.find(points.vertices().next()?);
    let stray = points.vertices().find(|&vertex| joined.find(vertex) != main)?;
    let others = points.vertices().filter(|&vertex| joined.find(vertex) == main);
    let (length, near) = others.map(|other| (points.length(stray, other), other)).min()?;
    let [u, v] = [stray, near].map(|end| points.rank(end));
    Some(Measured { found: None, length: length as u64, ranks: (u.min(v), u.max(v)) })
}

/// The pair of the largest stretch in a connected spanner, and a bound on every ratio.
fn worst_pair(
    points: &Points,
    edges: &[Edge],
    allowed: Option<Ratio>,
    watch: Watch,
) -> Result<(Measured, f64), GeometricError> {
    let sites = Sites::new(points);
    let twins = twins(points, edges);
    let twin = |rank: u32| twins[rank as usize];
    let parted = sites.repeats.iter().map(|&(rank, site)| (sites.rank(site), rank));
    if let Some(ranks) = parted.filter(|&(first, repeat)| twin(first) != twin(repeat)).min() {
        let found = distance_among_all_points(points, edges, ranks);
        return Ok((Measured { found: Some(found), length: 0, ranks }, f64::INFINITY));
    }
    let links = links_between_sites(&sites, edges);
    let record = first_record(&links, allowed);
    let (pool, done) = (Pool::new(), AtomicUsize::new(0));
    sites.all().into_par_iter().step_by(SITES_IN_A_TASK).try_for_each(|start| {
        let task = start..sites.all().end.min(start + SITES_IN_A_TASK as Site);
        let walk_all = |walk: &mut Walk| task.clone().for_each(|site| walk.from(site));
        pool.with(|| Walk::new(&links, &twins, &record), walk_all);
        watch.tell(done.fetch_add(task.len(), Relaxed), sites.len())
    })?;
    Ok(record.finish())
}

/// A number for each rank, which is the same where a path of length 0 joins two points.
fn twins(points: &Points, edges: &[Edge]) -> Vec<Vertex> {
    let mut joined = UnionFind::new(points.len());
    let of_no_length: Vec<_> =
        edges.par_iter().filter(|&&(u, v)| points.length(u, v) == 0).collect();
    of_no_length.into_iter().for_each(|&(u, v)| _ = joined.union(u, v));
    points.vertices().map(|vertex| joined.find(vertex)).collect()
}

/// For points that share a site, though no path of length 0 joins them.
fn distance_among_all_points(points: &Points, edges: &[Edge], (u, v): (u32, u32)) -> u64 {
    let graph = points.graph(edges.iter().copied()).expect("such lengths add up");
    let mut search = spanlab_graph::PairSearch::new(points.len());
    let found = graph.unit().decimal(search.distance(&graph, points.vertex(u), points.vertex(v)));
    points.unit().length_within(found).try_into().unwrap_or(u64::MAX)
}

/// The spanner with the points of each site drawn together.
fn links_between_sites<'s>(sites: &'s Sites, edges: &[Edge]) -> Links<'s> {
    let site_of = sites.by_rank();
    let site = |vertex| site_of[sites.points.rank(vertex) as usize];
    let ends = edges.par_iter().map(|&(u, v)| (site(u), site(v)));
    let mut ends: Vec<_> = ends.map(|(u, v)| (u.min(v), u.max(v))).collect();
    ends.retain(|(u, v)| u != v);
    ends.par_sort_unstable_by_key(|&(u, v)| u64::from(u) << 32 | u64::from(v));
    ends.dedup();
    let mut degrees = vec![0; sites.len()];
    ends.iter().flat_map(|&(u, v)| [u, v]).for_each(|end| degrees[end as usize] += 1);
    let mut links = Links::with_room(sites, degrees.into_iter());
    ends.into_iter().for_each(|(u, v)| links.add_edge(u, v, sites.length(u, v)));
    links
}
