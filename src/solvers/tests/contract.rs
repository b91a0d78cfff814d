//! What every method in the registry must do, on random instances and over all of its ranges.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::model::fixtures::{assorted, two_petals};
use crate::model::{Instance, check};
use crate::solvers::formula::as_weight;
use crate::solvers::trace::Trace;
use crate::solvers::{Best, METHODS, Method, Parameters, Setup, Solver, Status};

/// Each parameter at its minimum, its maximum or in between. Switches keep their defaults where
/// they would start threads.
fn parameters(method: &Method, shares: &[f64]) -> Parameters {
    let mut parameters = method.defaults();
    for (parameter, share) in method.parameters.iter().zip(shares.iter().cycle()) {
        let (min, max) = parameter.bounds();
        match parameter.key {
            "parallel" => {}
            "ants" => parameters.put("ants", 1.0 + 5.0 * share),
            key => parameters.put(key, min + share * (max - min)),
        }
    }
    parameters
}

fn shares() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(prop_oneof![Just(0.0), Just(1.0), 0.0..1.0], 20)
}

fn is_over(solver: &dyn Solver) -> bool {
    matches!(solver.status(), Status::Exhausted | Status::Proved)
}

/// Steps through at most `iterations`, checking the costs that the solver reports.
fn iterate(solver: &mut dyn Solver, iterations: usize, trace: &mut Trace) -> Option<Best> {
    let mut done = 0;
    for _ in 0..2_000 {
        if done == iterations || is_over(solver) {
            break;
        }
        if let Some(costs) = solver.step(trace) {
            assert!([costs.best, costs.mean, costs.worst].iter().all(|cost| cost.is_finite()), "{costs:?}");
            done += 1;
        }
    }
    solver.best().cloned()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 50, ..ProptestConfig::default() })]

    #[test]
    fn a_solvers_score_is_the_checkers(seed: u64, customers in 1..14_usize, first in shares(), second in shares()) {
        let instance = Arc::new(assorted(seed, customers));
        for method in METHODS.iter().filter(|method| method.accepts(&instance).is_ok()) {
            let mut values = parameters(method, &first);
            let mut solver = method.start(Setup::new(instance.clone(), values.clone(), seed));
            iterate(&mut *solver, 3, &mut Trace::default());
            for (parameter, value) in parameters(method, &second).iter().filter(|(parameter, _)| parameter.live) {
                values.put(parameter.key, value);
            }
            solver.retune(&values);
            let best = iterate(&mut *solver, 3, &mut Trace::default());
            let Some(best) = best else { panic!("{} has no solution after six iterations", method.name) };

            let report = check(&instance, &best.solution);
            prop_assert_eq!(report.is_feasible(), best.score.is_feasible(), "{}: {:?}", method.name, report);
            prop_assert!(report.is_feasible() || instance.rules().vehicles.is_some(), "{}: {:?}", method.name, report);
            prop_assert!((report.cost - best.score.cost).abs() <= 1e-9 * report.cost, "{}", method.name);
            for trail in solver.trails().iter().flat_map(|view| &view.trails) {
                prop_assert!(trail.tau.is_finite() && trail.tau >= 0.0, "{}: {:?}", method.name, trail);
            }
        }
    }

    #[test]
    fn tracing_and_forking_change_nothing(seed: u64, customers in 1..10_usize, shares in shares()) {
        let instance = Arc::new(assorted(seed, customers));
        for method in METHODS.iter().filter(|method| method.accepts(&instance).is_ok()) {
            let start = || method.start(Setup::new(instance.clone(), parameters(method, &shares), seed));
            let (mut plain, mut traced, mut trace) = (start(), start(), Trace::recording());
            iterate(&mut *plain, 2, &mut Trace::default());
            iterate(&mut *traced, 2, &mut trace);
            let mut traced = traced.fork().map_or(traced, |fork| fork.solver);
            prop_assert_eq!(iterate(&mut *plain, 2, &mut Trace::default()), iterate(&mut *traced, 2, &mut trace));
            prop_assert_eq!(plain.trails(), traced.trails(), "{}", method.name);

            for step in trace.walks().flat_map(|walk| &walk.moves) {
                let Some(decision) = &step.decision else { continue };
                prop_assert_eq!(decision.candidates[decision.choice.index].action, step.action);
                prop_assert!((decision.chances().iter().sum::<f64>() - 1.0).abs() < 1e-9, "{}", method.name);
                for (index, option) in decision.candidates.iter().enumerate() {
                    let by_rule = decision.rule.weight(option.tau, option.eta, option.cone);
                    let by_formula = decision.typed.as_ref().map(|typed| as_weight(typed.formula.value(&typed.terms[index])));
                    let matches = |weight: f64| (weight / option.weight - 1.0).abs() < 1e-9;
                    prop_assert!(matches(by_rule) || by_formula.is_some_and(matches), "{}: {:?}", method.name, option);
                }
            }
        }
    }
}

#[test]
fn every_colony_can_be_followed() {
    let instance = Arc::new(Instance::new(two_petals()).unwrap());
    for method in METHODS.iter().filter(|method| method.has_ants()) {
        let mut solver = method.start(Setup::new(instance.clone(), method.defaults(), 1));
        let mut trace = Trace::recording();
        iterate(&mut *solver, 200, &mut trace);
        assert!(trace.walks().flat_map(|walk| &walk.moves).any(|step| step.decision.is_some()), "{}", method.name);
        assert!(trace.episodes.len() > trace.walks().count(), "{} records no pheromone update", method.name);
    }
}

#[test]
fn every_parameter_has_help_and_an_allowed_default() {
    for parameter in METHODS.iter().flat_map(|method| method.parameters) {
        assert!(parameter.help.ends_with('.'), "{}", parameter.key);
        assert_eq!(parameter.nearest(parameter.default), parameter.default, "{}", parameter.key);
    }
}
