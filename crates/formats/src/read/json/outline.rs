//! Finds the nodes and the edges in the shapes that programs give a graph in JSON.

use super::values::{Json, Object};
use crate::error::{Result, listed, malformed};

pub(super) const SOURCE: [&str; 7] = ["source", "from", "src", "u", "start", "node1", "tail"];
pub(super) const TARGET: [&str; 8] = ["target", "to", "dst", "dest", "v", "end", "node2", "head"];

/// A node or an edge.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub value: Json<'a>,
    /// Its place among the nodes, if it is an edge in an adjacency list.
    pub tail: Option<usize>,
    /// What the third item is, if it is a list.
    pub third: &'static str,
}

#[derive(Default)]
pub(super) struct Outline<'a> {
    /// Each with its id, if the nodes are the members of an object.
    pub nodes: Vec<(Option<std::borrow::Cow<'a, str>>, Json<'a>)>,
    pub edges: Vec<Entry<'a>>,
    pub is_directed: Option<bool>,
    /// The graph's own attributes.
    pub facts: Object<'a>,
}

/// Cytoscape, graphology and the JSON Graph Format keep the attributes one level down.
pub(super) fn flattened(value: Json<'_>) -> Option<Object<'_>> {
    let mut flat = Vec::new();
    for (name, value) in value.object()?.0 {
        let is_nest = ["data", "attributes", "metadata"].contains(&&*name);
        match is_nest.then(|| value.object()).flatten() {
            Some(inner) => flat.extend(inner.0),
            None => flat.push((name, value)),
        }
    }
    Some(Object(flat))
}

fn entries<'a>(values: Vec<Json<'a>>, third: &'static str) -> Vec<Entry<'a>> {
    values.into_iter().map(|value| Entry { value, tail: None, third }).collect()
}

impl<'a> Outline<'a> {
    pub fn new(root: Json<'a>) -> Result<Self> {
        let Some(top) = root.object() else {
            return root
                .array()
                .map(Self::of_mixed)
                .ok_or_else(|| refusal("this JSON holds no graph"));
        };
        refuse_other_kinds(&top)?;
        if top.get(&["edges", "links", "adjacency"]).is_some() {
            return Self::of_graph(top, Object::default());
        }
        let facts = top.get(&["data"]).and_then(Json::object).unwrap_or_default();
        let inner = top.get(&["elements", "graph", "graphs"]);
        match (inner.and_then(Json::object), inner.and_then(Json::array)) {
            (Some(graph), _) => Self::of_graph(graph, facts),
            (_, Some(items)) if top.get(&["elements"]).is_some() => {
                Ok(Self { facts, ..Self::of_mixed(items) })
            }
            (_, Some(graphs)) if graphs.len() == 1 => {
                Self::of_graph(graphs[0].object().unwrap_or_default(), facts)
            }
            (_, Some(_)) => {
                Err(malformed(1, "there are several graphs; put each in a file of its own"))
            }
            (None, None) => Self::of_graph(top, facts),
        }
    }

    /// The object that has the nodes and the edges. Its other members join `facts`.
    fn of_graph(mut graph: Object<'a>, mut facts: Object<'a>) -> Result<Self> {
        let edges = take_edges(&mut graph)?;
        let nodes = graph.take(&["nodes", "vertices"]);
        let nodes = match nodes.and_then(Json::array) {
            Some(list) => list.into_iter().map(|node| (None, node)).collect(),
            None => {
                let members = nodes.and_then(Json::object).unwrap_or_default().0;
                members.into_iter().map(|(id, node)| (Some(id), node)).collect()
            }
        };
        let kind = graph.take(&["options"]).and_then(|options| options.object()?.get(&["type"]));
        let flag = graph.take(&["directed"]).map(|flag| flag.0 == "true");
        let is_directed = flag.or(kind.map(|kind| kind.text() == "directed"));
        for (name, value) in graph.0 {
            match &*name {
                "graph" | "attributes" | "metadata" => {
                    facts.0.extend(value.object().unwrap_or_default().0)
                }
                "multigraph" => {}
                _ => facts.0.push((name, value)),
            }
        }
        Ok(Self { nodes, edges, is_directed, facts })
    }

    /// A list of edges, perhaps with nodes among them.
    fn of_mixed(items: Vec<Json<'a>>) -> Self {
        let is_node = |item: &Json| {
            flattened(*item)
                .is_some_and(|item| item.get(&SOURCE).is_none() && item.get(&["id"]).is_some())
        };
        let (mut nodes, mut edges): (Vec<_>, Vec<_>) = items.into_iter().partition(is_node);
        if edges.is_empty() {
            edges = std::mem::take(&mut nodes);
        }
        let nodes = nodes.into_iter().map(|node| (None, node)).collect();
        Self { nodes, edges: entries(edges, "weight"), ..Self::default() }
    }
}

fn take_edges<'a>(graph: &mut Object<'a>) -> Result<Vec<Entry<'a>>> {
    let no_list = || malformed(1, "the edges of the JSON graph are no list");
    if let Some(edges) = graph.take(&["edges", "links"]) {
        let by_id = || Some(edges.object()?.0.into_iter().map(|(_, edge)| edge).collect());
        // What `spanlab build --json` prints.
        let third = if graph.get(&["sparsity"]).is_some() { "level" } else { "weight" };
        return Ok(entries(edges.array().or_else(by_id).ok_or_else(no_list)?, third));
    }
    let adjacency = graph.take(&["adjacency"]).ok_or_else(|| {
        let names = listed(&graph.0.iter().map(|(name, _)| name).collect::<Vec<_>>());
        refusal(&format!("this JSON has {names}, but no \"edges\" or \"links\""))
    })?;
    let mut edges = Vec::new();
    for (place, list) in adjacency.array().ok_or_else(no_list)?.into_iter().enumerate() {
        let own = entries(list.array().ok_or_else(no_list)?, "weight");
        edges.extend(own.into_iter().map(|entry| Entry { tail: Some(place), ..entry }));
    }
    Ok(edges)
}

fn refusal(cause: &str) -> crate::ReadError {
    malformed(1, format!("{cause}; of JSON, node-link graphs and lists of edges are read"))
}

fn refuse_other_kinds(top: &Object) -> Result<()> {
    let text = |name| top.get(&[name]).filter(|value| value.0.len() < 100).map(Json::text);
    match (text("type").as_deref(), text("_class").as_deref()) {
        (Some("FeatureCollection" | "Feature" | "GeometryCollection"), _) => {
            Err(refusal("this is GeoJSON, which is not read"))
        }
        (Some("Topology"), _) => Err(refusal("this is TopoJSON, which is not read")),
        (_, Some("pandapowerNet")) => {
            Err(refusal("this is a pandapower network, which is not read"))
        }
        _ => Ok(()),
    }
}
