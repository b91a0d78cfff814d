//! Everything that determines a run.

#![warn(missing_docs)]

use std::sync::Arc;
use std::time::Duration;

use crate::model::Instance;
use crate::solvers::{Method, Parameter, Parameters, Value};

/// A file or a link that asks for more is damaged.
pub const MAX_THREADS: usize = 1024;

/// When a run ends. With neither limit, by the solver's own rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    /// After so many iterations.
    pub iterations: Option<u64>,
    /// After so long, set-up included.
    pub time: Option<Duration>,
}

impl Limits {
    /// A limit on the iterations alone.
    pub fn iterations(iterations: u64) -> Self {
        Self { iterations: Some(iterations), time: None }
    }
}

/// A live parameter's new value.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub struct Change {
    /// How many iterations were done when it took effect.
    pub iteration: u64,
    pub parameter: &'static Parameter,
    pub value: Value,
}

/// The same plan gives the same routes at the same iteration, unless it has a time limit.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What to solve.
    pub instance: Arc<Instance>,
    /// How to solve it.
    pub method: &'static Method,
    /// The values at the start.
    pub parameters: Parameters,
    /// By rising iteration.
    #[doc(hidden)]
    pub changes: Vec<Change>,
    /// Of the random generator.
    pub seed: u64,
    /// How many cores the solver may use.
    pub threads: usize,
    /// When the run ends. A solver may pace itself by them.
    pub limits: Limits,
}

impl Plan {
    /// Default parameters, seed 1, one thread and the solver's own stopping rule.
    pub fn new(instance: Arc<Instance>, method: &'static Method) -> Self {
        let parameters = method.defaults();
        Self { instance, method, parameters, changes: Vec::new(), seed: 1, threads: 1, limits: Limits::default() }
    }

    /// The values in force for the iteration that follows the first `done`.
    #[doc(hidden)]
    pub fn parameters_after(&self, done: u64) -> Parameters {
        let mut parameters = self.parameters.clone();
        for change in self.changes.iter().take_while(|change| change.iteration <= done) {
            parameters.put(change.parameter, &change.value);
        }
        parameters
    }
}

/// How many threads a run gets unless told otherwise.
pub fn available_cores() -> usize {
    std::thread::available_parallelism().map_or(1, std::num::NonZeroUsize::get)
}
