//! Ant System (Dorigo, Maniezzo and Colorni 1996).

use crate::model::{Feature, Instance};
use crate::solvers::colonies::ants::updates::AntSystem;
use crate::solvers::colonies::ants::{Colony, Parts};
use crate::solvers::{Ants, Method, Parameters, slider};

pub(crate) static AS: Method = Method {
    title: "Ant System",
    summary: "The first ant method: every trail evaporates, and every ant deposits.",
    source: "Dorigo, Maniezzo and Colorni 1996",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(3.0).published(5.0),
        slider::rho(0.5),
        slider::ants(10),
        slider::KEEP,
    ],
    group: Some("Baselines"),
    supports: Feature::USUAL,
    ants: Ants::Plain,
    follows_a_paper: true,
    ..Method::new("as", |setup| Colony::start(setup, recipe))
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    Parts::textbook(instance, parameters, AntSystem { rho: parameters.real("rho") })
}
