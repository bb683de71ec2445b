//! Reduction: pairs that could share no free edge are independent problems.

use std::cmp::Reverse;

use rayon::prelude::*;
use spanlab_graph::{EdgeId, UnionFind, Vertex};

use super::series;
use super::survey::OpenPair;
use crate::dead_ends::peel;
use crate::{Context, Demand, Method, Part, PresolveError, Requirements, Witness};

/// All of the demands, if there are any, for a problem that is too large to look at pair by pair.
pub(super) fn in_one_piece(
    whole: &mut Requirements,
    context: Context,
) -> Result<Option<Part>, PresolveError> {
    let (graph, mut edges) = (whole.graph(), whole.ceiling().edges_of_level(1).collect::<Vec<_>>());
    context.run(Method::DeadEnds, whole.structure(), |by| {
        let ends = whole.levels_of_ends();
        let (dead_ends, _) = peel(graph, &whole.usable(1), |vertex| ends[vertex] == 0);
        dead_ends.iter().for_each(|edge| whole.exclude(by, edge, 0, || Witness::Rule));
        edges.retain(|&edge| !dead_ends.contains(edge));
    });
    context.check_time()?;
    let demands = std::mem::take(&mut whole.demands).into_owned();
    if demands.is_empty() {
        return Ok(None);
    }
    let part = Part::new(whole, edges, |_| true, demands, context.settings());
    context.check_time()?;
    Ok(Some(series::merge(part, context)))
}

pub(super) fn split(
    whole: &Requirements,
    pairs: Vec<OpenPair>,
    context: Context,
) -> Result<Vec<Part>, PresolveError> {
    context.check_time()?;
    if pairs.is_empty() {
        return Ok(Vec::new());
    }
    if !context.allows(Method::Decomposition, whole)
        || pairs.iter().any(|open| open.local_edges.is_none())
    {
        let demands = gather(pairs);
        context.check_time()?;
        return Ok(vec![Part::new(
            whole,
            whole.ceiling().edges_of_level(1).collect(),
            |_| true,
            demands,
            context.settings(),
        )]);
    }
    context.call(Method::Decomposition, || by_shared_edges(whole, pairs, context))
}

fn by_shared_edges(
    whole: &Requirements,
    pairs: Vec<OpenPair>,
    context: Context,
) -> Result<Vec<Part>, PresolveError> {
    // The sets are of pairs, numbered like vertices.
    let mut sets = UnionFind::new(pairs.len());
    let mut first_user = vec![None; whole.graph().edge_count()];
    for (index, pair) in pairs.iter().enumerate() {
        for edge in pair.choices(whole) {
            sets.union(Vertex::new(index), *first_user[edge].get_or_insert(Vertex::new(index)));
        }
    }
    let owners: Vec<_> = first_user.iter().map(|user| user.map(|user| sets.find(user))).collect();
    let mut members: Vec<Vec<OpenPair>> = pairs.iter().map(|_| Vec::new()).collect();
    for (index, pair) in pairs.into_iter().enumerate() {
        members[sets.find(Vertex::new(index))].push(pair);
    }
    let part = |(set, pairs): (usize, Vec<OpenPair>)| {
        context.check_time()?;
        let is_own = |edge: EdgeId| owners[edge] == Some(Vertex::new(set));
        let local = pairs.iter().flat_map(|pair| pair.local_edges.iter().flatten().copied());
        let mut edges: Vec<EdgeId> =
            local.filter(|&edge| is_own(edge) || whole.floor().level(edge) > 0).collect();
        edges.sort_unstable();
        edges.dedup();
        Ok(Part::new(whole, edges, is_own, gather(pairs), context.settings()))
    };
    let sets: Vec<_> =
        members.into_iter().enumerate().filter(|(_, pairs)| !pairs.is_empty()).collect();
    sets.into_par_iter().with_min_len(64).map(part).collect()
}

/// The pairs as demands, with the listed ones first in each.
fn gather(mut pairs: Vec<OpenPair>) -> Vec<Demand> {
    pairs.sort_by_key(|open| (Reverse(open.pair.level), open.pair.ends[0], open.paths.is_none()));
    let is_one_fan = |a: &OpenPair, b: &OpenPair| {
        (a.pair.level, a.pair.ends[0]) == (b.pair.level, b.pair.ends[0])
    };
    let demand = |pairs: &mut [OpenPair]| {
        let targets = pairs.iter().map(|open| (open.pair.ends[1], open.pair.limit));
        let mut demand = Demand::new(pairs[0].pair.ends[0], pairs[0].pair.level, targets);
        demand.paths = pairs.iter_mut().map_while(|open| open.paths.take()).collect();
        demand
    };
    pairs.chunk_by_mut(is_one_fan).map(demand).collect()
}
