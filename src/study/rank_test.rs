//! The rank test of Mann and Whitney (1947), two-sided.

use std::f64::consts::SQRT_2;

use super::observation::mid_ranks;

/// With no ties and a sample no larger than this, the p-value is exact, as in SciPy.
const EXACT_SIZE: usize = 8;

/// Whether one of two samples tends to be the lower.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RankTest {
    /// The pairs in which the first sample's value is the higher; a tie counts half.
    pub u: f64,
    pub p_value: f64,
    /// The effect size A of Vargha and Delaney (2000): the share of pairs in which the first
    /// sample's value is the lower. 0.5 is no effect.
    pub superiority: f64,
}

impl RankTest {
    /// `None` when a sample is empty.
    pub fn of(a: &[f64], b: &[f64]) -> Option<Self> {
        if a.is_empty() || b.is_empty() {
            return None;
        }
        let mut ranks = mid_ranks(&[a, b].concat(), f64::total_cmp, f64::eq);
        let (m, n) = (a.len() as f64, b.len() as f64);
        let u = ranks[..a.len()].iter().sum::<f64>() - m * (m + 1.0) / 2.0;
        let tail = u.min(m * n - u);

        ranks.sort_by(f64::total_cmp);
        let ties: f64 = ranks.chunk_by(f64::eq).map(|tied| tied.len() as f64).map(|t| t * t * t - t).sum();
        let variance = m * n / 12.0 * (m + n + 1.0 - ties / ((m + n) * (m + n - 1.0)));
        let (small, large) = (a.len().min(b.len()), a.len().max(b.len()));
        let p_value = if ties == 0.0 && small <= EXACT_SIZE {
            2.0 * exact_tail(tail as usize, small, large)
        } else if variance > 0.0 {
            // The normal approximation, with a continuity correction.
            libm::erfc((m * n / 2.0 - tail - 0.5) / variance.sqrt() / SQRT_2)
        } else {
            1.0
        };
        Some(Self { u, p_value: p_value.min(1.0), superiority: 1.0 - u / (m * n) })
    }
}

/// The chance that U ≤ `u`. Its distribution is the coefficients of the product, for i from 1 to
/// m, of (1 − x^(n + i)) / (1 − x^i) · i / (n + i).
fn exact_tail(u: usize, m: usize, n: usize) -> f64 {
    let mut chances = vec![0.0; u + 1];
    chances[0] = 1.0;
    for i in 1..=m {
        (n + i..=u).rev().for_each(|k| chances[k] -= chances[k - n - i]);
        (i..=u).for_each(|k| chances[k] += chances[k - i]);
        chances.iter_mut().for_each(|chance| *chance *= i as f64 / (n + i) as f64);
    }
    chances.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `count` values of `step` · k mod `modulus`, plus `shift`.
    fn sample(count: u32, step: u32, modulus: u32, shift: f64) -> Vec<f64> {
        (0..count).map(|k| f64::from(step * k % modulus) + shift).collect()
    }

    #[test]
    fn u_and_p_match_scipy() {
        // From scipy.stats.mannwhitneyu(a, b) in SciPy 1.17.1.
        let cases = [
            // Exact.
            (sample(5, 7, 31, 0.0), sample(6, 11, 37, 4.5), 11.0, 5.36796536797e-01),
            (sample(8, 7, 31, 0.0), sample(40, 11, 97, 0.5), 50.0, 1.42256640016e-03),
            (sample(1, 1, 2, 0.0), sample(1, 1, 2, 0.5), 0.0, 1.00000000000e+00),
            // Too large to be exact.
            (sample(9, 7, 31, 0.0), sample(9, 11, 37, 6.5), 27.0, 2.50998270443e-01),
            (sample(40, 7, 101, 0.0), sample(40, 11, 103, 90.5), 7.0, 2.42460158706e-14),
            // Ties, within samples and between them.
            (sample(6, 1, 3, 0.0), sample(5, 1, 4, 1.0), 7.0, 1.56039401599e-01),
            (sample(40, 3, 7, 0.0), sample(35, 2, 9, 1.0), 416.0, 2.43353668958e-03),
        ];
        for (a, b, u, p_value) in cases {
            let (test, mirrored) = (RankTest::of(&a, &b).unwrap(), RankTest::of(&b, &a).unwrap());
            assert_eq!((test.u, test.p_value), (u, mirrored.p_value));
            assert!((test.p_value / p_value - 1.0).abs() < 1e-9, "{} against {p_value}", test.p_value);
        }
    }

    #[test]
    fn the_effect_size_counts_a_tie_as_half_a_win() {
        // Of the six pairs, the first sample is lower in four and ties in one.
        assert_eq!(RankTest::of(&[1.0, 3.0], &[2.0, 3.0, 4.0]).unwrap().superiority, 0.75);
    }

    #[test]
    fn equal_values_show_no_difference() {
        assert_eq!(RankTest::of(&[5.0; 9], &[5.0; 4]), Some(RankTest { u: 18.0, p_value: 1.0, superiority: 0.5 }));
        assert_eq!(RankTest::of(&[], &[1.0]), None);
    }
}
