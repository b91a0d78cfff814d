//! What an update rule must do, and what it is told.

use std::fmt::Debug;
use std::sync::Arc;

use crate::model::Instance;
use crate::solvers::Best;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::constructions::nearest_neighbour;
use crate::solvers::trace::Trace;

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
