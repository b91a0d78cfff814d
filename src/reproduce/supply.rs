//! Getting an experiment's instances: from beside its file, the catalogue, a mirror or a recipe.

use std::path::Path;
use std::sync::Arc;

use super::case::{Case, Origin, stem};
use crate::formats::samples::SAMPLES;
use crate::formats::{self, Benchmark, DownloadError, Opened, Overrides, ReadOptions};
use crate::model::Instance;
use crate::model::generate::{Recipe, ThesisCase};

/// An instance, or why it can't be had.
type Supplied = Result<Arc<Instance>, String>;

pub struct Supply<'a> {
    /// Where a teacher's experiment lies.
    folder: Option<&'a Path>,
    mirror: Option<&'a str>,
    /// Why the server is not asked again: each request would wait as long, in vain.
    outage: Option<String>,
}

impl<'a> Supply<'a> {
    pub fn new(folder: Option<&'a Path>, mirror: Option<&'a str>) -> Self {
        Self { folder, mirror, outage: None }
    }

    /// Blocks while a file is downloaded.
    pub fn instance(&mut self, case: &Case, overrides: &Overrides) -> Supplied {
        match &case.origin {
            Origin::File(file) => self.file(file, overrides),
            Origin::Generated(recipe) => changed(&recipe.generate().map_err(|error| error.to_string())?, overrides),
            Origin::Rebuilt(case) => changed(&self.rebuilt(*case)?, overrides),
        }
    }

    /// The same instance for every run, as `petals generate pickups --rebuild` writes it.
    fn rebuilt(&mut self, case: ThesisCase) -> Result<Instance, String> {
        let source = match case.source() {
            Some(name) => Some(self.file(&format!("class-2c/{name}.vrpspd"), &Overrides::default())?),
            None => None,
        };
        case.rebuild(Recipe::default().seed, source.as_deref()).map_err(|error| error.to_string())
    }

    fn file(&mut self, file: &str, overrides: &Overrides) -> Supplied {
        if let Some(beside) = self.folder.map(|folder| folder.join(file)).filter(|path| path.is_file()) {
            return load(&beside, overrides);
        }
        if let Some(sample) = SAMPLES.iter().find(|sample| sample.name == file) {
            return read(file, sample.contents.to_vec(), overrides);
        }
        let set = file.split_once('/').map(|(set, _)| set);
        let catalogued = set.map_or(stem(file), |set| format!("{set}/{}", stem(file)));
        if let Some(benchmark) = Benchmark::named(&catalogued) {
            if let Some(outage) = self.outage.clone().filter(|_| !benchmark.is_cached()) {
                return Err(outage);
            }
            let path = benchmark.download(self.mirror).map_err(|error| self.explain(&error))?;
            return load(&path, overrides);
        }
        match set {
            Some(set) => self.unlisted(set, file, overrides),
            None => Err("there is no such file, sample or benchmark".to_owned()),
        }
    }

    /// A file of a set that Petals doesn't offer for download.
    fn unlisted(&mut self, set: &str, file: &str, overrides: &Overrides) -> Supplied {
        let kept = formats::data_folder().join("benchmarks");
        if kept.join(file).is_file() {
            return load(&kept.join(file), overrides);
        }
        if let Some(outage) = &self.outage {
            return Err(outage.clone());
        }
        match formats::fetch_unlisted(file, self.mirror).map_err(|error| self.explain(&error))? {
            Some(bytes) => read(file, bytes, overrides),
            None => Err(format!(
                "Petals doesn't download the set {set}; name a mirror that has its files, or copy them to {}",
                kept.join(set).display()
            )),
        }
    }

    fn explain(&mut self, error: &DownloadError) -> String {
        use DownloadError::{Busy, Unreachable, Untrusted};
        if matches!(error, Unreachable { .. } | Untrusted { .. } | Busy { .. }) {
            self.outage = Some(error.to_string());
        }
        error.to_string()
    }
}

fn changed(plain: &Instance, overrides: &Overrides) -> Supplied {
    let changed = overrides.apply(plain.data().clone()).and_then(Instance::new);
    changed.map(Arc::new).map_err(|error| error.to_string())
}

fn load(path: &Path, overrides: &Overrides) -> Supplied {
    formats::load(path, overrides).map(|loaded| loaded.instance).map_err(|error| error.to_string())
}

fn read(name: &str, bytes: Vec<u8>, overrides: &Overrides) -> Supplied {
    let opened = formats::open_bytes(name, bytes, overrides, &ReadOptions::default());
    let loaded = match opened.map_err(|error| error.to_string())? {
        Opened::Instance(file) => file.loaded,
        Opened::Table(table) => table.import(table.guess(), overrides).map_err(|error| error.to_string())?,
        Opened::Solution(_) => return Err(format!("{name} is a solution, not an instance")),
    };
    Ok(loaded.instance)
}
