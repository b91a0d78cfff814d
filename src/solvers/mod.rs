//! The methods, and what they have in common.

pub mod aco;
pub mod ants;
pub mod branch_and_price;
pub mod classic;
#[cfg(test)]
mod contract;
pub mod covering;
pub mod grasp;
pub mod hybrid;
pub mod ils_vnd;
pub mod macs;
mod parameters;
mod registry;
mod solver;
pub mod trace;
mod trail_view;

pub use parameters::{Domain, Parameter, ParameterError, Parameters, slider};
pub use registry::{DEFAULT_METHOD, METHODS, Method, MethodError};
pub use solver::{Best, Bound, Costs, Fork, Setup, Solver, Status};
pub use trail_view::{Health, Trail, TrailView};
