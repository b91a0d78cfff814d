//! MACS-VRPTW (Gambardella, Taillard and Agazzi 1999; Santos and Leal): one colony removes
//! vehicles while another shortens the routes, and they share only the best solution. Equation
//! numbers are those of Santos and Leal.
//!
//! Read in this order:
//!
//! 1. The parameters are below. `solver`: the two colonies take turns, with what is `shared`.
//! 2. `acs`: one colony's cycle, which ends in the global update. `record` is what it reinforces.
//! 3. `ant`: the choice and the local update. `walk` is the ant's memory, and `attraction` its η.
//! 4. `pheromone`: the trails, with a copy of the depot for each vehicle.
//! 5. `insertion`: what becomes of the customers that an ant leaves out.

mod acs;
mod ant;
mod attraction;
mod insertion;
mod pheromone;
mod record;
mod shared;
mod solver;
#[cfg(test)]
mod tests;
mod walk;

use self::solver::Macs;
use crate::model::Feature;
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::{Ants, Method, Parameter, Role, slider};

pub static MACS: Method = Method {
    title: "MACS-VRPTW",
    summary: "Two colonies share a best solution: one removes vehicles, and the other shortens routes.",
    source: "Gambardella, Taillard and Agazzi 1999; Santos and Leal",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(1.0),
        slider::rho(0.1),
        slider::q0(0.9),
        slider::ants(10),
        Parameter::count("turn", "turn", 1, 1_000, 20)
            .role(Role::Learning)
            .help("How many iterations a colony runs before the other takes over.")
            .live(),
        Parameter::switch("parallel", "two threads", false)
            .help("Whether both colonies run at once, not in turns.")
            .adds("both colonies at once"),
        Parameter::switch("insertion", "insert the left-over", true)
            .help("Whether customers that an ant left out are inserted afterwards, which Santos and Leal don't do.")
            .adds("the insertion of customers left over"),
        Parameter::switch("local_search", "local search", true)
            .help("Whether local search shortens the distance colony's solutions, which Santos and Leal don't do.")
            .adds("local search"),
        Parameter::switch("urgency", "η by urgency", true)
            .help("Whether η weighs waiting and urgency, as in Gambardella et al.; Santos and Leal print 1 / distance.")
            .adds("an η that weighs urgency"),
        Parameter::switch("damped", "deposit ρ / L", true)
            .help("Whether the best solution lays ρ / L, as in Gambardella et al.; Santos and Leal print 1 / L.")
            .adds("a deposit of ρ / L"),
        Parameter::switch("rest", "rest at the bound", true)
            .help("Whether the fleet colony rests once the loads prove that no vehicle can be saved.")
            .adds_with(VEHICLES_COUNT, "a rest for the fleet colony"),
    ],
    group: Some("For time windows"),
    supports: Feature::USUAL,
    ants: Ants::Embedded,
    follows_a_paper: true,
    ..Method::new("macs", |setup| Box::new(Macs::new(&setup)))
};
