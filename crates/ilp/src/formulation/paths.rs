//! The path model for pairs whose ways are listed, after Sigurd and Zachariasen (2004).
//!
//! A way of one edge is that edge's y. Each longer way has a column f, and is chosen only if the
//! pair has no way of one edge in the spanner. A pair's ways add up to 1 or more, and those
//! through an edge to at most its y.

use spanlab_graph::EdgeId;
use spanlab_search::{Requirements, Way};

use super::{Columns, Rows, Tier};
use crate::relaxation::{Column, Row};

pub(crate) struct ListedPair {
    /// The edges that serve the pair by themselves.
    pub single_edges: Vec<EdgeId>,
    /// The other ways, each with its column.
    pub ways: Vec<(Column, Way)>,
}

pub(super) fn add(
    requirements: &Requirements,
    tier: &Tier,
    columns: &mut Columns,
    rows: &mut Rows,
) -> Vec<ListedPair> {
    let own = requirements.demands().iter().filter(|demand| demand.level == tier.level);
    let y = |edge| tier.y(edge).expect("the way is usable");
    let add_pair = |ways: &Vec<Way>| {
        let usable = ways.iter().filter(|way| way.iter().all(|&edge| tier.y(edge).is_some()));
        let (single, longer): (Vec<&Way>, Vec<&Way>) = usable.partition(|way| way.len() == 1);
        let pair = ListedPair {
            single_edges: single.iter().map(|way| way[0]).collect(),
            ways: longer.into_iter().map(|way| (columns.add(0), way.clone())).collect(),
        };
        let all = pair.ways.iter().map(|&(f, _)| f).chain(pair.single_edges.iter().map(|&e| y(e)));
        let all = all.map(|column| (column, 1));
        if pair.single_edges.len() <= 1 {
            rows.permanent.push(Row::equal_to(all, 1));
        } else {
            rows.permanent.push(Row::at_least(all, 1));
            for &edge in pair.single_edges.iter().filter(|_| !pair.ways.is_empty()) {
                let rivals = pair.ways.iter().map(|&(f, _)| f).chain([y(edge)]);
                rows.lazy.push(Row::at_least(rivals.map(|column| (column, -1)), -1));
            }
        }
        let mut uses: Vec<(EdgeId, Column)> =
            pair.ways.iter().flat_map(|(f, way)| way.iter().map(|&edge| (edge, *f))).collect();
        uses.sort_unstable();
        for through in uses.chunk_by(|a, b| a.0 == b.0) {
            let terms = through.iter().map(|&(_, f)| (f, -1)).chain([(y(through[0].0), 1)]);
            rows.lazy.push(Row::at_least(terms, 0));
        }
        pair
    };
    own.flat_map(|demand| &demand.ways)
        .filter(|ways| ways.len() <= tier.most_ways)
        .map(add_pair)
        .collect()
}
