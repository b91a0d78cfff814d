//! An instance that is ready to solve.

use std::path::Path;
use std::sync::Arc;

use super::error::Result;
use super::format::{Format, Reading};
use super::{BestKnown, catalogue};
use crate::formats::Overrides;
use crate::model::{Instance, InstanceData, InstanceError, Rules};

/// `Instance::new`, or `Instance::draft` to let through an instance that has no solution.
pub(super) type Validator = fn(InstanceData) -> Result<Instance, InstanceError>;

/// An instance, and what was learnt while reading it.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub instance: Arc<Instance>,
    /// What the reader assumed, a sentence each.
    pub notes: Vec<String>,
    pub best_known: Option<BestKnown>,
}

impl Loaded {
    /// Of an instance that no reader has remarks on.
    pub fn of(instance: Arc<Instance>) -> Self {
        Self { best_known: catalogue::best_known(&instance), instance, notes: Vec::new() }
    }
}

/// An instance, and how its file held it.
#[derive(Clone, Debug)]
pub struct InstanceFile {
    pub loaded: Loaded,
    pub format: Format,
    /// How many nodes come before the depot in the file. Tours need it, as they use the file's numbers.
    pub depot_index: usize,
}

impl InstanceFile {
    /// Applies a benchmark's published convention, then the user's changes, and validates the result.
    pub(super) fn new(
        file: &str,
        reading: Reading,
        overrides: &Overrides,
        mut notes: Vec<String>,
        validate: Validator,
    ) -> Result<Self> {
        let Reading { mut data, format, depot_index, states_convention } = reading;
        if data.name.is_empty() {
            data.name = Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        if let Some(published) = catalogue::convention(&data).filter(|_| !states_convention) {
            let Rules { rounding, objective, .. } = published.rules;
            let changes = [
                overrides.rounding.is_none().then(|| format!("rounding is {}", rounding.name())),
                (overrides.objective.is_none() && objective != data.rules.objective)
                    .then(|| format!("objective is {}", objective.name())),
            ];
            let note = |change| format!("This is {}, so the {change}, as for its published cost.", published.name);
            notes.extend(changes.into_iter().flatten().map(note));
            data.rules.rounding = rounding;
            data.rules.objective = objective;
        }
        let instance = Arc::new(validate(overrides.apply(data)?)?);
        let best_known = catalogue::best_known(&instance);
        Ok(Self { loaded: Loaded { instance, notes, best_known }, format, depot_index })
    }
}
