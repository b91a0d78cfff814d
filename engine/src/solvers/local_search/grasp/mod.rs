//! PFIH, GRASP+ILS and GRASP+MMAS+ILS, for open routes with time windows (Costa, de Souza and Souza 2012).
//! Section and equation numbers are the paper's.
//!
//! PFIH is the push-forward insertion heuristic, GRASP a greedy randomised adaptive search procedure, MMAS the
//! MAX–MIN ant system and ILS iterated local search. Read in this order:
//!
//! 1. `construction` inserts the customers one by one, and `pfih` is the solver that does no more.
//! 2. `elimination` empties a route into the others.
//! 3. `ants` choose the positions of a construction by pheromone.
//! 4. `ils` perturbs by random shifts, `elimination` or `ejection`, and descends.
//! 5. `solver` runs these one after another.

mod ants;
mod construction;
mod ejection;
mod elimination;
mod ils;
mod pfih;
mod solver;

use std::sync::Arc;

use crate::model::{Feature, Instance};
use crate::search::{HUGE, Neighbours, Routes, is_huge};
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::{Ants, Method, Parameter, Scored, slider};

/// The first parameters are those of the ants, which GRASP+ILS lacks.
const ANT_PARAMETERS: usize = 5;

const PARAMETERS: [Parameter; 11] = [
    slider::alpha(1.0),
    slider::beta(5.0).help("How much a cheap insertion counts in an ant's choice."),
    slider::rho(0.5),
    slider::ants(10),
    Parameter::count("generations", "generations", 1, 1_000, 50).help("How many iterations the ants have.").live(),
    Parameter::real("restriction", "candidate list", 0.0, 1.0, 0.3)
        .help("How far GRASP strays from the cheapest position, from 0 (greedy) to 1 (random): the paper's α.")
        .live()
        .tuned(0.0, 0.6),
    Parameter::count("constructions", "constructions", 1, 1_000, 20).help("How many solutions GRASP builds.").live(),
    Parameter::count("patience", "patience", 1, 100_000, 2_000)
        .help("Perturbations without a new best before the local search ends.")
        .live(),
    Parameter::switch("ejection", "ejection pool", true)
        .help("Whether a customer of an eliminated route may push others out, which the paper's ER doesn't allow.")
        .adds_with(VEHICLES_COUNT, "an ejection pool"),
    Parameter::switch("combine", "shift and eliminate", true)
        .help(
            "Whether each perturbation shifts customers and then eliminates a route; \
             the paper's does one or the other.",
        )
        .adds("an elimination after every round of shifts"),
    Parameter::switch("nearby", "neighbour lists", true)
        .help("Whether the descent tries each customer only beside its 20 nearest; the paper's tries every position.")
        .adds("neighbour lists"),
];

pub(crate) static PFIH: Method = Method {
    name: "pfih",
    title: "PFIH",
    summary: "Inserts far and urgent customers first, each at its cheapest position.",
    source: "Solomon 1987; Costa, de Souza and Souza 2012",
    parameters: &[],
    randomised: false,
    build: |setup| Box::new(pfih::Pfih::new(&setup)),
    ants: Ants::None,
    ..GRASP_MMAS_ILS
};

pub(crate) static GRASP_ILS: Method = Method {
    name: "grasp-ils",
    title: "GRASP+ILS",
    summary: "Randomised insertion and route elimination, refined by iterated local search.",
    parameters: PARAMETERS.split_at(ANT_PARAMETERS).1,
    ants: Ants::None,
    ..GRASP_MMAS_ILS
};

pub(crate) static GRASP_MMAS_ILS: Method = Method {
    title: "GRASP+MMAS+ILS",
    summary: "GRASP+ILS with a colony in between, whose ants choose where to insert each customer.",
    source: "Costa, de Souza and Souza 2012",
    parameters: &PARAMETERS,
    group: Some("For time windows"),
    supports: Feature::USUAL,
    ants: Ants::Embedded,
    follows_a_paper: true,
    ..Method::new("grasp-mmas-ils", |setup| Box::new(solver::GraspIls::new(&setup)))
};

/// Positions and moves priced in one step.
const STEP: usize = 100_000;
/// Local search tries each customer beside this many of its nearest, and on a huge instance so does insertion.
const NEIGHBOURS: usize = 20;

fn neighbours(instance: &Instance) -> Arc<Neighbours> {
    Arc::new(Neighbours::nearest(instance, NEIGHBOURS))
}

fn caveat(instance: &Instance) -> Option<String> {
    is_huge(instance).then(|| {
        format!(
            "Above {HUGE} customers, each is tried only in the newest routes and those of its {NEIGHBOURS} nearest."
        )
    })
}

fn best_of(routes: &Routes) -> Scored {
    Scored { solution: routes.solution(), score: routes.score() }
}
