//! Makes the network, once all its vertices are known.

use spanlab_geometric::Points;
use spanlab_graph::parallel::{Link, in_the_order_of, worth_keeping};
use spanlab_graph::{Cleanup, Decimal, Graph, GraphBuilder, GraphError, Terminals, Unit, Vertex};
use spanlab_message::say;

use super::{Draft, vertex_facts};
use crate::error::{Result, malformed, too_large};
use crate::geometry::Surface;
use crate::names::lookalike_note;
use crate::names::numbering::{Handle, Numbering};
use crate::weights::Weights;
use crate::{Format, Names, Network, flags};

impl Draft<'_> {
    pub fn finish(mut self, format: Format) -> Result<Network> {
        let numbering = std::mem::replace(&mut self.numbering, Numbering::for_file(0));
        match self.declared {
            Some((first, count)) => {
                self.assemble(format, Names::consecutive(first, count), |v| Vertex::new(v.index()))
            }
            None => {
                let (names, vertex) = numbering.finish();
                self.notes.extend(lookalike_note(&names).map(Into::into));
                self.assemble(format, names, vertex)
            }
        }
    }

    fn assemble(
        mut self,
        format: Format,
        mut names: Names,
        vertex: impl Fn(Handle) -> Vertex,
    ) -> Result<Network> {
        std::mem::replace(&mut self.weights, Weights::new(self.options)).finish()?;
        self.arrange_vertex_rows(&vertex);
        let row = self.attributes.graph.close_row();
        self.attributes.graph.rearrange([row.into_iter()].into_iter());
        names.labels = vertex_facts::labels(&self.attributes.vertices, &names);
        let places = self.place(&names, &vertex)?;
        let mut costs = self.costs()?;
        let built = self.build(names.len(), &vertex, costs.as_mut());
        let (graph, cleanup) = built.map_err(|error| self.graph_error(&error))?;
        let points = self.numbered_points(&graph, &vertex)?;
        self.note_changes(cleanup);
        self.note_strengths(&graph, format);
        let terminals = self
            .terminals
            .map(|all| Terminals::new(all.into_iter().map(|(v, level)| (vertex(v), level))));
        let mut zones: Vec<_> = self.zones.into_iter().map(&vertex).collect();
        zones.sort_unstable();
        zones.dedup();
        names.encoding = self.options.encoding;
        if names.is_empty() {
            self.notes.push("the file holds no vertex and no edge".into());
        }
        let has_rounded_lengths = self.options.strengths
            || self.options.lengths_from_coordinates
            || self.is_measured && points.is_none();
        let (messages, attributes, read_with) = (self.notes, self.attributes, self.options.clone());
        Ok(Network {
            graph,
            names,
            terminals,
            coordinates: places.of_all(),
            points,
            costs,
            format,
            degrees: places.surface.map(|surface| surface == Surface::Globe),
            zones,
            notes: messages.iter().map(ToString::to_string).collect(),
            messages,
            parallel_edges: cleanup.parallel_edges,
            has_rounded_lengths,
            attributes,
            read_with,
        })
    }

    fn numbered_points(
        &mut self,
        graph: &Graph,
        vertex: impl Fn(Handle) -> Vertex,
    ) -> Result<Option<Points>> {
        match self.points.take() {
            Some((points, handles)) if points.len() == graph.vertex_count() => {
                Ok(Some(points.numbered(handles.into_iter().map(vertex).collect())))
            }
            Some((points, _)) if points.pair_count() > graph.edge_count() => {
                Err(malformed(None, say!("{} names a vertex that is no point", flags::NODES)))
            }
            _ => Ok(None),
        }
    }

    /// `costs`, those of the file's edges, become those of the graph's.
    fn build(
        &mut self,
        vertex_count: usize,
        vertex: impl Fn(Handle) -> Vertex,
        costs: Option<&mut Vec<Decimal>>,
    ) -> Result<(Graph, Cleanup), GraphError> {
        let direction = self.options.direction;
        let builder_of = |edges: &mut dyn Iterator<Item = &(Handle, Handle, u64)>| {
            let mut builder = GraphBuilder::new(direction);
            for &(u, v, weight) in edges {
                builder.add_edge(vertex(u), vertex(v), self.unpacked(weight))?;
            }
            Ok::<_, GraphError>(builder)
        };
        let builder = builder_of(&mut self.edges.iter())?;
        if self.edge_rows.is_empty()
            && self.strengths.is_empty()
            && !self.options.keeps_edge_lines()
            && !self.options.keep_twin_links
        {
            (self.edges, self.long_weights) = Default::default();
            return builder.finish(vertex_count);
        }
        let (mut graph, mut cleanup) = builder.finish(vertex_count)?;
        let mut origins = Vec::from_iter(
            (0..self.edges.len()).filter(|&at| self.edges[at].0 != self.edges[at].1),
        );
        if cleanup.parallel_edges > 0 {
            let links = self.links(&graph, &vertex, costs.as_deref().map_or(&[], |costs| costs));
            origins = worth_keeping(&links, direction, self.has_arcs, self.options.keep_twin_links);
            if origins.len() > graph.edge_count() {
                cleanup.parallel_edges -= origins.len() - graph.edge_count();
                graph = builder_of(&mut origins.iter().map(|&at| &self.edges[at]))?
                    .finish_unmerged(vertex_count)?;
            } else {
                origins = in_the_order_of(&graph, &links, &origins);
            }
        }
        if let Some(costs) = costs {
            *costs = origins.iter().map(|&at| costs[at]).collect();
        }
        if self.options.keeps_lines {
            self.attributes.lines = origins.iter().map(|&at| self.edge_lines[at]).collect();
        }
        let is_reversed = |(edge, &at): (_, &usize)| graph.ends(edge).0 != vertex(self.edges[at].0);
        self.attributes.is_reversed = graph.edges().zip(&origins).map(is_reversed).collect();
        self.attributes.strengths =
            origins.iter().filter_map(|&at| self.strengths.get(at).copied()).collect();
        let rows = origins.iter().map(|&at| self.edge_rows.get(at).copied().flatten().into_iter());
        self.attributes.edges.rearrange(rows);
        Ok((graph, cleanup))
    }

    fn links(
        &self,
        graph: &Graph,
        vertex: impl Fn(Handle) -> Vertex,
        costs: &[Decimal],
    ) -> Vec<Link> {
        let unit = Unit::common_to(costs);
        let link = |(at, &(u, v, weight)): (usize, &(Handle, Handle, u64))| Link {
            ends: (vertex(u), vertex(v)),
            length: graph.unit().length_within(self.unpacked(weight)),
            cost: costs.get(at).map_or(0, |&cost| unit.length_within(cost)),
        };
        self.edges.iter().enumerate().map(link).collect()
    }

    fn arrange_vertex_rows(&mut self, vertex: impl Fn(Handle) -> Vertex) {
        let mut rows: Vec<_> =
            self.vertex_rows.iter().map(|&(handle, row)| (vertex(handle).index(), row)).collect();
        rows.sort_unstable();
        let mut rest = &rows[..];
        let rows_of = |index| {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|row| row.0 == index).count());
            own.iter().map(|&(_, row)| row)
        };
        let count = rows.last().map_or(0, |&(index, _)| index + 1);
        self.attributes.vertices.rearrange((0..count).map(rows_of));
    }

    fn graph_error(&self, error: &GraphError) -> crate::ReadError {
        match *error {
            GraphError::WeightsTooWide { places } => too_large(
                self.first_long_lines[places as usize],
                say!(
                    "{error}; {} keeps N places, {} ignores weights",
                    flags::ROUND_WEIGHTS.open("N"),
                    flags::UNWEIGHTED
                ),
            ),
            _ => too_large(None, error.to_string()),
        }
    }
}
