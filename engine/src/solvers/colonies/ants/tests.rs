//! What the parts do once they are put together.

use std::sync::Arc;

use super::recipes::{ACS, AS, MMAS};
use super::{Heuristic, updates};
use crate::model::fixtures::{assorted, scattered};
use crate::model::generate::Recipe;
use crate::model::{DEPOT, Instance, Violation, check};
use crate::solvers::trace::{Action, Decision, Trace};
use crate::solvers::{BuiltInPreset, COLONY, Costs, Method, Parameters, Setup, Solver, WhatIf};

fn town() -> Arc<Instance> {
    Arc::new(Recipe { customers: 30, ..Recipe::default() }.generate().unwrap())
}

/// The same places, with nothing to limit a route.
fn tour() -> Arc<Instance> {
    let mut data = town().data().clone();
    data.rules.capacity = None;
    Arc::new(Instance::new(data).unwrap())
}

fn values(assignments: &[(&str, &str)]) -> Parameters {
    let mut parameters = COLONY.defaults().with("ants", 15.0);
    for (key, text) in assignments {
        parameters.set(key, text).unwrap();
    }
    parameters
}

fn colony(assignments: &[(&str, &str)]) -> Box<dyn Solver> {
    COLONY.start(Setup::new(town(), values(assignments), 1))
}

/// The costs of the last of so many iterations.
fn iterate(solver: &mut dyn Solver, iterations: usize) -> Costs {
    let steps = std::iter::repeat_with(|| solver.step(&mut Trace::default()));
    steps.flatten().nth(iterations - 1).unwrap()
}

fn traced_iteration(solver: &mut dyn Solver) -> Trace {
    let mut trace = Trace::recording();
    while solver.step(&mut trace).is_none() {}
    trace
}

fn decisions(trace: &Trace) -> impl Iterator<Item = &Decision> {
    let moves = trace.walks().flat_map(|walk| &walk.moves);
    moves.filter_map(|step| step.decision.as_ref())
}

#[test]
fn tau_min_counts_the_candidates_and_not_the_customers() {
    let town = crate::model::generate::Recipe { customers: 200, ..Default::default() }.generate().unwrap();
    let mut parameters = COLONY.defaults().with("ants", 1.0).with("floor", 0.0).with("rho", 1.0);
    parameters.set("update", "mmas").unwrap();
    let mut solver = COLONY.start(Setup::new(Arc::new(town), parameters, 1));
    let length = solver.step(&mut Trace::default()).unwrap().best;
    // τ_max is 1 / L. Each of 200 decisions has p = 0.05^(1/200), and 15 of the 30 candidates are unserved on
    // average, so τ_min / τ_max = (1 − p) / 14p = 0.001078.
    assert!((solver.trails()[0].floor * length - 0.001078).abs() < 1e-6);
}

#[test]
fn the_colony_learns_under_every_update_rule_but_not_without_trails() {
    for update in updates::names() {
        // This rule evaporates at every passing, so a usual ρ wears trails away as fast as they are laid.
        let rho = if update == "borges-martins" { "0.005" } else { "0.2" };
        let mut solver = colony(&[("update", update), ("rho", rho), ("alpha", "2")]);
        let first = iterate(&mut *solver, 1).mean;
        let last = iterate(&mut *solver, 80).mean;
        assert!(last < 0.97 * first, "{update}: {first} to {last}");
    }
    let [smelling, not_smelling] = ["1", "0"].map(|alpha| iterate(&mut *colony(&[("alpha", alpha)]), 80).mean);
    assert!(not_smelling > 1.4 * smelling, "{not_smelling} against {smelling}");
}

#[test]
fn a_new_update_rule_goes_on_from_what_the_old_one_learnt() {
    let mut learnt = colony(&[]);
    let first = iterate(&mut *learnt, 1).mean;
    iterate(&mut *learnt, 60);
    for update in updates::names() {
        let mut solver = learnt.fork().unwrap().solver;
        solver.retune(&values(&[("update", update)]));
        let after = iterate(&mut *solver, 3).mean;
        assert!(after < 0.9 * first, "{update}: {after} against {first}");
    }
}

#[test]
fn the_built_in_rule_typed_another_way_gives_the_same_ants() {
    let [built_in, typed] = [&[][..], &[("weight", "cone * (tau^alpha * eta^beta)")]].map(|assignments| {
        let mut solver = colony(assignments);
        iterate(&mut *solver, 20);
        (solver.ants(), solver.caveat())
    });
    assert_eq!(typed, built_in);
}

