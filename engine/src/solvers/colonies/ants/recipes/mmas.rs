//! MAX–MIN Ant System (Stützle and Hoos 2000).

use crate::model::{Feature, Instance};
use crate::solvers::colonies::ants::updates::MaxMin;
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::{Ants, Method, Parameter, Parameters, Role, slider};

pub(crate) static MMAS: Method = Method {
    title: "MAX–MIN Ant System",
    summary: "One ant deposits, trails stay between two limits, and a stagnant colony starts afresh.",
    source: "Stützle and Hoos 2000",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(2.0),
        slider::rho(0.05).published(0.02),
        slider::ants(25),
        slider::KEEP,
        Parameter::count("candidates", "candidates", 1, 100, 20).help("How many near customers an ant chooses among."),
        Parameter::count("restart", "restart after", 1, 10_000, 250)
            .role(Role::Learning)
            .help("Iterations without a new best before every trail returns to τ_max.")
            .live(),
    ],
    group: Some("Baselines"),
    supports: Feature::USUAL,
    ants: Ants::Plain,
    follows_a_paper: true,
    ..Method::new("mmas", |setup| Colony::start(setup, recipe))
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    let update = MaxMin { rho: parameters.real("rho") };
    Parts {
        candidates: Some(parameters.count("candidates")),
        restart_after: Some(parameters.count("restart") as u64),
        ..Parts::textbook(instance, parameters, update)
    }
}
