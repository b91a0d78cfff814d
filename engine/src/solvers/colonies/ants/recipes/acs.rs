//! Ant Colony System (Dorigo and Gambardella 1997). In the numbers of Santos and Leal, the weight
//! (equation 3) is in `ants::guide`, the choice (4, 7 and 8) in `common::choice`, and the updates (5 and
//! 9) in `ants::updates::colony_system`.

use crate::model::{Feature, Instance};
use crate::solvers::colonies::ants::updates::ColonySystem;
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::{Ants, Method, Parameters, slider};

pub(crate) static ACS: Method = Method {
    title: "Ant Colony System",
    summary: "Ants mostly take the best arc and wear it as they pass; only the best solution deposits.",
    source: "Dorigo and Gambardella 1997",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(2.0),
        slider::rho(0.1),
        slider::q0(0.9),
        slider::ants(10),
        slider::KEEP,
    ],
    group: Some("Baselines"),
    supports: Feature::USUAL,
    ants: Ants::Plain,
    follows_a_paper: true,
    ..Method::new("acs", |setup| Colony::start(setup, recipe))
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    Parts::textbook(instance, parameters, ColonySystem { rho: parameters.real("rho") })
}
