//! What every solver is made of.
//!
//! Read in this order:
//!
//! 1. `method`: what a solver declares. `solver`: the steps that it takes once it runs.
//! 2. `parameter` declares one parameter, and `parameters` holds the values of all. [`slider`] has those that every
//!    colony shares, and `built_in_preset` their presets. `addition` marks what no paper has, and
//!    `additions_note` tells the user.
//! 3. [`choice`]: how any ant picks one of its candidates. [`formula`]: a rule that the user types.
//! 4. [`trace`], `trail_view`, `tips` and `what_if`: what a solver gives the window to explain.

pub(super) mod addition;
mod additions_note;
mod built_in_preset;
pub mod choice;
pub mod formula;
mod method;
mod parameter;
mod parameters;
pub mod slider;
mod solver;
mod tips;
pub mod trace;
mod trail_view;
mod what_if;

pub use addition::Addition;
pub use built_in_preset::BuiltInPreset;
pub use method::Method;
pub use parameter::{Domain, Parameter, ParameterError, Value};
pub use parameters::Parameters;
pub use solver::{Best, Bound, Costs, Fork, Setup, Solver, Status};
pub use tips::Tips;
pub use trail_view::{Health, Trail, TrailView};
pub use what_if::{Imagined, WhatIf};
