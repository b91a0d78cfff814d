//! ACO and ACO-FA (Borges and Martins). The weight (equation 8) is in `ants::guide`, the choice (3–4
//! and 6–7) in `common::choice`, the cone (5 and 9–12) in `ants::cone`, and the update (13–16) in
//! `ants::updates::borges_martins`.

use crate::model::{Feature, Instance};
use crate::solvers::colonies::ants::cone::{self, Cone};
use crate::solvers::colonies::ants::updates::BorgesMartins;
use crate::solvers::colonies::ants::{Colony, Parts, Stop};
use crate::solvers::{Ants, Method, Parameter, Parameters, Role, slider};

/// α, β and ρ are the paper's. It gives none of the rest, which are chosen to match its table 1.
/// In class, a small deposit builds the trails up slowly, and a high α makes the ants heed them.
const PARAMETERS: [Parameter; 14] = [
    slider::alpha(1.0).classroom(3.0),
    slider::beta(2.0).tuned(2.0, 10.0),
    // It applies at every passing, so with many ants the useful values are small.
    slider::rho(0.05)
        .help("The share of an arc's pheromone that evaporates each time an ant passes along it.")
        .tuned(0.002, 0.1)
        .classroom(0.005),
    slider::q0(0.85).tuned(0.2, 0.9).classroom(0.3),
    slider::ants(120).classroom(20.0),
    slider::KEEP,
    Parameter::real("deposit", "deposit", 0.0, 100.0, BorgesMartins::DEPOSIT)
        .role(Role::Learning)
        .help("The pheromone laid in an iteration, per ant and node: τ_total = deposit × ants × nodes, with τ₀ = 1.")
        .live()
        .tuned(0.1, 20.0)
        .classroom(0.03),
    Parameter::switch("mirror", "two-way trails", false)
        .help("Whether both directions of an arc share one trail, where they cost the same.")
        .classroom(1.0),
    slider::theta(10.0).tuned(4.0, 30.0).classroom(20.0).strong_cone(20.0),
    cone::STRENGTH.strong_cone(3.0),
    cone::FACTORS[0],
    cone::FACTORS[1].strong_cone(4.0),
    cone::FACTORS[2],
    cone::FACTORS[3].strong_cone(1.0),
];
/// The last so many parameters are the cone's.
const OF_THE_CONE: usize = 2 + cone::FACTORS.len();

pub static ACO: Method = Method {
    name: "aco",
    title: "ACO",
    summary: "Ants choose by pheromone and nearness, and all of them deposit.",
    parameters: PARAMETERS.split_at(PARAMETERS.len() - OF_THE_CONE).0,
    build: |setup| Colony::start(setup, aco),
    ..ACO_FA
};

pub static ACO_FA: Method = Method {
    title: "ACO-FA",
    summary: "ACO with a cone that leads each route outward and then home, like a petal.",
    source: "Borges and Martins",
    parameters: &PARAMETERS,
    group: None,
    supports: Feature::USUAL,
    ants: Ants::Plain,
    follows_a_paper: true,
    ..Method::new("aco-fa", |setup| Colony::start(setup, aco_fa))
};

fn aco(instance: &Instance, parameters: &Parameters) -> Parts {
    let update = BorgesMartins { rho: parameters.real("rho"), deposit: parameters.real("deposit") };
    Parts {
        random_start: false,
        two_way_trails: parameters.switch("mirror") && instance.is_symmetric(),
        // The paper gives no stopping rule.
        stop: Stop::AfterIterations(25),
        ..Parts::textbook(instance, parameters, update)
    }
}

fn aco_fa(instance: &Instance, parameters: &Parameters) -> Parts {
    Parts { cone: Some(Cone::new(parameters)), ..aco(instance, parameters) }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::fixtures::{assorted, two_petals};
    use crate::solvers::Setup;
    use crate::solvers::trace::{Action, Trace};

    fn first_walk(seed: u64, q0: f64) -> Trace {
        let mut data = two_petals();
        data.rules.capacity = Some(20.0);
        let parameters = ACO_FA.defaults().with("theta", 60.0).with("q0", q0);
        let mut trace = Trace::recording();
        ACO_FA.start(Setup::new(Arc::new(Instance::new(data).unwrap()), parameters, seed)).step(&mut trace);
        trace
    }

    #[test]
    fn equation_7_weighs_a_decision_as_worked_out_by_hand() {
        // The greedy ant goes to 1 first, so c = 5/20 and C_e = 2.5. Customer 2 is 53° away and farther
        // out. With τ = 1 the weights are 2.5/40², 1/60² and 1/5200, or 585 : 104 : 72.
        let trace = first_walk(1, 1.0);
        let second = &trace.walks().next().unwrap().moves[1];
        assert_eq!(second.action, Action::Travel { from: 1, to: 2 });
        let probabilities = second.decision.as_ref().unwrap().probabilities();
        for (probability, share) in probabilities.into_iter().zip([585.0, 104.0, 72.0]) {
            assert!((probability - share / 761.0).abs() < 1e-12);
        }
    }

    #[test]
    fn the_chances_shown_are_the_frequencies_of_the_solvers_draws() {
        let first_move = |seed| first_walk(seed, 0.3).walks().next().unwrap().moves[0].clone();
        let mut frequencies = [0.0; 4];
        for seed in 0..20_000 {
            frequencies[first_move(seed).action.node() - 1] += 1.0 / 20_000.0;
        }
        for (frequency, chance) in frequencies.into_iter().zip(first_move(0).decision.unwrap().chances()) {
            assert!((frequency - chance).abs() < 0.01, "{frequency} against {chance}");
        }
    }

    #[test]
    fn aco_fa_with_a_closed_cone_is_aco() {
        for seed in 0..20 {
            let instance = Arc::new(assorted(seed, 15));
            let [plain, closed] = [&ACO, &ACO_FA].map(|method| {
                let parameters = method.defaults().with_if_present("theta", 0.0).with("ants", 10.0);
                let mut solver = method.start(Setup::new(instance.clone(), parameters, seed));
                for _ in 0..100 {
                    solver.step(&mut Trace::default());
                }
                (solver.ants(), solver.trails())
            });
            assert_eq!(plain, closed);
        }
    }
}
