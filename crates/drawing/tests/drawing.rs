//! Pictures of spanners.

use std::path::Path;

use spanlab_drawing::{DrawError, Drawing, check_drawing_path, draw_spanner, lay_out};
use spanlab_graph::{Graph, Spanner, Vertex};

fn draw(graph: &Graph, coordinates: Option<&[[f64; 2]]>, name: &str) -> Result<Vec<u8>, DrawError> {
    let mut spanner = Spanner::empty(graph);
    graph.edges().zip([1, 1, 2]).for_each(|(edge, level)| spanner.set_level(edge, level));
    let terminals: Vec<_> = graph.vertices().take(1).map(|vertex| (vertex, 2)).collect();
    let names = |vertex: Vertex| format!("<{}>", vertex.0);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    draw_spanner(
        &path,
        &Drawing { graph, spanner: &spanner, terminals: &terminals, coordinates, names: &names },
    )?;
    Ok(std::fs::read(path).unwrap())
}

/// Where each vertex's name is, which is just above the vertex.
fn places(graph: &Graph, coordinates: Option<&[[f64; 2]]>) -> Vec<[f64; 2]> {
    let svg = String::from_utf8(draw(graph, coordinates, "a.svg").unwrap()).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let names = document
        .descendants()
        .filter(|node| node.has_tag_name("text") && node.text().unwrap().starts_with('<'));
    names
        .map(|node| ["x", "y"].map(|axis| node.attribute(axis).unwrap().parse().unwrap()))
        .collect()
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn the_layout_keeps_edges_even_and_vertices_apart() {
    let cycle = (0..12).map(|vertex| (vertex, (vertex + 1) % 12, 1));
    let others =
        [(12, 13, 1), (13, 14, 1), (15, 16, 1), (17, 18, 1), (17, 19, 1), (17, 20, 1), (17, 21, 1)];
    let graph = Graph::directed(24, cycle.chain(others)).unwrap();
    let places = places(&graph, None);
    let unit = distance(places[15], places[16]);
    for (u, v) in graph.edges().map(|edge| graph.ends(edge)) {
        assert!((0.7..1.4).contains(&(distance(places[u.index()], places[v.index()]) / unit)));
    }
    assert!((0..24).all(|u| (0..u).all(|v| distance(places[u], places[v]) > 0.7 * unit)));
    assert_eq!(draw(&graph, None, "a.png").unwrap(), draw(&graph, None, "b.PNG").unwrap());
}

#[test]
fn distances_between_points_give_their_map_back() {
    // Both the full model and the one with pivots.
    for count in [12, 400] {
        let point = |i: u32| [f64::from(i * 7919 % 1009) * 2.0, f64::from(i * i * 31 % 997)];
        let apart = |u, v| distance(point(u), point(v));
        let pairs = (0..count).flat_map(|u| (0..u).map(move |v| (u, v)));
        let edges = pairs.clone().map(|(u, v)| (u, v, apart(u, v).round() as u64));
        let places = lay_out(&Graph::undirected(count as usize, edges).unwrap());
        let drawn = |u: u32, v: u32| distance(places[u as usize], places[v as usize]);
        let scale = apart(0, 1) / drawn(0, 1);
        for (u, v) in pairs {
            assert!((drawn(u, v) * scale - apart(u, v)).abs() < 50.0, "{count}: {u} {v}");
        }
    }
}

#[test]
fn extreme_weights_hide_no_vertex() {
    let edges = [(0, 1, 0), (1, 2, 5), (2, 3, 5), (3, 4, 5), (4, 5, u64::MAX)];
    let places = places(&Graph::undirected(6, edges).unwrap(), None);
    assert!((0..6).all(|u| (0..u).all(|v| distance(places[u], places[v]) >= 1.0)), "{places:?}");
}

#[test]
fn coordinates_keep_their_shape_with_y_upwards() {
    let graph = Graph::undirected(3, [(0, 1, 1), (1, 2, 1), (0, 2, 1)]).unwrap();
    let places = places(&graph, Some(&[[-1e308, 0.0], [1e308, 0.0], [-1e308, 1e308]]));
    assert_eq!(places[1][0] - places[0][0], 2.0 * (places[0][1] - places[2][1]));
    assert!(places[1][0] > places[0][0]);
    let text = String::from_utf8(draw(&graph, None, "a.svg").unwrap()).unwrap();
    assert!(
        text.contains("spanner edges, level 1 (2)") && text.contains("terminals, level 2 (1)"),
        "{text}"
    );
}

#[test]
fn graphs_with_nothing_to_show_are_drawn() {
    for count in 0..3 {
        let graph = Graph::undirected(count, []).unwrap();
        assert_eq!(places(&graph, None).len(), count);
        assert!(
            draw(&graph, Some(&vec![[1.0; 2]; count]), "a.png").unwrap().starts_with(b"\x89PNG")
        );
    }
}

#[test]
fn bad_input_is_refused() {
    let refusal = |name: &str| check_drawing_path(Path::new(name)).unwrap_err().to_string();
    assert!(
        refusal("a.pdf").contains(".svg or .png")
            && refusal("absent/a.svg").contains("there is no folder")
    );
    let graph = Graph::undirected(1, []).unwrap();
    assert!(
        draw(&graph, Some(&[]), "a.svg").unwrap_err().to_string().contains("one pair a vertex")
    );
    assert!(
        draw(&graph, Some(&[[f64::NAN, 0.0]]), "a.svg").unwrap_err().to_string().contains("finite")
    );
}
