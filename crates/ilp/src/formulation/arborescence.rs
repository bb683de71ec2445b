//! The columns and rows that say that a level joins its pairs:
//!
//! - x(v): the level touches the vertex;
//! - z(a), in an undirected graph: the arc is in an arborescence that spans the level from its
//!   roots and extends that of the level above.
//!
//! Every minimal spanner satisfies the rows, with a suitable z, and some optimal one is minimal.
//! A forced edge that hangs on no pair's end counts as part of it only where it is used, and a
//! forced arc also where it lies between two ends.

use spanlab_graph::{Adjacency, Components, EdgeId, Graph, UnionFind, Vertex};
use spanlab_presolve::{Column, Definition, Requirements, Row, Structure};
use spanlab_problem::Distance;

use super::{Additions, Columns, Tier, anchors, implied};

/// Which vertices the levels so far have to join.
pub(super) struct Ties {
    sets: UnionFind,
    required: Vec<bool>,
    in_order: Vec<Vertex>,
}

impl Ties {
    pub fn new(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        Self { sets: UnionFind::new(n), required: vec![false; n], in_order: Vec::new() }
    }

    /// Says whether `vertex` was not required before.
    fn tie(&mut self, vertex: Vertex, to: Vertex) -> bool {
        self.sets.union(to, vertex);
        let is_new = !std::mem::replace(&mut self.required[vertex], true);
        self.in_order.extend(is_new.then_some(vertex));
        is_new
    }
}

pub(crate) struct Arborescence {
    /// The vertices at which a demand of this level or a higher one ends, and in an undirected
    /// graph those that forced edges join to them.
    pub required: Vec<bool>,
    /// Each vertex that is in is reached from one of these. But for one-way pairs, they are one
    /// required vertex of each set that is tied together.
    pub roots: Vec<Vertex>,
    /// For each of those, whether it is the first in its component of the graph.
    leads: Vec<bool>,
    /// In a directed graph, each vertex that is in reaches one of these.
    pub sinks: Vec<Vertex>,
    first_vertex_column: Column,
    /// For each usable edge: y in a directed graph, else the first of its two z.
    arc_columns: Vec<Option<Column>>,
}

impl Arborescence {
    pub(super) fn new(
        requirements: &Requirements,
        tier: &Tier,
        ties: &mut Ties,
        (columns, added): (&mut Columns, &mut Additions),
    ) -> Self {
        let graph = requirements.graph();
        for demand in requirements.demands().iter().filter(|demand| demand.level == tier.level) {
            for vertex in demand.ends() {
                ties.tie(vertex, demand.source);
            }
        }
        let mut next = 0;
        while let Some(&vertex) = ties.in_order.get(next).filter(|_| !graph.is_directed()) {
            next += 1;
            for arc in graph.arcs_from(vertex) {
                if requirements.floor().level(arc.edge) >= tier.level {
                    ties.tie(arc.head, vertex);
                    added.ones.extend(tier.y(arc.edge));
                }
            }
        }
        let mut has_root = vec![false; graph.vertex_count()];
        let is_first = |&v: &Vertex| !std::mem::replace(&mut has_root[ties.sets.find(v)], true);
        let [roots, sinks] = if requirements.has(Structure::ONE_WAY) {
            anchors::of(requirements, tier.level, &ties.in_order)
        } else {
            let roots: Vec<_> = ties.in_order.iter().copied().filter(is_first).collect();
            [roots.clone(), roots]
        };

        let components = Components::new(graph);
        let mut is_led = vec![false; components.count()];
        let leads = roots
            .iter()
            .map(|&root| !std::mem::replace(&mut is_led[components.of(root)], true))
            .collect();

        let first_vertex_column = columns.costs.len() as Column;
        for vertex in graph.vertices() {
            let x = columns.add(0);
            added.ones.extend(ties.required[vertex].then_some(x));
        }
        let mut arc_columns = vec![None; graph.edge_count()];
        for &edge in &tier.usable {
            arc_columns[edge] = if graph.is_directed() {
                tier.y(edge)
            } else {
                Some([0; 2].map(|_| columns.add(0))[0])
            };
        }
        Self {
            required: ties.required.clone(),
            roots,
            leads,
            sinks,
            first_vertex_column,
            arc_columns,
        }
    }

    #[inline]
    pub fn x(&self, vertex: Vertex) -> Column {
        self.first_vertex_column + vertex.0
    }

    /// The column of the arc that leaves `tail` along `edge`: z, or y in a directed graph.
    #[inline]
    pub fn arc(&self, graph: &Graph, edge: EdgeId, tail: Vertex) -> Option<Column> {
        Some(self.arc_columns[edge]? + u32::from(graph.ends(edge).0 != tail))
    }

