//! Ant Colony System (Dorigo and Gambardella 1997). Equation numbers are Santos and Leal's; the
//! choice (7–8) is [`Rule`](crate::solvers::ants::Rule).

use super::{ITERATIONS, nearest_neighbour, update_along};
use crate::solvers::ants::{Colony, Round, Trails, Variant, inverse};
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Method, Parameters, Setup, Solver, slider};

pub static ACS: Method = Method {
    name: "acs",
    title: "Ant Colony System",
    summary: "Ants mostly take the best arc and wear it as they pass; only the best solution deposits.",
    source: "Dorigo and Gambardella 1997; Santos and Leal",
    parameters: &[slider::alpha(1.0), slider::beta(2.0), slider::rho(0.1), slider::q0(0.9), slider::ants(10)],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build,
};

fn build(setup: Setup) -> Box<dyn Solver> {
    let tau_0 = inverse(setup.instance.node_count() as f64 * nearest_neighbour::solve(&setup.instance).score.cost);
    Box::new(Colony::new(&setup, Acs { rho: setup.parameters.real("rho"), tau_0 }))
}

#[derive(Clone, Debug)]
struct Acs {
    rho: f64,
    tau_0: f64,
}

impl Variant for Acs {
    const EVAPORATES_ON_PASSING: bool = true;

    fn initial_trail(&self) -> f64 {
        self.tau_0
    }

    fn mirrors_trails(&self) -> bool {
        false
    }

    /// Equation 9.
    fn on_passing(&self, tau: f64) -> f64 {
        (1.0 - self.rho) * tau + self.rho * self.tau_0
    }

    /// Equation 5, on the best solution's arcs alone.
    fn update(&mut self, trails: &mut Trails, Round { best, .. }: Round, trace: &mut Trace) {
        update_along(trails, &best.solution, |tau| (1.0 - self.rho) * tau + inverse(best.score.cost));
        let rule = "Only the arcs of the best solution so far change: τ ← (1 − ρ) · τ + 1 / L (equation 5).";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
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
    fn only_the_best_solutions_arcs_change() {
        let view = updated(Acs { rho: 0.25, tau_0: 1.0 }, 0);
        assert_eq!([view.tau(3, 4), view.tau(3, 0), view.tau(1, 3)], [0.75 + 1.0 / 240.0, 1.0, 1.0]);
    }

    #[test]
    fn equation_9_pulls_a_trail_towards_tau_0() {
        assert_eq!(Acs { rho: 0.25, tau_0: 1.0 }.on_passing(5.0), 4.0);
    }
}
