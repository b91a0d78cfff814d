//! Best, mean and worst, and what a box plot draws.

use super::{Attained, Observation};
use crate::model::Objective;

/// The runs of one plan in a few figures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub runs: usize,
    pub infeasible: usize,
    /// Of the feasible runs alone; `None` when there are none.
    pub spread: Option<Spread>,
}

/// How feasible runs are spread. The best and worst are by the objective, and the rest by distance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub best: Attained,
    pub worst: Attained,
    pub mean: f64,
    pub mean_vehicles: f64,
    /// The sample standard deviation; 0 for a single run.
    pub deviation: f64,
    /// The lower quartile, the median and the upper quartile.
    pub quartiles: [f64; 3],
    /// The farthest runs within 1.5 interquartile ranges of the box (Tukey 1977).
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
        let mut costs: Vec<_> = runs.iter().map(|run| run.cost).collect();
        let count = costs.len() as f64;
        let mean = costs.iter().sum::<f64>() / count;
        let squares: f64 = costs.iter().map(|cost| (cost - mean).powi(2)).sum();
        let quartiles = quartiles(&mut costs);
        let [lower, _, upper] = quartiles;
        let reach = 1.5 * (upper - lower);
        let inside = costs.iter().copied().filter(|cost| (lower - reach..=upper + reach).contains(cost));
        Some(Self {
            best,
            worst,
            mean,
            mean_vehicles: runs.iter().map(|run| run.vehicles as f64).sum::<f64>() / count,
            deviation: (squares / (count - 1.0).max(1.0)).sqrt(),
            quartiles,
            whiskers: [inside.clone().fold(lower, f64::min), inside.fold(upper, f64::max)],
        })
    }
}

/// By linear interpolation, the default of NumPy and R. There must be a value.
pub(super) fn quartiles(values: &mut [f64]) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    [0.25, 0.5, 0.75].map(|share| {
        let place = share * (values.len() - 1) as f64;
        let below = values[place.floor() as usize];
        let above = values[place.ceil() as usize];
        below + place.fract() * (above - below)
    })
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
