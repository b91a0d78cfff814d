//! The methods that every course covers: two constructions and three colonies.

pub(super) mod acs;
pub(super) mod ant_system;
pub(super) mod mmas;
pub(super) mod nearest_neighbour;
pub(super) mod savings;

use super::ants::Trails;
use crate::model::Solution;

/// The stopping rule of the three colonies, which their sources leave to the user.
const ITERATIONS: u64 = 1_000;

/// Applies `rule` to the trail of each arc that a solution uses.
fn update_along(trails: &mut Trails, solution: &Solution, rule: impl Fn(f64) -> f64) {
    for (from, to) in solution.arcs() {
        trails.update(from, to, &rule);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::two_petals;
    use crate::solvers::ants::{Round, Variant};
    use crate::solvers::trace::Trace;
    use crate::solvers::{Best, TrailView};

    /// The trails after one update by two ants: `[1, 2] [3, 4]` at 240 and `[1, 2] [3] [4]` at 280.
    pub fn updated(mut variant: impl Variant, idle: u64) -> TrailView {
        let instance = Instance::new(two_petals()).unwrap();
        let scored = |routes| Best::scored(&instance, Solution::new(routes));
        let ants = [scored(vec![vec![1, 2], vec![3, 4]]), scored(vec![vec![1, 2], vec![3], vec![4]])];
        let mut trails = Trails::new(Arc::new(variant.arcs(&instance)), variant.initial_trail(), 1.0, false);
        let round = Round { instance: &instance, ants: &ants, best: &ants[0], iteration: 1, idle };
        variant.update(&mut trails, round, &mut Trace::default());
        trails.view("")
    }
}
