//! The parts that solvers share: route feasibility, neighbour lists, moves and local search.
//!
//! A [`Segment`] sums up consecutive stops, a [`Tour`] caches the segments of one route, and
//! [`Routes`] prices and applies [`Move`]s on them. A [`Descent`] searches one [`Neighbourhood`].

mod descent;
mod detour;
mod group;
mod kd_tree;
mod moves;
mod neighbourhood;
mod neighbours;
mod routes;
mod segment;
#[cfg(test)]
mod tests;
mod tour;
mod unserved;
mod vehicle;
mod vnd;

pub use descent::{Descent, Strategy};
pub use detour::with_detours;
pub use group::Group;
pub use moves::{Chain, Delta, Move};
pub use neighbourhood::Neighbourhood;
pub use neighbours::Neighbours;
pub use routes::{Place, Routes};
pub use segment::Segment;
pub use tour::Tour;
#[cfg(test)]
pub use unserved::assert_tree_agrees_with_scan;
pub use unserved::{Leader, Nearest, Preference, Unserved};
pub use vehicle::{Exclusion, Vehicle};
pub use vnd::Vnd;

use crate::model::Instance;

/// Above this many customers, no solver looks at all of them in order to place one.
pub const HUGE: usize = 5_000;

pub fn is_huge(instance: &Instance) -> bool {
    instance.customer_count() > HUGE
}
