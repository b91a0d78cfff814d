//! What every method in the registry must do, on random instances and over all of its ranges.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::model::fixtures::{assorted, two_petals, with_coverage};
use crate::model::{Instance, TimeWindow, USUAL_SPEED, Violation, check, exceeds};
use crate::solvers::formula::{BUILT_IN, as_weight};
use crate::solvers::trace::{Action, Decision, Trace};
use crate::solvers::{Method, Parameters, Role, Scored, Setup, Solver, Status, methods};

/// Any mix of features, with up to `most` customers. One instance in four has coverage.
fn instances(most: usize) -> impl Strategy<Value = Arc<Instance>> {
    let ingredients = (any::<u64>(), 1..=most, prop::bool::weighted(0.25));
    ingredients.prop_map(|(seed, customers, is_covering)| {
        let instance = assorted(seed, customers);
        Arc::new(if is_covering { with_coverage(&instance, seed) } else { instance })
    })
}

fn methods_for(instance: &Instance) -> Vec<&'static Method> {
    methods().into_iter().filter(|method| method.accepts(instance).is_ok()).collect()
}

/// Among them are rules that read every variable, and rules whose weights are negative or not numbers.
const FORMULAS: [&str; 5] = [
    BUILT_IN,
    "tau^alpha / distance^beta",
    "tau * eta * cone * (1 + saving + demand + load) / (1 + angle + slack)",
    "saving - distance",
    "0 / (tau - tau)",
];

/// Each parameter at its minimum, its maximum or in between. Switches keep their defaults where
/// they would start threads.
fn parameters(method: &Method, shares: &[f64]) -> Parameters {
    let mut parameters = method.defaults();
    for (parameter, share) in method.parameters.iter().zip(shares.iter().cycle()) {
        let (min, max) = parameter.bounds();
        match parameter.role {
            _ if parameter.key == "parallel" => {}
            Role::ColonySize => parameters.put(parameter, 1.0 + 5.0 * share),
            Role::Weight => parameters.set(parameter.key, FORMULAS[(4.0 * share).round() as usize]).unwrap(),
            _ => parameters.put(parameter, min + share * (max - min)),
        }
    }
    parameters
}

/// Where in its range each parameter lies, from 0 to 1.
fn shares() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(prop_oneof![Just(0.0), Just(1.0), 0.0..1.0], 20)
}

fn is_over(solver: &dyn Solver) -> bool {
    matches!(solver.status(), Status::Exhausted | Status::Proved)
}

/// Steps through at most `iterations`, checking the costs that the solver reports.
fn iterate(solver: &mut dyn Solver, iterations: usize, trace: &mut Trace) -> Option<Scored> {
    let mut done = 0;
    for _ in 0..2_000 {
        if done == iterations || is_over(solver) {
            break;
        }
        if let Some(costs) = solver.step(trace) {
            assert!([costs.best, costs.mean, costs.worst].iter().all(|cost| cost.is_finite()), "{costs:?}");
            assert!(0.0 <= costs.best && costs.best <= costs.worst && !exceeds(costs.mean, costs.worst), "{costs:?}");
            done += 1;
        }
    }
    solver.best().cloned()
}

/// The independent checker must agree with a solver's own score. Only a fleet limit excuses a fault, and then only
/// the use of more vehicles or a customer left out.
fn assert_checker_agrees(name: &str, instance: &Instance, best: &Scored) {
    let report = check(instance, &best.solution);
    let score = report.score(instance);
    assert_eq!(score.is_feasible(), best.score.is_feasible(), "{name}: {report:?}");
    assert_eq!((score.vehicles, score.excess_vehicles), (best.score.vehicles, best.score.excess_vehicles), "{name}");
    assert!((report.cost - best.score.cost).abs() <= 1e-9 * report.cost, "{name}: {report:?}");
    for violation in &report.violations {
        let is_excused = matches!(violation, Violation::TooManyVehicles { .. } | Violation::Missing { .. });
        assert!(is_excused && instance.rules().vehicles.is_some(), "{name}: {violation:?}");
    }
}

