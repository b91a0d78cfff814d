//! Vehicle routing with ant colonies.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod runner;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod solvers;
#[doc(hidden)]
pub mod study;
