//! The ant colonies.
//!
//! Read in this order:
//!
//! 1. `ants`: the colony whose ants go from customer to customer, and the six solvers made of its parts.
//! 2. `macs`: two colonies for time windows, one for the fleet and one for the distance.
//! 3. `covering`: a colony on the stops that a set cover has picked.
//! 4. `hybrid`: our own, whose ants rebuild small parts of one solution.

pub mod ants;
pub(crate) mod covering;
pub(crate) mod hybrid;
pub mod macs;
