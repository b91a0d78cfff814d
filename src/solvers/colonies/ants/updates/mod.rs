//! The rules by which trails evaporate and ants lay pheromone.
//!
//! To add one, copy `ant_system.rs`, change its `apply`, and add a line to [`CHOICES`]. It then
//! appears in the window and as `--set update=NAME`.

mod ant_system;
mod borges_martins;
mod colony_system;
mod elitist;
mod max_min;
mod rank_based;

use std::fmt::Debug;
use std::sync::Arc;

pub use self::ant_system::AntSystem;
pub use self::borges_martins::BorgesMartins;
pub use self::colony_system::ColonySystem;
use self::elitist::Elitist;
pub use self::max_min::{MaxMin, tau_max};
pub use self::rank_based::RankBased;
use super::Trails;
use crate::model::Instance;
use crate::solvers::choice::inverse;
use crate::solvers::constructions::nearest_neighbour;
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Best, Parameters};

/// Makes a rule from ρ and, if it needs more, the colony's other parameters.
type Make = fn(f64, &Parameters) -> Arc<dyn Update>;

/// The rules that `colony` offers. The first is its default.
pub const CHOICES: &[(&str, Make)] = &[
    ("rank", |rho, values| Arc::new(RankBased { rho, ranks: values.count("ranks") })),
    ("as", |rho, _| Arc::new(AntSystem { rho })),
    ("elitist", |rho, _| Arc::new(Elitist { rho })),
    ("mmas", |rho, _| Arc::new(MaxMin { rho, candidates: None })),
    ("acs", |rho, _| Arc::new(ColonySystem { rho })),
    ("borges-martins", |rho, _| Arc::new(BorgesMartins { rho, deposit: BorgesMartins::DEPOSIT })),
];

pub const NAMES: [&str; CHOICES.len()] = {
    let mut names = [""; CHOICES.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = CHOICES[index].0;
        index += 1;
    }
    names
};

/// One way to evaporate and deposit. In the formulas, L is the distance of a solution.
pub trait Update: Debug + Send + Sync {
    /// τ₀: what every arc has at the start.
    fn initial_trail(&self, scale: Scale) -> f64;

    /// Changes the trails once all ants are back, and tells `trace` what it did.
    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace);

    /// An arc's τ after an ant has passed along it, in a rule where that changes it.
    fn on_passing(&self, _tau: f64, _tau_0: f64) -> Option<f64> {
        None
    }

    /// About the τ of a well-used arc, for taking over the trails of another rule.
    fn strong_trail(&self, scale: Scale) -> f64 {
        self.initial_trail(scale)
    }

    /// Tells one rule from another, whatever their ρ.
    fn name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }
}

/// The sizes that τ₀ is worked out from.
#[derive(Clone, Copy, Debug)]
pub struct Scale<'a> {
    pub instance: &'a Arc<Instance>,
    pub ants: usize,
    pub best: Option<&'a Best>,
}

impl Scale<'_> {
    /// The L of the best solution or, before there is one, of nearest neighbour's.
    pub fn length(&self) -> f64 {
        match self.best {
            Some(best) => best.score.cost,
            None => nearest_neighbour::solve(self.instance).score.cost,
        }
    }
}

/// What an iteration produced.
#[derive(Clone, Copy, Debug)]
pub struct Round<'a> {
    pub instance: &'a Instance,
    /// Each ant's solution, in the order that they walked.
    pub ants: &'a [Best],
    /// The best since the trails were fresh, this iteration included.
    pub best: &'a Best,
    /// Iterations since the trails were fresh, this one included.
    pub iteration: u64,
}

impl<'a> Round<'a> {
    /// The ants, best first.
    pub fn ranked(&self) -> Vec<&'a Best> {
        let mut ranked: Vec<&Best> = self.ants.iter().collect();
        ranked.sort_by(|a, b| a.score.rank(&b.score));
        ranked
    }
}

/// τ ← (1 − ρ) · τ on every arc.
fn evaporate(trails: &mut Trails, rho: f64, trace: &mut Trace) {
    trails.update_all(|tau| (1.0 - rho) * tau);
    let rule = "Every trail evaporates: τ ← (1 − ρ) · τ.";
    trace.updated(UpdateKind::Evaporation, 0, rule, || trails.view(""));
}

/// τ ← τ + weight / L on each arc of the ant's solution.
fn deposit(trails: &mut Trails, ant: &Best, weight: f64) {
    let amount = weight * inverse(ant.score.cost);
    trails.update_along(&ant.solution, |tau| tau + amount);
}

/// The trails after one update of trails at 1, by two ants on the two-petal instance:
/// `[1, 2] [3] [4]` at 280, and `[1, 2] [3, 4]` at 240, which is the best so far.
#[cfg(test)]
fn updated(update: impl Update) -> crate::solvers::TrailView {
    use crate::model::Solution;

    let instance = Instance::new(crate::model::fixtures::two_petals()).unwrap();
    let scored = |routes| Best::scored(&instance, Solution::new(routes));
    let ants = [scored(vec![vec![1, 2], vec![3], vec![4]]), scored(vec![vec![1, 2], vec![3, 4]])];
    let mut trails = Trails::new(Arc::new(super::Arcs::affordable(&instance)), 1.0, 1.0, false);
    let round = Round { instance: &instance, ants: &ants, best: &ants[1], iteration: 1 };
    update.apply(&mut trails, round, &mut Trace::default());
    trails.view("")
}

/// Asserts the τ of some arcs, each given as from, to and τ.
#[cfg(test)]
fn assert_trails(view: &crate::solvers::TrailView, expected: &[(usize, usize, f64)]) {
    for &(from, to, tau) in expected {
        assert!((view.tau(from, to) - tau).abs() < 1e-12, "{from} → {to} has {}, not {tau}", view.tau(from, to));
    }
}
