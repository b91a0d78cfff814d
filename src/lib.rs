//! Explore vehicle routing with ant colonies.
//!
//! Petals is a program: its stable interface is the `petals` command, the JSON that it prints and the files that it
//! saves. As a library it offers all of [`petals_engine`], and `run`, which starts the program with your own rule or
//! solver in it. `docs/architecture.md` describes the rest, which may change in any release.

#![forbid(unsafe_code)]
// A build with no window, or with no command line, uses only a part. The full one reports what nobody uses.
#![cfg_attr(any(not(feature = "gui"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod challenge;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod formats;
mod lessons;
mod link;
mod platform;
mod reproduce;
mod scene;
mod session;
mod study;

pub use petals_engine::*;

#[cfg(not(target_arch = "wasm32"))]
pub use self::cli::run;

/// What the web page, the benchmarks and the tests of the built program need.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "gui")]
    pub use crate::app::{App, Launch, open_window};
    pub use crate::formats::samples::SAMPLES;
    pub use crate::formats::{Loaded, Overrides, load};
    pub use crate::session::{Pace, Session};
}
