//! Gathers what a reader finds, and makes the [`Network`] of it.

use spanlab_graph::{
    Cleanup, Decimal, Direction, Graph, GraphBuilder, GraphError, Level, Terminals, Vertex,
};

use crate::error::{Result, counted, excerpt, malformed, too_large};
use crate::limits::MAX_UNLISTED_VERTICES;
use crate::names::lookalike_note;
use crate::names::numbering::{Handle, Numbering};
use crate::sink::{NamedEdge, NamedVertex, Sink};
use crate::text::whole_number;
use crate::weights::Weights;
use crate::{Format, Names, Network, ReadOptions};

/// A network whose vertices are not all known yet.
pub(crate) struct Draft<'a> {
    pub options: &'a ReadOptions,
    pub notes: Vec<String>,
    pub weights: Weights,
    pub terminals: Option<Vec<(Handle, Level)>>,
    pub positions: Vec<(Handle, [f64; 2])>,
    file_bytes: usize,
    numbering: Numbering,
    /// The first name and the count, in a format that numbers its vertices.
    declared: Option<(u64, usize)>,
    /// Ends and weight. A weight of [`LONG`] or more is an index into `long_weights`.
    edges: Vec<(Handle, Handle, u64)>,
    long_weights: Vec<Decimal>,
    /// For each number of decimal places, the line of the first long weight that has it.
    first_long_lines: [Option<usize>; 40],
    has_arcs: bool,
    edges_without_weight: usize,
    has_weights: bool,
}

const LONG: u64 = 1 << 63;

impl<'a> Draft<'a> {
    pub fn new(options: &'a ReadOptions, file_bytes: usize) -> Self {
        Self {
            options,
            notes: Vec::new(),
            weights: Weights::new(options),
            terminals: None,
            positions: Vec::new(),
            file_bytes,
            numbering: Numbering::for_file(file_bytes),
            declared: None,
            edges: Vec::new(),
            long_weights: Vec::new(),
            first_long_lines: [None; 40],
            has_arcs: false,
            edges_without_weight: 0,
            has_weights: false,
        }
    }

    /// Sets the vertices to `count` numbers from `first`. This allocates nothing.
    pub fn declare_vertices(&mut self, first: u64, count: usize, line: usize) -> Result<()> {
        let limit = Graph::MAX_VERTICES.min(self.file_bytes + MAX_UNLISTED_VERTICES);
        if count > limit {
            let message = format!(
                "{count} vertices are more than the limit for a file of this size, {limit}"
            );
            return Err(too_large(line, message));
        }
        self.declared = Some((first, count));
        Ok(())
    }

    /// One of the declared vertices, counted from 1.
    #[inline]
    pub fn numbered(&self, word: &str, line: usize) -> Result<Handle> {
        let Some((_, count)) = self.declared else {
            return Err(malformed(line, "a vertex comes before the count of vertices"));
        };
        match whole_number(word, "the vertex", line)? {
            number if (1..=count).contains(&number) => Ok(Handle::numbered(number - 1)),
            _ => {
                let word = excerpt(word);
                Err(malformed(line, format!("the vertex {word} is not among 1 to {count}")))
            }
        }
    }

    /// The vertex with this name, in a format that declares no count.
    #[inline]
    pub fn named(&mut self, name: &str, line: usize) -> Result<Handle> {
        self.numbering.handle(name, line)
    }

