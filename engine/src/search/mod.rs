//! The parts that solvers share: route feasibility, neighbour lists, moves and local search.
//!
//! To follow a local search, read in this order:
//!
//! 1. `segment` sums up consecutive stops, and `tour` keeps the segments of one route.
//! 2. `chain` names places in routes, and `routes` holds a solution under search.
//! 3. `insertion` adds and drops customers. `moves` rearranges them, by way of an `edit` to each route.
//! 4. `offers` names the families of moves, and lists the moves of each.
//! 5. `descent` applies improving moves until none is left, in one neighbourhood or in several.
//!
//! To follow a construction, read `vehicle`, `preference` and `unserved`. On a huge instance, `unserved` searches a
//! `kd_tree`, each branch of which is a `group`.
//!
//! `linked` is a second way to hold routes, which is many times faster for a search that undoes most of its changes.
//!
//! Four files can be read on their own: `neighbours` lists each node's nearest customers, `ejection` saves a vehicle,
//! `detour` serves customers who can be reached only by way of others, and `repair` fits routes to an edited instance.

mod chain;
mod descent;
mod detour;
mod edit;
mod ejection;
mod group;
mod insertion;
mod kd_tree;
pub(crate) mod linked;
mod moves;
mod neighbours;
mod offers;
mod preference;
mod repair;
mod routes;
mod segment;
#[cfg(test)]
mod tests;
mod tour;
mod unserved;
mod vehicle;

use crate::model::Instance;

pub use chain::{Chain, Place};
pub(crate) use descent::Vnd;
pub(crate) use descent::next_neighbourhood;
pub use descent::{Descent, Strategy};
pub(crate) use descent::{Improvement, NOISE, Rank};
pub(crate) use detour::with_detours;
pub(crate) use ejection::EjectionPool;
pub use group::Group;
pub use moves::{Delta, Move};
pub use neighbours::Listing;
pub(crate) use neighbours::Neighbours;
pub use offers::Neighbourhood;
pub use preference::Leader;
pub(crate) use preference::{Nearest, Preference};
pub use repair::repair;
pub use routes::Routes;
pub use segment::Segment;
pub use tour::Tour;
pub(crate) use unserved::Unserved;
#[cfg(test)]
pub(crate) use unserved::assert_tree_agrees_with_scan;
pub use vehicle::{Exclusion, Vehicle};

/// Above this many customers, no solver looks at all of them in order to place one.
pub const HUGE: usize = 5_000;

pub fn is_huge(instance: &Instance) -> bool {
    instance.customer_count() > HUGE
}
