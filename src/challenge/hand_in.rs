//! What a student hands in: a preset under their own name. It is data, and nothing in it is executed.

use std::path::{Path, PathBuf};

use super::Challenge;
use crate::solvers::Parameters;
use crate::study::Preset;

/// A course platform puts each student's file in a folder of its own, and seldom deeper.
const DEEPEST: usize = 4;

#[derive(Clone, Debug)]
pub struct HandIn {
    pub file: PathBuf,
    /// Its author's, or else its file's.
    pub name: String,
    /// Or why it is refused.
    pub values: Result<Parameters, String>,
}

impl HandIn {
    pub fn read(file: &Path, challenge: &Challenge) -> Self {
        let preset = Preset::load(file).map_err(|error| error.cause);
        let author = preset.as_ref().map(|preset| preset.name.trim()).unwrap_or_default();
        let name =
            if author.is_empty() { file.file_stem().unwrap_or_default().to_string_lossy() } else { author.into() };
        Self { file: file.to_owned(), name: name.into_owned(), values: preset.and_then(|it| admitted(it, challenge)) }
    }

    /// The files among `paths`, and those in the folders among them, in the order of their names.
    pub fn files_in(paths: &[PathBuf]) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for path in paths {
            collect(path, DEEPEST, &mut files);
        }
        files.sort();
        files.dedup();
        files
    }
}

fn admitted(preset: Preset, challenge: &Challenge) -> Result<Parameters, String> {
    if preset.method != challenge.method {
        return Err(format!("it is for {}, and the challenge is for {}", preset.method.name, challenge.method.name));
    }
    challenge.admits(&preset.parameters)?;
    Ok(preset.parameters)
}

/// A folder that can't be listed counts as a file, and so gets its reason like any other.
fn collect(path: &Path, depth: usize, files: &mut Vec<PathBuf>) {
    let Some(entries) = path.read_dir().ok().filter(|_| depth > 0) else { return files.push(path.to_owned()) };
    for entry in entries.flatten() {
        let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
        // Reading from a pipe would wait for ever.
        if !is_hidden && (entry.path().is_file() || entry.path().is_dir()) {
            collect(&entry.path(), depth - 1, files);
        }
    }
}
