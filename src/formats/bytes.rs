//! Reading and writing a whole file, whatever is in it.

use std::io::{self, Read};
use std::path::Path;

use super::{WriteError, write_json, write_vrplib};
use crate::model::InstanceData;
use crate::platform::files;

/// Largest file of any kind.
pub(super) const MAX_FILE_BYTES: usize = 128 << 20;

/// Reads no more than the limit, even from a pipe or a device that never ends.
pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = files::open(path)?;
    let size = path.metadata().map_or(0, |metadata| metadata.len());
    within_limit(size)?;
    read_all(file)
}

pub(super) fn read_all(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    within_limit(source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(bytes)
}

pub(super) fn within_limit(bytes: u64) -> io::Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(io::Error::other(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}

/// Replaces a file whole, or leaves it as it was.
pub fn write_atomically(path: &Path, contents: &[u8]) -> Result<(), WriteError> {
    files::replace(path, contents).map_err(|cause| WriteError { path: path.to_owned(), cause })
}

/// What a file's name ends in, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes VRPLIB for `.vrp` and Petals JSON for `.json`, whole or not at all.
pub fn write_instance(path: &Path, data: &InstanceData) -> Result<(), WriteError> {
    let refusal = |cause: String| WriteError { path: path.to_owned(), cause: io::Error::other(cause) };
    let text = match extension(path).as_str() {
        "vrp" | "vrpspd" => write_vrplib(data).map_err(|error| refusal(error.to_string()))?,
        "json" => write_json(data),
        _ => return Err(refusal("the name must end in .vrp or .json, which chooses the format".to_owned())),
    };
    if text.len() > MAX_FILE_BYTES {
        return Err(refusal(format!("it would be above the {} MB that can be read back", MAX_FILE_BYTES >> 20)));
    }
    write_atomically(path, text.as_bytes())
}
