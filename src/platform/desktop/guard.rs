//! Surviving a library that panics.

use std::panic::{self, UnwindSafe};

/// The result of `work`, or `None` if it panics.
pub fn survive<T>(work: impl FnOnce() -> T + UnwindSafe) -> Option<T> {
    panic::catch_unwind(work).ok()
}
