//! From a path or a name to an instance.

use std::path::Path;
use std::sync::Arc;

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

pub fn load(path: &Path, _overrides: &Overrides) -> Result<Loaded, String> {
    Err(format!("{}: unknown format", path.display()))
}
