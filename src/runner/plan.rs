//! Everything that determines a run.

use std::sync::Arc;
use std::time::Duration;

use crate::model::Instance;
use crate::solvers::{Method, Parameter, Parameters, Value};

/// A file or a link that asks for more is damaged.
pub const MAX_THREADS: usize = 1024;

/// When a run ends. With neither limit, by the solver's own rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub iterations: Option<u64>,
    pub time: Option<Duration>,
}

impl Limits {
    pub fn iterations(iterations: u64) -> Self {
        Self { iterations: Some(iterations), time: None }
    }
}

/// A live parameter's new value.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    /// How many iterations were done when it took effect.
    pub iteration: u64,
    pub parameter: &'static Parameter,
    pub value: Value,
}

/// The same plan gives the same routes at the same iteration, unless it has a time limit.
#[derive(Clone, Debug)]
pub struct Plan {
    pub instance: Arc<Instance>,
    pub method: &'static Method,
    /// The values at the start.
    pub parameters: Parameters,
    /// By rising iteration.
    pub changes: Vec<Change>,
    pub seed: u64,
    pub threads: usize,
    pub limits: Limits,
}

impl Plan {
    /// Default parameters, seed 1, one thread and the solver's own stopping rule.
    pub fn new(instance: Arc<Instance>, method: &'static Method) -> Self {
        let parameters = method.defaults();
        Self { instance, method, parameters, changes: Vec::new(), seed: 1, threads: 1, limits: Limits::default() }
    }

    /// The values in force for the iteration that follows the first `done`.
    pub fn parameters_after(&self, done: u64) -> Parameters {
        let mut parameters = self.parameters.clone();
        for change in self.changes.iter().take_while(|change| change.iteration <= done) {
            parameters.put(change.parameter.key, &change.value);
        }
        parameters
    }
}

/// How many threads a run gets unless told otherwise.
pub fn available_cores() -> usize {
    std::thread::available_parallelism().map_or(1, std::num::NonZeroUsize::get)
}
