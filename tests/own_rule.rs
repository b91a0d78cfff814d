//! Keeps `docs/own-ant-rule.md` true, and the Rust that the releases' manuals showed compiling.
//! This is a program of its own because it registers a rule.

/// Word for word from the second release's manual, with its paths from the crate's root.
#[path = "released/iteration_best.rs"]
mod iteration_best;

use std::sync::Arc;

use petals::model::fixtures::two_petals;
use petals::model::generate::Recipe;
use petals::search::{Descent, Neighbourhood, Routes, Strategy};
use petals::solvers::formula::Variable;
use petals::solvers::{self, COLONY};
use petals::{Instance, Limits, Plan, Run, Setup, Solution, Trace, check, register_rule};
use strum::VariantArray;

const PAGE: &str = include_str!("../docs/own-ant-rule.md");

fn town() -> Arc<Instance> {
    Arc::new(Recipe { customers: 20, ..Recipe::default() }.generate().unwrap())
}

#[test]
fn the_page_shows_the_example() {
    let example = include_str!("../examples/my_rule.rs");
    assert!(PAGE.contains(example));
}

#[test]
fn a_registered_rule_is_offered_and_teaches_the_colony() {
    register_rule("iteration-best", |rho, _| Arc::new(iteration_best::IterationBest { rho })).unwrap();
    let mut plan = Plan { limits: Limits::iterations(40), ..Plan::new(town(), &COLONY) };
    assert!(plan.parameters.declaration("update").unwrap().allowed().ends_with("borges-martins, iteration-best"));
    plan.parameters.set("update", "iteration-best").unwrap();
    assert_eq!(plan.parameters.assignments(), ["update=iteration-best"]);

    let mut means = Vec::new();
    Run::new(plan).unwrap().finish(|_, progress| {
        means.extend(progress.costs.map(|costs| costs.mean));
        true
    });
    assert!(means[39] < 0.9 * means[0], "{means:?}");
}

#[test]
fn the_releases_descent_still_descends() {
    let instance = Arc::new(Instance::new(two_petals()).unwrap());
    let solution = Solution::new(vec![vec![1], vec![2], vec![3], vec![4]]);
    let mut routes = Routes::new(&instance, &solution);
    Descent::new(&routes, Neighbourhood::Shift(1), Strategy::Best).run(&mut routes, None);
    assert_eq!(check(&instance, &routes.solution()).cost, 240.0);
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
        while solver.step(&mut Trace::default()).is_none() {}
        assert!(check(&town, &solver.best().unwrap().solution).is_feasible(), "{formula}");
        assert_eq!(solver.caveat(), None, "{formula}");
        formulas += 1;
    }
    assert!(formulas > 0);
}

#[test]
fn the_page_explains_every_variable() {
    for &variable in Variable::VARIANTS {
        let row = format!("| `{}` |", variable.name());
        assert!(PAGE.contains(&row), "{row}");
    }
}
