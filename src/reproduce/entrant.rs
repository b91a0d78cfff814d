//! One of the methods that an experiment compares, with what the paper reports of it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::case::Case;
use super::quantity::{Measure, Quantity, Value};
use crate::platform::files;
use crate::runner::{Ending, Outcome};
use crate::session::shell::set_options;
use crate::solvers::{BuiltInPreset, Method, Parameters};
use crate::study::Preset;

/// An `[[entrant]]` as its file gives it.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EntrantToml {
    pub name: String,
    solver: Option<String>,
    preset: Option<String>,
    #[serde(default)]
    set: serde_json::Map<String, serde_json::Value>,
    #[serde(default)]
    columns: Vec<Measure>,
    #[serde(default)]
    published: BTreeMap<String, Vec<Value>>,
}

#[derive(Clone, Debug)]
pub struct Entrant {
    /// Its place among the experiment's entrants.
    pub number: usize,
    pub name: String,
    /// `None` for a result that is only quoted, such as an optimum or another author's.
    pub solver: Option<Solver>,
    /// As the file gives it.
    pub preset: Option<String>,
    /// What each of an instance's published values measures.
    columns: Vec<Measure>,
    published: BTreeMap<String, Vec<Value>>,
}

impl Entrant {
    /// `folder` is where the experiment's file lies, and any preset file that it names.
    pub fn new(number: usize, written: EntrantToml, cases: &[Case], folder: Option<&Path>) -> Result<Self, String> {
        if written.name.trim().is_empty() || written.name == "paper" {
            return Err("it needs another name".to_owned());
        }
        for (instance, values) in &written.published {
            if cases.iter().all(|case| case.name != *instance) {
                return Err(format!("it has published figures for `{instance}`, which is not among the instances"));
            }
            if values.len() != written.columns.len() {
                let expected = written.columns.len();
                return Err(format!("`columns` names {expected} figures, but `{instance}` has {}", values.len()));
            }
        }
        let solver = match (&written.solver, written.preset_file(folder)?) {
            (_, Some(preset)) => Some(written.solver_from(preset)?),
            (Some(name), None) => Some(written.solver_named(name)?),
            (None, None) if written.preset.is_some() || !written.set.is_empty() || written.published.is_empty() => {
                return Err("it needs a `solver`, or else only `published` figures".to_owned());
            }
            (None, None) => None,
        };
        let EntrantToml { name, preset, columns, published, .. } = written;
        Ok(Self { number, name, solver, preset, columns, published })
    }

    pub fn published(&self, case: &Case, measure: Measure) -> Option<Value> {
        let column = self.columns.iter().position(|&known| known == measure)?;
        Some(self.published.get(&case.name)?[column])
    }
}

impl EntrantToml {
    /// The preset, if it is a file. A built-in name comes first, so that no file can change what `paper` means.
    fn preset_file(&self, folder: Option<&Path>) -> Result<Option<Preset>, String> {
        let Some(name) = self.preset.as_ref().filter(|name| BuiltInPreset::named(name).is_none()) else {
            return Ok(None);
        };
        let Some(path) = folder.map(|folder| folder.join(name)).filter(|path| files::is_file(path)) else {
            let built_in = BuiltInPreset::names().join(", ");
            return Err(format!(
                "there is no preset `{name}`: it is no file beside the experiment, nor one of {built_in}"
            ));
        };
        Preset::load(&path).map(Some).map_err(|error| error.to_string())
    }

    fn solver_from(&self, preset: Preset) -> Result<Solver, String> {
        let Preset { name, method, mut parameters } = preset;
        let named = self.solver.as_deref().map(Method::named).transpose().map_err(|error| error.to_string())?;
        if let Some(other) = named.filter(|&named| named != method) {
            return Err(format!("the preset “{name}” is for {}, not for {}", method.name, other.name));
        }
        parameters.set_all(&self.set).map_err(|error| error.to_string())?;
        // The values are spelt out, so that a reader of the report doesn't need the file.
        let options = format!("--solver {}{}", method.name, set_options(&parameters));
        Ok(Solver { method, parameters, options })
    }

    fn solver_named(&self, name: &str) -> Result<Solver, String> {
        let method = Method::named(name).map_err(|error| error.to_string())?;
        let mut options = format!("--solver {}", method.name);
        let mut start = method.defaults();
        if let Some(preset) = self.preset.as_deref().and_then(BuiltInPreset::named) {
            start = preset.values(method);
            options += &format!(" --preset {}", preset.name());
        }
        let mut parameters = start.clone();
        parameters.set_all(&self.set).map_err(|error| error.to_string())?;
        for (parameter, value) in parameters.differences(&start) {
            options += &format!(" --set {}={}", parameter.key, parameter.text(&value));
        }
        Ok(Solver { method, parameters, options })
    }
}

pub fn named<'a>(entrants: &'a [Entrant], name: &str) -> Result<&'a Entrant, String> {
    entrants.iter().find(|entrant| entrant.name == name).ok_or_else(|| {
        let names: Vec<&str> = entrants.iter().map(|entrant| entrant.name.as_str()).collect();
        format!("there is no entrant `{name}`; the entrants are {}", names.join(", "))
    })
}

/// The entrant that `quantity` is set against, if it is against one.
pub fn rival<'a>(entrants: &'a [Entrant], quantity: &Quantity) -> Result<Option<&'a Entrant>, String> {
    quantity.rival().map(|name| named(entrants, name)).transpose()
}

/// What Petals runs for an entrant.
#[derive(Clone, Debug)]
pub struct Solver {
    pub method: &'static Method,
    pub parameters: Parameters,
    /// The same, as the options of `petals solve`.
    pub options: String,
}

impl Solver {
    /// Whether an exact method ended without its proof or, if only that was wanted, its root bound.
    pub fn stopped_short(&self, outcome: &Outcome) -> bool {
        let Some(bound) = outcome.bound else { return false };
        let wants_root = self.parameters.get("root_only").is_some_and(|switch| switch != 0.0);
        let has_answer = outcome.ending == Ending::Proved || (wants_root && bound.root.is_some());
        !has_answer
    }
}
