//! The solvers, in four families, and the machinery that they share. Each folder uses only those before it.
//!
//! 1. `common` says what a solver is: its declaration, its parameters and its record of an iteration.
//! 2. `constructions` build one solution, and stop.
//! 3. `colonies` are the ant colonies. Start there to read how ants work.
//! 4. `local_search` improves solutions move by move.
//! 5. `exact` proves that a solution is the best.
//! 6. `registry` lists them all by name, and `effect` says what a slider does in each.
//! 7. `pairs` sets solvers with and without the cone side by side, and `contrast` says how any sides differ.

pub mod colonies;
mod common;
pub(crate) mod constructions;
mod contrast;
pub mod effect;
pub(crate) mod exact;
pub(crate) mod local_search;
mod pairs;
mod registry;
#[cfg(test)]
mod tests;

pub use colonies::ants::recipes::aco;
pub use colonies::ants::recipes::colony::COLONY;
pub use common::*;
pub use contrast::Contrast;
pub use pairs::Pair;
pub use registry::{DEFAULT_METHOD, MethodError, methods, register_solver};
