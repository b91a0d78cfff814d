//! Ant Colony System (Dorigo and Gambardella 1997).

use crate::model::Instance;
use crate::solvers::colonies::ants::updates::ColonySystem;
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::{Method, Parameters, slider};

pub static ACS: Method = Method {
    name: "acs",
    title: "Ant Colony System",
    summary: "Ants mostly take the best arc and wear it as they pass; only the best solution deposits.",
    source: "Dorigo and Gambardella 1997",
    parameters: &[slider::alpha(1.0), slider::beta(2.0), slider::rho(0.1), slider::q0(0.9), slider::ants(10)],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build: |setup| Colony::start(setup, recipe),
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    Parts::textbook(instance, parameters, ColonySystem { rho: parameters.real("rho") })
}
