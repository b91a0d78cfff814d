//! Our own ant colony. Each ant cuts a few strings of customers out of a good solution
//! (Christiaens and Vanden Berghe 2020) and puts them back by pheromone and detour; annealing
//! decides whether its work stays.
//!
//! Read from the outside in:
//!
//! 1. [`solver`] sets up, and builds the first routes by [`savings`].
//! 2. [`colony`] runs the stages of a [`schedule`] on a [`team`] of threads. After the first annealing each round has
//!    a [`focus`], and ends by recombining the routes in the [`pool`].
//! 3. Each thread's [`search`] sends out one [`ant`] after another over its [`routing`]. An ant makes a [`ruin`], and
//!    rebuilds it by a survey of [`places`] or, where only the capacity limits a route, on a faster [`sketch`].
//! 4. [`overload`] and [`refund`] say what a route's load costs while annealing.

mod ant;
mod attempt;
mod budget;
mod cover;
mod distances;
mod exchange;
mod fleet;
mod iterations;
mod lin_kernighan;
mod nearby;
mod numbering;
mod overload;
mod partition;
mod pheromone;
mod places;
mod pool;
mod problem;
mod profile;
mod record;
mod refund;
mod regions;
mod rounds;
mod routing;
mod ruin;
mod savings;
mod schedule;
mod search;
mod shortlist;
mod sketch;
mod solver;
mod stage;
mod subproblem;
mod team;
#[cfg(test)]
mod tests;
mod undoable;
mod vicinity;

use crate::solvers::{Method, Parameter, slider};

pub static HYBRID: Method = Method {
    name: "hybrid",
    title: "Hybrid",
    summary: "Ants rebuild small parts of one good solution, under annealing: the method for a good answer.",
    source: "Petals, after Christiaens and Vanden Berghe (2020)",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(5.0).help("How much a short detour counts in an ant's choice of where to put a customer."),
        slider::rho(0.1),
        slider::q0(0.98).help("How often an ant takes the most attractive place instead of drawing lots."),
        slider::ants(1000).help("How many ants rebuild a part of the solution in each iteration, on each thread."),
        Parameter::switch("pheromone", "pheromone", true)
            .help("Whether ants lay and follow pheromone; without it they choose by detour alone.")
            .live(),
    ],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: true,
    build: |setup| Box::new(solver::Hybrid::new(setup)),
};
