#![no_main]

use std::sync::LazyLock;

use spanlab_formats::*;

static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    parse_network(b"1 2 5\n2 a 0.5\na \"b c\" 1\n", "", &ReadOptions::default()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (path, names) = (file.path(), &NETWORK.names);
    std::fs::write(path, bytes).unwrap();
    let mut vertices = read_sources(path, names).unwrap_or_default();
    vertices.extend(read_terminals(path, names).unwrap_or_default().vertices());
    vertices.extend(read_pairs(path, names).unwrap_or_default().iter().flat_map(|&(u, v)| [u, v]));
    vertices.extend(read_groups(path, names).unwrap_or_default().concat());
    assert!(vertices.iter().all(|vertex| vertex.index() < names.len()));
    assert!(read_spanner(path, &NETWORK).iter().all(|spanner| spanner.fits(&NETWORK.graph)));
});
