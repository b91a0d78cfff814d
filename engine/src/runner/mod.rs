//! One run of one solver.
//!
//! Read `plan` and `run` first; they are all that it takes to solve. A `recording` is a run that keeps its `history`
//! and its `checkpoints`, so that it can be rewound and steered. A `snapshot` is all there is to see of it, and
//! `replay` follows one iteration's ants. A plan may have `edits` of its instance, each of which is a `revision` until
//! the solver takes it up. `schedule` reads changes and edits from text.

mod checkpoints;
pub mod edits;
mod history;
mod plan;
mod recording;
mod replay;
mod revision;
mod run;
mod schedule;
mod snapshot;

pub use edits::TimedEdit;
pub use history::{FEW_NODES, History, Keyframe, Sample};
pub use plan::{Change, Limits, MAX_THREADS, Plan, available_cores};
pub use recording::Recording;
pub use replay::{Moment, Replay};
use revision::Revision;
pub use run::{Ending, Incumbent, Outcome, Progress, Run};
pub use snapshot::{Snapshot, best_ant};
