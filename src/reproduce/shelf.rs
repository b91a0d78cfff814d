//! The experiments on offer: those built in, and then the teacher's own.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Experiment, ExperimentError};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../assets/experiments/", $name, ".toml")))),*]
    };
}

/// The name and the text of each file in `assets/experiments`, paper by paper.
pub(super) const BUILT_IN: &[(&str, &str)] = built_in![
    "aco-fa",
    "figure-5",
    "macs",
    "macs-q0",
    "macs-solomon",
    "open-routes",
    "covering",
    "covering-optima",
    "salhi-nagy",
    "dethloff",
    "class-2c",
    "class-2s",
    "accelerations-30",
    "accelerations-40",
    "proofs",
    "proofs-rebuilt",
    "additions",
    "classic-solomon",
];

#[derive(Clone, Debug, Default)]
pub struct Shelf {
    pub experiments: Vec<Arc<Experiment>>,
    /// Why each other file was left out.
    pub unreadable: Vec<ExperimentError>,
    /// Where a teacher's files go.
    pub folder: PathBuf,
}

impl Shelf {
    pub fn load(data_folder: &Path) -> Self {
        let mut shelf = Self { folder: data_folder.join("experiments"), ..Self::default() };
        let built_in = BUILT_IN.iter().map(|&(name, text)| {
            Experiment::parse(name, text).map_err(|cause| ExperimentError::Malformed { file: name.to_owned(), cause })
        });
        let own = toml_files(&shelf.folder).into_iter().map(|path| Experiment::read(&path));
        for experiment in built_in.chain(own) {
            match experiment {
                Ok(experiment) => shelf.add(Arc::new(experiment)),
                Err(error) => shelf.unreadable.push(error),
            }
        }
        shelf
    }

    /// Takes the place of any experiment with the same name.
    pub fn add(&mut self, experiment: Arc<Experiment>) {
        match self.experiments.iter_mut().find(|known| known.name.eq_ignore_ascii_case(&experiment.name)) {
            Some(known) => *known = experiment,
            None => self.experiments.push(experiment),
        }
    }

    /// By a file's path, or else by name.
    pub fn find(&self, word: &Path) -> Result<Arc<Experiment>, ExperimentError> {
        let name = word.to_string_lossy();
        let named = self.experiments.iter().find(|known| known.name.eq_ignore_ascii_case(&name));
        // A report that is being written to a file of the experiment's name must not hide it.
        if word.is_file() && named.is_none() {
            return Experiment::read(word).map(Arc::new);
        }
        // A teacher's broken file is reported, even if a built-in one has its name.
        let own = self.folder.join(format!("{name}.toml"));
        if own.is_file() {
            return Experiment::read(&own).map(Arc::new);
        }
        named.cloned().ok_or_else(|| {
            let names: Vec<&str> = self.experiments.iter().map(|known| known.name.as_str()).collect();
            ExperimentError::Unknown { name: name.into_owned(), known: names.join(", ") }
        })
    }
}

/// In the order of their names. A folder that isn't there has none.
fn toml_files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_file() && path.extension().is_some_and(|end| end.eq_ignore_ascii_case("toml")));
    paths.sort();
    paths
}
