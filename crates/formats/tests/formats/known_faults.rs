//! Files that are easy to misread, each with others of its kind.

use spanlab_formats::Format;

use crate::*;

#[test]
fn a_hash_inside_a_name_starts_no_comment() {
    let network = read("a#1 b\na#2 b\n");
    assert_eq!((network.graph.vertex_count(), network.graph.edge_count()), (3, 2));
    assert_eq!(edges(&read("# top\na% C# 2 # why\n\"#x\" b 3\n")), "a%-C#:2 #x-b:3");
    assert_eq!(edges(&read("# a, comment\n#rust,#go\n#go,c#\n")), "#rust-#go:1 #go-c#:1");
}

#[test]
fn formats_that_count_from_one_have_no_vertex_zero() {
    for text in [
        "p edge 3 1\ne 1 2\n",
        "p sp 3 1\na 1 2 1\n",
        "3 1\n2\n1\n\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n",
        "SECTION Graph\nNodes 3\nEdges 1\nE 1 2 1\nEND\nEOF\n",
        "1\n1 2 1\n1\n3\n",
    ] {
        let network = read(text);
        assert_eq!(names(&network), ["1", "2", "3"], "{text}");
        assert_eq!((network.names.find("0"), network.graph.edge_count()), (None, 1));
    }
}

#[test]
fn metis_vertex_weights_and_sizes_are_no_neighbours() {
    for (text, expected) in [
        ("2 1 10\n5 2\n7 1\n", "1-2:1"),
        ("2 1 011\n5 2 9\n7 1 9\n", "1-2:9"),
        ("2 1 10 2\n5 6 2\n7 8 1\n", "1-2:1"),
        ("2 1 100\n5 2\n7 1\n", "1-2:1"),
        ("% note\n2 1 111 2\n4 5 6 2 9\n% note\n4 7 8 1 9\n", "1-2:9"),
    ] {
        let network = read(text);
        assert_eq!((network.format, &*edges(&network)), (Format::Metis, expected), "{text}");
    }
}

#[test]
fn a_matrix_market_banner_may_be_spelt_loosely() {
    for start in ["%MatrixMarket", "%%matrixmarket", "%% MatrixMarket", "\n%%MatrixMarket"] {
        let network = read(format!("{start} Matrix coordinate REAL symmetric\n3 3 1\n2 1 .5\n"));
        assert_eq!((network.graph.vertex_count(), &*edges(&network)), (3, "2-1:0.5"));
    }
}

#[test]
fn a_graphml_default_fills_in_for_missing_data() {
    for domain in [r#"for="edge""#, r#"for="all""#, ""] {
        let network = read(format!(
            r#"<graphml><key id="n" for="node" attr.name="weight"><default>9</default></key>
            <key id="d0" {domain} attr.name="weight"><default> 5 </default></key>
            <graph><edge source="a" target="b"/>
            <edge source="b" target="c"><data key="d0">2</data></edge></graph></graphml>"#
        ));
        assert_eq!(edges(&network), "a-b:5 b-c:2");
    }
}

#[test]
fn repeated_gml_edges_keep_the_lightest() {
    let network = read(
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 4 ]
         edge [ source 2 target 1 weight 3 ] edge [ source 1 target 1 weight 1 ] ]",
    );
    assert_eq!(edges(&network), "1-2:3");
    assert_note(&network, "merged 1 parallel edge");
    assert_note(&network, "dropped 1 loop");
}

#[test]
fn graph6_takes_any_line_end_and_no_short_line() {
    for text in ["D?{\r\n", "D?{\r", "D?{", ">>graph6<<D?{\n\n"] {
        assert_eq!(edges(&read(text)), "0-4:1 1-4:1 2-4:1 3-4:1");
    }
    assert_refused("D?", 1, "cut short");
    assert_refused("~?", 1, "cut short");
    assert_refused("D?{?", 1, "too long");
}

#[test]
fn a_directed_file_is_read_as_undirected_with_a_note() {
    for text in [
        "p sp 2 2\na 1 2 4\na 2 1 3\n",
        "# Directed graph: x.txt\n1 2 4\n2 1 3\n",
        "% asym positive\n1 2 4\n2 1 3\n",
        "Source,Target,Type,Weight\n1,2,Directed,4\n2,1,Directed,3\n",
        "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 4\n2 1 3\n",
        "SECTION Graph\nNodes 2\nArcs 2\nA 1 2 4\nA 2 1 3\nEND\nEOF\n",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 4 ]
         edge [ source 2 target 1 weight 3 ] directed 1 ]",
        r#"<graphml><key id="weight"/><graph edgedefault="directed">
           <edge source="1" target="2"><data key="weight">4</data></edge>
           <edge source="2" target="1"><data key="weight">3</data></edge></graph></graphml>"#,
    ] {
        let network = read(text);
        assert_eq!(edges(&network), "1-2:3");
        assert_note(&network, "read as undirected");
        assert_eq!(edges(&read_with(text, &directed())), "1-2:4 2-1:3");
    }
}

#[test]
fn an_undirected_file_gives_both_arcs_and_a_plain_table_one() {
    for text in ["p edge 2 1\ne 1 2\n", "# Undirected graph\n1 2\n", "2 1\n2\n1\n", "1\n1 2 1\n0\n"]
    {
        assert_eq!(edges(&read_with(text, &directed())), "1-2:1 2-1:1");
    }
    for text in ["1 2\n", "1,2\n"] {
        assert_eq!(edges(&read_with(text, &directed())), "1-2:1");
    }
}

/// Every hash table has a seed of its own, so an order that leaked from one would show here.
#[test]
fn ids_follow_from_the_file_alone() {
    let text = "pear fig\n9000000000000 apple\n12 fig\n8000000000000 007\n3 18446744073709551616\n";
    let numbers = ["3", "12", "8000000000000", "9000000000000"];
    let texts = ["pear", "fig", "apple", "007", "18446744073709551616"];
    for _ in 0..8 {
        let network = read(text);
        assert_eq!(names(&network), [&numbers[..], &texts].concat());
        for vertex in network.graph.vertices() {
            assert_eq!(network.names.find(&network.names.name(vertex)), Some(vertex));
        }
    }
}
