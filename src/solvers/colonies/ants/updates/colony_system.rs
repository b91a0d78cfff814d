//! Ant Colony System (Dorigo and Gambardella 1997): ants wear the arcs that they pass, and only
//! the best solution so far deposits.

use super::{Round, Scale, Update};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub struct ColonySystem {
    pub rho: f64,
}

impl Update for ColonySystem {
    /// 1 / (n · L).
    fn initial_trail(&self, scale: Scale) -> f64 {
        inverse(scale.length()) / scale.instance.node_count() as f64
    }

    /// The global update.
    fn apply(&self, trails: &mut Trails, Round { best, .. }: Round, trace: &mut Trace) {
        let deposit = inverse(best.score.cost);
        trails.update_along(&best.solution, |tau| (1.0 - self.rho) * tau + self.rho * deposit);
        let rule = "Only the arcs of the best solution so far change: τ ← (1 − ρ) · τ + ρ / L.";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }

    /// The local update.
    fn on_passing(&self, tau: f64, tau_0: f64) -> Option<f64> {
        Some((1.0 - self.rho) * tau + self.rho * tau_0)
    }

    fn strong_trail(&self, scale: Scale) -> f64 {
        inverse(scale.length())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{assert_trails, updated};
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
