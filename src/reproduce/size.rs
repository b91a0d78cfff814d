//! How much of an experiment is run.

use std::num::NonZeroUsize;

use super::quick::{Quick, limits};
use super::{Experiment, case};
use crate::runner::Limits;

/// More runs than this are a slip of the keyboard.
const MAX_RUNS: usize = 1_000_000;

/// What the user asks for. The default is the whole experiment, as its file gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    /// The file's short version, which the other fields override.
    pub quick: bool,
    pub runs: Option<NonZeroUsize>,
    pub limits: Limits,
    /// That of the first run.
    pub seed: u64,
    /// The only instances or groups to run.
    pub instances: Vec<String>,
    /// The only entrants to run.
    pub entrants: Vec<String>,
}

impl Default for Size {
    fn default() -> Self {
        Self {
            quick: false,
            runs: None,
            limits: Limits::default(),
            seed: 1,
            instances: Vec::new(),
            entrants: Vec::new(),
        }
    }
}

/// A size as it works out for one experiment.
#[derive(Clone, Debug)]
pub struct Scope {
    pub quick: bool,
    pub runs: usize,
    pub limits: Limits,
    pub seed: u64,
    pub instances: Vec<String>,
    pub entrants: Vec<String>,
    /// Options that make the instances other than the paper's.
    pub options: String,
}

impl Scope {
    pub fn new(size: &Size, experiment: &Experiment) -> Result<Self, String> {
        let quick = if size.quick { experiment.quick.clone() } else { Quick::default() };
        let runs = size.runs.or(quick.runs).map_or(experiment.runs, NonZeroUsize::get);
        if runs > MAX_RUNS {
            return Err(format!("an experiment takes at most {MAX_RUNS} runs"));
        }
        size.seed.checked_add(runs as u64 - 1).ok_or("the seed is too large to count on from")?;
        case::check_names(&size.instances, &experiment.cases)?;
        for name in &size.entrants {
            if experiment.entrant(name)?.solver.is_none() {
                return Err(format!("`{name}` is only quoted, so it can't be run"));
            }
        }

        let by_priority = [size.limits, limits(quick.iterations, quick.seconds), experiment.limits];
        let limits = Limits {
            iterations: by_priority.iter().find_map(|limits| limits.iterations),
            time: by_priority.iter().find_map(|limits| limits.time),
        };
        Ok(Self {
            quick: size.quick,
            runs,
            limits,
            seed: size.seed,
            instances: if size.instances.is_empty() { quick.instances } else { size.instances.clone() },
            entrants: size.entrants.clone(),
            options: quick.options,
        })
    }

    /// Whether a run may end sooner than in the whole experiment.
    pub fn has_tighter_limits(&self, experiment: &Experiment) -> bool {
        is_tighter(self.limits.iterations, experiment.limits.iterations)
            || is_tighter(self.limits.time, experiment.limits.time)
    }
}

fn is_tighter<T: PartialOrd>(limit: Option<T>, usual: Option<T>) -> bool {
    limit.is_some_and(|limit| usual.is_none_or(|usual| limit < usual))
}
