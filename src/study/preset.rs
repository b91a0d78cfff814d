//! A solver and its parameters under a name, as a JSON file.

use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::formats::{WriteError, declares_format, write_atomically};
use crate::platform::files;
use crate::solvers::{BuiltInPreset, Method, Parameters};

const FORMAT: &str = "petals-preset";
const VERSION: u64 = 1;
/// A file larger than this is something else.
const MAX_BYTES: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Preset {
    pub name: String,
    pub method: &'static Method,
    pub parameters: Parameters,
}

/// Why a preset can't be read.
#[derive(Debug, thiserror::Error)]
#[error("cannot read the preset {}: {cause}", path.display())]
pub struct PresetError {
    pub path: PathBuf,
    pub cause: String,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u64,
    name: String,
    solver: String,
    /// All of them, so that a change of the defaults doesn't change the preset.
    parameters: Map<String, Value>,
}

impl Preset {
    /// Whether the file at `path` starts like a preset.
    pub fn is_at(path: &Path) -> bool {
        declares_format(path, FORMAT)
    }

    pub fn load(path: &Path) -> Result<Self, PresetError> {
        Self::read(path).map_err(|cause| PresetError { path: path.to_owned(), cause: cause.to_string() })
    }

    fn read(path: &Path) -> Result<Self, Box<dyn std::error::Error>> {
        let damaged = |error| format!("it is damaged ({error})");
        let text = io::read_to_string(io::Read::take(files::open(path)?, MAX_BYTES))?;
        let value: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(damaged)?;
        if value["format"] != FORMAT {
            return Err("it is not a Petals preset".into());
        }
        if let Some(version) = value["version"].as_u64().filter(|&version| version > VERSION) {
            return Err(format!("it has version {version}, from a newer Petals; this one reads {VERSION}").into());
        }
        let stored: Stored = serde_json::from_value(value).map_err(damaged)?;
        let method = Method::named(&stored.solver)?;
        let mut parameters = method.defaults();
        parameters.set_all(&stored.parameters)?;
        Ok(Self { name: stored.name, method, parameters })
    }

    pub fn save(&self, path: &Path) -> Result<(), WriteError> {
        let stored = Stored {
            format: FORMAT.to_owned(),
            version: VERSION,
            name: self.name.clone(),
            solver: self.method.name.to_owned(),
            parameters: self.parameters.to_map(),
        };
        let text = serde_json::to_string_pretty(&stored);
        let text = text.map_err(|error| WriteError { path: path.to_owned(), cause: error.into() })?;
        write_atomically(path, (text + "\n").as_bytes())
    }

    /// Why no saved preset may have this name: `--preset` would never find it.
    pub fn objection_to(name: &str) -> Option<String> {
        BuiltInPreset::named(name).map(|built_in| format!("“{}” is the name of a built-in preset", built_in.name()))
    }

    /// A name for its file, without the ending.
    pub fn file_stem(&self) -> String {
        let plain = |letter: char| if letter.is_alphanumeric() { letter } else { '-' };
        let name: String = self.name.to_lowercase().chars().take(40).map(plain).collect();
        format!("preset-{name}")
    }

    /// Saves it in a folder of presets, in place of any with the same name.
    pub fn save_in(&self, folder: &Path) -> Result<PathBuf, WriteError> {
        let refusal = |cause| WriteError { path: folder.to_owned(), cause };
        if let Some(objection) = Self::objection_to(&self.name) {
            return Err(refusal(io::Error::other(objection)));
        }
        files::create_folder(folder).map_err(refusal)?;
        let stem = self.file_stem();
        // Another name can have the same stem, and a file that can't be read may yet be wanted.
        let is_ours =
            |path: &Path| !files::is_file(path) || Self::load(path).is_ok_and(|other| other.name == self.name);
        let mut path = folder.join(format!("{stem}.json"));
        let mut copy = 1;
        while !is_ours(&path) {
            copy += 1;
            path = folder.join(format!("{stem}-{copy}.json"));
        }
        self.save(&path).map(|()| path)
    }

    /// Each JSON file in a folder, by file name; none if there is no such folder yet.
    pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>, PresetError> {
        let unlisted = |error: io::Error| PresetError { path: folder.to_owned(), cause: error.to_string() };
        let mut paths = files::list(folder).map_err(unlisted)?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
        paths.sort();
        Ok(paths)
    }

    /// What each of [those files](Self::files_in) holds.
    pub fn all_in(folder: &Path) -> Vec<Result<Self, PresetError>> {
        match Self::files_in(folder) {
            Ok(paths) => paths.iter().map(|path| Self::load(path)).collect(),
            Err(unlisted) => vec![Err(unlisted)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::aco::ACO_FA;

    const VERSION_1: &str = include_str!("../../tests/presets/version-1.json");

    fn load(text: &str) -> Result<Preset, String> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Preset::load(file.path()).map_err(|error| error.to_string())
    }

    #[test]
    fn version_1_still_loads() {
        let preset = load(VERSION_1).unwrap();
        assert_eq!((preset.name.as_str(), preset.method), ("Wide cone", &ACO_FA));
        assert_eq!(["theta", "ants", "mirror"].map(|key| preset.parameters.real(key)), [45.0, 20.0, 1.0]);
    }

    #[test]
    fn a_bad_file_names_its_fault() {
        let refusal = |from, to| load(&VERSION_1.replace(from, to)).unwrap_err();
        assert!(load(&VERSION_1[..60]).unwrap_err().contains("damaged"));
        assert!(load("[]").unwrap_err().contains("not a Petals preset"));
        assert!(refusal("\"version\": 1", "\"version\": 2").contains("newer Petals"));
        assert!(refusal("\"solver\"", "\"method\"").contains("missing field `solver`"));
        assert!(refusal("aco-fa", "bees").contains("no solver `bees`"));
        assert!(refusal("45", "450").contains("theta must be"));
    }

    #[test]
    fn saving_replaces_only_the_preset_of_the_same_name() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("presets");
        let preset = |name: &str, rho| Preset {
            name: name.to_owned(),
            method: &ACO_FA,
            parameters: ACO_FA.defaults().with("rho", rho),
        };
        for saved in [preset("../a", 0.1), preset("..?a", 0.2), preset("../a", 0.3)] {
            assert_eq!(saved.save_in(&folder).unwrap().parent(), Some(&*folder));
        }
        let listed: Vec<_> = Preset::all_in(&folder).into_iter().map(Result::unwrap).collect();
        assert_eq!(listed, [preset("..?a", 0.2), preset("../a", 0.3)]);
        assert!(preset("Paper", 0.1).save_in(&folder).unwrap_err().to_string().contains("built-in"));
    }
}
