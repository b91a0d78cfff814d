//! A list of numbers in the few figures that a box plot draws.

/// Where some numbers lie, and how far apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distribution {
    pub mean: f64,
    /// The sample standard deviation; 0 for a single number.
    pub deviation: f64,
    /// The lower quartile, the median and the upper quartile.
    pub quartiles: [f64; 3],
    /// The farthest numbers within 1.5 interquartile ranges of the box (Tukey 1977).
    pub whiskers: [f64; 2],
}

impl Distribution {
    /// `None` when there are no numbers.
    pub fn of(values: &[f64]) -> Option<Self> {
        let mean = mean(values)?;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        let degrees_of_freedom = (values.len() - 1).max(1) as f64;
        let quartiles = quartiles(&mut values.to_vec());
        let [lower, _, upper] = quartiles;
        let reach = 1.5 * (upper - lower);
        let inside = values.iter().copied().filter(|value| (lower - reach..=upper + reach).contains(value));
        Some(Self {
            mean,
            deviation: (squares / degrees_of_freedom).sqrt(),
            quartiles,
            whiskers: [inside.clone().fold(lower, f64::min), inside.fold(upper, f64::max)],
        })
    }
}

/// `None` when there are no numbers.
pub fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

/// There must be a value.
pub(super) fn quartiles(values: &mut [f64]) -> [f64; 3] {
    quantiles(values, [0.25, 0.5, 0.75])
}

/// By linear interpolation, the default of NumPy and R. There must be a value.
pub(super) fn quantiles<const N: usize>(values: &mut [f64], shares: [f64; N]) -> [f64; N] {
    shares.map(|share| {
        let place = share * (values.len() - 1) as f64;
        // The value that sorting would put at an index, found without sorting them all.
        let mut nth = |index: f64| *values.select_nth_unstable_by(index as usize, f64::total_cmp).1;
        let below = nth(place.floor());
        let above = nth(place.ceil());
        below + place.fract() * (above - below)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_number_is_its_own_box_and_none_have_no_box() {
        let flat = Distribution { mean: 3.0, deviation: 0.0, quartiles: [3.0; 3], whiskers: [3.0; 2] };
        assert_eq!(Distribution::of(&[3.0]), Some(flat));
        assert_eq!(Distribution::of(&[]), None);
    }
}
