//! The home of the ant rules: one colony, the parts that it is made of, and the recipes that
//! combine them into solvers.
//!
//! Read in this order:
//!
//! 1. `parts`: everything that can differ between two colonies.
//! 2. `recipes`: `colony`, `as`, `acs`, `mmas`, `aco` and `aco-fa`, each a list of parts.
//! 3. `colony`: the loop. Ants walk, and then the trails are updated. A `forager` takes one ant through its trip.
//! 4. `ant`: one move through the `terrain`, by what is in its `memory`. `guide` gives its `candidates` their
//!    `weights`, and `common::choice` picks one.
//! 5. `updates`: a file for each rule of evaporation and deposit.
//! 6. `heuristic`, `cone`, `polish`, `focus` and `lanes`: the other parts. `trails` and `arcs` hold the pheromone.
//! 7. The special cases: `typed_rule` weighs by a formula, `closed_roads` narrow the candidates, and `walker` deals with single tours and, with a
//!    `roulette`, huge instances.

mod ant;
mod arcs;
mod candidates;
mod closed_roads;
mod colony;
pub mod cone;
mod focus;
mod forager;
mod guide;
mod heuristic;
mod lanes;
mod memory;
mod parts;
mod polish;
pub(crate) mod recipes;
mod record;
mod roulette;
mod terrain;
#[cfg(test)]
mod tests;
mod trails;
mod typed_rule;
pub mod updates;
mod walker;
mod weights;

pub(crate) use arcs::{Arcs, COMPLETE_NODES};
pub use colony::Colony;
pub(crate) use heuristic::Heuristic;
pub(crate) use parts::{Focus, Parts};
pub use parts::{Recipe, Stop};
pub use roulette::Roulette;
pub use terrain::exclusions;
pub use trails::Trails;
pub(crate) use walker::MOVES_PER_STEP;