#[test]
fn a_followed_ant_shows_the_numbers_that_it_chose_by() {
    let rules = ["tau * (1 + saving) / distance^2 * cone", "tau * (load + demand + 1) / (slack + angle + 1)"];
    for (seed, rule) in (0..40).zip(rules.into_iter().cycle()) {
        let heuristic = crate::solvers::names_of::<Heuristic>()[seed as usize % 4];
        let parameters = values(&[("weight", &format!("eta * {rule}")), ("update", "acs"), ("heuristic", heuristic)]);
        let mut solver = COLONY.start(Setup::new(Arc::new(assorted(seed, 9)), parameters, seed));
        iterate(&mut *solver, 2);
        let trace = traced_iteration(&mut *solver);
        for decision in decisions(&trace) {
            let typed = decision.typed.as_ref().unwrap();
            for (candidate, terms) in decision.candidates.iter().zip(&typed.terms) {
                assert_eq!(candidate.weight, crate::solvers::formula::as_weight(typed.formula.value(terms)));
            }
        }
    }
}

#[test]
fn a_rule_that_gives_no_weights_still_gives_routes_and_a_note() {
    for rule in ["0", "-tau", "1 / 0", "0 / 0", "ln(eta)"] {
        let mut solver = colony(&[("weight", rule)]);
        iterate(&mut *solver, 2);
        assert!(check(&town(), &solver.best().unwrap().solution).is_feasible(), "{rule}");
        assert!(solver.caveat().unwrap().contains("typed rule"), "{rule}");
        solver.retune(&values(&[]));
        assert_eq!(solver.caveat(), None);
    }
}

#[test]
fn the_depot_is_a_candidate_from_the_home_share_on() {
    for (home, share) in [("0.5", 0.5), ("1", f64::INFINITY)] {
        let trace = traced_iteration(&mut *colony(&[("home", home)]));
        for decision in decisions(&trace) {
            let offers_home = decision.candidates.iter().any(|candidate| candidate.action.node() == DEPOT);
            assert_eq!(offers_home, decision.load_share.unwrap() > share + 1e-6, "{:?}", decision.load_share);
        }
    }
}

#[test]
fn no_ant_goes_home_early_if_that_would_take_a_vehicle_too_many() {
    let mut data = town().data().clone();
    for site in &mut data.sites {
        site.delivery = 1.0;
    }
    data.rules.capacity = Some(10.0);
    data.rules.vehicles = Some(3);
    let mut solver = COLONY.start(Setup::new(Arc::new(Instance::new(data).unwrap()), values(&[("home", "0")]), 1));
    iterate(&mut *solver, 1);
    assert!(solver.ants().iter().all(|ant| ant.routes.len() == 3));
}

#[test]
fn each_polish_shortens_the_first_ants_more() {
    let [none, route, full] =
        ["none", "route", "full"].map(|polish| iterate(&mut *colony(&[("polish", polish)]), 1).mean);
    assert!(full < route && route < none, "{none}, {route}, {full}");
}

#[test]
fn a_what_if_answers_from_the_trails_and_leaves_the_run_alone() {
    let mut asked = colony(&[]);
    iterate(&mut *asked, 60);
    let mean = |key, value: f64, evaporates| {
        let question = WhatIf { parameters: values(&[]).with(key, value), evaporates };
        Costs::of(asked.what_if(&question).unwrap().ants.iter().map(|ant| ant.score(&town()).cost)).mean
    };
    let as_it_is = mean("alpha", 1.0, false);
    assert!(mean("alpha", 0.0, false) > 1.4 * as_it_is);
    assert!(mean("rho", 1.0, true) > 1.4 * as_it_is);
    assert_eq!(mean("rho", 0.0, true), as_it_is);
    assert_eq!(iterate(&mut *asked, 5), iterate(&mut *colony(&[]), 65));
}

#[test]
fn on_a_tour_textbook_ants_start_anywhere_and_lay_two_way_trails() {
    let instance = tour();
    for method in [&AS, &ACS, &MMAS] as [&Method; 3] {
        let mut solver = method.start(Setup::new(instance.clone(), method.defaults(), 1));
        let trace = traced_iteration(&mut *solver);
        let mut starts = Vec::new();
        for walk in trace.walks() {
            let Action::Travel { from: start, .. } = walk.moves[0].action else { panic!("these ants travel") };
            assert_eq!((walk.moves.len(), walk.moves[30].action.node()), (31, start));
            starts.push(start);
        }
        starts.dedup();
        assert!(starts.len() > 5, "{starts:?}");
        assert!(solver.ants().iter().all(|ant| ant.routes.len() == 1 && check(&instance, ant).is_feasible()));
        let view = solver.trails().remove(0);
        assert!(view.trails.iter().all(|trail| trail.tau == view.tau(trail.to, trail.from)));
    }
}

