//! From a path or a name to bytes.

use std::io;
use std::path::Path;

use super::bytes;
use super::catalogue::Benchmark;
use super::error::{Fault, Result};
use super::samples::SAMPLES;
use crate::platform::files;

/// The file at `path` or, failing that, the sample or downloaded benchmark of that name. `-` is standard input.
pub(super) fn contents(path: &Path) -> Result<Vec<u8>> {
    let name = path.to_string_lossy();
    if name == "-" && !files::is_file(path) {
        return bytes::read_all(io::stdin()).map_err(|error| Fault::new(format!("cannot be read: {error}")));
    }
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
    bytes::read(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Fault::new("there is no such file, sample or benchmark"),
        _ => Fault::new(format!("cannot be read: {error}")),
    })
}
