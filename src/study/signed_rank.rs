//! The signed-rank test of Wilcoxon (1945): whether differences tend to one side of zero. It is two-sided.

use super::observation::mid_ranks;
use super::rank_test::{normal_p, tie_term};

/// With up to this many differences, none tied or zero, the p-value is exact, as in SciPy.
const EXACT_SIZE: usize = 50;
/// With up to this many, it is exact whatever they are.
const ALWAYS_EXACT_SIZE: usize = 13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct SignedRank {
    /// The sums of the ranks of the negative differences and of the positive ones. Zeros are left out.
    pub rank_sums: [f64; 2],
    pub p_value: f64,
}

impl SignedRank {
    pub fn of(differences: &[f64]) -> Self {
        let nonzero: Vec<f64> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
        let sizes: Vec<f64> = nonzero.iter().map(|difference| difference.abs()).collect();
        let ranks = mid_ranks(&sizes, f64::total_cmp, f64::eq);
        let mut rank_sums = [0.0, 0.0];
        for (&difference, rank) in nonzero.iter().zip(&ranks) {
            rank_sums[usize::from(difference > 0.0)] += rank;
        }

        let smaller_sum = f64::min(rank_sums[0], rank_sums[1]);
        let ties = tie_term(&ranks);
        let is_plain = ties == 0.0 && nonzero.len() == differences.len();
        let exact_size = if is_plain { EXACT_SIZE } else { ALWAYS_EXACT_SIZE };
        let p_value = if differences.len() <= exact_size {
            (2.0 * exact_tail(smaller_sum, &ranks)).min(1.0)
        } else {
            let n = ranks.len() as f64;
            let expected = n * (n + 1.0) / 4.0;
            let variance = n * (n + 1.0) * (2.0 * n + 1.0) / 24.0 - ties / 48.0;
            normal_p(expected - smaller_sum, variance)
        };
        Self { rank_sums, p_value }
    }

    pub fn statistic(&self) -> f64 {
        f64::min(self.rank_sums[0], self.rank_sums[1])
    }
}

/// The chance that the ranks add up to at most `sum`, when a coin decides for each whether it counts.
fn exact_tail(sum: f64, ranks: &[f64]) -> f64 {
    // Tied ranks can end in a half, so the sums are counted in halves.
    let halves = |value: f64| (2.0 * value) as usize;
    let mut chances = vec![0.0; halves(sum) + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for total in (0..chances.len()).rev() {
            let if_counted = total.checked_sub(halves(rank)).map_or(0.0, |rest| chances[rest]);
            chances[total] = (chances[total] + if_counted) / 2.0;
        }
    }
    chances.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::sample;

    #[test]
    fn the_statistic_and_p_match_scipy() {
        // From scipy.stats.wilcoxon(differences) in SciPy 1.17.1.
        let cases = [
            // Exact.
            (sample(1, 1, 2, 1.0), 0.0, 1.00000000000e+00),
            (sample(6, 7, 31, -3.25), 2.0, 9.37500000000e-02),
            (sample(14, 7, 31, -9.25), 25.0, 9.05761718750e-02),
            (sample(50, 7, 101, -35.25), 404.0, 2.35853119641e-02),
            // Too many to be exact.
            (sample(60, 7, 101, -35.25), 515.0, 3.23329374974e-03),
            // Ties and zeros: exact up to 13, and normal beyond.
            (sample(9, 3, 7, -2.0), 12.0, 4.76562500000e-01),
            (sample(13, 3, 7, -1.0), 5.0, 1.07421875000e-02),
            (sample(14, 3, 7, -1.0), 5.0, 7.32582621023e-03),
            (sample(30, 3, 7, -2.0), 90.0, 2.81884510912e-02),
        ];
        for (differences, statistic, p_value) in cases {
            let test = SignedRank::of(&differences);
            assert_eq!(test.statistic(), statistic);
            assert!((test.p_value / p_value - 1.0).abs() < 1e-9, "{} against {p_value}", test.p_value);
        }
    }

    #[test]
    fn zeros_alone_show_no_difference() {
        assert_eq!([3, 20].map(|count| SignedRank::of(&vec![0.0; count]).p_value), [1.0, 1.0]);
    }
}
