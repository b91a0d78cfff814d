//! The rules by which trails evaporate and ants lay pheromone.
//!
//! Read `update` for what a rule must do, and the pieces that rules share, and then
//! `ant_system`, which is the simplest rule. Each of the other files is one more rule.
//! `docs/own-ant-rule.md` shows how to add yours.

mod ant_system;
mod borges_martins;
mod colony_system;
mod elitist;
#[cfg(test)]
pub(crate) mod fixture;
mod max_min;
mod rank_based;
mod update;

use std::sync::Arc;

pub(crate) use self::ant_system::AntSystem;
pub(crate) use self::borges_martins::BorgesMartins;
pub(crate) use self::colony_system::ColonySystem;
use self::elitist::Elitist;
pub(crate) use self::max_min::{MaxMin, tau_max};
pub(crate) use self::rank_based::RankBased;
pub use self::update::{Round, Scale, Update};
pub use self::update::{deposit, evaporate};
pub(crate) use self::update::{global_update, local_update};
use crate::solvers::{BadName, Parameters, Registry};

/// Makes a rule from ρ and, if it needs more, the colony's other parameters.
pub type Make = fn(f64, &Parameters) -> Arc<dyn Update>;

/// The built-in rules. The first is its default.
pub(crate) const CHOICES: &[(&str, Make)] = &[
    ("rank", |rho, values| Arc::new(RankBased { rho, ranks: values.count("ranks") })),
    ("as", |rho, _| Arc::new(AntSystem { rho })),
    ("elitist", |rho, _| Arc::new(Elitist { rho })),
    ("mmas", |rho, _| Arc::new(MaxMin { rho })),
    ("acs", |rho, _| Arc::new(ColonySystem { rho })),
    ("borges-martins", |rho, _| Arc::new(BorgesMartins { rho, deposit: BorgesMartins::DEPOSIT })),
];

static RULES: Registry<(&str, Make)> = Registry::new(CHOICES, |&(name, _)| name);

/// Adds an update rule to those of `colony`. Its `name` then works wherever a built-in rule's does: in the window's
/// list, after `--set update=`, and in presets, sweeps and saved runs.
///
/// ```
/// use std::sync::Arc;
///
/// use petals_engine::{Method, Round, Scale, Trace, Trails, Update, deposit, register_rule};
///
/// /// The best solution so far lays pheromone, and nothing evaporates.
/// #[derive(Debug)]
/// struct NeverForget;
///
/// impl Update for NeverForget {
///     fn initial_trail(&self, scale: Scale) -> f64 {
///         1.0 / scale.length()
///     }
///
///     fn apply(&self, trails: &mut Trails, round: Round, _: &mut Trace) {
///         deposit(trails, round.best, 1.0);
///     }
/// }
///
/// register_rule("never-forget", |_, _| Arc::new(NeverForget))?;
/// Method::named("colony")?.defaults().set("update", "never-forget")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn register_rule(name: &'static str, make: Make) -> Result<(), BadName> {
    RULES.add((name, make))
}

pub fn choices() -> Vec<(&'static str, Make)> {
    RULES.entries()
}

pub fn names() -> Vec<&'static str> {
    RULES.names()
}
