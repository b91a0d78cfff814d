//! The rank test of Mann and Whitney (1947), and its stratified form (van Elteren 1960). Both are two-sided.

use std::cmp::Ordering;
use std::f64::consts::SQRT_2;

use super::observation::mid_ranks;

/// A p-value below this is a clear difference.
pub(super) const SIGNIFICANCE: f64 = 0.05;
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

/// Two samples ranked together: U, and what to expect of it if they don't differ.
struct Stratum {
    u: f64,
    pairs: f64,
    size: f64,
    /// Of U, corrected for ties.
    variance: f64,
    has_ties: bool,
}

impl Stratum {
    /// `None` when a sample is empty.
    fn of(a: &[f64], b: &[f64]) -> Option<Self> {
        if a.is_empty() || b.is_empty() {
            return None;
        }
        let ranks = mid_ranks(&[a, b].concat(), f64::total_cmp, f64::eq);
        let m = a.len() as f64;
        let n = b.len() as f64;
        let u = ranks[..a.len()].iter().sum::<f64>() - m * (m + 1.0) / 2.0;

        let ties = tie_term(&ranks);
        let variance = m * n / 12.0 * (m + n + 1.0 - ties / ((m + n) * (m + n - 1.0)));
        Some(Self { u, pairs: m * n, size: m + n, variance, has_ties: ties > 0.0 })
    }
}

impl RankTest {
    /// `None` when a sample is empty.
    pub fn of(a: &[f64], b: &[f64]) -> Option<Self> {
        let Stratum { u, pairs, variance, has_ties, .. } = Stratum::of(a, b)?;
        let tail = u.min(pairs - u);
        let small = a.len().min(b.len());
        let large = a.len().max(b.len());
        let p_value = if !has_ties && small <= EXACT_SIZE {
            (2.0 * exact_tail(tail as usize, small, large)).min(1.0)
        } else {
            normal_p(pairs / 2.0 - tail - 0.5, variance)
        };
        Some(Self { u, p_value, superiority: 1.0 - u / pairs })
    }

    /// `Less` when the first sample is clearly the lower, `Greater` when the second is, and otherwise `Equal`.
    pub fn order(&self) -> Ordering {
        if self.p_value < SIGNIFICANCE { 0.5_f64.total_cmp(&self.superiority) } else { Ordering::Equal }
    }

    /// Van Elteren's test, for values that can be compared only within a stratum, such as the runs on
    /// one instance. It adds up the strata's U, each weighed by 1 / (its size + 1). `None` when no
    /// stratum has both samples.
    pub fn stratified(samples: &[(Vec<f64>, Vec<f64>)]) -> Option<Self> {
        if let [(a, b)] = samples {
            return Self::of(a, b);
        }
        let strata: Vec<Stratum> = samples.iter().filter_map(|(a, b)| Stratum::of(a, b)).collect();
        let weight = |stratum: &Stratum| 1.0 / (stratum.size + 1.0);
        let continuity = 0.5 * strata.iter().map(weight).reduce(f64::max)?;

        let mut weighed_u = 0.0;
        let mut weighed_pairs = 0.0;
        let mut variance = 0.0;
        for stratum in &strata {
            weighed_u += weight(stratum) * stratum.u;
            weighed_pairs += weight(stratum) * stratum.pairs;
            variance += weight(stratum).powi(2) * stratum.variance;
        }
        Some(Self {
            u: strata.iter().map(|stratum| stratum.u).sum(),
            p_value: normal_p((weighed_u - weighed_pairs / 2.0).abs() - continuity, variance),
            superiority: 1.0 - weighed_u / weighed_pairs,
        })
    }
}

/// The sum of t³ − t over each set of t tied ranks, by which ties lessen a statistic's variance.
pub(super) fn tie_term(ranks: &[f64]) -> f64 {
    let mut ranks = ranks.to_vec();
    ranks.sort_by(f64::total_cmp);
    ranks.chunk_by(f64::eq).map(|tied| tied.len() as f64).map(|t| t * t * t - t).sum()
}

/// The chance that a normal variable lies at least `deviation` from its mean, on either side.
pub(super) fn normal_p(deviation: f64, variance: f64) -> f64 {
    if variance > 0.0 { libm::erfc(deviation / variance.sqrt() / SQRT_2).min(1.0) } else { 1.0 }
}

/// The chance that U ≤ `u`. Its distribution is the coefficients of the product, for i from 1 to
/// m, of (1 − x^(n + i)) / (1 − x^i) · i / (n + i).
fn exact_tail(u: usize, m: usize, n: usize) -> f64 {
    let mut chances = vec![0.0; u + 1];
    chances[0] = 1.0;
    for i in 1..=m {
        // Multiplies by 1 − x^(n + i).
        for k in (n + i..=u).rev() {
            chances[k] -= chances[k - n - i];
        }
        // Divides by 1 − x^i.
        for k in i..=u {
            chances[k] += chances[k - i];
        }
        for chance in &mut chances {
            *chance *= i as f64 / (n + i) as f64;
        }
    }
    chances.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::sample;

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
            let test = RankTest::of(&a, &b).unwrap();
            let mirrored = RankTest::of(&b, &a).unwrap();
            assert_eq!((test.u, test.p_value), (u, mirrored.p_value));
            assert!((test.p_value / p_value - 1.0).abs() < 1e-9, "{} against {p_value}", test.p_value);
        }
    }

    #[test]
    fn van_elterens_test_weighs_each_stratum_by_its_size() {
        // U is 0 of 4 with the variance 5/3, and 1 of 9 with 21/4. Weighed by 1/5 and 1/7, that is 0.9
        // from the mean with the variance 73/420, and z = (0.9 − 0.1) / 0.4169 = 1.919.
        let strata = [(vec![1.0, 2.0], vec![3.0, 4.0]), (vec![10.0, 20.0, 40.0], vec![30.0, 50.0, 60.0])];
        let test = RankTest::stratified(&strata).unwrap();
        assert!((test.p_value - 0.0550).abs() < 1e-4, "{test:?}");
        assert!((test.superiority - 68.0 / 73.0).abs() < 1e-12, "{test:?}");
        assert_eq!(RankTest::stratified(&strata[..1]), RankTest::of(&strata[0].0, &strata[0].1));
        assert_eq!(RankTest::stratified(&[]), None);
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
