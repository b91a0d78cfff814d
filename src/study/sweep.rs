//! One plan at each value of a parameter, or on a grid of two.

use std::sync::Arc;

use super::{Batch, Comparison, Results, Summary};
use crate::model::{Instance, Objective, exceeds};
use crate::runner::Plan;
use crate::solvers::aco::ACO_FA;
use crate::solvers::{Parameter, Parameters};

/// The grid of the cone's map. It holds the published pair's values, and θ = 0 is ACO.
const CONE_MAP_THETAS: [f64; 6] = [0.0, 10.0, 20.0, 30.0, 45.0, 60.0];
const CONE_MAP_Q0S: [f64; 6] = [0.0, 0.3, 0.5, 0.7, 0.85, 0.95];
const CONE_MAP_RUNS: usize = 12;

/// The values that a sweep gives one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub parameter: &'static Parameter,
    pub values: Vec<f64>,
}

impl Axis {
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
    /// ACO-FA as published, over θ and q₀. Its [`gains`](Self::gains) are the cone's.
    pub fn cone_map(instance: Arc<Instance>) -> Self {
        let plan = Plan::new(instance, &ACO_FA);
        let axis = |key, values: &[f64]| {
            let parameter = plan.parameters.declaration(key).expect("ACO-FA has all five sliders");
            Axis { parameter, values: values.to_vec() }
        };
        let columns = axis("theta", &CONE_MAP_THETAS);
        let rows = Some(axis("q0", &CONE_MAP_Q0S));
        Self { plan, columns, rows, runs: CONE_MAP_RUNS }
    }

    pub fn axes(&self) -> impl Iterator<Item = &Axis> {
        [&self.columns].into_iter().chain(&self.rows)
    }

    /// `values`, with those that the sweep gives `cell`.
    pub fn at(&self, cell: usize, mut values: Parameters) -> Parameters {
        let width = self.columns.values.len();
        values.put(self.columns.parameter, self.columns.values[cell % width]);
        if let Some(rows) = &self.rows {
            values.put(rows.parameter, rows.values[cell / width]);
        }
        values
    }

    /// Whether a sweep of `plan` would make the same runs, limits aside.
    pub fn starts_from(&self, plan: &Plan) -> bool {
        let is_same_solver = plan.method == self.plan.method && plan.seed == self.plan.seed;
        is_same_solver && self.at(0, plan.parameters.clone()) == self.parameters(0)
    }

    /// Each cell against the first of its row.
    pub fn gains(&self, results: &Results) -> Vec<Option<Comparison>> {
        let width = self.columns.values.len();
        let gain = |cell: usize| {
            let first_of_row = cell - cell % width;
            Comparison::of(&results.observations(cell), &results.observations(first_of_row), self.objective())
        };
        (0..self.cell_count()).map(gain).collect()
    }

    pub fn cell_count(&self) -> usize {
        self.columns.values.len() * self.rows.as_ref().map_or(1, |rows| rows.values.len())
    }

    pub fn parameters(&self, cell: usize) -> Parameters {
        self.at(cell, self.plan.parameters.clone())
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

    /// The best cell, unless another ties with it.
    pub fn clear_best(&self, summaries: &[Summary]) -> Option<usize> {
        let best = self.best_cell(summaries)?;
        let figures = |summary: &Summary| summary.spread.map(|spread| (spread.mean_vehicles, spread.mean));
        let (vehicles, mean) = figures(&summaries[best])?;
        let ties = |(other_vehicles, other): &(f64, f64)| *other_vehicles == vehicles && !exceeds(*other, mean);
        (summaries.iter().filter_map(figures).filter(ties).count() == 1).then_some(best)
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

    pub fn objective(&self) -> Objective {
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
    fn the_cones_map_holds_the_published_pair_and_sets_each_row_against_aco() {
        let mut sweep = Sweep::cone_map(short_plan(&ACO).instance);
        assert!((0..sweep.cell_count()).any(|cell| sweep.parameters(cell) == ACO_FA.defaults()));

        sweep.plan = short_plan(&ACO_FA);
        sweep.runs = 2;
        let results = results(&sweep.batch(), 2);
        let mean = |cell| Summary::of(&results.observations(cell), Objective::Distance).spread.unwrap().mean;
        let gains = sweep.gains(&results);
        assert_eq!(gains[6].unwrap().gain(), Some(0.0));
        assert!((gains[8].unwrap().gain().unwrap() - 100.0 * (1.0 - mean(8) / mean(6))).abs() < 1e-9);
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
