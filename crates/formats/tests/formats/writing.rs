//! What is written, and that it reads back.

use std::{fs, io};

use rand::RngExt;
use rand::seq::IndexedRandom;
use spanlab_formats::*;
use spanlab_graph::random::{Random, seeded};
use spanlab_graph::{Graph, Spanner, Terminals, Vertex};

use crate::*;

/// Pieces of names that mean something to some format.
const PIECES: [&str; 44] = [
    "a",
    "é",
    "7",
    "007",
    " ",
    "\t",
    "\n",
    "\"",
    "'",
    "\\",
    "\\n",
    "#",
    "%",
    ",",
    ";",
    "|",
    "=",
    "-",
    "@",
    "{",
    "}",
    "[",
    "]",
    "<",
    "&",
    "source",
    "target",
    "weight",
    "graph",
    "p",
    "c",
    "edge",
    "u",
    "v",
    "sep=",
    "1,5",
    "NaN",
    "\u{a0}",
    "```",
    "SECTION",
    "*Vertices",
    "33D32945",
    "<?xml",
    "D?{",
];

fn network_with_odd_names(random: &mut Random) -> Network {
    let mut name = || -> String {
        let count = random.random_range(1..3);
        let name: String = (0..count).map(|_| *PIECES.choose(random).unwrap()).collect();
        name.chars().map(|c| format!("&#{};", u32::from(c))).collect()
    };
    let names = [(); 5].map(|()| name());
    let mut text = "<graphml><key id='weight'/><graph edgedefault='directed'>".to_owned();
    for source in &names {
        text += &format!("<node id='{source}'/>");
        for target in &names {
            let weight =
                ["0", "1", "2.5", "1.234", "123456789012345678901.5"].choose(random).unwrap();
            if random.random_bool(0.12) {
                text += &format!("<edge source='{source}' target='{target}'>");
                text += &format!("<data key='weight'>{weight}</data></edge>");
            }
        }
    }
    let options = if random.random() { directed() } else { ReadOptions::default() };
    read_with(text + "</graph></graphml>", &options)
}

#[test]
fn everything_written_reads_back_whatever_the_names() {
    let folder = Folder::new();
    for seed in 0..200 {
        let random = &mut seeded(seed);
        let network = network_with_odd_names(random);
        let (graph, own_names) = (&network.graph, &network.names);
        let options = options(|o| o.direction = graph.direction());
        let mut spanner = Spanner::empty(graph);
        graph.edges().for_each(|edge| spanner.set_level(edge, random.random_range(0..3)));
        for name in ["out.txt", "out.csv", "out.TSV", "out.graphml", "out.gexf", "out.json"] {
            let path = &folder.path(name);
            let shown = || format!("seed {seed}, {name}:\n{}", read_text(path).unwrap());
            let reread =
                || read_network(path, &options).unwrap_or_else(|e| panic!("{e} {}", shown()));
            write_spanner(path, &network, &spanner).unwrap();
            assert_eq!(read_spanner(path, &network).ok().as_ref(), Some(&spanner), "{}", shown());
            assert_eq!(reread().graph.edge_count(), spanner.size(), "{}", shown());

            assert!(write_network(path, &network).unwrap().is_empty());
            assert_eq!(edges(&reread()), edges(&network), "{}", shown());
            assert_eq!(reread().graph.vertex_count(), graph.vertex_count(), "{}", shown());
            if !matches!(name, "out.txt" | "out.csv" | "out.TSV") {
                continue;
            }
            let all: Vec<_> = graph.vertices().collect();
            write_vertices(path, own_names, &all).unwrap();
            assert_eq!(read_sources(path, own_names).ok().as_ref(), Some(&all), "{}", shown());
            let pairs: Vec<_> = graph.edges().map(|edge| graph.ends(edge)).collect();
            write_pairs(path, own_names, &pairs).unwrap();
            assert_eq!(read_pairs(path, own_names).ok(), Some(pairs), "{}", shown());
            let groups: Vec<_> = all.chunks(3).map(<[_]>::to_vec).collect();
            write_groups(path, own_names, &groups).unwrap();
            assert_eq!(read_groups(path, own_names).ok(), Some(groups), "{}", shown());
        }
    }
}

