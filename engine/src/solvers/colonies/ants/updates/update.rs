//! What an update rule must do, and what it is told.

#![warn(missing_docs)]

use std::fmt::Debug;
use std::sync::Arc;

use crate::model::Instance;
use crate::solvers::Scored;
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::constructions::nearest_neighbour;
use crate::solvers::trace::{Trace, UpdateKind};

/// One way to evaporate and deposit. In the formulas, L is the distance of a solution.
pub trait Update: Debug + Send + Sync {
    /// τ₀: what every arc has at the start.
    fn initial_trail(&self, scale: Scale) -> f64;

    /// Changes the trails once all ants are back, and tells `trace` what it did.
    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace);

    /// An arc's τ after an ant has passed along it, in a rule where that changes it.
    fn on_passing(&self, _tau: f64, _tau_0: f64) -> Option<f64> {
        None
    }

    /// About the τ of a well-used arc, for taking over the trails of another rule.
    fn strong_trail(&self, scale: Scale) -> f64 {
        self.initial_trail(scale)
    }

    /// Tells one rule from another, whatever their ρ.
    fn name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }
}

/// The sizes that τ₀ is worked out from.
#[derive(Clone, Copy, Debug)]
pub struct Scale<'a> {
    /// What is being solved.
    pub instance: &'a Arc<Instance>,
    /// How many ants walk in an iteration.
    pub ants: usize,
    /// The best solution so far, if there is one.
    pub best: Option<&'a Scored>,
}

impl Scale<'_> {
    /// The L of the best solution or, before there is one, of nearest neighbour's.
    pub fn length(&self) -> f64 {
        match self.best {
            Some(best) => best.score.cost,
            None => nearest_neighbour::solve(self.instance).score.cost,
        }
    }
}

/// What an iteration produced.
#[derive(Clone, Copy, Debug)]
pub struct Round<'a> {
    /// What is being solved.
    pub instance: &'a Instance,
    /// Each ant's solution, in the order that they walked.
    pub ants: &'a [Scored],
    /// The best since the trails were fresh, this iteration included.
    pub best: &'a Scored,
    /// Iterations since the trails were fresh, this one included.
    pub iteration: u64,
    /// How many customers an ant looks at in one decision.
    pub candidates: usize,
}

impl<'a> Round<'a> {
    /// The ants, best first.
    pub fn ranked(&self) -> Vec<&'a Scored> {
        let mut ranked: Vec<&Scored> = self.ants.iter().collect();
        ranked.sort_by(|a, b| a.score.rank(&b.score));
        ranked
    }
}

/// τ ← (1 − ρ) · τ on every arc.
pub fn evaporate(trails: &mut Trails, rho: f64, trace: &mut Trace) {
    trails.update_all(|tau| (1.0 - rho) * tau);
    let rule = "Every trail evaporates: τ ← (1 − ρ) · τ.";
    trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));
}

/// τ ← τ + weight / L on each arc of the ant's solution.
pub fn deposit(trails: &mut Trails, ant: &Scored, weight: f64) {
    let delta_tau = weight * inverse(ant.score.cost);
    trails.update_along(&ant.solution, |tau| tau + delta_tau);
}

/// τ ← (1 − ρ) · τ + ρ · τ₀, on an arc that an ant has just passed. It is equation 9 of Santos and
/// Leal, and equation 13 of Borges and Martins.
#[inline]
pub(crate) fn local_update(tau: f64, rho: f64, tau_0: f64) -> f64 {
    (1.0 - rho) * tau + rho * tau_0
}

/// τ ← (1 − ρ) · τ + Δτ, on an arc of the best solution. It is equation 5 of Santos and Leal.
#[inline]
pub(crate) fn global_update(tau: f64, rho: f64, delta_tau: f64) -> f64 {
    (1.0 - rho) * tau + delta_tau
}
