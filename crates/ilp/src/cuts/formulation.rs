//! The columns of the cutting-plane model, and the rows that it has from the start.
//!
//! For each level that has demands, a *tier*, there are
//!
//! - y(e): the edge is on the level;
//! - x(v): the level touches the vertex;
//! - z(a), in an undirected graph: the arc is in an arborescence that spans the level from its
//!   roots and extends that of the level above.
//!
//! Every minimal spanner satisfies the rows, with a suitable z, and some optimal one is minimal.

use spanlab_graph::{Adjacency, Components, EdgeId, Graph, Length, Level, UnionFind, Vertex};
use spanlab_problem::Distance;
use spanlab_search::Requirements;

use super::row::{Column, Row};

pub(super) struct Tier {
    pub level: Level,
    /// The vertices at which a demand of this level or a higher one ends.
    pub required: Vec<bool>,
    /// One required vertex of each set that the demands tie together.
    pub roots: Vec<Vertex>,
    /// The edges that the level may use.
    pub usable: Vec<EdgeId>,
    edge_columns: Vec<Option<Column>>,
    first_vertex_column: Column,
}

impl Tier {
    #[inline]
    pub fn y(&self, edge: EdgeId) -> Option<Column> {
        self.edge_columns[edge]
    }

    /// y(e) in a solution; 0 for an edge that the level may not use.
    #[inline]
    pub fn y_value(&self, edge: EdgeId, values: &[f64]) -> f64 {
        self.y(edge).map_or(0.0, |column| values[column as usize])
    }

    #[inline]
    pub fn x(&self, vertex: Vertex) -> Column {
        self.first_vertex_column + vertex.0
    }

    /// The column of the arc that leaves `tail` along `edge`: z, or y in a directed graph.
    #[inline]
    pub fn arc(&self, graph: &Graph, edge: EdgeId, tail: Vertex) -> Option<Column> {
        let offset =
            if graph.is_directed() { 0 } else { 1 + u32::from(graph.ends(edge).0 != tail) };
        Some(self.y(edge)? + offset)
    }
}

pub(super) struct Formulation<'r> {
    pub requirements: &'r Requirements<'r>,
    /// Highest level first.
    pub tiers: Vec<Tier>,
    pub costs: Vec<Length>,
}

impl<'r> Formulation<'r> {
    /// `useful` gives each edge the highest level that could need it.
    pub fn new(requirements: &'r Requirements<'r>, useful: &[Level]) -> Self {
        let (problem, graph) = (requirements.problem(), requirements.problem().graph());
        let (mut tiers, mut costs) = (Vec::new(), Vec::new());
        let mut tied = UnionFind::new(graph.vertex_count());
        let (mut required, mut in_order) = (vec![false; graph.vertex_count()], Vec::new());
        for demands in requirements.demands().chunk_by(|a, b| a.level == b.level) {
            let level = demands[0].level;
            for demand in demands {
                for &vertex in demand.targets.iter().chain([&demand.source]) {
                    tied.union(demand.source, vertex);
                    if !std::mem::replace(&mut required[vertex], true) {
                        in_order.push(vertex);
                    }
                }
            }
            let mut has_root = vec![false; graph.vertex_count()];
            let is_first =
                |&vertex: &Vertex| !std::mem::replace(&mut has_root[tied.find(vertex)], true);
            let roots = in_order.iter().copied().filter(is_first).collect();

            let first_vertex_column = costs.len() as Column;
            costs.resize(costs.len() + graph.vertex_count(), 0);
            let usable: Vec<EdgeId> = graph.edges().filter(|&edge| useful[edge] >= level).collect();
            let mut edge_columns = vec![None; graph.edge_count()];
            for &edge in &usable {
                edge_columns[edge] = Some(costs.len() as Column);
                costs.push(
                    problem.edge_cost(edge) * Length::from(level - requirements.level_below(level)),
                );
                costs.extend([0, 0].into_iter().filter(|_| !graph.is_directed()));
            }
            let required = required.clone();
            tiers.push(Tier { level, required, roots, usable, edge_columns, first_vertex_column });
        }
        Self { requirements, tiers, costs }
    }

