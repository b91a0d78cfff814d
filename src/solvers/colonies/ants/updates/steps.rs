//! The steps that update rules are made of.

use crate::solvers::Best;
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

/// τ ← (1 − ρ) · τ on every arc.
pub fn evaporate(trails: &mut Trails, rho: f64, trace: &mut Trace) {
    trails.update_all(|tau| (1.0 - rho) * tau);
    let rule = "Every trail evaporates: τ ← (1 − ρ) · τ.";
    trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));
}

/// τ ← τ + weight / L on each arc of the ant's solution.
pub fn deposit(trails: &mut Trails, ant: &Best, weight: f64) {
    let delta_tau = weight * inverse(ant.score.cost);
    trails.update_along(&ant.solution, |tau| tau + delta_tau);
}

/// τ ← (1 − ρ) · τ + ρ · τ₀, on an arc that an ant has just passed. It is equation 9 of Santos and
/// Leal, and equation 13 of Borges and Martins.
#[inline]
pub fn local_update(tau: f64, rho: f64, tau_0: f64) -> f64 {
    (1.0 - rho) * tau + rho * tau_0
}

/// τ ← (1 − ρ) · τ + Δτ, on an arc of the best solution. It is equation 5 of Santos and Leal.
#[inline]
pub fn global_update(tau: f64, rho: f64, delta_tau: f64) -> f64 {
    (1.0 - rho) * tau + delta_tau
}
