//! How sure a gain is, by the percentile bootstrap (Efron and Tibshirani 1993).

use rand::{RngExt, SeedableRng};

use super::distribution::quantiles;
use crate::model::Random;

const RESAMPLES: usize = 5_000;
/// The ends of a 95% interval.
const TAILS: [f64; 2] = [0.025, 0.975];

/// The mean distances that some runs might have had, if they were made again.
///
/// The seeds are fixed, so the same runs always give the same interval, whatever else is in the study.
pub(super) struct Resampled {
    /// One set for each side of a pair, since the two sides must be drawn independently.
    as_baseline: Vec<f64>,
    as_rival: Vec<f64>,
}

impl Resampled {
    /// `None` for fewer than two runs, which have no spread, and for a distance of 0, which has no percentages.
    pub fn of(costs: &[f64]) -> Option<Self> {
        let can_vary = costs.len() >= 2 && costs.iter().all(|&cost| cost > 0.0);
        can_vary.then(|| Self { as_baseline: resampled_means(costs, 1), as_rival: resampled_means(costs, 2) })
    }

    /// The 95% interval of how much shorter this mean distance is than the baseline's, in percent.
    pub fn gain_over(&self, baseline: &Self) -> [f64; 2] {
        let pairs = self.as_rival.iter().zip(&baseline.as_baseline);
        let mut gains: Vec<f64> = pairs.map(|(own, other)| 100.0 * (1.0 - own / other)).collect();
        quantiles(&mut gains, TAILS)
    }
}

/// Each is the mean of as many costs as there are, drawn with replacement.
fn resampled_means(costs: &[f64], seed: u64) -> Vec<f64> {
    let mut random = Random::seed_from_u64(seed);
    let mut means = Vec::with_capacity(RESAMPLES);
    for _ in 0..RESAMPLES {
        let mut sum = 0.0;
        for _ in costs {
            sum += costs[random.random_range(0..costs.len())];
        }
        means.push(sum / costs.len() as f64);
    }
    means
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHORT: [f64; 8] = [612.0, 598.0, 605.0, 700.0, 605.0, 621.0, 590.0, 609.0];
    const LONG: [f64; 9] = [640.0, 655.0, 631.0, 662.0, 649.0, 700.0, 628.0, 637.0, 651.0];

    fn interval(rival: &[f64], baseline: &[f64]) -> [f64; 2] {
        Resampled::of(rival).unwrap().gain_over(&Resampled::of(baseline).unwrap())
    }

    #[test]
    fn the_interval_matches_scipy_within_the_noise_of_resampling() {
        // In SciPy 1.17.1, scipy.stats.bootstrap((short, long), lambda a, b, axis: 100 * (1 - a.mean(axis) /
        // b.mean(axis)), method="percentile", n_resamples=10**6, rng=1) gives 0.666 to 8.527.
        let [low, high] = interval(&SHORT, &LONG);
        assert!((low - 0.666).abs() < 0.2 && (high - 8.527).abs() < 0.2, "{low} to {high}");
        assert_eq!(interval(&SHORT, &LONG), [low, high]);
    }

    #[test]
    fn runs_against_themselves_are_drawn_independently() {
        let [low, high] = interval(&SHORT, &SHORT);
        assert!(low < -1.0 && high > 1.0, "{low} to {high}");
    }

    #[test]
    fn one_run_or_a_distance_of_zero_has_no_interval() {
        assert!(Resampled::of(&[5.0]).is_none());
        assert!(Resampled::of(&[0.0, 5.0]).is_none());
    }
}
