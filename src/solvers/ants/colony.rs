//! The loop that the classic colonies share. They differ only in their [`Variant`].

use std::sync::Arc;

use super::ant::{Ant, Guide};
use super::{Arcs, Trails, inverse};
use crate::model::{Instance, Node, Random, Solution};
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Costs, Fork, Parameters, Setup, Solver, Status, TrailView};

/// What an iteration produced.
#[derive(Clone, Copy, Debug)]
pub struct Round<'a> {
    pub instance: &'a Instance,
    /// Each ant's solution, in the order that they walked.
    pub ants: &'a [Best],
    /// The best so far, this iteration included.
    pub best: &'a Best,
    /// Iterations done, this one included.
    pub iteration: u64,
    /// Iterations since the best last improved.
    pub idle: u64,
}

/// The rules of one ant method. The colony itself reads `alpha`, `beta` and `ants`, and `q0`
/// and `theta` where the method declares them.
pub trait Variant: Clone + Send + 'static {
    /// What [`heuristic`](Self::heuristic) is, in words.
    const HEURISTIC: &'static str = "1 / distance";
    /// Whether [`on_passing`](Self::on_passing) applies.
    const EVAPORATES_ON_PASSING: bool = false;

    /// η of an arc: positive and finite.
    fn heuristic(instance: &Instance, from: Node, to: Node) -> f64 {
        inverse(instance.distance(from, to))
    }

    /// The arcs that carry pheromone.
    fn arcs(&self, instance: &Instance) -> Arcs {
        Arcs::affordable(instance)
    }

    /// τ₀.
    fn initial_trail(&self) -> f64;

    /// Whether both directions share a trail, on instances where they cost the same.
    fn mirrors_trails(&self) -> bool;

    /// An arc's τ after an ant has passed along it.
    fn on_passing(&self, tau: f64) -> f64 {
        tau
    }

    /// Evaporates and deposits once all ants are back, recording each in `trace`.
    fn update(&mut self, trails: &mut Trails, round: Round, trace: &mut Trace);

    /// The method's own stopping rule.
    fn is_satisfied(&self, iterations: u64, idle: u64) -> bool;

    /// Takes new values of its own live parameters.
    fn retune(&mut self, parameters: &Parameters);
}

/// A colony of ants that go from customer to customer. One step is one ant's walk.
#[derive(Clone, Debug)]
pub struct Colony<V> {
    instance: Arc<Instance>,
    variant: V,
    size: usize,
    guide: Guide,
    trails: Trails,
    random: Random,
    ant: Ant,
    /// This iteration's ants so far, and all of the last one's.
    returned: Vec<Best>,
    previous: Vec<Best>,
    best: Option<Best>,
    iteration: u64,
    improved_in: u64,
}

impl<V: Variant> Colony<V> {
    pub fn new(setup: &Setup, variant: V) -> Self {
        let instance = Arc::clone(&setup.instance);
        let arcs = Arc::new(variant.arcs(&instance));
        let guide = Guide::new::<V>(&instance, &arcs, &setup.parameters);
        let mirrored = variant.mirrors_trails() && instance.is_symmetric();
        Self {
            trails: Trails::new(arcs, variant.initial_trail(), guide.rule.alpha, mirrored),
            size: setup.parameters.count("ants"),
            random: setup.random(),
            ant: Ant::default(),
            returned: Vec::new(),
            previous: Vec::new(),
            best: None,
            iteration: 0,
            improved_in: 0,
            instance,
            variant,
            guide,
        }
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let solutions = self.returned.iter().chain(&self.previous).chain(&self.best).map(Best::bytes);
        self.trails.bytes() + self.guide.bytes() + solutions.sum::<usize>() + 64 * self.instance.node_count()
    }

    fn idle(&self) -> u64 {
        self.iteration.saturating_sub(self.improved_in)
    }
}

impl<V: Variant> Solver for Colony<V> {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let instance = &*self.instance;
        let solution = self.ant.walk(instance, &self.variant, &self.guide, &mut self.trails, &mut self.random, trace);
        let ant = Best::scored(instance, solution);
        if ant.challenge(&mut self.best) {
            self.improved_in = self.iteration + 1;
        }
        self.returned.push(ant);
        if self.returned.len() < self.size {
            return None;
        }

        self.iteration += 1;
        let best = self.best.as_ref()?;
        let round = Round { instance, ants: &self.returned, best, iteration: self.iteration, idle: self.idle() };
        self.variant.update(&mut self.trails, round, trace);
        std::mem::swap(&mut self.previous, &mut self.returned);
        self.returned.clear();
        Some(Costs::of(self.previous.iter().map(|ant| ant.score.cost)))
    }

    fn status(&self) -> Status {
        if self.variant.is_satisfied(self.iteration, self.idle()) { Status::Satisfied } else { Status::Searching }
    }

    fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork { solver: Box::new(self.clone()), bytes: self.bytes() })
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.size = parameters.count("ants");
        self.guide.retune::<V>(&self.instance, self.trails.arcs(), parameters);
        self.trails.set_alpha(self.guide.rule.alpha);
        self.variant.retune(parameters);
    }

    fn trails(&self) -> Vec<TrailView> {
        vec![self.trails.view("")]
    }

    fn ants(&self) -> Vec<Solution> {
        self.previous.iter().map(|ant| ant.solution.clone()).collect()
    }

    fn caveat(&self) -> Option<String> {
        self.trails.arcs().caveat()
    }
}
