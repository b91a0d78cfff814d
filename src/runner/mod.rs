//! One run of one solver.

mod plan;
mod run;

pub use plan::{Change, Limits, Plan};
pub use run::{Ending, Incumbent, Outcome, Progress, Run};
