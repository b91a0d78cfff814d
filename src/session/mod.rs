//! A run in the background, as a [`Session`] that can be paused, steered and rewound, and the ways to keep one.
//!
//! A session's `handle` sends commands to its `worker`. `speed` says how fast that goes. A run is kept as a file by
//! `saved`, and several by `saved_comparison`, both with `plan_json`. `repeat` and `shell` keep one as a command,
//! and `verify` replays one. A session can also `watch` another program.

mod handle;
mod plan_json;
mod repeat;
mod saved;
mod saved_comparison;
pub mod shell;
mod speed;
#[cfg(test)]
mod tests;
mod verify;
pub mod watch;
mod worker;

pub use handle::{Reopening, Session};
pub use repeat::Repeat;
pub use saved::SavedRun;
pub use saved_comparison::{SavedComparison, SavedSide};
pub use speed::{Pace, Speed};
pub use verify::Verdict;
pub use worker::Waker;
