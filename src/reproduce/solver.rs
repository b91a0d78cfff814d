//! The solver behind an entrant.

use crate::runner::{Ending, Outcome};
use crate::solvers::{Method, Parameters};

/// What Petals runs for an entrant.
#[derive(Clone, Debug)]
pub struct Solver {
    pub method: &'static Method,
    pub parameters: Parameters,
    /// The same, as the options of `petals solve`.
    pub options: String,
}

impl Solver {
    /// Whether an exact method ended without its proof or, if only that was wanted, its root bound.
    pub fn stopped_short(&self, outcome: &Outcome) -> bool {
        let Some(bound) = outcome.bound else { return false };
        let wants_root = self.parameters.get("root_only").is_some_and(|switch| switch != 0.0);
        let has_answer = outcome.ending == Ending::Proved || (wants_root && bound.root.is_some());
        !has_answer
    }
}
