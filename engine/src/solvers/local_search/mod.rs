//! Randomised constructions, improved by iterated local search. The moves themselves are in [`crate::search`].
//!
//! - [`grasp`] is for open routes with time windows. One of its three solvers has ants between the two steps.
//! - [`ils_vnd`] is for pickups and deliveries.

pub(crate) mod grasp;
pub(crate) mod ils_vnd;
