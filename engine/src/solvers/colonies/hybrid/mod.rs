//! Our own ant colony. Each ant cuts a few strings of customers out of a good solution
//! (Christiaens and Vanden Berghe 2020) and puts them back by pheromone and detour; annealing
//! decides whether its work stays.
//!
//! Read from the outside in:
//!
//! 1. [`solver`] lays out the [`problem`], and builds the first routes by [`savings`].
//! 2. [`iterations`] sends out the ants, and updates the [`pheromone`] between them.
//! 3. [`rounds`] gives a [`subproblem`] to each [`team`] of threads, for one [`stage`] of the [`schedule`]. A round ends
//!    by a set [`partition`] of the routes in the [`pool`]. When rounds stall, a new [`attempt`] begins.
//! 4. Each thread's [`search`] sends out one [`ant`] after another over its [`routing`]. An ant makes a [`ruin`], and
//!    rebuilds it by a survey of [`places`] or, where only the capacity limits a route, on a faster [`sketch`].
//! 5. [`overload`] and its refund say what a route's load costs while annealing. [`fleet`], [`cover`] and
//!    [`lin_kernighan`] serve a fleet that must shrink, optional stops and a single tour.
//!
//! | Word here | In the literature |
//! |---|---|
//! | ruin, loose customer | The removal step of ruin and recreate, and a removed customer |
//! | gap, place | An arc of a route, and one as an insertion position |
//! | tour | The ends and totals of one route |
//! | profile | Forward and backward slack, in time and in load |
//! | price of overload | The penalty for excess load |
//! | allowance | The acceptance threshold of simulated annealing |
//! | record | One thread's best solution |
//! | company | The cost of the best solution that a pooled route was seen in |
//! | sketch, refund | Our own; `sketch` and `overload` explain them |

mod ant;
mod arc_table;
mod attempt;
mod cover;
mod distances;
mod exchange;
mod fleet;
mod iterations;
mod lin_kernighan;
mod numbering;
mod overload;
mod partition;
mod pheromone;
mod places;
mod pool;
mod problem;
mod profile;
mod record;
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

use crate::model::Feature;
use crate::solvers::{Ants, Method, Parameter, slider};

pub(crate) static HYBRID: Method = Method {
    title: "Hybrid",
    summary: "Ants rebuild small parts of one good solution, under annealing: the method for a good answer.",
    source: "Petals, after Christiaens and Vanden Berghe (2020)",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(5.0).help("How much a short detour counts in an ant's choice of where to put a customer."),
        slider::rho(0.1),
        slider::q0(0.98).help("How often an ant takes the most attractive place instead of spinning the roulette."),
        slider::ants(1000).help("How many ants rebuild a part of the solution in each iteration, on each thread."),
        Parameter::switch("pheromone", "pheromone", true)
            .help("Whether ants lay and follow pheromone; without it they choose by detour alone.")
            .live(),
    ],
    group: None,
    supports: Feature::USUAL,
    ants: Ants::Embedded,
    paces_itself: true,
    takes_routes: true,
    chooses_stops: true,
    ..Method::new("hybrid", |setup| Box::new(solver::Hybrid::new(setup)))
};
