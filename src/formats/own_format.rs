//! Tells our own JSON files apart by the `format` that they begin with.

use std::io::Read;
use std::path::Path;

use crate::platform::files;

/// Whether the file at `path` names `format` in its first bytes.
pub fn declares_format(path: &Path, format: &str) -> bool {
    // Reading from a pipe would take bytes away from the reader that comes next.
    if !files::is_file(path) {
        return false;
    }
    let mut start = Vec::new();
    let read = files::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    read.is_ok() && String::from_utf8_lossy(&start).contains(&format!("\"{format}\""))
}
