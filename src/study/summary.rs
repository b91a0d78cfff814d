//! Best, mean and worst, and what a box plot draws.

use super::distribution::mean;
use super::{Attained, Distribution, Observation};
use crate::model::Objective;

/// The runs of one plan in a few figures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub runs: usize,
    pub infeasible: usize,
    /// Of the feasible runs alone; `None` when there are none.
    pub spread: Option<Spread>,
}

/// How feasible runs are spread. The best and worst are by the objective, and the rest is the [`Distribution`] of
/// their distances.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub best: Attained,
    pub worst: Attained,
    pub mean: f64,
    pub mean_vehicles: f64,
    pub deviation: f64,
    pub quartiles: [f64; 3],
    pub whiskers: [f64; 2],
}

impl Summary {
    pub fn of(runs: &[Observation], objective: Objective) -> Self {
        let feasible: Vec<_> = runs.iter().flatten().copied().collect();
        Self { runs: runs.len(), infeasible: runs.len() - feasible.len(), spread: Spread::of(&feasible, objective) }
    }
}

impl Spread {
    fn of(runs: &[Attained], objective: Objective) -> Option<Self> {
        let best = *runs.iter().min_by(|a, b| a.rank(b, objective))?;
        let worst = *runs.iter().max_by(|a, b| a.rank(b, objective))?;
        let costs: Vec<_> = runs.iter().map(|run| run.cost).collect();
        let vehicles: Vec<_> = runs.iter().map(|run| run.vehicles as f64).collect();
        let mean_vehicles = mean(&vehicles)?;
        let Distribution { mean, deviation, quartiles, whiskers } = Distribution::of(&costs)?;
        Some(Self { best, worst, mean, mean_vehicles, deviation, quartiles, whiskers })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::feasible;

    #[test]
    fn the_figures_match_numpy_and_leave_out_infeasible_runs() {
        // numpy.percentile(costs, [25, 50, 75]) and numpy.std(costs, ddof=1). 700 is an outlier.
        let mut runs = [612.0, 598.0, 605.0, 700.0, 605.0, 621.0, 590.0, 609.0].map(|cost| feasible(5, cost)).to_vec();
        runs.insert(2, None);
        let summary = Summary::of(&runs, Objective::Distance);
        let spread = summary.spread.unwrap();
        assert_eq!((summary.runs, summary.infeasible), (9, 1));
        assert_eq!((spread.best.cost, spread.mean, spread.worst.cost), (590.0, 617.5, 700.0));
        assert_eq!((spread.quartiles, spread.whiskers), ([603.25, 607.0, 614.25], [590.0, 621.0]));
        assert!((spread.deviation - 34.5791018639).abs() < 1e-9);
        assert_eq!(Summary::of(&[None], Objective::Distance).spread, None);
    }

    #[test]
    fn under_fleet_the_best_run_has_the_fewest_vehicles() {
        let runs = [feasible(4, 500.0), feasible(3, 560.0)];
        let spread = Summary::of(&runs, Objective::Fleet).spread.unwrap();
        assert_eq!((Some(spread.best), Some(spread.worst), spread.mean_vehicles), (runs[1], runs[0], 3.5));
    }
}
