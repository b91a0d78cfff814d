//! The parts that solvers share: route feasibility, neighbour lists and moves.

mod neighbours;
mod vehicle;

pub use neighbours::Neighbours;
pub use vehicle::{Exclusion, Vehicle};
