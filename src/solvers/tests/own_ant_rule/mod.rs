//! Keeps `docs/own-ant-rule.md` true. `iteration_best` is the page's example in Rust.

mod iteration_best;

use std::sync::Arc;

use crate::model::generate::Recipe;
use crate::model::{Instance, check};
use crate::solvers::colonies::ants::updates::Make;
use crate::solvers::colonies::ants::updates::fixture::{assert_trails, updated};
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::formula::Variable;
use crate::solvers::trace::Trace;
use crate::solvers::{COLONY, Parameters, Setup, Solver};

const PAGE: &str = include_str!("../../../../docs/own-ant-rule.md");

/// The line that the page adds to the colony's choices.
#[rustfmt::skip]
const CHOICES: &[(&str, Make)] = &[
    ("iteration-best", |rho, _| Arc::new(iteration_best::IterationBest { rho })),
];

fn town() -> Arc<Instance> {
    Arc::new(Recipe { customers: 20, ..Recipe::default() }.generate().unwrap())
}

/// The ants' mean cost in the next iteration.
fn iterate(solver: &mut dyn Solver) -> f64 {
    loop {
        if let Some(costs) = solver.step(&mut Trace::default()) {
            return costs.mean;
        }
    }
}

#[test]
fn the_page_shows_the_code_that_is_compiled_here() {
    assert!(PAGE.contains(include_str!("iteration_best.rs")));
    let mut lines = include_str!("mod.rs").lines().map(str::trim);
    let choice = lines.find(|line| line.starts_with("(\"iteration-best")).unwrap();
    assert!(PAGE.contains(choice));
}

#[test]
fn the_rule_lays_what_the_page_works_out() {
    let view = updated(iteration_best::IterationBest { rho: 0.25 });
    assert_trails(&view, &[(3, 4, 0.75 + 1.0 / 240.0), (3, 0, 0.75), (1, 3, 0.75)]);
}

#[test]
fn a_colony_learns_under_the_rule() {
    fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
        let (_, make) = CHOICES[0];
        let rho = parameters.real("rho");
        let textbook = Parts::textbook(instance, parameters, iteration_best::IterationBest { rho });
        Parts { update: make(rho, parameters), ..textbook }
    }
    let mut solver = Colony::start(Setup::new(town(), COLONY.defaults().with("ants", 10.0), 1), recipe);
    let first = iterate(&mut *solver);
    let mut last = first;
    for _ in 0..40 {
        last = iterate(&mut *solver);
    }
    assert!(last < 0.9 * first, "{first} to {last}");
}

#[test]
fn every_formula_in_a_command_gives_routes_without_a_note() {
    let town = town();
    let mut formulas = 0;
    for after_key in PAGE.split("weight=\"").skip(1) {
        let (formula, _) = after_key.split_once('"').unwrap();
        let mut parameters = COLONY.defaults();
        parameters.set("weight", formula).unwrap();
        let mut solver = COLONY.start(Setup::new(town.clone(), parameters, 1));
        iterate(&mut *solver);
        assert!(check(&town, &solver.best().unwrap().solution).is_feasible(), "{formula}");
        assert_eq!(solver.caveat(), None, "{formula}");
        formulas += 1;
    }
    assert!(formulas > 0);
}

#[test]
fn the_page_explains_every_variable() {
    for variable in Variable::ALL {
        let row = format!("| `{}` |", variable.name());
        assert!(PAGE.contains(&row), "{row}");
    }
}
