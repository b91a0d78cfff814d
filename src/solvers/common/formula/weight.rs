//! A formula can come to any number, but a roulette needs positive, finite weights.

/// The least and greatest weight. Any number of them add up to something positive and finite.
const LIGHTEST: f64 = 1e-290;
const HEAVIEST: f64 = 1e290;

/// Whether a formula's value can serve as a weight as it is.
#[inline]
pub fn is_weight(value: f64) -> bool {
    value > 0.0 && value < f64::INFINITY
}

/// A formula's value as a weight: the lightest for zero, a negative number or NaN, and the heaviest for infinity.
#[inline]
pub fn as_weight(value: f64) -> f64 {
    if value > LIGHTEST { value.min(HEAVIEST) } else { LIGHTEST }
}
