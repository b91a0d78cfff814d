//! Covering tours (Souza, Lopes and Januario 2016): a set cover picks the stops, ants route them
//! and a variable neighbourhood search finishes. Other methods get their stops from the same cover.
//!
//! Read in this order:
//!
//! 1. `set_cover` poses the cover and solves it greedily, and `exact` looks for the lightest.
//! 2. `on_cover` runs any solver on the chosen stops.
//! 3. `cf` has the ants' rules.
//! 4. `vns` is the search, and `replacement` its last neighbourhood.
//! 5. `solver` runs the ants and then the search.

mod cf;
mod exact;
mod on_cover;
mod replacement;
mod set_cover;
mod solver;
#[cfg(test)]
mod tests;
mod vns;

pub(in crate::solvers) use on_cover::part_way;

use self::solver::CfSolver;
use crate::model::Feature;
use crate::solvers::{Ants, Method, Setup, Solver};

pub(crate) static CF: Method = Method {
    title: "CF",
    summary: "A set cover picks the stops, and ants route them; only the best few lay pheromone.",
    source: "Souza, Lopes and Januario 2016",
    parameters: cf::PARAMETERS.split_at(cf::PARAMETERS.len() - 1).0,
    group: Some("For covering"),
    supports: Feature::USUAL,
    ants: Ants::Embedded,
    follows_a_paper: true,
    chooses_stops: true,
    ..Method::new("cf", |setup| Box::new(CfSolver::without_vns(&setup)))
};

pub(crate) static CF_VNS: Method = Method {
    name: "cf-vns",
    title: "CF-VNS",
    summary: "CF, then a search in four neighbourhoods, one of which replaces stops.",
    parameters: &cf::PARAMETERS,
    build: |setup| Box::new(CfSolver::with_vns(&setup)),
    ..CF
};

/// Starts `method`, on the set cover's stops if it needs them chosen.
pub(in crate::solvers) fn start(method: &'static Method, setup: Setup) -> Box<dyn Solver> {
    if method.chooses_stops { (method.build)(setup) } else { on_cover::start(method.build, setup) }
}
