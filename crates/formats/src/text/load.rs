//! Brings a file's bytes into memory, within the limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use flate2::bufread::MultiGzDecoder;

use crate::error::{Cause, ReadError, Result, malformed, too_large};
use crate::limits::{GZIP_ALLOWANCE_BYTES, MAX_FILE_BYTES, MAX_GZIP_RATIO};

const GZIP: &[u8] = b"\x1f\x8b";
const CHUNK_BYTES: u64 = 1 << 20;

/// The bytes of a file or of standard input, unpacked.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>> {
    let bytes = if path == Path::new("-") {
        // A second read would find it empty, and an empty list of terminals makes anything valid.
        static IS_SPENT: AtomicBool = AtomicBool::new(false);
        if IS_SPENT.swap(true, Ordering::Relaxed) {
            return Err(io_error(io::Error::other(
                "it can be read only once; name a file instead",
            )));
        }
        read_all(io::stdin().lock(), 0)?
    } else {
        let file = File::open(path).map_err(io_error)?;
        let size = file.metadata().map_err(io_error)?.len();
        read_all(file, size)?
    };
    unpack(bytes)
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

/// Unpacks gzip, and passes anything else through.
pub(crate) fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>> {
    let bytes = if bytes.starts_with(GZIP) { gunzip(&bytes)? } else { bytes };
    refuse_binary(&bytes)?;
    Ok(bytes)
}

fn gunzip(packed: &[u8]) -> Result<Vec<u8>> {
    let mut decoder = MultiGzDecoder::new(packed);
    let mut bytes = Vec::new();
    loop {
        match decoder.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) => check_size(bytes.len() as u64)?,
            Err(error) => {
                let message = format!("the gzip data is damaged or cut short ({error})");
                return Err(malformed(super::lines::line_after(&bytes), message));
            }
        }
        let used = (packed.len() - decoder.get_ref().len()) as u64;
        if bytes.len() as u64 > GZIP_ALLOWANCE_BYTES + used * MAX_GZIP_RATIO {
            let message = format!(
                "the gzip data unpacks to more than {MAX_GZIP_RATIO} times its size, \
                 which is the limit; if it is a graph, unpack it first"
            );
            return Err(too_large(super::lines::line_after(&bytes), message));
        }
    }
}

fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        let message = format!("the file is larger than the limit of {} GiB", MAX_FILE_BYTES >> 30);
        return Err(too_large(None, message));
    }
    Ok(())
}

/// Stops at the first bytes of what can never be text.
fn refuse_binary(start: &[u8]) -> Result<()> {
    let message = match start {
        [b'P', b'K', 3, 4, ..] => {
            "this is a zip archive or a workbook; unpack it, or save it as CSV"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "this is an Office document; save it as CSV",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "this is bzip2 data; unpack it first",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "this is xz data; unpack it first",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "this is zstd data; unpack it first",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "this is UTF-32; save it as UTF-8",
        [0, 0, ..] => "this is binary data, not text",
        _ if start.get(257..263) == Some(b"ustar\0")
            || start.get(257..265) == Some(b"ustar  \0") =>
        {
            "this is a tar archive; unpack it first"
        }
        _ => return Ok(()),
    };
    Err(malformed(1, message))
}

fn io_error(error: io::Error) -> ReadError {
    ReadError::new(None, Cause::Io(error))
}
