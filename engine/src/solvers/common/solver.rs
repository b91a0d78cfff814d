//! The interface between a method and whatever drives it.

#![warn(missing_docs)]

use std::sync::Arc;

use get_size2::GetSize;
use rand::SeedableRng;
use web_time::Instant;

use super::trace::Trace;
use super::{Imagined, Parameters, Tips, TrailView, WhatIf};
use crate::model::{Instance, Node, Random, Route, Score, Solution};
use crate::solvers::colonies::ants::Trails;

/// What a solver starts from.
#[derive(Clone, Debug, GetSize)]
pub struct Setup {
    /// What to solve.
    pub instance: Arc<Instance>,
    /// The values at the start.
    pub parameters: Parameters,
    /// The same seed must give the same run.
    pub seed: u64,
    /// How many cores it may use; at least 1.
    pub threads: usize,
    /// When the run will be cut off, for pacing. Without one, a solver never reads the clock.
    #[get_size(ignore)]
    pub deadline: Option<Instant>,
    /// The iteration at which the run will be cut off, for pacing.
    pub iterations: Option<u64>,
    /// After an edit of the instance: feasible routes to start from, and the trails of the colony before.
    #[doc(hidden)]
    pub routes: Option<Solution>,
    #[doc(hidden)]
    #[get_size(ignore)]
    pub legacy: Option<Legacy>,
}

/// The trails that a colony leaves to the one that goes on after an edit.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Legacy {
    pub(crate) trails: Arc<Trails>,
    /// For each node, its number in those trails. A new customer has none.
    pub(crate) numbers: Vec<Option<Node>>,
}

impl Legacy {
    pub(crate) fn number(&self, node: Node) -> Option<Node> {
        self.numbers.get(node).copied().flatten()
    }
}

impl Setup {
    /// One thread and no limits.
    #[doc(hidden)]
    pub fn new(instance: Arc<Instance>, parameters: Parameters, seed: u64) -> Self {
        Self { instance, parameters, seed, threads: 1, deadline: None, iterations: None, routes: None, legacy: None }
    }

    /// A generator from the seed.
    pub fn random(&self) -> Random {
        Random::seed_from_u64(self.seed)
    }
}

/// A search that advances in small steps. Only [`step`](Self::step) and
/// [`retune`](Self::retune) change it, so watching a run never alters its result.
pub trait Solver: Send {
    /// Does a bounded piece of work, a few milliseconds on ordinary instances, and returns the
    /// iteration's costs if that completed one. Recording in `trace` changes nothing else.
    fn step(&mut self, trace: &mut Trace) -> Option<Costs>;

    /// Whether it wants more steps.
    fn status(&self) -> Status;

    /// The best solution so far, which may still be infeasible.
    fn best(&self) -> Option<&Scored>;

    /// A copy that would continue exactly as this one will, for rewinding. `None` where a
    /// copy would be too large, or the search is not reproducible.
    #[doc(hidden)]
    fn fork(&self) -> Option<Fork> {
        None
    }

    /// Takes new values of its live parameters. Called between iterations only.
    fn retune(&mut self, _parameters: &Parameters) {}

    /// Its trails, if it can go on with them on an edited instance.
    #[doc(hidden)]
    fn legacy(&self) -> Option<Legacy> {
        None
    }

    /// Ants built from the present trails under other values, in a method that can build them.
    #[doc(hidden)]
    fn what_if(&self, _question: &WhatIf) -> Option<Imagined> {
        None
    }

    /// The stage or colony at work, in a few words; empty for a method with only one.
    #[doc(hidden)]
    fn phase(&self) -> &'static str {
        ""
    }

    /// The pheromone of each colony.
    #[doc(hidden)]
    fn trails(&self) -> Vec<TrailView> {
        Vec::new()
    }

    /// The solutions that the latest iteration worked on.
    fn ants(&self) -> Vec<Solution> {
        Vec::new()
    }

    /// What the cone did in the latest iteration, in a colony that has one and is [watched](Trace::watched).
    #[doc(hidden)]
    fn tips(&self) -> Option<Tips> {
        None
    }

    /// The arcs that the latest iteration's first ant made of its own, if it was focused.
    #[doc(hidden)]
    fn own_arcs(&self) -> Vec<(Node, Node)> {
        Vec::new()
    }

    /// The stops chosen on a covering instance, ahead of any routes.
    #[doc(hidden)]
    fn stops(&self) -> Vec<Node> {
        Vec::new()
    }

    /// The routes of the current linear relaxation, with their values.
    #[doc(hidden)]
    fn fractional_routes(&self) -> Vec<(Route, f64)> {
        Vec::new()
    }

    #[doc(hidden)]
    fn bound(&self) -> Option<Bound> {
        None
    }

    /// A sentence for the user wherever the instance or a limit makes this run depart from the
    /// method as published. The additions that parameters turn on are named by the runner.
    #[doc(hidden)]
    fn caveat(&self) -> Option<String> {
        None
    }
}

/// Whether a solver wants more steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub enum Status {
    /// It wants more steps.
    Searching,
    /// Its own stopping rule is met, but more steps may still improve the result.
    Satisfied,
    /// It has nothing more to do, short of starting over with another seed.
    Exhausted,
    /// Its best is optimal or, if that is infeasible, no solution exists.
    Proved,
}

/// A copy of a solver.
pub struct Fork {
    pub solver: Box<dyn Solver>,
    /// At least the memory that the copy doesn't share with the original.
    pub bytes: usize,
}

impl Fork {
    pub fn of(solver: &(impl Solver + Clone + GetSize + 'static)) -> Self {
        let copy = solver.clone();
        Self { bytes: copy.get_size(), solver: Box::new(copy) }
    }
}

/// The spread of one iteration's solution costs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Costs {
    /// The lowest.
    pub best: f64,
    /// The average.
    pub mean: f64,
    /// The highest.
    pub worst: f64,
}

impl Costs {
    /// An iteration with one solution.
    pub fn single(cost: f64) -> Self {
        Self { best: cost, mean: cost, worst: cost }
    }

    /// All zero when there are no costs.
    pub fn of(costs: impl IntoIterator<Item = f64>) -> Self {
        let mut costs = costs.into_iter();
        let first = costs.next().unwrap_or(0.0);
        let mut best = first;
        let mut worst = first;
        let mut sum = first;
        let mut count = 1.0;
        for cost in costs {
            best = best.min(cost);
            worst = worst.max(cost);
            sum += cost;
            count += 1.0;
        }
        Self { best, mean: sum / count, worst }
    }
}

/// A solution with the score that its solver gives it.
#[derive(Clone, Debug, PartialEq, GetSize)]
pub struct Scored {
    /// The routes.
    pub solution: Solution,
    /// How they rank.
    pub score: Score,
}

impl Scored {
    /// Scores `solution` by [`Solution::score`].
    pub fn new(instance: &Instance, solution: Solution) -> Self {
        Self { score: solution.score(instance), solution }
    }

    /// Copies this into `record` if it is better, and says whether it was.
    pub(crate) fn challenge(&self, record: &mut Option<Self>) -> bool {
        let better = record.as_ref().is_none_or(|record| self.score.beats(&record.score));
        if better {
            *record = Some(self.clone());
        }
        better
    }
}

/// What an exact method has established.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct Bound {
    /// No feasible solution costs less.
    pub lower: f64,
    /// The first relaxation, before cuts, once it is solved.
    pub root: Option<f64>,
    /// Nodes of the search tree explored.
    pub nodes: u64,
}
