//! Reduction: a pair that the forced edges serve asks for nothing more.

use spanlab_graph::view::of_level;
use spanlab_graph::{DetourSearch, Detours, Hubs, Subgraph};
use spanlab_problem::Finding;

use crate::{Context, Method, Pair, PresolveError, Requirements, Scratch, Structure, Witness};

/// Drops those pairs from the demands.
pub fn drop_served_pairs(
    requirements: &mut Requirements,
    context: Context,
) -> Result<(), PresolveError> {
    let dropped = context.run(Method::ServedPairs, requirements.structure(), |by| {
        let forced = Subgraph::of(requirements.graph(), requirements.floor().edges_of_level(1));
        if requirements.has(Structure::FAILURES) {
            let is_open = open_after_failures(requirements, &forced, context)?;
            requirements.retain_pairs(by, is_open, |_, _| Witness::Rule);
            return Ok(());
        }
        // A search for one pair costs at least as much as a few edges do in a search from a source.
        let is_crowded = context.settings().forced_edges_per_pair * requirements.pair_count()
            > forced.edges().len() * requirements.demands().len();
        let is_open = match requirements.has(Structure::FAR_PAIRS)
            || is_crowded && requirements.has_dense_edge_pairs(context.settings())
        {
            true => open_by_sources(requirements, &forced, context)?,
            false => open_by_pairs(requirements, forced, context)?,
        };
        requirements.retain_pairs(by, is_open, forced_walk);
        Ok(())
    });
    dropped.unwrap_or(Ok(()))
}

fn open_by_pairs(
    requirements: &Requirements,
    forced: Subgraph,
    context: Context,
) -> Result<Vec<Vec<bool>>, PresolveError> {
    let (graph, settings) = (requirements.graph(), context.settings());
    // Searches that pass a hub are dear, so there half as many pairs make up for the hubs' tables.
    let has_hubs = graph.vertices().any(|vertex| graph.degree(vertex) > settings.hub_degree);
    let is_dense = (1 + usize::from(has_hubs)) * requirements.pair_count()
        > settings.hub_pairs_per_vertex * graph.vertex_count();
    let hubs = is_dense.then(|| Hubs::of(&forced));
    let longest = requirements.demands().iter().map(|demand| demand.radius).max().unwrap_or(0);
    let (steps, forced) = (forced.edges().len().min(10_000), Detours::new(forced, longest));
    let searches = Scratch::new(|| DetourSearch::new(requirements.graph()));
    searches.map_in_time(requirements.demands(), (steps, context), |search, demand| {
        let is_open = |(at, (target, limit)): (usize, _)| {
            // A hub's demand is too long to go without a look at the clock.
            at >= 64 && context.is_late()
                || !hubs.as_ref().is_some_and(|hubs| hubs.connect(demand.source, target, limit))
                    && !forced.joins(search, [demand.source, target], limit)
        };
        demand.pairs().enumerate().map(is_open).collect()
    })
}

fn open_by_sources(
    requirements: &Requirements,
    forced: &Subgraph,
    context: Context,
) -> Result<Vec<Vec<bool>>, PresolveError> {
    let searches = Scratch::new(|| requirements.distance_search());
    searches.map_in_time(
        requirements.demands(),
        (forced.edges().len().min(10_000), context),
        |search, demand| {
            let level = of_level(forced, requirements.floor(), demand.level);
            search.run(&level, demand.source, &demand.targets, demand.radius);
            demand.pairs().map(|(target, limit)| search.distance(target) > limit).collect()
        },
    )
}

fn open_after_failures(
    requirements: &Requirements,
    forced: &Subgraph,
    context: Context,
) -> Result<Vec<Vec<bool>>, PresolveError> {
    let searches = Scratch::new(|| requirements.breach_search().expect("there are failures"));
    searches.map_in_time(
        requirements.demands(),
        (forced.edges().len().min(10_000), context),
        |search, demand| {
            let level = of_level(forced, requirements.floor(), demand.level);
            let is_open = |(target, limit)| {
                context.is_late()
                    || search.find(&level, ([demand.source, target], demand.level), limit, &|| {
                        context.is_late()
                    }) != Finding::Survives
            };
            demand.pairs().map(is_open).collect()
        },
    )
}

fn forced_walk(
    requirements: &Requirements,
    Pair { ends: [source, target], level, limit }: Pair,
) -> Witness {
    let (mut search, mut walk) = (requirements.distance_search(), Vec::new());
    search.run(
        &of_level(requirements.graph(), requirements.floor(), level),
        source,
        &[target],
        limit,
    );
    search.visit_walks(&[target], |edge| walk.push(edge));
    Witness::Path(walk)
}
