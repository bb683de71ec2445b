//! Chooses a level's roots, far apart, and the paths that each has to have.

use spanlab_graph::{Length, Level, Vertex};
use spanlab_presolve::{Context, Demand, Requirements, Structure};
use spanlab_problem::Distance;

use super::network::{FAR, Network, Scale};

const MAX_ROOTS: usize = 32;

/// A path that every spanner has in the root's shortest-path tree.
pub(super) struct Commodity {
    /// It begins at one of these.
    pub starts: Vec<u32>,
    /// None if any length will do.
    pub limit: Option<u32>,
}

pub(super) struct Root {
    pub vertex: Vertex,
    /// For each node, its distance to the root in its own layer.
    pub distances: Vec<u32>,
    pub commodities: Vec<Commodity>,
}

/// Roots are added until the ends of the pairs have enough commodities on average, or none is left
/// that has many pairs.
pub(super) fn far(
    requirements: &Requirements,
    (level, network): (Level, &Network),
    scale: Scale,
    (most_roots, context): (usize, Context),
) -> Vec<Root> {
    let demands = || requirements.demands().iter().take_while(|demand| demand.level >= level);
    let mut pair_counts = vec![0usize; requirements.graph().vertex_count()];
    for demand in demands() {
        pair_counts[demand.source] += demand.targets.len();
        demand.targets.iter().for_each(|&target| pair_counts[target] += 1);
    }
    let most = pair_counts.iter().copied().max().unwrap_or(0);
    let wanted =
        context.settings().far_roots * pair_counts.iter().filter(|&&count| count > 0).count();
    let mut candidates: Vec<Vertex> =
        requirements.graph().vertices().filter(|&v| 2 * pair_counts[v] > most).collect();
    let Some(&any) = candidates.first() else { return Vec::new() };
    let mut apart = network.distances_to(any);
    let mut roots: Vec<Root> = Vec::new();
    let mut commodities = 0;
    while commodities + most / 2 < wanted
        && roots.len() < MAX_ROOTS.min(most_roots)
        && !context.is_late()
        && let Some(farthest) = (0..candidates.len()).max_by_key(|&at| apart[candidates[at]])
    {
        let vertex = candidates.swap_remove(farthest);
        let pairs = pairs_at(requirements, level, vertex);
        let distances = network.distances_to(vertex);
        if roots.is_empty() {
            apart.fill(FAR);
        }
        apart.iter_mut().zip(&distances).for_each(|(apart, &own)| *apart = own.min(*apart));
        commodities += pairs.len();
        roots.push(Root {
            vertex,
            distances,
            commodities: commodities_of(requirements, &pairs, scale),
        });
    }
    roots
}

/// Every other end of a pair as a root too, with commodities only for its few shortest budgets.
pub(super) fn near(
    requirements: &Requirements,
    (level, network): (Level, &Network),
    scale: Scale,
    (others, context): (&[Root], Context),
) -> Vec<Root> {
    let root = |vertex| {
        let mut pairs = pairs_at(requirements, level, vertex);
        pairs.sort_by_key(|&(_, limit)| limit);
        pairs.truncate(context.settings().near_roots);
        let commodities =
            (!pairs.is_empty()).then(|| commodities_of(requirements, &pairs, scale))?;
        Some(Root { vertex, distances: network.distances_to(vertex), commodities })
    };
    let is_new = |&vertex: &Vertex| others.iter().all(|other| other.vertex != vertex);
    let levels = requirements.levels_of_ends();
    let ends = requirements.graph().vertices().filter(|&vertex| levels[vertex] >= level);
    ends.filter(is_new).take_while(|_| !context.is_late()).filter_map(root).collect()
}

/// The other end, as a node, and the budget of each pair at a vertex that a level has to serve.
fn pairs_at(requirements: &Requirements, level: Level, vertex: Vertex) -> Vec<(Vertex, Length)> {
    let (is_one_way, n) =
        (requirements.has(Structure::ONE_WAY), requirements.graph().vertex_count());
    let (mut pairs, way_out) = (Vec::new(), if is_one_way { n as u32 } else { 0 });
    for demand in requirements.demands().iter().take_while(|demand| demand.level >= level) {
        if demand.source == vertex {
            pairs.extend(demand.pairs().map(|(target, limit)| (Vertex(target.0 + way_out), limit)));
        } else {
            let own = demand.pairs().filter(|&(target, _)| target == vertex);
            pairs.extend(own.map(|(_, limit)| (demand.source, limit)));
        }
    }
    pairs
}

/// A walk through groups gives a plain path between its ends, and one from each end to each group.
fn commodities_of(
    requirements: &Requirements,
    pairs: &[(Vertex, Length)],
    scale: Scale,
) -> Vec<Commodity> {
    let commodity = |starts: &[Vertex], limit: Length| Commodity {
        starts: starts.iter().map(|start| start.0).collect(),
        limit: (limit < Demand::NO_LIMIT).then(|| scale.length(limit)),
    };
    let mut commodities: Vec<_> =
        pairs.iter().map(|&(end, limit)| commodity(&[end], limit)).collect();
    if let Distance::GroupSteiner(groups) = requirements.distance()
        && let Some(limit) = pairs.iter().map(|&(_, limit)| limit).min()
    {
        commodities.extend(groups.members().iter().map(|group| commodity(group, limit)));
    }
    commodities
}
