//! What comes back of a file's attributes. The tests in `scripts/interop` open it in other programs.

use serde_json::{Value, json};
use spanlab_formats::*;
use spanlab_graph::Spanner;

use crate::*;

/// Writes all edges at level 2, checks that they read back, and gives the file's text.
#[track_caller]
fn written(network: &Network, name: &str) -> String {
    let (folder, mut spanner) = (Folder::new(), Spanner::empty(&network.graph));
    spanner.raise_all(network.graph.edges(), 2);
    write_spanner(&folder.path(name), network, &spanner).unwrap();
    assert_eq!(read_spanner(&folder.path(name), network).unwrap(), spanner, "{name}");
    read_text(&folder.path(name)).unwrap()
}

fn as_json(network: &Network) -> Value {
    serde_json::from_str(&written(network, "a.json")).unwrap()
}

#[test]
fn a_table_keeps_its_columns_after_the_usual_four() {
    let network =
        read("id;From;To;Distance;Zip;Note;Rise\n7;a;b;1,5;01234;=1+1;-3\n8;b;c;2;99;\"x;\ny\";\n");
    assert_eq!(
        written(&network, "a.csv"),
        "source,target,weight,level,id,Distance,Zip,Note,Rise\n\
         a,b,1.5,2,7,1.5,01234,'=1+1,-3\nb,c,2,2,8,2,99,\"x;\ny\",\n"
    );
    let expected = json!({"source": "b", "target": "c", "weight": 2, "level": 2, "id": 8,
                          "Distance": 2, "Zip": "99", "Note": "x;\ny"});
    assert_eq!(as_json(&network)["edges"][1], expected);
    assert!(spanner_losses("a.txt".as_ref(), &network).unwrap().contains("\"id\", \"Zip\""));
    assert_eq!(spanner_losses("a.csv".as_ref(), &network), None);
}

#[test]
fn the_lightest_parallel_edge_keeps_its_attributes_and_its_way() {
    let text = "from,to,weight,road\na,a,0,loop\na,b,5,old\nb,a,3,new\na,b,3,twin\nb,c,1,lane\n";
    assert_eq!(
        written(&read(text), "a.csv"),
        "source,target,weight,level,road\nb,a,3,2,new\nb,c,1,2,lane\n"
    );
    let both_ways = read_with("source,target,type,road\na,b,Undirected,old\n", &directed());
    assert!(
        written(&both_ways, "a.csv").ends_with("a,b,1,2,Undirected,old\nb,a,1,2,Undirected,old\n")
    );
}

#[test]
fn a_weight_or_level_of_the_files_own_keeps_its_name() {
    let text = "from,to,weight,length,level\na,b,7.5,100,-1\n";
    for given in ["--weight-column length", "--unweighted", "--strengths"] {
        let network = read_with(text, &flags(given));
        assert_eq!(
            written(&network, "a.csv"),
            "source,target,weight,spanner_level,length,level\na,b,7.5,2,100,-1\n"
        );
        for name in ["a.txt", "a.graphml", "a.gexf", "a.json"] {
            written(&network, name);
        }
    }
}

#[test]
fn values_keep_their_types_through_every_format() {
    let text = r#"{"graph": {"name": "<&>"}, "nodes": [{"id": "a", "h": 1.5, "s": " \"<é>\"\t&amp;\n"}, {"id": "b"}],
        "edges": [{"source": "a", "target": "b", "weight": 2, "open": false, "n": -7, "code": "007"}]}"#;
    let original: Value = serde_json::from_str(text).unwrap();
    for name in ["a.graphml", "a.gexf", "a.json"] {
        let back = as_json(&read(written(&read(text), name)));
        assert_eq!(back["graph"], original["graph"]);
        for part in ["nodes", "edges"] {
            for (key, value) in original[part][0].as_object().unwrap() {
                assert_eq!(&back[part][0][key], value, "{name}: {key}");
            }
        }
    }
}

#[test]
fn json_keeps_nested_values_and_the_types_of_its_ids() {
    let text = r#"{"nodes": [{"id": 1, "pos": [0, 2]}, {"id": [0, 1], "pos": [3, 4], "no": null}],
                   "links": [{"source": 1, "target": [0, 1], "load": {"am": [1, "x y"]}}]}"#;
    let back = as_json(&read(text));
    assert_eq!(back["nodes"][1], json!({"id": [0, 1], "x": 3, "y": 4, "pos": [3, 4], "no": null}));
    let edge =
        json!({"source": 1, "target": [0, 1], "weight": 1, "level": 2, "load": {"am": [1, "x y"]}});
    assert_eq!(back["edges"][0], edge);
}

#[test]
fn gml_dictionaries_and_defaults_are_kept() {
    let gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 k \"a&amp;b\" n 1 n 2 g [ w 0.5 ] ] ]";
    let edge = &as_json(&read(gml))["edges"][0];
    assert_eq!(
        [&edge["k"], &edge["n"], &edge["g"]],
        [&json!("a&b"), &json!([1, 2]), &json!({"w": 0.5})]
    );
    let edge = &as_json(&read("a b {'k': \"it's\", 'n': np.int64(2), 'open': True, 'v': None}\n"))
        ["edges"][0];
    assert_eq!(
        [&edge["k"], &edge["n"], &edge["open"], &edge["v"]],
        [&json!("it's"), &json!(2), &json!(true), &Value::Null]
    );
    let with_default = read(
        "<graphml><key id='k' for='edge'><default>x</default></key><graph><edge source='a' target='b'/></graph></graphml>",
    );
    assert!(written(&with_default, "a.csv").ends_with("a,b,1,2,x\n"));
    assert!(written(&with_default, "a.graphml").contains("<default>x</default>"));
}

#[test]
fn projected_vertices_stay_where_they_are() {
    let network =
        read_network(&sample("projected-roads.graphml"), &ReadOptions::default()).unwrap();
    assert_eq!(network.coordinates.as_ref().unwrap()[0], [500_000.0, 4_982_950.0]);
    let back = as_json(&read(written(&network, "a.graphml")));
    assert_eq!(back["graph"]["crs"], "EPSG:32631");
    assert_eq!(
        back["nodes"][0],
        json!({"id": "1", "lat": "45.0", "y": "4982950", "x": "500000", "lon": "3.0"})
    );
    assert_eq!([&back["edges"][0]["name"], &back["edges"][0]["oneway"]], ["Road 1", "True"]);
}

#[test]
fn the_graphics_and_labels_of_yed_come_back() {
    let network = read_network(&sample("yed-labels.graphml"), &ReadOptions::default()).unwrap();
    let text = written(&network, "a.graphml");
    assert!(
        text.contains(r#"xmlns:y="http://www.yworks.com/xml/graphml""#)
            && text.contains(r#"yfiles.type="nodegraphics""#)
    );
    assert!(text.contains("<y:NodeLabel>ash</y:NodeLabel></y:ShapeNode></data>"));
    assert!(written(&network, "a.csv").starts_with(
        "source,target,weight,level,label,source_name,target_name\nn1,n2,4,2,4,ash,birch\n"
    ));
}

#[test]
fn a_text_that_xml_cannot_hold_is_refused_and_not_dropped() {
    let (folder, network) = (Folder::new(), read("from,to,note\na,b,x\u{1}y\n"));
    let error = write_network(&folder.path("a.gexf"), &network).unwrap_err();
    assert!(error.to_string().contains(".json") && !folder.path("a.gexf").exists());
    assert_eq!(as_json(&network)["edges"][0]["note"], "x\u{1}y");
}
