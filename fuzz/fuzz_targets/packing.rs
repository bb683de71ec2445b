#![no_main]

//! gzip, bzip2, xz, zstd, zip and workbooks. Other input is left to the other targets.

const MARKS: [&[u8]; 6] =
    [b"\x1f\x8b", b"BZh91AY", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        spanlab_fuzz::check(bytes, None);
    }
});
