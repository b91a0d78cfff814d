//! The solvers that are made of a colony's parts. Each file declares a method's parameters, and
//! says which parts they stand for.
//!
//! Read `ant_system` first, then `acs` and `mmas`, then [`aco`] for the cone. [`colony`] offers every part.

pub mod aco;
mod acs;
mod ant_system;
pub(crate) mod colony;
mod mmas;

pub(crate) use self::acs::ACS;
pub(crate) use self::ant_system::AS;
pub(crate) use self::mmas::MMAS;
