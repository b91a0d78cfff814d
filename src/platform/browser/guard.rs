//! Surviving a library that panics.

use std::panic::UnwindSafe;

use super::page;

/// The result of `work`, or `None` if it panics.
///
/// WebAssembly doesn't unwind. A panic ends in a trap, which only JavaScript can catch, and nothing that `work` held is
/// freed or unlocked. So this is only for work that shares nothing with the rest of the program.
pub fn survive<T>(work: impl FnOnce() -> T + UnwindSafe) -> Option<T> {
    let mut work = Some(work);
    let mut result = None;
    page::catch_trap(&mut || result = work.take().map(|work| work()));
    result
}
