//! One of the methods that an experiment compares, with what the paper reports of it.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::case::Case;
use super::quantity::{Measure, Quantity, Value};
use super::solver::Solver;
use crate::solvers::{BuiltInPreset, Method};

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
    /// What each of an instance's published values measures.
    columns: Vec<Measure>,
    published: BTreeMap<String, Vec<Value>>,
}

impl Entrant {
    pub fn new(number: usize, written: EntrantToml, cases: &[Case]) -> Result<Self, String> {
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
        let solver = match &written.solver {
            Some(name) => Some(written.solver_named(name)?),
            None if written.preset.is_some() || !written.set.is_empty() || written.published.is_empty() => {
                return Err("it needs a `solver`, or else only `published` figures".to_owned());
            }
            None => None,
        };
        Ok(Self { number, name: written.name, solver, columns: written.columns, published: written.published })
    }

    pub fn published(&self, case: &Case, measure: Measure) -> Option<Value> {
        let column = self.columns.iter().position(|&known| known == measure)?;
        Some(self.published.get(&case.name)?[column])
    }
}

impl EntrantToml {
    fn solver_named(&self, name: &str) -> Result<Solver, String> {
        let method = Method::named(name).map_err(|error| error.to_string())?;
        let mut options = format!("--solver {}", method.name);
        let mut start = method.defaults();
        if let Some(name) = &self.preset {
            let unknown = || format!("there is no preset `{name}`; the presets are paper and classroom");
            let preset = BuiltInPreset::named(name).ok_or_else(unknown)?;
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
