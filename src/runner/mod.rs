//! One run of one solver: on the caller's thread as a [`Run`], or in the background as a
//! [`Session`] that can be paused, steered and rewound.
//!
//! Read `plan` and `run` first; they are all that the command line needs to solve. A `session` sends commands to
//! its `worker`, which works at a `pace` and answers with a `snapshot` and its `history`. `checkpoints` make
//! rewinding possible, `replay` follows one iteration's ants, and `speed` is the window's choice between the two
//! kinds of step. A run is kept as a file by `saved`, and several by `saved_comparison`, both with `plan_json`.
//! `repeat` and `shell` keep one as a command.

mod checkpoints;
mod history;
mod pace;
mod plan;
mod plan_json;
mod repeat;
mod replay;
mod run;
mod saved;
mod saved_comparison;
mod session;
pub mod shell;
mod snapshot;
mod speed;
#[cfg(test)]
mod tests;
mod worker;

pub use history::{History, Keyframe, Sample};
pub use pace::Pace;
pub use plan::{Change, Limits, MAX_THREADS, Plan, available_cores};
pub use repeat::{Obstacle, Repeat};
pub use replay::{Moment, Replay};
pub use run::{Ending, Incumbent, Outcome, Progress, Run};
pub use saved::{SavedRun, SavedRunError};
pub use saved_comparison::{SavedComparison, SavedSide};
pub use session::{Reopening, Session};
pub use snapshot::{Snapshot, best_ant};
pub use speed::Speed;
pub use worker::Waker;
