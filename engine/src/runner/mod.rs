//! One run of one solver.
//!
//! Read `plan` and `run` first; they are all that it takes to solve. A `recording` is a run that keeps its `history`
//! and its `checkpoints`, so that it can be rewound and steered. A `snapshot` is all there is to see of it, and
//! `replay` follows one iteration's ants.

mod checkpoints;
mod history;
mod plan;
mod recording;
mod replay;
mod run;
mod snapshot;

pub use history::{History, Keyframe, Sample};
pub use plan::{Change, Limits, MAX_THREADS, Plan, available_cores};
pub use recording::Recording;
pub use replay::{Moment, Replay};
pub use run::{Ending, Incumbent, Outcome, Progress, Run};
pub use snapshot::{Snapshot, best_ant};
