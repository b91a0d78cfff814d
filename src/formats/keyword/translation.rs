//! What the dialects share: the translated text, and the scale that makes its numbers whole.

use super::writer::longest_arc;
use crate::model::{Instance, InstanceData, MAX_MATRIX_NODES, Metric, Rounding};

/// Fractions are scaled until the longest arc is at least this, which keeps five digits of it.
const FINE_ENOUGH: f64 = 1e5;

const LARGEST_POWER: i32 = 9;

/// An instance in a dialect.
#[derive(Clone, Debug)]
pub struct Translation {
    pub text: String,
    /// The program's distances and times are this many times ours.
    pub scale: f64,
    /// Its loads are this many times ours.
    pub load_scale: f64,
    pub notes: Vec<String>,
}

/// A power of ten that turns quantities into whole numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub factor: f64,
    /// Whether nothing has to be rounded.
    pub is_exact: bool,
}

impl Scale {
    /// The least that makes all `values` whole, or else brings `largest` up to `enough`.
    fn fitting(values: impl Iterator<Item = f64>, largest: f64, enough: f64) -> Self {
        let mut factor = 1.0;
        for value in values.filter(|value| value.is_finite()) {
            while !is_whole(value * factor) {
                if largest * factor >= enough || factor >= 10_f64.powi(LARGEST_POWER) {
                    return Self { factor, is_exact: false };
                }
                factor *= 10.0;
            }
        }
        Self { factor, is_exact: true }
    }

    /// For distances and times, which are added to each other.
    pub fn of_distances(data: &InstanceData) -> Self {
        let nodes = 0..data.sites.len();
        let times = data.sites.iter().flat_map(|site| [site.window.open, site.window.close, site.service]);
        // A rounding says how fine its distances are, without a look at every one.
        let step = match data.rules.rounding {
            Rounding::Round | Rounding::Ceil => Some(1.0),
            Rounding::Trunc1 => Some(0.1),
            Rounding::Exact => matches!(data.metric, Metric::Att | Metric::Geo).then_some(1.0),
        };
        let origins = nodes.clone().filter(|_| step.is_none());
        let distances = origins.flat_map(|from| nodes.clone().map(move |to| data.distance(from, to)));
        let values = times.chain(data.rules.max_length).chain(step).chain(distances);
        Self::fitting(values, longest_arc(data).max(f64::MIN_POSITIVE), FINE_ENOUGH)
    }

    /// For loads, whose sum is kept below ten times `most`.
    pub fn of_loads(data: &InstanceData, most: f64) -> Self {
        let loads = data.sites.iter().flat_map(|site| [site.delivery, site.pickup]).chain(data.rules.capacity);
        Self::fitting(loads.clone(), loads.sum(), most)
    }

    pub fn apply(self, value: f64) -> f64 {
        (value * self.factor).round()
    }

    /// What was done to `quantities`, unless nothing was.
    pub fn note(self, quantities: &str) -> Option<String> {
        let factor = self.factor;
        match (factor > 1.0, self.is_exact) {
            (false, true) => None,
            (true, true) => Some(format!("{quantities} are scaled by {factor}.")),
            (_, false) => Some(format!(
                "{quantities} are scaled by {factor} and rounded, so a route that only just keeps a limit may be \
                 judged otherwise."
            )),
        }
    }
}

/// But for the error of a product such as 0.07 × 100.
fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() <= 1e-12 * value.abs()
}

/// What cannot be said, where an instance needs a matrix and is too large for one.
pub(super) fn fits_matrix(instance: &Instance) -> Result<(), String> {
    if instance.node_count() > MAX_MATRIX_NODES {
        return Err(format!(
            "these distances without a matrix, which Petals writes for up to {MAX_MATRIX_NODES} nodes"
        ));
    }
    Ok(())
}
