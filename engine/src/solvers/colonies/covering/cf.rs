//! The rank-based colony of Souza, Lopes and Januario (2016). Equation numbers are the paper's.

use crate::model::{Feature, Instance, Solution};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::updates::{Round, Scale, Update};
use crate::solvers::colonies::ants::{Heuristic, Parts, Stop, Trails};
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Costs, Parameter, Parameters, Role, Scored, slider};

const TAU_0: f64 = 10.0;
/// The paper wants the factor of equation 5 below 1, which short tours would break.
const MOST_KEPT: f64 = 0.99;

/// The last is the search's, which `cf` lacks.
pub(super) const PARAMETERS: [Parameter; 9] = [
    slider::alpha(5.10).help("How much pheromone counts in an ant's choice; the paper calls it β.").tuned(1.0, 8.0),
    slider::beta(2.03).help("How much a short detour counts in an ant's choice; the paper calls it α."),
    slider::rho(0.42).help("The share of pheromone that evaporates; the paper's ρ is the share that stays, 1 − ρ."),
    slider::ants(100),
    Parameter::count("elite", "σ", 1, 20, 3)
        .help("How many of an iteration's best ants lay pheromone.")
        .live()
        .tuned(1.0, 10.0),
    Parameter::real("damping", "damping", 0.0, 1000.0, 71.0)
        .role(Role::Damping)
        .help("Slows evaporation by damping ÷ the ants' mean cost; the paper calls it θ.")
        .live()
        .tuned(40.0, 99.0),
    Parameter::count("idle", "idle iterations", 1, 10_000, 50)
        .help("The ants stop after this many iterations without a better solution.")
        .live(),
    Parameter::switch("own_cover", "our set cover", true)
        .help(
            "Whether the cover takes required stops for free, weighs a stop by its edges to stops only, \
             and fits the fleet.",
        )
        .adds_with(&[Feature::Coverage], "our own form of the set cover"),
    Parameter::switch("drop", "drop needless stops", true)
        .help("Whether the search may drop a stop that covers nothing alone; the paper's always puts another in.")
        .adds_with(&[Feature::Coverage], "the dropping of needless stops"),
];

/// The parts that make the shared colony into this paper's.
pub(super) fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    let update = DampedRanks {
        persistence: 1.0 - parameters.real("rho"),
        theta: parameters.real("damping"),
        sigma: parameters.count("elite"),
    };
    Parts {
        // 1/Δ of equation 4.
        heuristic: Heuristic::Detour,
        random_start: false,
        two_way_trails: instance.is_symmetric(),
        stop: Stop::WhenIdleFor(parameters.count("idle") as u64),
        ..Parts::textbook(instance, parameters, update)
    }
}

#[derive(Debug)]
struct DampedRanks {
    persistence: f64,
    theta: f64,
    sigma: usize,
}

impl Update for DampedRanks {
    fn initial_trail(&self, _: Scale) -> f64 {
        TAU_0
    }

    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        let Round { instance, ants, best, .. } = round;
        // Equation 5.
        let mean = Costs::of(ants.iter().map(|ant| ant.score.cost)).mean;
        let damped = self.persistence + self.theta * inverse(mean);
        let factor = damped.min(MOST_KEPT);
        trails.update_all(|tau| factor * tau);
        let rule = "Every trail keeps the share 1 − ρ + damping / L̄, where L̄ is the ants' mean cost (equation 5).";
        trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));

        // Equations 6–8.
        for (lambda, ant) in round.ranked().into_iter().take(self.sigma).enumerate() {
            deposit(trails, instance, ant, self.sigma - lambda);
        }
        deposit(trails, instance, best, self.sigma);
        let rule = "The σ best ants lay (σ − λ) / L by their rank λ = 0, 1, …, and the best solution so far lays \
                    σ / L* (equations 6–8).";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }
}

/// Lays `weight` / L once on each edge that the ant travelled.
fn deposit(trails: &mut Trails, instance: &Instance, ant: &Scored, weight: usize) {
    let delta = weight as f64 * inverse(ant.score.cost);
    for route in &ant.solution.routes {
        // An open route doesn't go home, and a single stop's way home is the edge that it came by.
        let no_new_edge_home = instance.rules().open || (route.len() == 1 && instance.is_symmetric());
        let edges = if no_new_edge_home { route.len() } else { route.len() + 1 };
        for (i, j) in Solution::arcs_of(route).take(edges) {
            trails.update(i, j, |tau| tau + delta);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::solvers::colonies::ants::Arcs;

    #[test]
    fn equations_5_to_8_evaporate_and_deposit_by_rank() {
        // The ants cost 280 and 240, so L̄ = 260 and each trail keeps 0.5 + 26/260 of its 10. The
        // shorter lays 3/240 as the first in rank and again as the best; the longer lays 2/280.
        let instance = Instance::new(two_petals()).unwrap();
        let ants = [vec![vec![1, 2], vec![3], vec![4]], vec![vec![1, 2], vec![3, 4]]]
            .map(|routes| Scored::new(&instance, Solution::new(routes)));
        let mut trails = Trails::new(Arc::new(Arcs::affordable(&instance)), TAU_0, 1.0, true);
        let round = Round { instance: &instance, ants: &ants, best: &ants[1], iteration: 1, candidates: 4 };
        DampedRanks { persistence: 0.5, theta: 26.0, sigma: 3 }.apply(&mut trails, round, &mut Trace::default());

        let view = trails.view("");
        let both = 6.0 / 240.0 + 2.0 / 280.0;
        for (i, j, laid) in [(2, 1, both), (0, 3, both), (3, 4, 6.0 / 240.0), (1, 3, 0.0)] {
            assert!((view.tau(i, j) - 6.0 - laid).abs() < 1e-12, "{i} – {j}");
        }
    }
}
