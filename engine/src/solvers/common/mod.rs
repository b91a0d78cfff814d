//! What every solver is made of.
//!
//! Read in this order:
//!
//! 1. `method`: what a solver declares. `solver`: the steps that it takes once it runs.
//! 2. `parameter` declares one parameter, and `parameters` holds the values of all. [`slider`] has those that every
//!    colony shares, and `built_in_preset` their presets. `addition` marks what no paper has. A
//!    `registry` lists methods or rules by name.
//!    A `subset` is a solver that sees only some of the nodes.
//! 3. [`choice`]: how any ant picks one of its candidates. [`formula`]: a rule that the user types.
//! 4. [`trace`], `trail_view`, `tips` and `what_if`: what a solver gives the window to explain.

pub(super) mod addition;
pub(crate) mod annealing;
mod built_in_preset;
pub mod choice;
pub mod formula;
mod method;
mod parallel;
mod parameter;
mod parameters;
mod registry;
pub mod slider;
mod solver;
mod subset;
mod tips;
pub mod trace;
mod trail_view;
mod what_if;

pub(crate) use addition::Addition;
pub use built_in_preset::BuiltInPreset;
pub use method::{Ants, Method};
pub(crate) use parallel::in_parallel;
pub(crate) use parameter::names_of;
pub use parameter::{Domain, Parameter, ParameterError, Role, Value};
pub use parameters::Parameters;
pub use registry::BadName;
pub(crate) use registry::Registry;
pub(crate) use solver::Fork;
pub(crate) use solver::Legacy;
pub use solver::{Bound, Costs, Scored, Setup, Solver, Status};
pub(crate) use subset::Subset;
pub use tips::Tips;
pub(crate) use trail_view::Trail;
pub use trail_view::{FULL_VIEW_NODES, Health, TrailView};
pub use what_if::{Imagined, WhatIf};
