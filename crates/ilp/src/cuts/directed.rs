//! Directed cuts: arcs worth x(v) enter every set that holds v and no root. In a directed graph
//! as much must leave every set that holds v and no sink.

use spanlab_graph::view::directions;
use spanlab_graph::{Graph, Level, Vertex};
use spanlab_presolve::{Column, Row, Witness};

use super::Cuts;
use super::max_flow::FlowNetwork;
use crate::formulation::{Arborescence, Tier};

const LEAST_VIOLATION: f64 = 0.01;
/// Each arc first gets so much more capacity, so that the cuts with the fewest arcs are found (Koch
/// and Martin, 1998). The program then needs far fewer rounds.
const CREEP: f64 = 0.001;
/// With more arcs than this for each vertex, those flows take longer than they save.
const MAX_CREEPING_ARCS: usize = 16;

pub(super) fn separate(
    graph: &Graph,
    (tier, tree): (&Tier, &Arborescence),
    values: &[f64],
    cuts: &mut Cuts,
) {
    let mut arcs = Vec::new();
    for &edge in &tier.usable {
        for (tail, head) in directions(graph, edge) {
            arcs.extend(tree.arc(graph, edge, tail).map(|column| (tail, head, column)));
        }
    }
    let is_dense = arcs.len() > MAX_CREEPING_ARCS * graph.vertex_count();
    let sides: &[bool] = if graph.is_directed() { &[true, false] } else { &[true] };
    for &enters in sides {
        let mut finds = |creep| {
            separate_entering(graph, (tier.level, tree, enters), &arcs, (values, creep), cuts)
        };
        if is_dense || !finds(CREEP) {
            finds(0.0);
        }
        arcs.iter_mut().for_each(|arc| *arc = (arc.1, arc.0, arc.2));
    }
}

/// Unless the cuts are those that the arcs `enter`, they are turned round. Says whether it found any.
fn separate_entering(
    graph: &Graph,
    (level, tree, enters): (Level, &Arborescence, bool),
    arcs: &[(Vertex, Vertex, Column)],
    (values, creep): (&[f64], f64),
    cuts: &mut Cuts,
) -> bool {
    let capacities =
        arcs.iter().map(|&(tail, head, column)| (tail, head, values[column as usize] + creep));
    let mut network = FlowNetwork::new(graph.vertex_count(), capacities);
    let presence = |vertex| values[tree.x(vertex) as usize];
    // A vertex that takes a full unit from the roots is as good as a root, and ends searches early.
    let mut is_fed = vec![false; graph.vertex_count()];
    (if enters { &tree.roots } else { &tree.sinks }).iter().for_each(|&root| is_fed[root] = true);
    let mut is_cut_off = vec![false; graph.vertex_count()];
    let mut sinks: Vec<Vertex> =
        graph.vertices().filter(|&v| presence(v) > LEAST_VIOLATION).collect();
    sinks.sort_by(|&a, &b| {
        presence(b).total_cmp(&presence(a)).then(tree.required[b].cmp(&tree.required[a]))
    });
    for sink in sinks {
        if is_fed[sink] || is_cut_off[sink] || cuts.is_late() {
            continue;
        }
        let Some(inside) = network.cut_below(&is_fed, sink, presence(sink) - LEAST_VIOLATION)
        else {
            is_fed[sink] = presence(sink) > 1.0 - LEAST_VIOLATION;
            continue;
        };
        if creep > 0.0 {
            // Such a cut may hold many sinks. Each gets one of its own, which leaves this sink out.
            (is_cut_off[sink], is_fed[sink]) = (true, tree.required[sink]);
        } else {
            is_cut_off.iter_mut().zip(&inside).for_each(|(cut_off, &inside)| *cut_off |= inside);
        }
        let entering = arcs.iter().filter(|&&(tail, head, _)| !inside[tail] && inside[head]);
        let terms = entering.map(|&(_, _, column)| (column, 1)).chain([(tree.x(sink), -1)]);
        cuts.add(Row::at_least(terms, 0), || Witness::DirectedCut {
            set: graph.vertices().filter(|&v| inside[v]).collect(),
            vertex: sink,
            level,
            enters,
        });
    }
    is_cut_off.contains(&true)
}
