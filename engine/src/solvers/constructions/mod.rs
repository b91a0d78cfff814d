//! The two constructions that every course covers.
//!
//! Read `nearest_neighbour` first: it builds one route after another, as an ant does. `savings` starts
//! with a route for each customer, and joins them.

pub(super) mod nearest_neighbour;
pub(super) mod savings;
