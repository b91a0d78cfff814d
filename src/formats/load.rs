//! From a path or a name to an instance.

use std::path::Path;
use std::sync::Arc;

use super::decode::decode;
use super::error::{Fault, LoadError};
use super::{ctp, json, keyword, orlib, solomon, source};
use crate::model::{Instance, Objective, Overrides, Report};

/// An instance, and what was learnt while reading it.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub instance: Arc<Instance>,
    /// What the reader assumed, a sentence each.
    pub notes: Vec<String>,
    pub best_known: Option<BestKnown>,
}

/// The best published result under an instance's present rules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BestKnown {
    pub cost: f64,
    pub vehicles: Option<usize>,
}

impl BestKnown {
    /// How far above it a result is, in percent. `None` when the result is infeasible, or when
    /// vehicles rank first and their numbers differ.
    pub fn gap(&self, instance: &Instance, report: &Report) -> Option<f64> {
        let same_fleet = self.vehicles.is_none_or(|vehicles| vehicles == report.vehicles);
        let comparable = report.is_feasible() && (same_fleet || instance.rules().objective == Objective::Distance);
        comparable.then(|| 100.0 * (report.cost - self.cost) / self.cost)
    }
}

/// Reads the instance at `path`, or the sample of that name.
pub fn load(path: &Path, overrides: &Overrides) -> Result<Loaded, LoadError> {
    read(path, overrides).map_err(|fault| fault.in_file(&path.to_string_lossy()))
}

fn read(path: &Path, overrides: &Overrides) -> Result<Loaded, Fault> {
    let mut notes = Vec::new();
    let text = decode(source::contents(path)?, None, &mut notes)?;
    let mut data = if text.trim_start().starts_with('{') {
        json::read(&text, &json::parse(&text)?)?
    } else if keyword::recognises(&text) {
        keyword::read(&text, overrides, &mut notes)?.data
    } else if solomon::recognises(&text) {
        solomon::read(&text)?
    } else if orlib::recognises(&text) {
        orlib::read(&text)?
    } else if ctp::recognises(&text) {
        ctp::read(&text, &mut notes)?
    } else {
        return Err(Fault::new("the format is not one that Petals knows"));
    };
    if data.name.is_empty() {
        data.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(Loaded { instance: Arc::new(Instance::new(overrides.apply(data)?)?), notes, best_known: None })
}
