//! Ant System (Dorigo, Maniezzo and Colorni 1996): every trail evaporates, and every ant deposits.
//! Equation numbers are those of Santos and Leal.

use super::{Round, Scale, Update, deposit, evaporate};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub(crate) struct AntSystem {
    pub rho: f64,
}

impl Update for AntSystem {
    /// About what one iteration lays on a good arc, so the first ants neither rule nor go unheard.
    fn initial_trail(&self, scale: Scale) -> f64 {
        scale.ants as f64 * inverse(scale.length())
    }

    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        // Equation 5: τ ← (1 − ρ) · τ + Δτ, where Δτ is the sum of what the ants lay.
        evaporate(trails, self.rho, trace);
        for ant in round.ants {
            // Equation 6: an ant lays 1 / L on its own arcs.
            deposit(trails, ant, 1.0);
        }
        let rule = "Every ant lays 1 / L on each arc that it used, where L is its distance.";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{assert_trails, updated};
    use super::*;

    #[test]
    fn every_trail_evaporates_and_every_ant_deposits() {
        let by_both = 1.0 / 240.0 + 1.0 / 280.0;
        let expected = [(1, 2, 0.75 + by_both), (3, 0, 0.75 + 1.0 / 280.0), (1, 3, 0.75)];
        assert_trails(&updated(AntSystem { rho: 0.25 }), &expected);
    }
}
