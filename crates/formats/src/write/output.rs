//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use crate::WriteError;

/// Whether writing to `path` writes to standard output.
pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

enum Destination {
    StandardOutput,
    /// A device or a pipe, which a rename would destroy.
    Stream,
    /// A regular file, by its name after symbolic links.
    File(PathBuf),
}

impl Destination {
    fn of(path: &Path) -> io::Result<Self> {
        if is_standard_output(path) {
            return Ok(Self::StandardOutput);
        }
        let is_descriptor = ["/dev/stderr", "/dev/fd", "/proc"].iter().any(|p| path.starts_with(p));
        let names_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if is_descriptor || !found.is_file() => Ok(Self::Stream),
            Ok(found) if found.permissions().readonly() => {
                Err(io::ErrorKind::PermissionDenied.into())
            }
            Ok(_) => fs::canonicalize(path).map(Self::File),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            Err(error) if names_folder || path.file_name().is_none() => Err(error),
            Err(_) => Ok(Self::File(path.to_owned())),
        }
    }
}

/// An empty file beside `path`, with the permissions that `path` has or would get.
fn scratch_file(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        let message = format!("there is no folder {}", folder.display());
        return Err(io::Error::new(io::ErrorKind::NotFound, message));
    }
    let create = |name: &Path| File::create_new(name);
    let file = tempfile::Builder::new().prefix(".spanlab-").make_in(folder, create)?;
    if let Ok(existing) = fs::metadata(path) {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(file)
}

/// Writes to a file beside `path` and renames it when `write` has succeeded, so that no reader sees
/// half a file. `-` is standard output, devices and pipes are written directly, and a name that
/// ends in `.gz` is gzipped.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    let is_gzipped = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let fill = |out: &mut dyn Write| {
        if !is_gzipped {
            return buffered(out, write);
        }
        let mut encoder = GzEncoder::new(out, Compression::default());
        buffered(&mut encoder, write)?;
        encoder.try_finish()
    };
    let written = Destination::of(path).and_then(|destination| match destination {
        Destination::StandardOutput => match fill(&mut io::stdout().lock()) {
            // The reader, such as `head`, has all that it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => written,
        },
        Destination::Stream => fill(&mut File::options().append(true).open(path)?),
        Destination::File(target) => {
            let mut file = scratch_file(&target)?;
            fill(file.as_file_mut())?;
            file.persist(target).map(drop).map_err(|failure| failure.error)
        }
    });
    written.map_err(|error| io_error(path, error))
}

fn buffered(
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}

/// Checks that [`write_atomically`] could write here, whatever the extension. It leaves nothing.
pub fn check_writable(path: &Path) -> Result<(), WriteError> {
    let checked = Destination::of(path).and_then(|destination| match destination {
        Destination::File(target) => scratch_file(&target).map(drop),
        Destination::StandardOutput | Destination::Stream => Ok(()),
    });
    checked.map_err(|error| io_error(path, error))
}

fn io_error(path: &Path, error: io::Error) -> WriteError {
    WriteError::Io { file: path.display().to_string(), error }
}
