//! What PFIH and the two longer methods share: the length of a step, and the short cut on huge instances.

use std::sync::Arc;

use crate::model::Instance;
use crate::search::{HUGE, Neighbours, Routes, is_huge};
use crate::solvers::Best;

/// Positions and moves priced in one step.
pub(super) const STEP: usize = 100_000;
/// Local search tries each customer beside this many of its nearest, and on a huge instance so does insertion.
const NEIGHBOURS: usize = 20;

pub(super) fn neighbours(instance: &Instance) -> Arc<Neighbours> {
    Arc::new(Neighbours::nearest(instance, NEIGHBOURS))
}

pub(super) fn caveat(instance: &Instance) -> Option<String> {
    is_huge(instance).then(|| {
        format!(
            "Above {HUGE} customers, each is tried only in the newest routes and those of its {NEIGHBOURS} nearest."
        )
    })
}

pub(super) fn best_of(routes: &Routes) -> Best {
    Best { solution: routes.solution(), score: routes.score() }
}
