//! Reads a spanner of a known graph.

use std::path::Path;

use spanlab_graph::{Direction, Spanner};

use crate::error::{Cause, ReadError, Result, malformed};

use crate::read::{graphml, is_dot, is_xml};
use crate::sink::{NamedEdge, Sink};
use crate::table::{Table, find_delimiter};
use crate::text::with_text;
use crate::weights::{Weights, as_grouped, parse_level};
use crate::{Format, Network, ReadOptions};

/// A spanner from an edge list (`u v [weight [level]]`), CSV, TSV or GraphML. The level is 1 where
/// none is given, and an edge that is listed twice has the higher.
///
/// An edge that the graph lacks, or has with another weight, is an error for which
/// [`ReadError::is_invalid_spanner`] holds. Weights are ignored or rounded as the graph's were.
pub fn read_spanner(path: &Path, network: &Network) -> Result<Spanner, ReadError> {
    let ReadOptions { unweighted, round_weights, encoding, .. } = network.read_with;
    let options = &ReadOptions { unweighted, round_weights, ..ReadOptions::default() };
    with_text(path, encoding, |text| {
        let (spanner, weights) = (Spanner::empty(&network.graph), Weights::new(options));
        let mut edges = SpannerEdges { network, spanner, weights };
        if is_xml(&text) {
            graphml::read(&text, options, &mut edges)?;
        } else if is_dot(&text) {
            return Err(malformed(1, "DOT is only written; give an edge list, CSV or GraphML"));
        } else {
            let hint = Format::of_path(path);
            let delimiter = find_delimiter(&text, hint);
            let graph_names = Some(&network.names);
            Table { text: &text, delimiter, options, graph_names }.read(&mut edges)?;
        }
        Ok(edges.spanner)
    })
}

struct SpannerEdges<'a> {
    network: &'a Network,
    spanner: Spanner,
    weights: Weights,
}

impl Sink for SpannerEdges<'_> {
    fn edge(&mut self, edge: NamedEdge) -> Result<()> {
        let Network { graph, names, read_with, .. } = self.network;
        let NamedEdge { ends: [u, v], line, .. } = edge;
        let level = edge.level.map_or(Ok(1), |text| parse_level(text, "level", line))?;
        let weight = edge.weight.filter(|_| !read_with.unweighted);
        let weight = weight.map(|text| self.weights.parse(text, line)).transpose()?;
        let is_two_arcs = graph.is_directed() && edge.direction == Some(Direction::Undirected);
        for (tail, head) in [(u, v), (v, u)].into_iter().take(1 + usize::from(is_two_arcs)) {
            let ends = names.find(tail).zip(names.find(head));
            let id =
                ends.and_then(|(tail, head)| graph.edge_between(tail, head)).ok_or_else(|| {
                    ReadError::new(line, Cause::EdgeNotInGraph(tail.to_owned(), head.to_owned()))
                })?;
            let in_graph = graph.unit().decimal(graph.weight(id));
            // The graph settles whether `1,200` is 1200 or 1.2.
            let is_grouped = || edge.weight.is_some_and(|text| as_grouped(text) == Some(in_graph));
            if let Some(in_spanner) = weight.filter(|&weight| weight != in_graph && !is_grouped()) {
                return Err(ReadError::new(line, Cause::WeightDiffers { in_spanner, in_graph }));
            }
            self.spanner.raise_all([id], level);
        }
        Ok(())
    }
}
