//! Explore vehicle routing with ant colonies.
//!
//! Petals is a program: its stable interface is the `petals` command, the JSON that it prints
//! and the files that it saves. The modules here are public for the binary, its tests and its
//! benchmarks only, and may change in any release. `docs/architecture.md` describes them.

#![forbid(unsafe_code)]

#[cfg(feature = "gui")]
#[doc(hidden)]
pub mod app;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod lessons;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod platform;
#[doc(hidden)]
pub mod reproduce;
#[doc(hidden)]
pub mod runner;
#[doc(hidden)]
pub mod scene;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod solvers;
#[doc(hidden)]
pub mod study;
