//! Tells whether a file has changed.

use std::io::Read;
use std::path::Path;

use xxhash_rust::xxh3::Xxh3;

pub(crate) fn digest(path: &Path) -> Result<u128, String> {
    let read = || {
        let (mut file, mut hasher, mut buffer) =
            (std::fs::File::open(path)?, Xxh3::new(), [0; 1 << 14]);
        loop {
            match file.read(&mut buffer)? {
                0 => return Ok(hasher.digest128()),
                filled => hasher.update(&buffer[..filled]),
            }
        }
    };
    read().map_err(|error: std::io::Error| format!("{}: {error}", path.display()))
}
