//! Ant System (Dorigo, Maniezzo and Colorni 1996).

use crate::model::Instance;
use crate::solvers::colonies::ants::updates::AntSystem;
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::{Method, Parameters, slider};

pub static AS: Method = Method {
    name: "as",
    title: "Ant System",
    summary: "The first ant method: every trail evaporates, and every ant deposits.",
    source: "Dorigo, Maniezzo and Colorni 1996",
    parameters: &[slider::alpha(1.0), slider::beta(3.0).published(5.0), slider::rho(0.5), slider::ants(10)],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build: |setup| Colony::start(setup, recipe),
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    Parts::textbook(instance, parameters, AntSystem { rho: parameters.real("rho") })
}
