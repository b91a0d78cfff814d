//! The solvers that are made of a colony's parts. Each file declares a method's parameters, and
//! says which parts they stand for.
//!
//! Read `ant_system` first, then `acs` and `mmas`, then [`aco`] for the cone. [`colony`] offers every part.

pub mod aco;
mod acs;
mod ant_system;
pub mod colony;
mod mmas;

pub use self::acs::ACS;
pub use self::ant_system::AS;
pub use self::mmas::MMAS;
use crate::solvers::Method;

/// Whether `method` is one of these. Their ants build whole solutions from nothing, so an
/// iteration's ants show how far the colony has come.
pub fn includes(method: &Method) -> bool {
    [&colony::COLONY, &aco::ACO, &aco::ACO_FA, &AS, &ACS, &MMAS].contains(&method)
}
