//! Our own ant colony. Each ant cuts a few strings of customers out of a good solution
//! (Christiaens and Vanden Berghe 2020) and puts them back by pheromone and detour; annealing
//! decides whether its work stays.
//!
//! Read from the outside in:
//!
//! 1. [`solver`] builds the first routes by [`savings`]. Then comes the top loop, `step` in [`iterations`]: ants, the
//!    [`pheromone`], and the next round when it is time.
//! 2. [`rounds`] gives a [`subproblem`] to each [`team`] of threads, for one [`stage`] of the [`schedule`]. A round ends
//!    by a set [`partition`] of the routes in the [`pool`].
//! 3. Each thread's [`search`] sends out one [`ant`] after another over the routes of `search::linked`. An ant makes a
//!    [`ruin`], and rebuilds it by a survey of places or, where only the capacity limits a route, on a faster [`sketch`].
//! 4. [`overload`] says what a route's load costs while annealing. [`fleet`], [`cover`] and [`lin_kernighan`] serve a
//!    fleet that must shrink, optional stops and a single tour.
//! 5. [`tuning`] has the numbers that steer all of this.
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
//! | sketch | Our own; `sketch` explains it |

mod ant;
mod arc_table;
mod cover;
mod fleet;
mod iterations;
mod lin_kernighan;
mod numbering;
mod overload;
mod partition;
mod pheromone;
mod pool;
mod record;
mod rounds;
mod ruin;
mod savings;
mod schedule;
mod search;
mod sketch;
mod solver;
mod stage;
mod subproblem;
mod team;
#[cfg(test)]
mod tests;
mod tuning;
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
    about_sliders: Some("These sliders matter little here: annealing does the work, not pheromone."),
    takes_routes: true,
    chooses_stops: true,
    ..Method::new("hybrid", |setup| Box::new(solver::Hybrid::new(setup)))
};
