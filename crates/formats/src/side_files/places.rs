//! Side files that give places, each of which stands for the nearest vertex.

use hashbrown::HashMap;
use serde_json::Value;
use spanlab_geometric::Points;
use spanlab_graph::{Graph, Vertex};

use crate::Network;
use crate::draft::degrees_among;
use crate::error::{Result, counted, malformed};
use crate::geometry::{Class, Place, Shape, Surface, axes, is_on_the_globe, surface_named};
use crate::keys::keyword;
use crate::table::Row;
use crate::weights::number_in;

/// What marks the columns of a pair's two ends, before or after the name of an axis.
const END_MARKS: [[&str; 2]; 11] = [
    ["source", "target"],
    ["from", "to"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["orig", "dest"],
    ["start", "end"],
    ["src", "dst"],
    ["o", "d"],
    ["1", "2"],
    ["a", "b"],
    ["u", "v"],
];

/// The columns of x and y for each of a row's one or two `places`, and whether their names mean degrees.
pub fn place_columns(names: &[&str], places: usize) -> Option<(Vec<[usize; 2]>, bool)> {
    if places == 1 {
        let &(columns, surface) =
            axes(names.iter().copied()).iter().max_by_key(|own| own.1 == Surface::Globe)?;
        return Some((vec![columns], surface == Surface::Globe));
    }
    let keys: Vec<String> = names.iter().map(|name| keyword(name)).collect();
    let of_end = |mark: &str| {
        let bare =
            keys.iter().map(|key| key.strip_prefix(mark).or(key.strip_suffix(mark)).unwrap_or(""));
        place_columns(&Vec::from_iter(bare), 1)
    };
    END_MARKS.iter().find_map(|marks| {
        let [(first, are_degrees), (second, _)] = [of_end(marks[0])?, of_end(marks[1])?];
        Some((vec![first[0], second[0]], are_degrees))
    })
}

/// The nearest of some vertices to each of some places.
#[derive(Debug)]
pub struct Snapped {
    /// One for each place.
    pub vertices: Vec<Vertex>,
    farthest: Option<(f64, Place, Vertex)>,
    surface: Surface,
}

impl Snapped {
    /// The error is a sentence.
    pub fn new(
        vertices: &[(Vertex, Place)],
        places: &[Place],
        are_degrees: bool,
    ) -> Result<Self, String> {
        let surface = if are_degrees { Surface::Globe } else { Surface::Flat };
        let is_sound = |place: &Place| {
            place.iter().all(|part| part.abs() < 1e100) && (!are_degrees || is_on_the_globe(*place))
        };
        if let Some([x, y]) = places.iter().find(|place| !is_sound(place)) {
            let expected = if are_degrees {
                "a longitude and a latitude, as the graph has"
            } else {
                "a place"
            };
            return Err(format!("{x}, {y} is not {expected}"));
        } else if vertices.is_empty() && !places.is_empty() {
            return Err("the graph has no edge, and so no vertex for a place to stand for".into());
        }
        let in_space = |[x, y]: Place| [x, y, 0.0];
        let points =
            Points::new(vertices.iter().map(|own| in_space(own.1)).collect(), surface.metric());
        let nearest = points
            .map_err(|error| format!("among the graph's vertices, {error}"))?
            .nearest_to(&Vec::from_iter(places.iter().copied().map(in_space)));
        let snaps = places
            .iter()
            .zip(&nearest)
            .map(|(&place, &at)| (surface.between(place, vertices[at].1), place, vertices[at].0));
        let farthest = snaps.max_by(|a, b| a.0.total_cmp(&b.0));
        Ok(Self {
            vertices: nearest.into_iter().map(|at| vertices[at].0).collect(),
            farthest,
            surface,
        })
    }

    /// How far the places have moved, with the vertices called by `name`.
    pub fn note(&self, name: impl Fn(Vertex) -> String) -> Option<String> {
        let (distance, [x, y], vertex) = self.farthest?;
        let distance = match self.surface {
            Surface::Globe if distance < 1.0 => format!("{:.0} m", 1000.0 * distance),
            Surface::Globe => format!("{distance:.1} km"),
            Surface::Flat => {
                format!("{:.3e}", distance).parse::<f64>().unwrap_or(distance).to_string()
            }
        };
        let places = counted(self.vertices.len(), "place");
        Some(format!(
            "snapped {places} to the nearest vertex; the farthest, at {x}, {y}, is {distance} from {}",
            name(vertex)
        ))
    }
}

/// The vertex for each row and place of a table.
pub(super) struct SnappedRows {
    /// Those of x and y, for each place of a row.
    pub columns: Vec<[usize; 2]>,
    /// By line, and column of x.
    pub vertices: HashMap<(usize, usize), Vertex>,
    pub note: Option<String>,
}

impl SnappedRows {
    /// None if the header has no columns for so many `places`.
    pub fn new(
        header: &Row,
        rows: &[Row],
        places: usize,
        network: &Network,
    ) -> Option<Result<Self>> {
        let names: Vec<&str> = header.fields.iter().map(|name| &**name).collect();
        let (columns, are_degrees) = place_columns(&names, places)?;
        let snap = || {
            let cells = || rows.iter().flat_map(|row| columns.iter().map(move |&axes| (row, axes)));
            let place = |(row, axes): (&Row, [usize; 2])| {
                let [x, y] = axes.map(|column| row.field(column));
                let number = |text: &str| number_in(&text.replacen(',', ".", 1), None);
                let both = number(x).zip(number(y)).map(Place::from);
                both.ok_or_else(|| {
                    malformed(row.line, format!("`{x}` and `{y}` are no coordinates"))
                })
            };
            let places = cells().map(place).collect::<Result<Vec<_>>>()?;
            let snapped =
                snap_in(network, &places, are_degrees).map_err(|why| malformed(None, why))?;
            let keys = cells().map(|(row, [x, _])| (row.line, x));
            let note = snapped.note(|vertex| network.names.label(vertex).into_owned());
            Ok(Self {
                vertices: keys.zip(snapped.vertices).collect(),
                columns: columns.clone(),
                note,
            })
        };
        Some(snap())
    }
}

fn snap_in(network: &Network, places: &[Place], are_degrees: bool) -> Result<Snapped, String> {
    let count = network.graph.vertex_count();
    // Beside a layout or a projection, the vertices may have their longitude and latitude.
    let degrees = (are_degrees && !network.is_a_map())
        .then(|| degrees_among(&network.attributes.vertices, count));
    let (own, are_degrees) = match (degrees.flatten(), &network.coordinates) {
        (Some(degrees), _) => (degrees, true),
        (None, None) => {
            return Err(
                "these are places, but not every vertex of the graph has coordinates".into()
            );
        }
        (None, Some(own)) if are_degrees && !own.iter().copied().all(is_on_the_globe) => {
            return Err(
                "these places are longitude and latitude, but the graph's coordinates are not; \
                        give them as x and y in the graph's projection"
                    .into(),
            );
        }
        (None, Some(own)) => (own.clone(), are_degrees || network.is_a_map()),
    };
    let has_edge = with_an_edge(&network.graph);
    let vertices = network
        .graph
        .vertices()
        .zip(own)
        .filter(|&(vertex, _)| has_edge[vertex] || network.points.is_some());
    Snapped::new(&Vec::from_iter(vertices), places, are_degrees)
}

fn with_an_edge(graph: &Graph) -> Vec<bool> {
    let mut has_edge = vec![false; graph.vertex_count()];
    graph
        .edges()
        .flat_map(|edge| <[Vertex; 2]>::from(graph.ends(edge)))
        .for_each(|end| has_edge[end] = true);
    has_edge
}

/// GeoJSON as a table with tabs: a row for each point, or with two `places` for the ends of each line.
/// None if the text is no feature collection.
pub(super) fn features_as_table(text: &str, places: usize) -> Option<Result<String>> {
    const PROPERTIES: [&[&str]; 2] = [&["priority"], &["limit", "stretch", "demand"]];
    let is_a_collection = text.trim_start().starts_with('{') && text.contains("\"features\"");
    let document = match is_a_collection.then(|| text.parse::<Value>())? {
        Ok(document) => document,
        Err(error) => {
            let message = format!("the GeoJSON is damaged or cut short: {error}");
            return Some(Err(malformed(None, message)));
        }
    };
    let features = document.get("features")?.as_array()?;
    let expected = if places == 1 { "a point" } else { "a line" };
    // As in a graph's file, they are degrees unless the file or a place says otherwise.
    let stated = document["crs"]["properties"]["name"].as_str().and_then(surface_named);
    let (mut table, mut are_degrees) = (String::new(), stated != Some(Surface::Flat));
    for (number, feature) in (1..).zip(features) {
        let ends = match Shape::parse(&feature["geometry"].to_string(), number) {
            Ok(Shape::Point(at)) if places == 1 => vec![[at[0], at[1]]],
            Ok(line) if places == 2 && line.class() == Class::Line => {
                line.ends().map_or(Vec::new(), Vec::from)
            }
            _ => Vec::new(),
        };
        if ends.is_empty() {
            return Some(Err(malformed(None, format!("feature {number} is not {expected}"))));
        }
        are_degrees &= ends.iter().copied().all(is_on_the_globe);
        let named = |key: &str| {
            let mut all = feature["properties"].as_object().into_iter().flatten();
            all.find(|(name, _)| keyword(name) == key).map_or(&Value::Null, |(_, value)| value)
        };
        let property = |key: &&str| match named(key) {
            Value::String(text) => text.replace(['\t', '\n', '\r', '"'], " "),
            Value::Null => String::new(),
            other => other.to_string().replace('"', " "),
        };
        let cells = ends.iter().flat_map(|end| [end[0].to_string(), end[1].to_string()]);
        table += &(Vec::from_iter(cells.chain(PROPERTIES[places - 1].iter().map(property)))
            .join("\t")
            + "\n");
    }
    let [x, y] = if are_degrees { ["lon", "lat"] } else { ["x", "y"] };
    let axes = if places == 1 { format!("{x}\t{y}") } else { format!("{x}1\t{y}1\t{x}2\t{y}2") };
    Some(Ok(format!("{axes}\t{}\n{table}", PROPERTIES[places - 1].join("\t"))))
}
