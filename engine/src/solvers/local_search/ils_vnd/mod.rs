//! GRASP and iterated local search, both over a variable neighbourhood descent (Pereira 2010,
//! chapter 4). Section numbers are the thesis's.
//!
//! Read in this order:
//!
//! 1. `rounds` is the solver. A round takes a start from `kruskal`, or a `perturbation` of the current solution, and
//!    both draw their strength from Ω. `ejection` is our one addition.
//! 2. `vnd` then descends through the `neighbourhoods`, one of which is in `swap`. They price moves by a `scan`.
//! 3. `acceptance` decides whether the result becomes the current solution.

mod acceptance;
mod ejection;
mod kruskal;
mod neighbourhoods;
mod perturbation;
mod rounds;
mod scan;
mod swap;
#[cfg(test)]
mod tests;
mod vnd;

pub(in crate::solvers) use rounds::IlsVnd;

use crate::model::Feature;
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::{Method, Parameter, Setup};

pub(crate) static ILS_VND: Method = Method {
    title: "ILS-VND",
    summary: "Takes the best of many clustered starts, then shakes it and descends through 13 neighbourhoods.",
    source: "Pereira 2010",
    parameters: &[
        Parameter::choice("accept", "acceptance", || vec!["better", "annealing", "guided"])
            .help("When a new solution replaces the current one: if shorter, by annealing, or by penalised length."),
        Parameter::count("starts", "GRASP rounds", 1, 1000, 100).help("How many solutions are built from nothing."),
        Parameter::count("rounds", "ILS rounds", 0, 100_000, 500).help("How often the solution is shaken after that."),
        Parameter::real("gamma", "γ", 0.0, 1.0, 0.92)
            .help("The share of the temperature that annealing keeps after each round.")
            .live()
            .tuned(0.9, 0.99),
        Parameter::real("lambda", "λ", 0.0, 100.0, 1.5)
            .help("The weight of a penalty under guided acceptance, in hundredths of the longest distance.")
            .live()
            .tuned(0.5, 5.0),
        Parameter::switch("ejection", "ejection pool", true)
            .help("Whether H first tries to empty a route where vehicles count; the thesis's fleet is unlimited.")
            .adds_with(VEHICLES_COUNT, "an ejection pool"),
    ],
    group: Some("For pickups and proofs"),
    supports: Feature::USUAL,
    follows_a_paper: true,
    max_customers: Some(1000),
    ..Method::new("ils-vnd", |setup| Box::new(IlsVnd::new(&setup)))
};

impl IlsVnd {
    /// The thesis's third method, with this many rounds of ILS and a fifth as many of GRASP.
    pub(crate) fn guided(setup: &Setup, rounds: usize, ejection: bool) -> Self {
        let parameters = ILS_VND
            .defaults()
            .with("accept", 2.0)
            .with("rounds", rounds as f64)
            .with("starts", rounds as f64 / 5.0)
            .with("ejection", f64::from(ejection));
        Self::new(&Setup { parameters, ..setup.clone() })
    }
}
