//! Everything that determines a run.

#![warn(missing_docs)]

use std::sync::Arc;
use std::time::Duration;

use super::{TimedEdit, edits};
use crate::model::{Instance, InstanceError};
use crate::solvers::{Method, MethodError, Parameter, Parameters, Role, Value};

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
    /// Of `instance`, by rising iteration.
    #[doc(hidden)]
    pub edits: Vec<TimedEdit>,
    /// Of the random generator.
    pub seed: u64,
    /// How many cores the solver may use.
    pub threads: usize,
    /// When the run ends. A solver may pace itself by them.
    pub limits: Limits,
    /// A budget that ends the run too.
    #[doc(hidden)]
    pub walks: Option<u64>,
}

impl Plan {
    /// Default parameters, seed 1, one thread and the solver's own stopping rule.
    pub fn new(instance: Arc<Instance>, method: &'static Method) -> Self {
        let parameters = method.defaults();
        Self {
            instance,
            method,
            parameters,
            changes: Vec::new(),
            edits: Vec::new(),
            seed: 1,
            threads: 1,
            limits: Limits::default(),
            walks: None,
        }
    }

    /// The edits that are made by the time that `done` iterations are done.
    #[doc(hidden)]
    pub fn edits_until(&self, done: u64) -> &[TimedEdit] {
        &self.edits[..self.edits.partition_point(|edit| edit.iteration <= done)]
    }

    /// The instance with those edits. It may have no solution.
    #[doc(hidden)]
    pub fn instance_after(&self, done: u64) -> Result<Arc<Instance>, InstanceError> {
        let edits = edits::in_force(self.edits_until(done));
        if edits.is_empty() { Ok(Arc::clone(&self.instance)) } else { self.instance.edited(edits).map(Arc::new) }
    }

    /// The stated limit, or as many whole iterations as the `walks` pay for if that is fewer. At least one.
    #[doc(hidden)]
    pub fn iteration_limit(&self) -> Option<u64> {
        self.limits.iterations.into_iter().chain(self.walks.map(|walks| self.iterations_within(walks).max(1))).min()
    }

    fn iterations_within(&self, mut walks: u64) -> u64 {
        let ants_after = |done| self.parameters_after(done).of(Role::ColonySize).map_or(1, |ants| (ants as u64).max(1));
        let mut done = 0;
        for change in &self.changes {
            let needed = (change.iteration - done).saturating_mul(ants_after(done));
            let Some(left) = walks.checked_sub(needed) else { break };
            walks = left;
            done = change.iteration;
        }
        done + walks / ants_after(done)
    }

    /// Refuses a budget of walks that the method can't keep to.
    #[doc(hidden)]
    pub fn check_walks(&self) -> Result<(), String> {
        match (self.walks, self.parameters.of(Role::ColonySize)) {
            (Some(_), None) => Err(format!("{} has no colony whose walks could be counted", self.method.name)),
            (Some(walks), Some(ants)) if self.iterations_within(walks) == 0 => {
                Err(format!("one iteration of {ants} ants is more than the budget of {walks} walks"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the method can take the instance, or an edit comes before it has to.
    #[doc(hidden)]
    pub fn can_start(&self) -> Result<(), MethodError> {
        if self.edits_until(0).is_empty() { self.method.accepts(&self.instance) } else { Ok(()) }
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
