//! The parts that solvers share: route feasibility, neighbour lists, moves and local search.
//!
//! To follow a local search, read in this order:
//!
//! 1. `segment` sums up consecutive stops, and `tour` keeps the segments of one route.
//! 2. `chain` names places in routes, and `routes` holds a solution under search.
//! 3. `insertion` adds and drops customers. `moves` rearranges them, by way of an `edit` to each route.
//! 4. `neighbourhood` names the families of moves, and `offers` lists the moves of each.
//! 5. `descent` applies the best `improvement` until none is left, and `vnd` does so in several neighbourhoods.
//!
//! To follow a construction, read `vehicle`, `preference` and `unserved`. On a `huge` instance, `unserved` searches a
//! `kd_tree`, each branch of which is a `group`.
//!
//! Three files can be read on their own: `neighbours` lists each node's nearest customers, `ejection` saves a vehicle,
//! and `detour` serves customers who can be reached only by way of others.

mod chain;
mod descent;
mod detour;
mod edit;
mod ejection;
mod group;
mod huge;
mod improvement;
mod insertion;
mod kd_tree;
mod moves;
mod neighbourhood;
mod neighbours;
mod offers;
mod preference;
mod routes;
mod segment;
#[cfg(test)]
mod tests;
mod tour;
mod unserved;
mod vehicle;
mod vnd;

pub use chain::{Chain, Place};
pub use descent::{Descent, Strategy};
pub use detour::with_detours;
pub(crate) use ejection::EjectionPool;
pub use group::Group;
pub use huge::{HUGE, is_huge};
pub(crate) use improvement::{Improvement, NOISE, Rank};
pub use moves::{Delta, Move};
pub use neighbourhood::Neighbourhood;
pub use neighbours::Neighbours;
pub use preference::{Leader, Nearest, Preference};
pub use routes::Routes;
pub use segment::Segment;
pub(crate) use segment::smaller;
pub use tour::Tour;
pub use unserved::Unserved;
#[cfg(test)]
pub use unserved::assert_tree_agrees_with_scan;
pub use vehicle::{Exclusion, Vehicle};
pub use vnd::Vnd;
pub(crate) use vnd::next_neighbourhood;
