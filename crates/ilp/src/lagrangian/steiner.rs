//! Bound and reduction for a Steiner tree problem, by dual ascent from several roots.
//!
//! A tree that takes an arc also has a path to it from the root, and one from it to a terminal.
//! What is left of the costs of those comes on top of the bound (Polzin and Vahdati Daneshmand,
//! 2001).

use spanlab_graph::{EdgeId, Length, MinQueue, Spanner, Vertex};
use spanlab_presolve::{Context, Method, Requirements, Witness};

use super::ascent::Ascent;
use super::network::{Network, Scale};
use super::roots::{Commodity, Root};

/// An edge, and the end from which it is taken.
pub(crate) type Heading = (EdgeId, Vertex);

/// Narrows `requirements` to `best` and the edges that a cheaper tree could have. Returns a bound.
pub(crate) fn narrow_steiner_tree(
    requirements: &mut Requirements,
    best: &Spanner,
    context: Context,
) -> Length {
    let (scale, upper) = (Scale::new(requirements), requirements.cost(best));
    let (terminals, level) = (terminals(requirements), requirements.levels()[0]);
    let (mut bound, mut in_vain) = (0, 0);
    // A large odd stride scatters the roots over terminals that are numbered in order.
    for turn in (0usize..).map(|turn| turn.wrapping_mul(7919) % terminals.len()) {
        if in_vain == context.settings().ascent_patience || bound >= upper || context.is_late() {
            break;
        }
        let network = Network::new(requirements, level, scale);
        let root = root_at(&network, &terminals, turn);
        let mut ascent = Ascent::new(&network, &root, 1);
        let value = ascent.run(context, |_, _, _| ());
        bound = bound.max(scale.bound(value));
        let starts = root.commodities.iter().map(|commodity| commodity.starts[0]);
        let below = distances(&network, starts, |slot| ascent.left[slot as usize]);
        let above =
            distances(&network, [root.vertex.0].into_iter(), |slot| ascent.left[slot as usize ^ 1]);
        let usable: Vec<EdgeId> = requirements.ceiling().edges_of_level(level).collect();
        let may_exclude = context.allows(Method::ReducedCosts, requirements);
        for &edge in usable.iter().filter(|&&edge| may_exclude && best.level(edge) == 0) {
            let (u, v) = requirements.graph().ends(edge);
            let through = |from: Vertex, to: Vertex, way| {
                below[from] + i64::from(ascent.left[2 * edge.index() + way]) + above[to]
            };
            let with_the_edge = scale.bound(value + through(u, v, 0).min(through(v, u, 1)));
            if with_the_edge >= upper {
                requirements.exclude((context, Method::ReducedCosts), edge, 0, || Witness::Rule);
            }
        }
        in_vain =
            if 100 * requirements.ceiling().size() > 99 * usable.len() { in_vain + 1 } else { 0 };
    }
    bound
}

/// The cuts of dual ascent: an arborescence from the first target has an arc in each.
pub(crate) fn steiner_cuts(requirements: &Requirements, context: Context) -> Vec<Vec<Heading>> {
    let network = Network::new(requirements, requirements.levels()[0], Scale::new(requirements));
    let root = root_at(&network, &terminals(requirements), 0);
    let away_from_the_root = |&slot: &u32| {
        let (edge, ends) = (EdgeId(slot / 2), requirements.graph().ends(EdgeId(slot / 2)));
        (edge, if slot % 2 == 0 { ends.1 } else { ends.0 })
    };
    let (mut cuts, mut arcs) = (Vec::new(), 0);
    Ascent::new(&network, &root, 1).run(context, |_, cut, _| {
        arcs += cut.len();
        if arcs <= context.settings().max_ascent_cut_arcs {
            cuts.push(cut.iter().map(away_from_the_root).collect());
        }
    });
    cuts
}

fn terminals(requirements: &Requirements) -> Vec<Vertex> {
    let demand = &requirements.demands()[0];
    demand.ends().collect()
}

fn root_at(network: &Network, terminals: &[Vertex], position: usize) -> Root {
    let others = terminals.iter().filter(|&&terminal| terminal != terminals[position]);
    let commodities =
        others.map(|terminal| Commodity { starts: vec![terminal.0], limit: None }).collect();
    Root { vertex: terminals[position], distances: vec![0; network.node_count()], commodities }
}

fn distances(
    network: &Network,
    sources: impl Iterator<Item = u32>,
    cost: impl Fn(u32) -> u32,
) -> Vec<i64> {
    const UNREACHED: i64 = 1 << 60;
    let (mut distances, mut queue) = (vec![UNREACHED; network.node_count()], MinQueue::default());
    sources.for_each(|source| queue.push(0, source));
    while let Some((distance, node)) = queue.pop() {
        if distances[node as usize] == UNREACHED {
            distances[node as usize] = distance as i64;
            for arc in
                network.arcs(node).iter().filter(|arc| distances[arc.head as usize] == UNREACHED)
            {
                queue.push(distance + Length::from(cost(arc.slot)), arc.head);
            }
        }
    }
    distances
}
