//! Ant Colony System (Dorigo and Gambardella 1997): ants wear the arcs that they pass, and only
//! the best solution so far deposits. Equation numbers are those of Santos and Leal.

use super::{Round, Scale, Update, global_update, local_update};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub(crate) struct ColonySystem {
    pub rho: f64,
}

impl Update for ColonySystem {
    /// τ₀ = 1 / (n · L), with nearest neighbour's L.
    fn initial_trail(&self, scale: Scale) -> f64 {
        let n = scale.instance.node_count() as f64;
        inverse(scale.length()) / n
    }

    /// Equation 5, τ ← (1 − ρ) · τ + Δτ, on the best solution's arcs. Dorigo and Gambardella have Δτ = ρ / L.
    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        let delta_tau = self.rho * inverse(round.best.score.cost);
        trails.update_along(&round.best.solution, |tau| global_update(tau, self.rho, delta_tau));
        let rule = "Only the arcs of the best solution so far change: τ ← (1 − ρ) · τ + ρ / L.";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }

    /// Equation 9: τ ← (1 − ρ) · τ + ρ · τ₀.
    fn on_passing(&self, tau: f64, tau_0: f64) -> Option<f64> {
        Some(local_update(tau, self.rho, tau_0))
    }

    fn strong_trail(&self, scale: Scale) -> f64 {
        inverse(scale.length())
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{assert_trails, updated};
    use super::*;

    #[test]
    fn only_the_best_solutions_arcs_change() {
        let expected = [(3, 4, 0.75 + 0.25 / 240.0), (3, 0, 1.0), (1, 3, 1.0)];
        assert_trails(&updated(ColonySystem { rho: 0.25 }), &expected);
    }

    #[test]
    fn passing_pulls_a_trail_towards_tau_0() {
        assert_eq!(ColonySystem { rho: 0.25 }.on_passing(5.0, 1.0), Some(4.0));
    }
}