/// A recorded decision must lead to the action taken, by weights that follow from the numbers shown.
fn assert_explains(name: &str, decision: &Decision, action: Action) {
    assert_eq!(decision.candidates[decision.choice.index].action, action, "{name}");
    let all_chances: f64 = decision.chances().iter().sum();
    assert!((all_chances - 1.0).abs() < 1e-9, "{name}");
    for (index, candidate) in decision.candidates.iter().enumerate() {
        let by_rule = decision.rule.weight(candidate.tau, candidate.eta, candidate.cone);
        let by_formula = decision.typed.as_ref().map(|typed| as_weight(typed.formula.value(&typed.terms[index])));
        let matches = |weight: f64| (weight / candidate.weight - 1.0).abs() < 1e-9;
        // The built-in rule is read from tables or worked out as a formula, which differ where a power underflows.
        let may_use_tables = decision.typed.as_ref().is_none_or(|typed| typed.formula.is_built_in());
        assert!(by_formula.is_some_and(matches) || (may_use_tables && matches(by_rule)), "{name}: {candidate:?}");
    }
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_solvers_score_is_the_checkers(instance in instances(13), seed: u64, first in shares(), second in shares(), threads in 1..=3_usize) {
        for method in methods_for(&instance) {
            let mut values = parameters(method, &first);
            let mut solver = method.start(Setup { threads, ..Setup::new(instance.clone(), values.clone(), seed) });
            iterate(&mut *solver, 3, &mut Trace::default());

            for (parameter, value) in parameters(method, &second).iter() {
                if parameter.live {
                    values.put(parameter, value);
                }
            }
            solver.retune(&values);
            let best = iterate(&mut *solver, 3, &mut Trace::default());
            let Some(best) = best else { panic!("{} has no solution after six iterations", method.name) };

            assert_checker_agrees(method.name, &instance, &best);
            for trail in solver.trails().iter().flat_map(|view| &view.trails) {
                prop_assert!(trail.tau.is_finite() && trail.tau >= 0.0, "{}: {:?}", method.name, trail);
            }
        }
    }

    #[test]
    fn every_method_drives_at_the_speed(instance in instances(9), seed: u64) {
        // At twice the speed, with every time halved, the same routes are possible as before.
        let mut data = instance.data().clone();
        data.rules.speed = Some(2.0 * data.rules.speed.unwrap_or(USUAL_SPEED));
        data.rules.max_length = None;
        for site in &mut data.sites {
            site.service /= 2.0;
            site.window = TimeWindow { open: site.window.open / 2.0, close: site.window.close / 2.0 };
        }
        let faster = Arc::new(Instance::new(data).unwrap());
        for method in methods_for(&faster) {
            let mut solver = method.start(Setup::new(faster.clone(), method.defaults(), seed));
            let best = iterate(&mut *solver, 2, &mut Trace::default());
            assert_checker_agrees(method.name, &faster, &best.expect("a solution"));
        }
    }

    #[test]
    fn tracing_and_forking_change_nothing(instance in instances(9), seed: u64, shares in shares()) {
        for method in methods_for(&instance) {
            let setup = Setup::new(instance.clone(), parameters(method, &shares), seed);
            let mut plain = method.start(setup.clone());
            iterate(&mut *plain, 2, &mut Trace::default());
            let plain_best = iterate(&mut *plain, 2, &mut Trace::default());

            let mut trace = Trace::recording();
            let mut traced = method.start(setup);
            iterate(&mut *traced, 2, &mut trace);
            if let Some(fork) = traced.fork() {
                traced = fork.solver;
            }
            let traced_best = iterate(&mut *traced, 2, &mut trace);

            prop_assert_eq!(plain_best, traced_best, "{}", method.name);
            prop_assert_eq!(plain.trails(), traced.trails(), "{}", method.name);
            for step in trace.walks().flat_map(|walk| &walk.moves) {
                if let Some(decision) = &step.decision {
                    assert_explains(method.name, decision, step.action);
                }
            }
        }
    }
}

proptest! {
    // Few cases, but larger ones: on a tiny instance, any two runs find the same routes.
    #![proptest_config(config(12))]

    #[test]
    fn the_same_seed_gives_the_same_routes(instance in instances(20), seed: u64, threads in 1..=3_usize) {
        for method in methods_for(&instance) {
            let routes = || {
                let values = method.defaults().with_if_present("ants", 3.0);
                let mut solver = method.start(Setup { threads, ..Setup::new(instance.clone(), values, seed) });
                let best = iterate(&mut *solver, 3, &mut Trace::default());
                (best, solver.ants())
            };
            prop_assert_eq!(routes(), routes(), "{}", method.name);
        }
    }
}

#[test]
fn every_colony_can_be_followed() {
    let instance = Arc::new(Instance::new(two_petals()).unwrap());
    for method in methods().into_iter().filter(|method| method.has_ants()) {
        let mut solver = method.start(Setup::new(instance.clone(), method.defaults(), 1));
        let mut trace = Trace::recording();
        iterate(&mut *solver, 200, &mut trace);
        assert!(trace.walks().flat_map(|walk| &walk.moves).any(|step| step.decision.is_some()), "{}", method.name);
        assert!(trace.episodes.len() > trace.walks().count(), "{} records no pheromone update", method.name);
    }
}

#[test]
fn every_parameter_has_help_and_an_allowed_default() {
    for parameter in methods().into_iter().flat_map(|method| method.parameters) {
        assert!(parameter.help.ends_with('.'), "{}", parameter.key);
        assert_eq!(parameter.nearest(parameter.default), parameter.default, "{}", parameter.key);
    }
}
