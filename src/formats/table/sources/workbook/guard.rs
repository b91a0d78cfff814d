//! calamine panics on some damaged workbooks. To the user, that is a file that cannot be read.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};
use std::sync::Once;

use super::unreadable;
use crate::formats::error::Result;
use crate::platform::guard::survive;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Turns a panic in `read` into a refusal, and keeps its report off the terminal. Other panics are reported as ever.
pub(super) fn guarded<T>(read: impl FnOnce() -> Result<T> + UnwindSafe) -> Result<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                report(panic);
            }
        }));
    });
    IS_GUARDED.set(true);
    let outcome = survive(read);
    IS_GUARDED.set(false);
    outcome.unwrap_or_else(|| Err(unreadable("its records are damaged")))
}
