//! Another program's search, which arrives as lines of JSON.
//!
//! Read `line` first. A `feed` prices what the lines hold, and keeps some of them as `frames`. A `viewer` serves a
//! session from a feed, as a worker does from a solver.

mod feed;
mod frames;
mod line;
#[cfg(test)]
mod tests;
mod viewer;

use strum::VariantArray;

pub use self::feed::Feed;
pub use self::line::Line;
pub(super) use self::viewer::Viewer;
use crate::model::Feature;
use crate::solvers::trace::Trace;
use crate::solvers::{Ants, Costs, Method, Scored, Solver, Status, slider};

/// Stands for the other program wherever a solver is named. Its parameters are the sliders that it is sent.
pub static WATCHED: Method = Method {
    title: "Your program",
    summary: "Another program, which sends its iterations to `petals watch`.",
    parameters: &[slider::alpha(1.0), slider::beta(2.0), slider::rho(0.1), slider::q0(0.0), slider::theta(30.0)],
    supports: Feature::VARIANTS,
    ants: Ants::Plain,
    randomised: false,
    ..Method::new("watched", |_| Box::new(Absent))
};

/// Petals starts no program, so a run of [`WATCHED`] that has no feed ends at once.
struct Absent;

impl Solver for Absent {
    fn step(&mut self, _: &mut Trace) -> Option<Costs> {
        None
    }

    fn status(&self) -> Status {
        Status::Exhausted
    }

    fn best(&self) -> Option<&Scored> {
        None
    }
}
