//! Routes as linked lists, for searches that make millions of small changes and undo most of them.
//!
//! 1. `problem` lays the instance out for the inner loops, with its `distances`.
//! 2. `routing` cuts and pastes strings of stops. Its vectors are `undoable`, and a `profile` has the times and loads.
//! 3. `places` makes a `shortlist` of where a loose customer could go, and `exchange` moves whole stretches.
//! 4. `descent` applies improving moves near the latest changes, and a `patch` carries changes between copies.
//!
//! A single tour with no other rule is a `cycle` instead, whose moves are those of Lin and Kernighan.

pub(crate) mod cycle;
pub(crate) mod descent;
mod distances;
pub(crate) mod exchange;
pub(crate) mod patch;
pub(crate) mod places;
pub(crate) mod problem;
mod profile;
pub(crate) mod routing;
pub(crate) mod shortlist;
pub(crate) mod undoable;
