//! The methods, and what they have in common.

mod addition;
pub mod ants;
pub mod branch_and_price;
mod built_in_preset;
#[cfg(test)]
mod by_hand;
pub mod classic;
#[cfg(test)]
mod contract;
pub mod covering;
pub mod effect;
pub mod formula;
pub mod grasp;
#[cfg(test)]
mod huge;
pub mod hybrid;
pub mod ils_vnd;
pub mod macs;
#[cfg(test)]
mod non_metric;
mod parameter;
mod parameters;
mod registry;
pub mod slider;
mod solver;
pub mod trace;
mod trail_view;
mod what_if;

pub use addition::Addition;
pub use ants::recipes::aco;
pub use ants::recipes::colony::COLONY;
pub use built_in_preset::BuiltInPreset;
pub use parameter::{Domain, Parameter, ParameterError, Value};
pub use parameters::Parameters;
pub use registry::{DEFAULT_METHOD, METHODS, Method, MethodError};
pub use solver::{Best, Bound, Costs, Fork, Setup, Solver, Status};
pub use trail_view::{Health, Trail, TrailView};
pub use what_if::{Imagined, WhatIf};