    pub fn graph(&self) -> &'r Graph {
        self.requirements.problem().graph()
    }

    /// Required vertices are in.
    pub fn fixings(&self) -> Vec<Option<bool>> {
        let mut fixed = vec![None; self.costs.len()];
        for tier in &self.tiers {
            for vertex in self.graph().vertices().filter(|&vertex| tier.required[vertex]) {
                fixed[tier.x(vertex) as usize] = Some(true);
            }
        }
        fixed
    }

    /// The rows that always stay in the program, and those that join it when they are violated.
    pub fn rows(&self) -> (Vec<Row>, Vec<Row>) {
        let (mut permanent, mut lazy) = (Vec::new(), Vec::new());
        for tier in &self.tiers {
            if self.graph().is_directed() {
                self.add_round_trip_rows(tier, &mut permanent);
            } else {
                self.add_arborescence_rows(tier, &mut permanent);
                self.add_no_dead_end_rows(tier, &mut lazy);
            }
            for &edge in &tier.usable {
                let ends = <[Vertex; 2]>::from(self.graph().ends(edge)).into_iter();
                let optional = ends.filter(|&end| !tier.required[end]);
                lazy.extend(
                    optional.filter_map(|end| Some(Row::dominates(tier.x(end), tier.y(edge)?))),
                );
            }
        }
        for pair in self.tiers.windows(2) {
            self.add_nesting_rows(&pair[0], &pair[1], &mut lazy);
        }
        (permanent, lazy)
    }

    fn entering(&self, tier: &Tier, vertex: Vertex) -> impl Iterator<Item = (Column, i32)> {
        let graph = self.graph();
        graph
            .arcs_into(vertex)
            .filter_map(move |arc| Some((tier.arc(graph, arc.edge, arc.head)?, 1)))
    }

    fn leaving_edges(&self, tier: &Tier, vertex: Vertex) -> impl Iterator<Item = (Column, i32)> {
        self.graph().arcs_from(vertex).filter_map(|arc| Some((tier.y(arc.edge)?, 1)))
    }

    /// An edge carries one arc at most, and one arc enters each vertex that is in. The first root
    /// of a component of the graph has none; another root has one if the level joins it up.
    fn add_arborescence_rows(&self, tier: &Tier, rows: &mut Vec<Row>) {
        let graph = self.graph();
        for y in tier.usable.iter().filter_map(|&edge| tier.y(edge)) {
            rows.push(Row::at_least([(y, 1), (y + 1, -1), (y + 2, -1)], 0));
        }
        let components = Components::new(graph);
        let mut is_root = vec![false; graph.vertex_count()];
        let mut has_root = vec![false; components.count()];
        for &root in &tier.roots {
            is_root[root] = true;
            let most = i32::from(std::mem::replace(&mut has_root[components.of(root)], true));
            rows.push(Row::at_least(self.entering(tier, root).map(|(z, _)| (z, -1)), -most));
        }
        for vertex in graph.vertices().filter(|&vertex| !is_root[vertex]) {
            rows.push(Row::equal_to(self.entering(tier, vertex).chain([(tier.x(vertex), -1)]), 0));
        }
    }

    /// A walk has no reason to turn round at a vertex that is neither required nor in a group.
    fn add_no_dead_end_rows(&self, tier: &Tier, rows: &mut Vec<Row>) {
        let mut may_be_leaf = tier.required.clone();
        if let Distance::GroupSteiner(groups) = self.requirements.problem().distance() {
            groups.members().iter().flatten().for_each(|&member| may_be_leaf[member] = true);
        }
        for vertex in self.graph().vertices().filter(|&vertex| !may_be_leaf[vertex]) {
            let terms = self.leaving_edges(tier, vertex).chain([(tier.x(vertex), -2)]);
            rows.push(Row::at_least(terms, 0));
        }
    }

    /// Each vertex that is in lies on a cycle.
    fn add_round_trip_rows(&self, tier: &Tier, rows: &mut Vec<Row>) {
        for vertex in self.graph().vertices() {
            let x = [(tier.x(vertex), -1)];
            rows.push(Row::at_least(self.entering(tier, vertex).chain(x), 0));
            rows.push(Row::at_least(self.leaving_edges(tier, vertex).chain(x), 0));
        }
    }

    fn add_nesting_rows(&self, upper: &Tier, lower: &Tier, rows: &mut Vec<Row>) {
        let columns_per_edge = if self.graph().is_directed() { 1 } else { 3 };
        for (above, below) in
            upper.usable.iter().filter_map(|&edge| upper.y(edge).zip(lower.y(edge)))
        {
            rows.extend((0..columns_per_edge).map(|k| Row::dominates(below + k, above + k)));
        }
        let optional = self.graph().vertices().filter(|&vertex| !lower.required[vertex]);
        rows.extend(optional.map(|vertex| Row::dominates(lower.x(vertex), upper.x(vertex))));
    }
}
