//! Ant System (Dorigo, Maniezzo and Colorni 1991). Equation numbers are Santos and Leal's; the
//! choice (3–4) is [`Rule`](crate::solvers::ants::Rule).

use super::{ITERATIONS, nearest_neighbour, update_along};
use crate::solvers::ants::{Colony, Round, Trails, Variant, inverse};
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Method, Parameters, Setup, Solver, slider};

pub static AS: Method = Method {
    name: "as",
    title: "Ant System",
    summary: "The first ant method: every trail evaporates, and every ant deposits.",
    source: "Dorigo, Maniezzo and Colorni 1991; Santos and Leal",
    parameters: &[slider::alpha(1.0), slider::beta(3.0), slider::rho(0.5), slider::ants(10)],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build,
};

fn build(setup: Setup) -> Box<dyn Solver> {
    // About what one iteration lays on a good arc, so the first ants neither rule nor go unheard.
    let tau_0 = setup.parameters.real("ants") * inverse(nearest_neighbour::solve(&setup.instance).score.cost);
    Box::new(Colony::new(&setup, AntSystem { rho: setup.parameters.real("rho"), tau_0 }))
}

#[derive(Clone, Debug)]
struct AntSystem {
    rho: f64,
    tau_0: f64,
}

impl Variant for AntSystem {
    fn initial_trail(&self) -> f64 {
        self.tau_0
    }

    /// Equations 5 and 6.
    fn update(&mut self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        trails.update_all(|tau| (1.0 - self.rho) * tau);
        let rule = "Every trail evaporates: τ ← (1 − ρ) · τ (equation 5).";
        trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));
        for ant in round.ants {
            update_along(trails, &ant.solution, |tau| tau + inverse(ant.score.cost));
        }
        let rule = "Every ant lays 1 / L on each arc that it used, where L is its distance (equation 6).";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }

    fn mirrors_trails(&self) -> bool {
        false
    }

    fn is_satisfied(&self, iterations: u64, _idle: u64) -> bool {
        iterations >= ITERATIONS
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.rho = parameters.real("rho");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::classic::tests::updated;

    #[test]
    fn every_trail_evaporates_and_every_ant_deposits() {
        let view = updated(AntSystem { rho: 0.25, tau_0: 1.0 }, 0);
        for (from, to, laid) in [(1, 2, 1.0 / 240.0 + 1.0 / 280.0), (3, 0, 1.0 / 280.0), (1, 3, 0.0)] {
            assert!((view.tau(from, to) - 0.75 - laid).abs() < 1e-12, "{from} → {to}");
        }
    }
}