#[test]
fn a_spanner_is_written_with_names_weights_and_levels() {
    let (folder, network) = (Folder::new(), read("=1+1,\"a \"\"b\"\"\",2.50\nx,y,1\n"));
    let mut spanner = Spanner::empty(&network.graph);
    spanner.raise_all(network.graph.edges().take(1), 2);
    let written = |name| {
        write_spanner(&folder.path(name), &network, &spanner).unwrap();
        read_text(&folder.path(name)).unwrap()
    };
    assert_eq!(written("s"), "=1+1 \"a \\\"b\\\"\" 2.5 2\n");
    assert_eq!(written("s.csv.gz"), "source,target,weight,level\n'=1+1,\"a \"\"b\"\"\",2.5,2\n");
    assert!(fs::read(folder.path("s.csv.gz")).unwrap().starts_with(b"\x1f\x8b"));
    assert!(written("s.dot").contains(r#""=1+1" -- "a \"b\"" [label=2.5, length=2.5, level=2"#));
}

#[test]
fn a_network_keeps_its_terminals_or_says_that_it_cannot() {
    let folder = Folder::new();
    let mut network = Network::numbered(Graph::directed(4, [(2, 0, 5)]).unwrap());
    network.terminals = Some(Terminals::new([(Vertex(2), 3), (Vertex(0), 1)]));
    network.coordinates = Some(vec![[0.1, -2.0]; 4]);
    for (name, lost) in
        [("n.txt", 1), ("n.graphml", 0), ("n.gexf", 0), ("n.json", 0), ("n.edges", 2), ("n.csv", 2)]
    {
        assert_eq!(write_network(&folder.path(name), &network).unwrap().len(), lost);
        let back = read_network(&folder.path(name), &directed()).unwrap();
        assert_eq!((names(&back), edges(&back)), (names(&network), edges(&network)));
        assert_eq!(back.terminals, network.terminals.clone().filter(|_| lost < 2));
        assert_eq!(back.coordinates, network.coordinates.clone().filter(|_| lost < 1));
    }
    let mut named = read("a b\u{1}\n");
    named.terminals = Some(Terminals::single_level([Vertex(0)]));
    for name in ["x.txt", "x.graphml"] {
        let result = write_network(&folder.path(name), &named);
        assert!(
            matches!(result, Err(WriteError::Unsupported { .. })) && !folder.path(name).exists()
        );
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new();
    let path = folder.file("old");
    let failing =
        |out: &mut dyn Write| out.write_all(&[0; 1 << 17]).and(Err(io::Error::other("full")));
    assert!(write_atomically(&path, failing).unwrap_err().to_string().ends_with("file: full"));
    check_output_path(&folder.path("new.csv")).unwrap();
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_bad_output_path_is_found_early() {
    let folder = Folder::new();
    for (name, cause) in [("no/out.txt", "no folder"), ("", "directory"), ("a.mtx", ".graphml")] {
        let error = check_output_path(&folder.path(name)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    check_writable(&folder.path("a.png")).unwrap();
}

#[cfg(unix)]
#[test]
fn links_permissions_and_devices_survive() {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    let folder = Folder::new();
    let target = folder.file("old");
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, folder.path("link")).unwrap();
    write_atomically(&folder.path("link"), |out| write!(out, "new")).unwrap();
    assert_eq!(fs::read_to_string(&target).unwrap(), "new");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
    write_atomically("/dev/null".as_ref(), |out| write!(out, "gone")).unwrap();
    assert!(fs::metadata("/dev/null").unwrap().file_type().is_char_device());
}

#[test]
fn no_cell_starts_a_formula_and_every_cell_reads_back() {
    for text in ["=1+1", "+1", "-a", "@x", "\t=1", " =1", "'=1", "''=1", "'a", "a=1", ""] {
        let cell = spreadsheet_text(text);
        assert!(!cell.trim_start().starts_with(['=', '+', '-', '@']));
        assert_eq!(from_spreadsheet_text(&cell), text);
    }
}
