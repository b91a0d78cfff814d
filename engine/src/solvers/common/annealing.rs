//! What the solvers that anneal have in common.

use rand::RngExt;

use crate::model::{DEPOT, Node, Random};

/// In the mean arc. An arc at the depot says more about where that is than about what a move costs.
const DEPOT_WEIGHT: f64 = 0.2;

/// The unit of temperatures, from the ends and the length of each arc. `None` if they have no length.
pub(crate) fn mean_arc(arcs: impl Iterator<Item = (Node, Node, f64)>) -> Option<f64> {
    let mut length = 0.0;
    let mut count = 0.0;
    for (from, to, arc) in arcs {
        let weight = if from == DEPOT || to == DEPOT { DEPOT_WEIGHT } else { 1.0 };
        length += weight * arc;
        count += weight;
    }
    (length > 0.0).then(|| length / count)
}

/// The most that a change may add to the cost and still be kept under annealing. It is Metropolis's rule, drawn
/// beforehand so that an ant can give up early.
#[inline]
pub(crate) fn allowance(temperature: f64, random: &mut Random) -> f64 {
    -temperature * f64::from(libm::logf(1.0 - random.random::<f32>()))
}
