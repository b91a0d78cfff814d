//! From a path or a name to bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::catalogue::Benchmark;
use super::error::{Fault, Result};
use super::samples::SAMPLES;

/// Largest file of any kind.
pub(super) const MAX_FILE_BYTES: usize = 128 << 20;

/// Where Petals keeps what it downloads: `PETALS_DATA`, or else the user's data folder.
pub fn data_folder() -> PathBuf {
    let chosen = std::env::var_os("PETALS_DATA").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(dirs::data_dir()?.join("petals"))).unwrap_or_else(|| PathBuf::from(".petals"))
}

/// The file at `path` or, failing that, the sample or downloaded benchmark of that name.
pub(super) fn contents(path: &Path) -> Result<Vec<u8>> {
    let name = path.to_string_lossy();
    if !path.is_file()
        && let Some(sample) = SAMPLES.iter().find(|sample| sample.name.eq_ignore_ascii_case(&name))
    {
        return Ok(sample.contents.to_vec());
    }
    if let Some(benchmark) = Benchmark::named(&name).filter(|_| !path.is_file()) {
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
    let file = File::open(path)?;
    let size = file.metadata()?.len();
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
