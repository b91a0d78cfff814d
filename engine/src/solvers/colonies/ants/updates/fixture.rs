//! The small case on which each update rule is tested.

use std::sync::Arc;

use super::update::{Round, Update};
use crate::model::fixtures::two_petals;
use crate::model::{Instance, Node, Solution};
use crate::solvers::colonies::ants::{Arcs, Trails};
use crate::solvers::trace::Trace;
use crate::solvers::{Scored, TrailView};

/// The trails after one update of trails at 1, by two ants on the two-petal instance:
/// `[1, 2] [3] [4]` at 280, and `[1, 2] [3, 4]` at 240, which is the best so far.
pub(crate) fn updated(update: impl Update) -> TrailView {
    let instance = Instance::new(two_petals()).unwrap();
    let longer = Scored::new(&instance, Solution::new(vec![vec![1, 2], vec![3], vec![4]]));
    let shorter = Scored::new(&instance, Solution::new(vec![vec![1, 2], vec![3, 4]]));
    let ants = [longer, shorter];
    let mut trails = Trails::new(Arc::new(Arcs::affordable(&instance)), 1.0, 1.0, false);
    let round = Round { instance: &instance, ants: &ants, best: &ants[1], iteration: 1, candidates: 4 };
    update.apply(&mut trails, round, &mut Trace::default());
    trails.view("")
}

/// Asserts the τ of some arcs, each given as from, to and τ.
pub(crate) fn assert_trails(view: &TrailView, expected: &[(Node, Node, f64)]) {
    for &(from, to, tau) in expected {
        let found = view.tau(from, to);
        assert!((found - tau).abs() < 1e-12, "{from} → {to} has {found}, not {tau}");
    }
}
