//! MAX–MIN Ant System (Stützle and Hoos 2000): one solution deposits, and trails stay between two limits.

use super::{Round, Scale, Update};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

/// The chance that an ant of a settled colony rebuilds the best solution, which sets τ_min.
const P_BEST: f64 = 0.05;
/// The best so far deposits once in this many iterations, and the iteration's best in the others.
const BEST_SO_FAR_EVERY: u64 = 5;

#[derive(Debug)]
pub(crate) struct MaxMin {
    pub rho: f64,
}

/// Where a trail settles if the best solution deposits on it for ever: 1 / (ρ · L).
pub(crate) fn tau_max(rho: f64, best_cost: f64) -> f64 {
    inverse(best_cost) / rho.max(1e-3)
}

/// τ_min / τ_max = (1 − p) / ((options − 1) · p), where p is the chance that one decision must have.
fn floor_share(customers: usize, candidates: usize) -> f64 {
    // On average, half of the customers that an ant looks at are still unserved.
    let options = candidates as f64 / 2.0;
    let p_decision = libm::pow(P_BEST, 1.0 / customers as f64);
    let other_options = (options - 1.0).max(1.0);
    let share = (1.0 - p_decision) / (other_options * p_decision);
    share.min(1.0)
}

impl Update for MaxMin {
    fn initial_trail(&self, scale: Scale) -> f64 {
        tau_max(self.rho, scale.length())
    }

    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        let max = tau_max(self.rho, round.best.score.cost);
        let min = max * floor_share(round.instance.customer_count(), round.candidates);
        trails.update_all(|tau| ((1.0 - self.rho) * tau).clamp(min, max));
        let rule = "Every trail evaporates, but not below τ_min: τ ← max((1 − ρ) · τ, τ_min).";
        trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));

        let (ant, rule) = if round.iteration.is_multiple_of(BEST_SO_FAR_EVERY) {
            (round.best, "The best solution since the trails were fresh lays 1 / L on its arcs, up to τ_max.")
        } else {
            (round.ranked()[0], "The iteration's best ant lays 1 / L on its arcs, up to τ_max.")
        };
        let deposit = inverse(ant.score.cost);
        trails.update_along(&ant.solution, |tau| (tau + deposit).min(max));
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{assert_trails, updated};
    use super::*;

    #[test]
    fn tau_min_follows_from_p_best() {
        // Ten decisions have p = 0.05^0.1 = 0.741 each, and among five options (1 − p) / 4p = 0.0873.
        assert!((floor_share(10, 10) - 0.0873).abs() < 1e-4);
    }

    #[test]
    fn no_trail_stays_above_tau_max() {
        // τ_max is 1 / (0.5 × 240).
        let expected = [(3, 4, 1.0 / 120.0), (1, 3, 1.0 / 120.0)];
        assert_trails(&updated(MaxMin { rho: 0.5 }), &expected);
    }
}
