//! The best published result, and the gap to it.

use crate::model::{Instance, Objective, Report};

/// The best published result under an instance's present rules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BestKnown {
    pub cost: f64,
    pub vehicles: Option<usize>,
}

impl BestKnown {
    /// How far above it a result is, in percent. `None` when the result is infeasible, or when
    /// vehicles rank first and their numbers differ, or when more vehicles beat a cost that was
    /// published for a fixed fleet.
    pub fn gap(&self, instance: &Instance, report: &Report) -> Option<f64> {
        let same_fleet = self.vehicles.is_none_or(|vehicles| vehicles == report.vehicles);
        let larger_fleet = self.vehicles.is_some_and(|vehicles| vehicles < report.vehicles);
        let wins_by_fleet = larger_fleet && report.cost < self.cost;
        let ranks_by_distance = instance.rules().objective == Objective::Distance && !wins_by_fleet;
        let comparable = report.is_feasible() && (same_fleet || ranks_by_distance);
        comparable.then(|| 100.0 * (report.cost - self.cost) / self.cost)
    }
}