    /// Adds an edge. `direction` is what the file says of it, if anything.
    #[inline]
    pub fn add_edge(
        &mut self,
        [u, v]: [Handle; 2],
        weight: Option<&str>,
        direction: Option<Direction>,
        line: usize,
    ) -> Result<()> {
        let weight = match weight {
            Some(text) => self.packed_weight(text, line)?,
            None => {
                self.edges_without_weight += 1;
                1
            }
        };
        self.edges.push((u, v, weight));
        match (direction, self.options.direction) {
            (Some(Direction::Undirected), Direction::Directed) if u != v => {
                self.edges.push((v, u, weight));
            }
            (Some(Direction::Directed), _) => self.has_arcs = true,
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn packed_weight(&mut self, text: &str, line: usize) -> Result<u64> {
        self.has_weights = true;
        let weight = self.weights.parse(text, line)?;
        if weight.places() == 0 && weight.digits() < LONG.into() {
            return Ok(weight.digits() as u64);
        }
        self.first_long_lines[weight.places() as usize].get_or_insert(line);
        self.long_weights.push(weight);
        Ok(LONG + self.long_weights.len() as u64 - 1)
    }

    pub fn finish(mut self, format: Format) -> Result<Network> {
        let numbering = std::mem::replace(&mut self.numbering, Numbering::for_file(0));
        match self.declared {
            Some((first, count)) => {
                self.assemble(format, Names::consecutive(first, count), |v| Vertex::new(v.index()))
            }
            None => {
                let (names, vertex) = numbering.finish();
                self.notes.extend(lookalike_note(&names));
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
        let (graph, cleanup) =
            self.build(names.len(), &vertex).map_err(|error| self.graph_error(&error))?;
        self.note_changes(cleanup);
        let terminals = self
            .terminals
            .map(|all| Terminals::new(all.into_iter().map(|(v, level)| (vertex(v), level))));
        let mut positions: Vec<_> = self.positions.iter().map(|&(v, at)| (vertex(v), at)).collect();
        positions.retain(|(_, at)| at.iter().all(|value| value.is_finite()));
        positions.sort_by_key(|&(vertex, _)| vertex);
        positions.dedup_by_key(|&mut (vertex, _)| vertex);
        let coordinates = (positions.len() == names.len() && !names.is_empty())
            .then(|| positions.into_iter().map(|(_, at)| at).collect());
        names.encoding = self.options.encoding;
        let (notes, read_with) = (self.notes, self.options.clone());
        Ok(Network { graph, names, terminals, coordinates, format, notes, read_with })
    }

    fn build(
        &mut self,
        vertex_count: usize,
        vertex: impl Fn(Handle) -> Vertex,
    ) -> Result<(Graph, Cleanup), GraphError> {
        let mut builder = GraphBuilder::new(self.options.direction);
        let long_weights = std::mem::take(&mut self.long_weights);
        for (u, v, weight) in std::mem::take(&mut self.edges) {
            let long = weight.checked_sub(LONG).map(|index| long_weights[index as usize]);
            builder.add_edge(vertex(u), vertex(v), long.unwrap_or(weight.into()))?;
        }
        drop(long_weights);
        builder.finish(vertex_count)
    }

    fn graph_error(&self, error: &GraphError) -> crate::ReadError {
        match *error {
            GraphError::WeightsTooWide { places } => too_large(
                self.first_long_lines[places as usize],
                format!("{error}; --round-weights N keeps N places, --unweighted ignores weights"),
            ),
            _ => too_large(None, error.to_string()),
        }
    }

    fn note_changes(&mut self, Cleanup { loops, parallel_edges }: Cleanup) {
        if self.has_arcs && self.options.direction == Direction::Undirected {
            self.notes.push("the file is directed, and was read as undirected".to_owned());
        }
        if self.has_weights && self.edges_without_weight > 0 && !self.options.unweighted {
            let edges = counted(self.edges_without_weight, "edge");
            self.notes.push(format!("gave weight 1 to {edges} without a weight"));
        }
        if loops > 0 {
            self.notes.push(format!("dropped {}", counted(loops, "loop")));
        }
        if parallel_edges > 0 {
            let edges = counted(parallel_edges, "parallel edge");
            self.notes.push(format!("merged {edges}, keeping the lightest weight"));
        }
    }
}

impl Sink for Draft<'_> {
    #[inline]
    fn edge(&mut self, edge: NamedEdge) -> Result<()> {
        let ends = [self.named(edge.ends[0], edge.line)?, self.named(edge.ends[1], edge.line)?];
        self.add_edge(ends, edge.weight, edge.direction, edge.line)
    }

    fn expect<'n>(&self, names: impl Iterator<Item = &'n str>) {
        self.numbering.prefetch(names);
    }

    fn vertex(&mut self, vertex: NamedVertex) -> Result<()> {
        let handle = self.named(vertex.name, vertex.line)?;
        self.positions.extend(vertex.position.map(|position| (handle, position)));
        if let Some(priority) = vertex.priority {
            self.terminals.get_or_insert_default().push((handle, priority));
        }
        Ok(())
    }
}
