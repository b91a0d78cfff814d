//! The home of the ant rules: one colony, the parts that it is made of, and the recipes that
//! combine them into solvers.
//!
//! Read in this order:
//!
//! 1. `parts`: everything that can differ between two colonies.
//! 2. [`recipes`]: `colony`, `as`, `acs`, `mmas`, `aco` and `aco-fa`, each a list of parts.
//! 3. `colony`: the loop. Ants walk, `record` keeps the best, and then the trails are updated.
//! 4. `ant`: one walk through the `terrain`. `guide` gives its candidates their `weights`, and `common::choice`
//!    picks one.
//! 5. [`updates`]: a file for each rule of evaporation and deposit.
//! 6. `heuristic`, [`cone`] and `polish`: the other parts. `trails` and `arcs` hold the pheromone.
//! 7. The special cases: `typed_rule` weighs by a formula, `roulette` picks first stops on a huge
//!    instance, and `exclusions` tells the window who was no candidate.

mod ant;
mod arcs;
mod colony;
pub mod cone;
mod exclusions;
mod guide;
mod heuristic;
mod parts;
mod polish;
pub mod recipes;
mod record;
mod roulette;
mod terrain;
#[cfg(test)]
mod tests;
mod trails;
mod typed_rule;
pub mod updates;
mod weights;

pub use ant::MOVES_PER_STEP;
pub use arcs::{Arcs, COMPLETE_NODES};
pub use colony::Colony;
pub use exclusions::exclusions;
pub use heuristic::Heuristic;
pub use parts::{Parts, Recipe, Stop};
pub use roulette::Roulette;
pub use trails::Trails;
