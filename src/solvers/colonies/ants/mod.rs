//! The home of the ant rules: one colony, the parts that it is made of, and the recipes that
//! combine them into solvers.
//!
//! Read in this order:
//!
//! 1. `parts`: everything that can differ between two colonies.
//! 2. [`recipes`]: `colony`, `as`, `acs`, `mmas`, `aco` and `aco-fa`, each a list of parts.
//! 3. `colony`: the loop. Ants walk, and then the trails are updated.
//! 4. `ant`: one walk. `guide` weighs its candidates, and `common::choice` picks one. On a huge
//!    instance, `roulette` picks each route's first stop.
//! 5. [`updates`]: a file for each rule of evaporation and deposit.
//! 6. `heuristic`, [`cone`] and `polish`: the other parts. `trails` and `arcs` hold the pheromone.

mod ant;
mod arcs;
mod colony;
pub mod cone;
mod guide;
mod heuristic;
mod parts;
mod polish;
pub mod recipes;
mod roulette;
#[cfg(test)]
mod tests;
mod trails;
pub mod updates;

pub use ant::MOVES_PER_STEP;
pub use arcs::{Arcs, COMPLETE_NODES};
pub use colony::Colony;
pub use heuristic::Heuristic;
pub use parts::{Parts, Recipe, Stop};
pub use roulette::Roulette;
pub use trails::Trails;
