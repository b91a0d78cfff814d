//! One plan at each value of a parameter, or on a grid of two.

use super::{Batch, Results, Summary};
use crate::model::Objective;
use crate::runner::Plan;
use crate::solvers::{Parameter, Parameters};

/// The values that a sweep gives one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub parameter: &'static Parameter,
    pub values: Vec<f64>,
}

impl Axis {
    /// Across the range that the tuner searches, or else all that is allowed.
    pub fn new(parameter: &'static Parameter, steps: usize) -> Self {
        Self::between(parameter, parameter.tuned.unwrap_or(parameter.bounds()), steps)
    }

    /// Evenly spaced; fewer than `steps` where the range holds fewer values.
    pub fn between(parameter: &'static Parameter, (first, last): (f64, f64), steps: usize) -> Self {
        let value = |step: usize| first + (last - first) * step as f64 / (steps.max(2) - 1) as f64;
        let mut values: Vec<_> = (0..steps.max(1)).map(|step| tidy(parameter, value(step))).collect();
        values.dedup();
        Self { parameter, values }
    }
}

/// The allowed value nearest to three significant digits of `value`, which a person can retype.
pub(super) fn tidy(parameter: &Parameter, value: f64) -> f64 {
    parameter.nearest(format!("{value:.2e}").parse().unwrap_or(value))
}

/// A curve or a heat map. Its cells are numbered row by row, and all use the same seeds.
#[derive(Clone, Debug)]
pub struct Sweep {
    pub plan: Plan,
    pub columns: Axis,
    /// `None` for a curve, which is a single row.
    pub rows: Option<Axis>,
    /// In each cell.
    pub runs: usize,
}

impl Sweep {
    pub fn cell_count(&self) -> usize {
        self.columns.values.len() * self.rows.as_ref().map_or(1, |rows| rows.values.len())
    }

    pub fn parameters(&self, cell: usize) -> Parameters {
        let columns = &self.columns;
        let width = self.columns.values.len();
        let mut parameters = self.plan.parameters.clone().with(columns.parameter.key, columns.values[cell % width]);
        if let Some(rows) = &self.rows {
            parameters.put(rows.parameter.key, rows.values[cell / width]);
        }
        parameters
    }

    /// A plan for each cell. The whole picture appears with the first seed, and then sharpens.
    pub fn batch(&self) -> Batch {
        let plan = |cell| Plan { parameters: self.parameters(cell), ..self.plan.clone() };
        Batch { plans: (0..self.cell_count()).map(plan).collect(), runs: self.runs }
    }

    /// Each cell's runs so far.
    pub fn summaries(&self, results: &Results) -> Vec<Summary> {
        (0..self.cell_count()).map(|cell| Summary::of(&results.observations(cell), self.objective())).collect()
    }

    /// The cell with the least share of infeasible runs, and then the best means.
    pub fn best_cell(&self, summaries: &[Summary]) -> Option<usize> {
        let mut best = None;
        for (cell, summary) in summaries.iter().enumerate() {
            let Some(spread) = summary.spread else { continue };
            let infeasible_share = summary.infeasible as f64 / summary.runs as f64;
            let vehicles = if self.objective() == Objective::Fleet { spread.mean_vehicles } else { 0.0 };
            // Tuples compare field by field, from the left.
            let figures = (infeasible_share, vehicles, spread.mean);
            if best.is_none_or(|(_, best_figures)| figures < best_figures) {
                best = Some((cell, figures));
            }
        }
        best.map(|(cell, _)| cell)
    }

    fn objective(&self) -> Objective {
        self.plan.instance.rules().objective
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::aco::ACO;
    use crate::study::fixtures::{results, short_plan};

    fn axis(key: &str, range: (f64, f64), steps: usize) -> Axis {
        Axis::between(ACO.defaults().declaration(key).unwrap(), range, steps)
    }

    #[test]
    fn an_axis_holds_only_distinct_allowed_values() {
        assert_eq!(axis("rho", (0.0, 1.0), 4).values, [0.0, 0.333, 0.667, 1.0]);
        assert_eq!(axis("ants", (0.0, 3.0), 10).values, [1.0, 2.0, 3.0]);
    }

    #[test]
    fn a_grid_finds_that_ants_blind_to_distance_do_worse() {
        let rows = Some(axis("beta", (0.0, 4.0), 2));
        let sweep = Sweep { plan: short_plan(&ACO), columns: axis("rho", (0.1, 0.3), 3), rows, runs: 2 };
        assert_eq!(sweep.parameters(5).assignments(), ["beta=4", "rho=0.3", "ants=5"]);
        assert_eq!(sweep.best_cell(&sweep.summaries(&Results::default())), None);
        let summaries = sweep.summaries(&results(&sweep.batch(), 2));
        assert_eq!(summaries.iter().map(|summary| summary.runs).collect::<Vec<_>>(), [2; 6]);
        assert!(sweep.best_cell(&summaries).unwrap() >= 3);
    }
}
