#![no_main]

use spanlab_formats::{ReadOptions, parse_network};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    let mut options = ReadOptions::default();
    options.nodes = Some(file.path().to_owned());
    for graph in ["1 2 5\n2 a 0.5\n", "p edge 3 1\ne 1 2\n"] {
        parse_network(graph.as_bytes(), "", &options).into_iter().for_each(spanlab_fuzz::inspect);
    }
});
