//! The declaration of `macs`, with a switch for each thing that Santos and Leal leave out.

use super::solver::Macs;
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::{Method, Parameter, slider};

pub static MACS: Method = Method {
    name: "macs",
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
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build: |setup| Box::new(Macs::new(&setup)),
};
