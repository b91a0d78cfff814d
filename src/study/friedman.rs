//! The test of Friedman (1937): whether some entries tend to rank ahead of others, over many instances.

use std::f64::consts::SQRT_2;

use super::rank_test::tie_term;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Friedman {
    /// By entry.
    pub mean_ranks: Vec<f64>,
    /// χ², corrected for ties.
    pub statistic: f64,
    pub p_value: f64,
}

impl Friedman {
    /// Takes the entries' ranks on each instance. There must be an instance, and two entries.
    pub fn of(rankings: &[Vec<f64>]) -> Self {
        let entries = rankings[0].len();
        let n = rankings.len() as f64;
        let k = entries as f64;
        let mean_rank = |entry: usize| rankings.iter().map(|ranks| ranks[entry]).sum::<f64>() / n;
        let mean_ranks: Vec<f64> = (0..entries).map(mean_rank).collect();

        let squares: f64 = mean_ranks.iter().map(|rank| (rank - (k + 1.0) / 2.0).powi(2)).sum();
        let ties: f64 = rankings.iter().map(|ranks| tie_term(ranks)).sum();
        let untied_share = 1.0 - ties / (n * (k * k * k - k));
        let statistic = if untied_share > 0.0 { 12.0 * n / (k * (k + 1.0)) * squares / untied_share } else { 0.0 };
        Self { mean_ranks, statistic, p_value: chi_squared_tail(statistic, entries - 1) }
    }
}

/// The chance that χ² is at least `x`. Each two degrees of freedom add a term to that of one degree, or of none.
fn chi_squared_tail(x: f64, degrees: usize) -> f64 {
    if x <= 0.0 {
        return 1.0;
    }
    let mut tail = if degrees % 2 == 1 { libm::erfc(x.sqrt() / SQRT_2) } else { 0.0 };
    for fewer in (degrees % 2..degrees).step_by(2) {
        let half = fewer as f64 / 2.0;
        // (x/2)^half · e^(−x/2) / Γ(half + 1), by logarithms, since each factor alone can overflow.
        tail += libm::exp(half * libm::log(x / 2.0) - x / 2.0 - libm::lgamma(half + 1.0));
    }
    tail.min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::observation::mid_ranks;

    fn test(rows: &[Vec<f64>]) -> Friedman {
        Friedman::of(&rows.iter().map(|row| mid_ranks(row, f64::total_cmp, f64::eq)).collect::<Vec<_>>())
    }

    fn rows<const N: usize>(rows: &[[u8; N]]) -> Vec<Vec<f64>> {
        rows.iter().map(|row| row.map(f64::from).to_vec()).collect()
    }

    #[test]
    fn the_statistic_and_p_match_scipy() {
        let plain = rows(&[[1, 2, 3], [2, 1, 3], [1, 2, 3], [1, 3, 2], [1, 2, 3]]);
        let tied = rows(&[[1, 1, 3, 4], [2, 1, 3, 3], [1, 2, 4, 3], [5, 5, 5, 5], [1, 3, 2, 4], [1, 2, 3, 4]]);
        let cell = |i: u32, j: u32| f64::from((7 * i + 3 * j * j + i * j) % 11) + f64::from(j) / 4.0;
        let thirty = (0..8).map(|i| (0..30).map(|j| cell(i, j)).collect()).collect();
        // From scipy.stats.friedmanchisquare(*numpy.array(rows).T) in SciPy 1.17.1.
        let cases = [
            (plain, 6.4, 4.07622039784e-02),
            (tied, 11.25, 1.04480645587e-02),
            (thirty, 79.1409870766, 1.54633260384e-06),
        ];
        for (rows, statistic, p_value) in cases {
            let test = test(&rows);
            assert!((test.statistic - statistic).abs() < 1e-9, "{test:?}");
            assert!((test.p_value / p_value - 1.0).abs() < 1e-9, "{test:?}");
        }
    }

    #[test]
    fn the_tail_survives_many_degrees_of_freedom() {
        // scipy.stats.chi2.sf(2000, 1998)
        assert!((chi_squared_tail(2000.0, 1998) - 0.483180144471).abs() < 1e-9);
    }

    #[test]
    fn ties_everywhere_show_no_difference() {
        assert_eq!(test(&rows(&[[4, 4, 4], [7, 7, 7]])).p_value, 1.0);
    }
}