#[test]
fn after_a_restart_the_old_best_lays_no_trail() {
    // With ρ = 1, every arc but those of the depositing solution is at τ_min.
    let parameters = MMAS.defaults().with("restart", 30.0).with("rho", 1.0).with("ants", 3.0);
    let mut solver = MMAS.start(Setup::new(tour(), parameters, 1));
    let is_even = |solver: &dyn Solver| {
        let view = solver.trails().remove(0);
        view.trails.iter().all(|trail| trail.tau == view.floor)
    };
    iterate(&mut *solver, 1);
    while !is_even(&*solver) {
        iterate(&mut *solver, 1);
    }
    let old_best = solver.best().unwrap().solution.clone();
    for _ in 0..5 {
        iterate(&mut *solver, 1);
        let view = solver.trails().remove(0);
        assert!(old_best.arcs().any(|(from, to)| view.tau(from, to) == view.floor));
    }
}

fn strong() -> Parameters {
    BuiltInPreset::Strong.values(&COLONY).with("ants", 64.0)
}

fn after(instance: &Arc<Instance>, parameters: Parameters, threads: usize, iterations: usize) -> Box<dyn Solver> {
    let mut solver = COLONY.start(Setup { threads, ..Setup::new(Arc::clone(instance), parameters, 1) });
    iterate(&mut *solver, iterations);
    solver
}

#[test]
fn focused_ants_keep_every_rule() {
    for seed in 0..150 {
        let instance = Arc::new(assorted(seed, 30));
        let solver = after(&instance, strong(), 1, 6);
        for routes in solver.ants() {
            let violations = check(&instance, &routes).violations;
            let is_excused = |violation: &Violation| matches!(violation, Violation::TooManyVehicles { .. });
            assert!(violations.iter().all(is_excused), "seed {seed}: {violations:?}");
        }
    }
}

#[test]
fn a_seed_gives_the_same_routes_on_any_number_of_threads() {
    let mut instances = vec![scattered(120, 7.0), scattered(120, 1000.0)];
    instances.extend((0..8).map(|seed| Arc::new(assorted(seed, 40))));
    for instance in instances {
        for parameters in [strong(), strong().with("focus", 0.0).with("ants", 9.0)] {
            let result = |threads| {
                let solver = after(&instance, parameters.clone(), threads, 12);
                (solver.best().cloned(), solver.ants(), solver.trails())
            };
            assert_eq!(result(1), result(3), "{}", instance.name());
        }
    }
}

#[test]
fn focus_can_be_switched_on_followed_and_switched_off() {
    let instance = scattered(100, 8.0);
    let plain = COLONY.defaults();
    let mut solver = after(&instance, plain.clone(), 1, 10);
    let before = solver.best().unwrap().score.cost;

    solver.retune(&strong());
    iterate(&mut *solver, 30);
    assert!(solver.best().unwrap().score.cost < 0.9 * before);
    let trace = traced_iteration(&mut *solver);
    let outcomes: Vec<_> = trace.walks().map(|walk| walk.routes_after(usize::MAX)).collect();
    assert_eq!(outcomes, solver.ants()[1..]);
    assert!(trace.walks().any(|walk| !walk.own_arcs(usize::MAX).is_empty()));
    assert!(trace.walks().all(|walk| walk.own_arcs(usize::MAX).len() <= strong().count("focus")));

    solver.retune(&plain);
    iterate(&mut *solver, 1);
    assert_eq!((solver.ants().len(), solver.own_arcs()), (40, Vec::new()));
}

#[test]
fn the_fast_polish_is_about_as_good_as_the_full_one() {
    for capacity in [8.0, 1000.0] {
        let instance = scattered(150, capacity);
        let mean = |polish: &str| {
            let mut parameters = COLONY.defaults().with("ants", 10.0);
            parameters.set("polish", polish).unwrap();
            after(&instance, parameters, 1, 1).ants().iter().map(|ant| check(&instance, ant).cost).sum::<f64>()
        };
        assert!(mean("fast") < 1.04 * mean("full") && mean("fast") < 0.8 * mean("none"), "{capacity}");
    }
}

#[test]
fn a_single_tour_never_grows_past_its_length_limit() {
    let free = scattered(40, 1000.0);
    let mut data = free.data().clone();
    data.rules.max_length = Some(1.05 * after(&free, strong(), 1, 20).best().unwrap().score.cost);
    let instance = Arc::new(Instance::new(data).unwrap());
    let mut solver = after(&instance, strong().with("heat", 10.0), 1, 1);
    for _ in 0..50 {
        iterate(&mut *solver, 1);
        assert!(solver.ants().iter().all(|ant| check(&instance, ant).violations.is_empty()));
    }
}
