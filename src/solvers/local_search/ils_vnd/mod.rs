//! GRASP and iterated local search, both over a variable neighbourhood descent (Pereira 2010,
//! chapter 4). Section numbers are the thesis's.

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

use rand::RngExt;
pub(in crate::solvers) use rounds::IlsVnd;

use crate::model::Random;
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::{Method, Parameter};

pub static ILS_VND: Method = Method {
    name: "ils-vnd",
    title: "ILS-VND",
    summary: "Takes the best of many clustered starts, then shakes it and descends through 13 neighbourhoods.",
    source: "Pereira 2010",
    parameters: &[
        Parameter::choice("accept", "acceptance", &["better", "annealing", "guided"])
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
    unsupported: &[],
    max_customers: Some(1000),
    randomised: true,
    chooses_stops: false,
    build: |setup| Box::new(IlsVnd::new(&setup)),
};

/// ω(n) of section 4.2.1: a number i from 1 to n, with a chance in proportion to (n − i + 1)².
fn omega(n: usize, random: &mut Random) -> usize {
    let mut left = random.random_range(0..(n * (n + 1) * (2 * n + 1) / 6) as u64) as usize;
    let mut i = 1;
    while let Some(rest) = left.checked_sub((n - i + 1).pow(2)) {
        (left, i) = (rest, i + 1);
    }
    i
}
