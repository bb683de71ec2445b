//! Reduction: a path that is no longer than an edge can stand in for it.
//!
//! Among points hardly any edge has such a path, and each search that finds none scans much of the
//! graph. So those searches are on a budget, and the edges beyond it stay. Only a sparse graph has all its
//! edge pairs tested.

use spanlab_graph::view::{Only, lightest_first};
use spanlab_graph::{
    Adjacency, Arc, EdgeId, EdgeSet, Graph, Hubs, Level, PairSearch, ShortestPaths, Subgraph,
    UnionFind, Vertex, keep_in_turn,
};

use crate::{Context, Method, Pair, PresolveError, Requirements, Scratch, Structure, Witness};

/// The ends of such an edge ask for nothing of their own, and by weight the edge is useless.
pub(super) fn drop_undercut_edges(
    requirements: &mut Requirements,
    context: Context,
) -> Result<(), PresolveError> {
    let (graph, by_weight) = (requirements.graph(), requirements.has(Structure::BY_WEIGHT));
    // A certificate drops edges only where distances are those of paths.
    let by_weight = by_weight
        && !(context.is_certifying()
            && requirements.structure().intersects(Structure::ROUND_TRIPS | Structure::GROUPS));
    let has_own_pairs =
        requirements.has(Structure::EDGE_PAIRS) && !requirements.has(Structure::UNBOUNDED);
    if !has_own_pairs && !by_weight {
        return Ok(());
    }
    let (base, per_vertex) = context.settings().undercut_scans;
    let budget = base + per_vertex * graph.vertex_count();
    let dropped = context.run(Method::UndercutEdges, requirements.structure(), |by| {
        let undercut = match has_own_pairs {
            true => matched_edges(requirements, budget, context)?,
            // Ties stay, so that every shortest walk does.
            false => non_metric_edges(graph, budget, context)?,
        };
        if has_own_pairs {
            let witness = |_: &Requirements, Pair { ends: [u, v], .. }| {
                let own = graph.edges_between(u, v).min_by_key(|&edge| graph.weight(edge));
                own.map_or(Witness::Rule, |edge| stand_in(graph, edge))
            };
            requirements.retain_pairs(by, pairs_beside(requirements, &undercut), witness);
        }
        for edge in undercut.iter().filter(|_| by_weight) {
            requirements.exclude(by, edge, 0, || stand_in(graph, edge));
        }
        Ok(())
    });
    dropped.unwrap_or(Ok(()))
}

/// Poses the narrower problem without the edges that a shorter path undercuts. The others give
/// every distance of the graph.
pub fn keep_to_metric_edges(
    requirements: &mut Requirements,
    context: Context,
) -> Result<(), PresolveError> {
    if requirements.has(Structure::UNEQUAL_WEIGHTS) {
        let undercut = non_metric_edges(requirements.graph(), usize::MAX, context)?;
        requirements.restrict_to(|edge| if undercut.contains(edge) { 0 } else { Level::MAX });
    }
    Ok(())
}

/// The edges that come before `edge`, lightest first. The order keeps two edges from standing in
/// for each other.
fn earlier_than(graph: &Graph, edge: EdgeId) -> impl Adjacency {
    let weight = graph.weight(edge);
    Only(graph, move |arc: &Arc| (arc.weight, arc.edge) < (weight, edge))
}

fn stand_in(graph: &Graph, edge: EdgeId) -> Witness {
    let (mut search, (u, v)) = (PairSearch::new(graph.vertex_count()), graph.ends(edge));
    search.distance(&earlier_than(graph, edge), u, v);
    Witness::Path(search.path().collect())
}

/// The edges that a path of earlier ones matches, which are those that greedy refuses at 1x.
fn matched_edges(
    requirements: &Requirements,
    budget: usize,
    context: Context,
) -> Result<EdgeSet, PresolveError> {
    if let Some(matched) = matched_nearby(requirements, context)? {
        return Ok(matched);
    }
    let graph = requirements.graph();
    let order = lightest_first(graph);
    if graph.edge_count() > context.settings().sparse_edges_per_vertex * graph.vertex_count() {
        return refused_on_a_budget(graph, &order, budget, context);
    }
    let kept = keep_in_turn(graph, &order, Some, || context.is_late());
    context.check_time()?;
    Ok(EdgeSet::of(graph, graph.edges().filter(|&edge| !kept.contains(edge))))
}

