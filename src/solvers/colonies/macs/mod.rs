//! MACS-VRPTW (Gambardella, Taillard and Agazzi 1999; Santos and Leal): one colony removes
//! vehicles while another shortens the routes, and they share only the best solution. Equation
//! numbers are those of Santos and Leal.
//!
//! Read in this order:
//!
//! 1. `method`: the parameters. `solver`: the two colonies take turns, with what is `shared`.
//! 2. `acs`: one colony's cycle, which ends in the global update. `record` is what it reinforces.
//! 3. `ant`: the choice and the local update. `walk` is the ant's memory, and `attraction` its η.
//! 4. `pheromone`: the trails, with a copy of the depot for each vehicle.
//! 5. `insertion`: what becomes of the customers that an ant leaves out.

mod acs;
mod ant;
mod attraction;
mod insertion;
mod method;
mod pheromone;
mod record;
mod shared;
mod solver;
#[cfg(test)]
mod tests;
mod walk;

pub use method::MACS;
