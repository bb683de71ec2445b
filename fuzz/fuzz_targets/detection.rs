#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| spanlab_fuzz::check(bytes, None));
