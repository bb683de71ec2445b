//! Small files as other programs write them, each with its graph in `samples/expected.tsv`.

use spanlab_formats::{read_network, read_text};

use crate::*;

#[test]
fn each_sample_gives_its_graph_or_is_refused_by_name() {
    let table = read_text(&sample("expected.tsv")).unwrap();
    assert!(table.lines().count() > 60);
    for row in table.lines().skip(1) {
        let [file, given, vertices, edges, weight, said] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}");
        };
        let plain = read_network(&sample(file), &ReadOptions::default());
        let words =
            plain.map_or_else(|error| error.to_string(), |network| network.notes.join("\n"));
        assert!(words.contains(said), "{file}: {words}");

        let counts = read_network(&sample(file), &flags(given)).map(|Network { graph, .. }| {
            let total = graph.unit().decimal(graph.edges().map(|edge| graph.weight(edge)).sum());
            [graph.vertex_count().to_string(), graph.edge_count().to_string(), total.to_string()]
        });
        assert_eq!(counts.unwrap_or_default(), [vertices, edges, weight], "{file}");
    }
}

#[test]
fn a_missing_weight_is_named_with_its_line() {
    let options = flags("--weight-column travel_time");
    let network = read_network(&sample("missing-weight.graphml"), &options).unwrap();
    assert_note(&network, "1 edge without a weight: line 23 has no \"travel_time\"");
}