/// Tests each edge that is not forced on its own, unless the searches turn out long. In a grid or a
/// road network that beats greedy, whose order jumps about in memory.
fn matched_nearby(
    requirements: &Requirements,
    context: Context,
) -> Result<Option<EdgeSet>, PresolveError> {
    let (graph, n) = (requirements.graph(), requirements.graph().vertex_count());
    let free = Vec::from_iter(graph.edges().filter(|&edge| requirements.floor().level(edge) == 0));
    let budget = context.settings().nearby_scans_per_vertex * n;
    if free.len() > budget / 16 {
        return Ok(None);
    }
    let (matched, are_all_tested) = edges_that(graph, &free, budget, context, |search, edge| {
        let (u, v) = graph.ends(edge);
        let is_matched = search.is_within(&earlier_than(graph, edge), u, v, graph.weight(edge));
        (is_matched, search.scanned())
    })?;
    Ok(are_all_tested.then_some(matched))
}

/// The edges that pass a test, and whether the budget reached to all. `test` also says what it took
/// of the budget.
fn edges_that(
    graph: &Graph,
    edges: &[EdgeId],
    mut budget: usize,
    context: Context,
    test: impl Fn(&mut PairSearch, EdgeId) -> (bool, usize) + Sync,
) -> Result<(EdgeSet, bool), PresolveError> {
    let searches = Scratch::new(|| PairSearch::new(graph.vertex_count()));
    let means = (graph.edge_count().min(1000), context);
    let passes = searches.map_within(edges, means, &mut budget, |own, &edge| test(own, edge))?;
    let passed = edges.iter().zip(&passes).filter(|own| *own.1).map(|own| *own.0);
    Ok((EdgeSet::of(graph, passed), passes.len() == edges.len()))
}

/// Greedy at 1x, as far as the budget for searches that fail goes.
fn refused_on_a_budget(
    graph: &Graph,
    order: &[EdgeId],
    mut budget: usize,
    context: Context,
) -> Result<EdgeSet, PresolveError> {
    let (mut kept, mut refused, mut hubs) =
        (Subgraph::empty(graph), EdgeSet::empty(graph), Hubs::new(graph));
    let (mut joined, mut search) =
        (UnionFind::new(graph.vertex_count()), PairSearch::new(graph.vertex_count()));
    for (turn, &edge) in order.iter().enumerate() {
        if turn.is_multiple_of(64) {
            context.check_time()?;
        }
        let ((u, v), weight) = (graph.ends(edge), graph.weight(edge));
        if joined.union(u, v) {
            kept.insert(edge);
        } else if hubs.spare_a_search(u, v, weight) {
            refused.insert(edge);
        } else if budget > 0 {
            if search.is_within(&kept, u, v, weight) {
                refused.insert(edge);
            } else {
                kept.insert(edge);
                budget = budget.saturating_sub(search.scanned());
            }
            hubs.note_search(&kept, u);
        }
    }
    Ok(refused)
}

/// The edges that are longer than the distance between their ends.
fn non_metric_edges(
    graph: &Graph,
    mut budget: usize,
    context: Context,
) -> Result<EdgeSet, PresolveError> {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    if n * n > context.settings().nearly_complete * m {
        let edges: Vec<EdgeId> = graph.edges().filter(|&edge| graph.weight(edge) > 0).collect();
        let (undercut, _) = edges_that(graph, &edges, budget, context, |search, edge| {
            let (u, v) = graph.ends(edge);
            let is_undercut = search.is_within(graph, u, v, graph.weight(edge) - 1);
            (is_undercut, if is_undercut { 0 } else { search.scanned() })
        })?;
        return Ok(undercut);
    }
    // In a nearly complete graph, one search settles all edges at a vertex.
    let sources: Vec<Vertex> = graph.vertices().collect();
    let found = Scratch::new(|| ShortestPaths::new(n)).map_within(
        &sources,
        (m, context),
        &mut budget,
        |paths, &source| {
            paths.run(graph, source);
            let undercut =
                graph.arcs_from(source).filter(|arc| paths.distance(arc.head) < arc.weight);
            let undercut: Vec<EdgeId> = undercut.map(|arc| arc.edge).collect();
            let in_vain = if 2 * undercut.len() < graph.degree(source) { 2 * m } else { 0 };
            (undercut, in_vain)
        },
    )?;
    Ok(EdgeSet::of(graph, found.into_iter().flatten()))
}

/// For each pair of each demand, whether it has an edge that is none of `edges`.
fn pairs_beside(requirements: &Requirements, edges: &EdgeSet) -> Vec<Vec<bool>> {
    let graph = requirements.graph();
    let mut stays = vec![false; graph.vertex_count()];
    let of_demand = |demand: &crate::Demand| {
        demand.targets.iter().for_each(|&target| stays[target] = false);
        graph.arcs_from(demand.source).for_each(|arc| stays[arc.head] |= !edges.contains(arc.edge));
        demand.targets.iter().map(|&target| stays[target]).collect()
    };
    requirements.demands().iter().map(of_demand).collect()
}
