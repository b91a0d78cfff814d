//! MAX–MIN Ant System (Stützle and Hoos 2000).

use super::{ITERATIONS, nearest_neighbour, update_along};
use crate::model::Instance;
use crate::solvers::ants::{Arcs, Colony, Round, Trails, Variant, inverse};
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Best, Method, Parameter, Parameters, Setup, Solver, slider};

/// The chance that an ant of a settled colony rebuilds the best solution, which sets τ_min.
const P_BEST: f64 = 0.05;
/// The best so far deposits once in this many iterations, and the iteration's best in the others.
const BEST_SO_FAR_EVERY: u64 = 5;

pub static MMAS: Method = Method {
    name: "mmas",
    title: "MAX–MIN Ant System",
    summary: "One ant deposits, trails stay between two limits, and a stagnant colony starts afresh.",
    source: "Stützle and Hoos 2000",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(2.0),
        slider::rho(0.05),
        slider::ants(25),
        Parameter::count("candidates", "candidates", 1, 100, 20).help("How many near customers an ant chooses among."),
        Parameter::count("restart", "restart after", 1, 10_000, 250)
            .help("Iterations without a new best before every trail returns to τ_max.")
            .live(),
    ],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build,
};

fn build(setup: Setup) -> Box<dyn Solver> {
    let (parameters, first) = (&setup.parameters, nearest_neighbour::solve(&setup.instance));
    let (rho, candidates) = (parameters.real("rho"), parameters.count("candidates"));
    let tau_0 = tau_max(rho, first.score.cost);
    Box::new(Colony::new(&setup, Mmas { rho, tau_0, candidates, restart: parameters.count("restart") as u64 }))
}

/// Where a trail settles if the best solution deposits on it for ever: 1 / (ρ · L).
pub fn tau_max(rho: f64, best_cost: f64) -> f64 {
    inverse(best_cost) / rho.max(1e-3)
}

/// τ_min / τ_max, for ants that make `decisions` choices among `options` each.
fn floor_share(decisions: usize, options: f64) -> f64 {
    let p_decision = libm::pow(P_BEST, 1.0 / decisions as f64);
    ((1.0 - p_decision) / ((options - 1.0).max(1.0) * p_decision)).min(1.0)
}

/// Evaporates every trail and lets one solution deposit, within τ_min and τ_max. An ant has
/// about `options` to choose from at each move.
pub fn update_within_limits(trails: &mut Trails, rho: f64, options: f64, round: Round, trace: &mut Trace) {
    let max = tau_max(rho, round.best.score.cost);
    let min = max * floor_share(round.instance.customer_count(), options);
    trails.update_all(|tau| ((1.0 - rho) * tau).clamp(min, max));
    let rule = "Every trail evaporates, but not below τ_min: τ ← max((1 − ρ) · τ, τ_min).";
    trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));

    let iteration_best = round.ants.iter().min_by(|a, b| a.score.rank(&b.score));
    let (Best { solution, score }, rule) = match iteration_best {
        Some(ant) if !round.iteration.is_multiple_of(BEST_SO_FAR_EVERY) => {
            (ant, "The iteration's best ant lays 1 / L on its arcs, up to τ_max.")
        }
        _ => (round.best, "The best solution so far lays 1 / L on its arcs, up to τ_max."),
    };
    update_along(trails, solution, |tau| (tau + inverse(score.cost)).min(max));
    trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
}

#[derive(Clone, Debug)]
struct Mmas {
    rho: f64,
    tau_0: f64,
    candidates: usize,
    restart: u64,
}

impl Variant for Mmas {
    fn arcs(&self, instance: &Instance) -> Arcs {
        Arcs::nearest(instance, self.candidates)
    }

    fn initial_trail(&self) -> f64 {
        self.tau_0
    }

    fn mirrors_trails(&self) -> bool {
        false
    }

    fn update(&mut self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        if round.idle > 0 && round.idle.is_multiple_of(self.restart) {
            trails.update_all(|_| tau_max(self.rho, round.best.score.cost));
            let rule = "The colony has stagnated, so every trail returns to τ_max.";
            trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
        } else {
            // On average, half of a candidate list is still unserved.
            let options = self.candidates.min(round.instance.customer_count()) as f64 / 2.0;
            update_within_limits(trails, self.rho, options, round, trace);
        }
    }

    fn is_satisfied(&self, iterations: u64, _idle: u64) -> bool {
        iterations >= ITERATIONS
    }

    fn retune(&mut self, parameters: &Parameters) {
        (self.rho, self.restart) = (parameters.real("rho"), parameters.count("restart") as u64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::classic::tests::updated;

    #[test]
    fn tau_min_follows_from_p_best() {
        // Four decisions have p = 0.05^¼ = 0.473 each, and among five options (1 − p) / 4p = 0.279.
        assert!((floor_share(4, 5.0) - 0.279).abs() < 1e-3);
    }

    #[test]
    fn a_stagnant_colony_starts_afresh() {
        // τ_max is 1 / (0.5 × 240).
        let mmas = Mmas { rho: 0.5, tau_0: 1.0, candidates: 3, restart: 10 };
        assert!(updated(mmas, 10).trails.iter().all(|trail| trail.tau == 1.0 / 120.0));
    }

    #[test]
    fn a_settled_colony_has_its_trails_at_the_two_limits() {
        let instance = std::sync::Arc::new(crate::model::fixtures::assorted(3, 20));
        let parameters = MMAS.defaults().with("rho", 0.5).with("ants", 1.0);
        let mut solver = build(Setup::new(instance, parameters, 1));
        (0..100).for_each(|_| _ = solver.step(&mut Trace::default()));
        let (max, view) = (tau_max(0.5, solver.best().unwrap().score.cost), solver.trails().remove(0));
        assert_eq!(view.floor, max * floor_share(20, 10.0));
        assert!(view.trails.iter().all(|trail| trail.tau <= max));
        assert!(view.trails.iter().any(|trail| trail.tau > 0.5 * max));
    }
}
