//! The rules by which trails evaporate and ants lay pheromone.
//!
//! Read `update` for what a rule must do, `steps` for the pieces that rules share, and then
//! `ant_system`, which is the simplest rule. Each of the other files is one more rule.
//! `docs/own-ant-rule.md` shows how to add yours.

mod ant_system;
mod borges_martins;
mod colony_system;
mod elitist;
#[cfg(test)]
pub mod fixture;
mod max_min;
mod rank_based;
mod steps;
mod update;

use std::sync::Arc;

pub use self::ant_system::AntSystem;
pub use self::borges_martins::BorgesMartins;
pub use self::colony_system::ColonySystem;
use self::elitist::Elitist;
pub use self::max_min::{MaxMin, tau_max};
pub use self::rank_based::RankBased;
pub use self::steps::{deposit, evaporate, global_update, local_update};
pub use self::update::{Round, Scale, Update};
use crate::solvers::Parameters;

/// Makes a rule from ρ and, if it needs more, the colony's other parameters.
pub type Make = fn(f64, &Parameters) -> Arc<dyn Update>;

/// The rules that `colony` offers. The first is its default.
pub const CHOICES: &[(&str, Make)] = &[
    ("rank", |rho, values| Arc::new(RankBased { rho, ranks: values.count("ranks") })),
    ("as", |rho, _| Arc::new(AntSystem { rho })),
    ("elitist", |rho, _| Arc::new(Elitist { rho })),
    ("mmas", |rho, _| Arc::new(MaxMin { rho, candidates: None })),
    ("acs", |rho, _| Arc::new(ColonySystem { rho })),
    ("borges-martins", |rho, _| Arc::new(BorgesMartins { rho, deposit: BorgesMartins::DEPOSIT })),
];

/// The names in [`CHOICES`]. The loop is a `while`, since a constant can't use `for`.
pub const NAMES: [&str; CHOICES.len()] = {
    let mut names = [""; CHOICES.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = CHOICES[index].0;
        index += 1;
    }
    names
};