    pub(super) fn add_rows(
        &self,
        requirements: &Requirements,
        tier: &Tier,
        upper: Option<&Tier>,
        rows: &mut Additions,
    ) {
        let graph = requirements.graph();
        if graph.is_directed() {
            self.add_passing_rows(requirements, tier, &mut rows.permanent);
        } else {
            self.add_in_degree_rows(graph, tier, &mut rows.permanent);
            self.add_no_dead_end_rows(requirements, tier, &mut rows.lazy);
        }
        for &edge in &tier.usable {
            let ends = <[Vertex; 2]>::from(graph.ends(edge)).into_iter();
            let optional = ends.filter(|&end| !self.required[end]);
            let touches = |end| Some(implied(self.x(end), tier.y(edge)?));
            rows.lazy.extend(optional.filter_map(touches));
        }
        if let Some(upper) = upper.and_then(|tier| tier.arborescence.as_ref()) {
            self.add_nesting_rows(graph, upper, &mut rows.lazy);
        }
    }

    fn entering(&self, graph: &Graph, vertex: Vertex) -> impl Iterator<Item = (Column, i32)> {
        graph
            .arcs_into(vertex)
            .filter_map(move |arc| Some((self.arc(graph, arc.edge, arc.head)?, 1)))
    }

    /// An edge carries one arc at most, and one arc enters each vertex that is in. The first root
    /// of a component of the graph has none; another root has one if the level joins it up.
    fn add_in_degree_rows(&self, graph: &Graph, tier: &Tier, rows: &mut Vec<(Row, Definition)>) {
        for (y, z) in
            tier.usable.iter().filter_map(|&edge| tier.y(edge).zip(self.arc_columns[edge]))
        {
            rows.push((Row::at_least([(y, 1), (z, -1), (z + 1, -1)], 0), Definition::OneArc));
        }
        let mut is_root = vec![false; graph.vertex_count()];
        for (&root, &leads) in self.roots.iter().zip(&self.leads) {
            is_root[root] = true;
            let row =
                Row::at_least(self.entering(graph, root).map(|(z, _)| (z, -1)), -i32::from(!leads));
            rows.push((row, Definition::Root(root, tier.level)));
        }
        for vertex in graph.vertices().filter(|&vertex| !is_root[vertex]) {
            rows.push((
                Row::equal_to(self.entering(graph, vertex).chain([(self.x(vertex), -1)]), 0),
                Definition::Entered(vertex, tier.level),
            ));
        }
    }

    /// A walk has no reason to turn round at a vertex that is neither required nor in a group.
    fn add_no_dead_end_rows(
        &self,
        requirements: &Requirements,
        tier: &Tier,
        rows: &mut Vec<(Row, Definition)>,
    ) {
        let (graph, mut may_be_leaf) = (requirements.graph(), self.required.clone());
        if let Distance::GroupSteiner(groups) = requirements.distance() {
            groups.members().iter().flatten().for_each(|&member| may_be_leaf[member] = true);
        }
        for vertex in graph.vertices().filter(|&vertex| !may_be_leaf[vertex]) {
            let terms = leaving(graph, tier, vertex).chain([(self.x(vertex), -2)]);
            rows.push((Row::at_least(terms, 0), Definition::Passed(vertex, tier.level)));
        }
    }

    /// An arc enters each vertex that is in, and one leaves it, but for the ends of one-way walks.
    fn add_passing_rows(
        &self,
        requirements: &Requirements,
        tier: &Tier,
        rows: &mut Vec<(Row, Definition)>,
    ) {
        let graph = requirements.graph();
        let [is_start, is_end] = [&self.roots, &self.sinks].map(|anchors| {
            let mut is_exempt = vec![false; graph.vertex_count()];
            anchors.iter().for_each(|&v| is_exempt[v] = requirements.has(Structure::ONE_WAY));
            is_exempt
        });
        for vertex in graph.vertices() {
            let x = [(self.x(vertex), -1)];
            if !is_start[vertex] {
                rows.push((
                    Row::at_least(self.entering(graph, vertex).chain(x), 0),
                    Definition::Entered(vertex, tier.level),
                ));
            }
            if !is_end[vertex] {
                rows.push((
                    Row::at_least(leaving(graph, tier, vertex).chain(x), 0),
                    Definition::Left(vertex, tier.level),
                ));
            }
        }
    }

    fn add_nesting_rows(&self, graph: &Graph, upper: &Self, rows: &mut Vec<(Row, Definition)>) {
        // Where two trees of the level above are joined, one may have to be turned round.
        let grows = !graph.is_directed() && upper.leads.iter().all(|&leads| leads);
        let both = self.arc_columns.iter().zip(&upper.arc_columns).filter(|_| grows);
        for (below, above) in both.filter_map(|(&below, &above)| below.zip(above)) {
            rows.extend([0, 1].map(|way| implied(below + way, above + way)));
        }
        let optional = graph.vertices().filter(|&vertex| !self.required[vertex]);
        rows.extend(optional.map(|vertex| implied(self.x(vertex), upper.x(vertex))));
    }
}

fn leaving(graph: &Graph, tier: &Tier, vertex: Vertex) -> impl Iterator<Item = (Column, i32)> {
    graph.arcs_from(vertex).filter_map(|arc| Some((tier.y(arc.edge)?, 1)))
}
