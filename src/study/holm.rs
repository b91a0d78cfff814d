//! Holm's (1979) correction, for p-values that are read together.

/// The corrected p-values, in the same order. If no difference is real, the chance that any of them falls below
/// some level is at most that level.
pub(super) fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut rising: Vec<usize> = (0..p_values.len()).collect();
    rising.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let mut corrected = vec![0.0; p_values.len()];
    let mut highest = 0.0_f64;
    for (place, &index) in rising.iter().enumerate() {
        let tests_left = (p_values.len() - place) as f64;
        highest = highest.max(tests_left * p_values[index]);
        corrected[index] = highest.min(1.0);
    }
    corrected
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_correction_matches_statsmodels() {
        // SciPy has none. From statsmodels.stats.multitest.multipletests(p, method="holm").
        let corrected = holm(&[0.01, 0.04, 0.03, 0.005, 0.6, 0.7]);
        let expected = [0.05, 0.12, 0.12, 0.03, 1.0, 1.0];
        assert!(corrected.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{corrected:?}");
    }
}
