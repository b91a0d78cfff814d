//! From a path or a name to bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::{Fault, Result};
use super::samples::SAMPLES;

/// Largest file of any kind.
pub(super) const MAX_FILE_BYTES: usize = 128 << 20;

/// The file at `path` or, failing that, the sample of that name.
pub(super) fn contents(path: &Path) -> Result<Vec<u8>> {
    let name = path.to_string_lossy();
    if !path.is_file()
        && let Some(sample) = SAMPLES.iter().find(|sample| sample.name.eq_ignore_ascii_case(&name))
    {
        return Ok(sample.contents.to_vec());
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
    let (size, limit) = (file.metadata()?.len(), MAX_FILE_BYTES as u64);
    let mut bytes = Vec::with_capacity(if size > limit { 0 } else { size as usize });
    if size > limit || file.take(limit + 1).read_to_end(&mut bytes)? > MAX_FILE_BYTES {
        return Err(io::Error::other(format!("it is larger than the limit of {} MB", limit >> 20)));
    }
    Ok(bytes)
}
