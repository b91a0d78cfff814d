//! MAX–MIN Ant System (Stützle and Hoos 2000).

use crate::model::Instance;
use crate::solvers::colonies::ants::updates::MaxMin;
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::{Method, Parameter, Parameters, slider};

pub static MMAS: Method = Method {
    name: "mmas",
    title: "MAX–MIN Ant System",
    summary: "One ant deposits, trails stay between two limits, and a stagnant colony starts afresh.",
    source: "Stützle and Hoos 2000",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(2.0),
        slider::rho(0.05).published(0.02),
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
    build: |setup| Colony::start(setup, recipe),
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    let candidates = Some(parameters.count("candidates"));
    let update = MaxMin { rho: parameters.real("rho"), candidates };
    Parts {
        candidates,
        restart_after: Some(parameters.count("restart") as u64),
        ..Parts::textbook(instance, parameters, update)
    }
}
