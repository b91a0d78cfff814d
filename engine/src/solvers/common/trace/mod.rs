//! A record of one iteration, written by the solver as it works, so that the window explains
//! what was computed and never a second formula.
//!
//! Read from the small to the large: an `action` is what an ant does, a `decision` is why, an
//! `episode` is a whole walk or update, and the `recorder` collects an iteration's episodes.

mod action;
mod decision;
mod episode;
mod recorder;

pub use action::Action;
pub use decision::{Candidate, Decision, Typed};
pub(crate) use episode::{Episode, Walk};
pub use episode::{Move, Update, UpdateKind};
pub use recorder::Trace;
