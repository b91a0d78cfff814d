//! What the methods do on an instance that [`is_huge`].

use std::sync::Arc;

use crate::model::generate::{Kind, Recipe};
use crate::model::{Instance, check};
use crate::search::{HUGE, is_huge};
use crate::solvers::trace::Trace;
use crate::solvers::{Method, Setup, Solver, methods};

fn huge(kind: Kind, stops_per_route: usize) -> Arc<Instance> {
    let recipe = Recipe { kind, customers: HUGE + HUGE / 2, stops_per_route, ..Recipe::default() };
    let instance = recipe.generate().unwrap();
    assert!(is_huge(&instance));
    Arc::new(instance)
}

/// A solver after one iteration of two ants.
fn iterated(method: &'static Method, instance: &Arc<Instance>, trace: &mut Trace) -> Box<dyn Solver> {
    let parameters = method.defaults().with_if_present("ants", 2.0).with_if_present("local_search", 0.0);
    let mut solver = method.start(Setup::new(Arc::clone(instance), parameters, 1));
    while solver.step(trace).is_none() {}
    solver
}

#[test]
fn every_published_method_refuses_or_serves_everyone() {
    let instance = huge(Kind::Windows, 8);
    for method in methods().into_iter().filter(|method| method.follows_a_paper && method.accepts(&instance).is_ok()) {
        let solver = iterated(method, &instance, &mut Trace::default());
        let best = solver.best().unwrap();
        let report = check(&instance, &best.solution);
        assert!(report.is_feasible(), "{}", method.name);
        assert!((report.cost / best.score.cost - 1.0).abs() < 1e-9, "{}", method.name);
    }
}

#[test]
fn following_an_ant_explains_its_first_stops_and_changes_nothing() {
    // With so many routes, a walk is long enough to pause.
    let instance = huge(Kind::Capacitated, 2);
    for name in ["colony", "macs"] {
        let method = Method::named(name).unwrap();
        let mut trace = Trace::recording();
        let followed = iterated(method, &instance, &mut trace);
        assert_eq!(followed.ants(), iterated(method, &instance, &mut Trace::default()).ants(), "{name}");

        let moves = &trace.walks().next().unwrap().moves;
        assert_eq!(moves[0].decision.as_ref().unwrap().candidates.len(), instance.customer_count());
        for step in moves {
            let Some(decision) = &step.decision else { continue };
            assert_eq!(decision.candidates[decision.choice.index].action, step.action, "{name}");
        }
    }
}
