//! How a typical run improves.

use super::distribution::quartiles;
use super::{Improvement, Trial};
use crate::runner::Plan;

/// A curve has at most this many points.
const POINTS: usize = 200;

/// What a convergence curve is plotted against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    Iterations,
    Seconds,
}

impl Clock {
    /// Iterations of different solvers are comparable only where they are what the runs were limited by.
    pub fn fair_to(plans: &[Plan]) -> Self {
        let Some(Plan { method, limits, .. }) = plans.first() else { return Self::Iterations };
        let are_alike = plans.iter().all(|plan| plan.method.source == method.source);
        let by_iterations = limits.time.is_none() && (are_alike || limits.iterations.is_some());
        if by_iterations { Self::Iterations } else { Self::Seconds }
    }
}

/// The quartiles of the runs' best distances at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub at: f64,
    pub lower: f64,
    pub median: f64,
    pub upper: f64,
}

/// The band of the feasible runs, from when all have a solution until the last ends. A run that
/// has ended keeps its result.
pub fn median_convergence(trials: &[Trial], clock: Clock) -> Vec<Band> {
    let read = |iteration: u64, seconds| if clock == Clock::Iterations { iteration as f64 } else { seconds };
    let when = |step: &Improvement| read(step.iteration, step.seconds);
    let feasible: Vec<_> = trials.iter().filter(|trial| !trial.curve.is_empty()).collect();
    let Some(start) = feasible.iter().map(|trial| when(&trial.curve[0])).reduce(f64::max) else { return Vec::new() };
    let mut end = start;
    for trial in &feasible {
        end = end.max(read(trial.outcome.iterations, trial.outcome.seconds));
        // A run that is cut off may have improved in an iteration that it didn't complete.
        for step in &trial.curve {
            end = end.max(when(step));
        }
    }

    // Closer together at the start, where the curve is steep.
    let moment = |point: usize| end - (end - start) * (1.0 - (point as f64 / (POINTS - 1) as f64).powi(2));
    let on_the_clock = |at: f64| if clock == Clock::Iterations { at.round() } else { at.max(start) };
    let mut moments: Vec<_> = (0..POINTS).map(moment).map(on_the_clock).collect();
    moments.dedup();
    let mut bands = Vec::new();
    for at in moments {
        let mut costs = Vec::with_capacity(feasible.len());
        for trial in &feasible {
            let steps_taken = trial.curve.partition_point(|step| when(step) <= at);
            costs.push(trial.curve[steps_taken - 1].cost);
        }
        let [lower, median, upper] = quartiles(&mut costs);
        bands.push(Band { at, lower, median, upper });
    }
    bands
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runner::{Ending, Outcome};

    fn trial(steps: &[(u64, f64)]) -> Trial {
        let step = |&(iteration, cost): &(u64, f64)| Improvement { iteration, seconds: 0.1 * iteration as f64, cost };
        let outcome = Outcome {
            instance: crate::model::fixtures::assorted(1, 2).into(),
            incumbent: None,
            iterations: 4,
            seconds: 0.4,
            bound: None,
            caveat: None,
            ending: Ending::Limit,
        };
        Trial { seed: 1, outcome, shape: None, curve: steps.iter().map(step).collect() }
    }

    #[test]
    fn the_band_follows_the_feasible_runs_once_all_have_a_solution() {
        let trials = [trial(&[(1, 30.0), (3, 10.0)]), trial(&[(2, 20.0)]), trial(&[]), trial(&[(1, 40.0), (4, 12.0)])];
        let figures = |band: &Band| [band.at, band.lower, band.median, band.upper];
        let by_iteration: Vec<_> = median_convergence(&trials, Clock::Iterations).iter().map(figures).collect();
        assert_eq!(by_iteration, [[2.0, 25.0, 30.0, 35.0], [3.0, 15.0, 20.0, 30.0], [4.0, 11.0, 12.0, 16.0]]);
        let by_time = median_convergence(&trials, Clock::Seconds);
        assert_eq!((by_time[0].median, by_time[POINTS - 1].median), (30.0, 12.0));
        assert_eq!(median_convergence(&trials[2..3], Clock::Seconds), []);
    }
}
