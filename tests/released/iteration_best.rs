//! Every trail evaporates, and only the iteration's best ant lays pheromone.

use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::colonies::ants::updates::{Round, Scale, Update, evaporate};
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub struct IterationBest {
    pub rho: f64,
}

impl Update for IterationBest {
    /// τ₀ = 1 / L, about what one ant lays.
    fn initial_trail(&self, scale: Scale) -> f64 {
        inverse(scale.length())
    }

    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        // τ ← (1 − ρ) · τ on every arc.
        evaporate(trails, self.rho, trace);

        // τ ← τ + 1 / L on the winner's arcs.
        let winner = round.ranked()[0];
        let delta_tau = inverse(winner.score.cost);
        trails.update_along(&winner.solution, |tau| tau + delta_tau);

        let rule = "The iteration's best ant lays 1 / L on its arcs.";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }
}
