//! From a path or a name to bytes.

use std::io::{self, Read};
use std::path::Path;

use super::catalogue::Benchmark;
use super::error::{Fault, Result};
use super::samples::SAMPLES;
use crate::platform::files;

/// Largest file of any kind.
pub(super) const MAX_FILE_BYTES: usize = 128 << 20;

/// The file at `path` or, failing that, the sample or downloaded benchmark of that name.
pub(super) fn contents(path: &Path) -> Result<Vec<u8>> {
    let name = path.to_string_lossy();
    if !files::is_file(path)
        && let Some(sample) = SAMPLES.iter().find(|sample| sample.name.eq_ignore_ascii_case(&name))
    {
        return Ok(sample.contents.to_vec());
    }
    if let Some(benchmark) = Benchmark::named(&name).filter(|_| !files::is_file(path)) {
        return benchmark.cached_contents().ok_or_else(|| {
            Fault::new(format!(
                "this benchmark is not downloaded; `petals benchmarks get {}` fetches it",
                benchmark.name
            ))
        });
    }
    if path.is_dir() {
        return Err(Fault::new("this is a folder, not a file"));
    }
    read(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Fault::new("there is no such file, sample or benchmark"),
        _ => Fault::new(format!("cannot be read: {error}")),
    })
}

/// Reads no more than the limit, even from a pipe or a device that never ends.
pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = files::open(path)?;
    let size = path.metadata().map_or(0, |metadata| metadata.len());
    within_limit(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    within_limit(file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(bytes)
}

pub(super) fn within_limit(bytes: u64) -> io::Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(io::Error::other(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}
