//! The five sliders and the colony size. They mean the same, over the same range, in every solver.

use super::{Parameter, Role};

pub const fn alpha(default: f64) -> Parameter {
    let help = "How much pheromone counts in an ant's choice.";
    Parameter::real("alpha", "α", 0.0, 10.0, default).role(Role::Alpha).help(help).live().tuned(0.2, 3.0)
}

pub const fn beta(default: f64) -> Parameter {
    let help = "How much the heuristic, usually nearness, counts in an ant's choice.";
    Parameter::real("beta", "β", 0.0, 10.0, default).role(Role::Beta).help(help).live().tuned(0.5, 8.0)
}

pub const fn rho(default: f64) -> Parameter {
    let help = "The share of pheromone that evaporates.";
    Parameter::real("rho", "ρ", 0.0, 1.0, default).role(Role::Rho).help(help).live().tuned(0.01, 0.7)
}

pub const fn q0(default: f64) -> Parameter {
    let help = "How often an ant takes the most attractive arc instead of spinning the roulette.";
    Parameter::real("q0", "q₀", 0.0, 1.0, default).role(Role::Q0).help(help).live().tuned(0.0, 0.98)
}

pub const fn theta(default: f64) -> Parameter {
    let help = "Half the opening, in degrees, of the cone that leads ants outward and then home.";
    Parameter::real("theta", "θ", 0.0, 180.0, default).role(Role::Theta).help(help).live().tuned(2.0, 60.0)
}

pub const fn ants(default: u32) -> Parameter {
    Parameter::count("ants", "ants", 1, 1000, default)
        .role(Role::ColonySize)
        .help("How many ants build a solution in each iteration.")
        .live()
}

pub(crate) const KEEP: Parameter = Parameter::real("keep", "trails kept", 0.0, 1.0, 1.0)
    .role(Role::Keep)
    .help("How much of the trails survives a change of the map: at 0 the colony starts afresh, and at 1 it remembers all.")
    .live();

/// The five, for their keys, symbols and ranges.
pub const FIVE: [Parameter; 5] = [alpha(0.0), beta(0.0), rho(0.0), q0(0.0), theta(0.0)];
