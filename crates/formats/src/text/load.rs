//! Brings a file's bytes into memory, within the limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::binary::refuse_binary;
use super::inflate::{CHUNK_BYTES, check_size};
use crate::error::{Cause, ReadError, Result};
use crate::limits::MAX_FILE_BYTES;

/// The bytes of a file or of standard input.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>> {
    if path == Path::new("-") {
        // A second read would find it empty, and an empty list of terminals makes anything valid.
        static IS_SPENT: AtomicBool = AtomicBool::new(false);
        if IS_SPENT.swap(true, Ordering::Relaxed) {
            return Err(io_error(io::Error::other(
                "it can be read only once; name a file instead",
            )));
        }
        read_all(io::stdin().lock(), 0)
    } else {
        let file = File::open(path).map_err(io_error)?;
        let size = file.metadata().map_err(io_error)?.len();
        read_all(file, size)
    }
}

fn read_all(mut input: impl Read, expected: u64) -> Result<Vec<u8>> {
    check_size(expected)?;
    let mut bytes = Vec::new();
    input.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes).map_err(io_error)?;
    refuse_binary(&bytes)?;
    if bytes.len() as u64 == CHUNK_BYTES {
        // One more byte, for a last line end.
        let rest = (expected as usize).saturating_sub(bytes.len()) + 1;
        bytes.try_reserve_exact(rest).map_err(|error| io_error(error.into()))?;
        input.take(MAX_FILE_BYTES).read_to_end(&mut bytes).map_err(io_error)?;
    }
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn io_error(error: io::Error) -> ReadError {
    ReadError::new(None, Cause::Io(error))
}
