//! The controller: it gives the two colonies their turns, and restarts them when a vehicle is saved.

use get_size2::GetSize;

use super::acs::{Acs, Goal};
use super::shared::Shared;
use crate::model::{Objective, Random, Solution};
use crate::search::{HUGE, is_huge};
use crate::solvers::choice::ChoiceRule;
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Imagined, Parameters, Scored, Setup, Solver, Status, TrailView, WhatIf};

/// Candidates weighed and moves priced in one step.
const STEP: usize = 100_000;
/// The stopping rule: iterations without a new best.
const PATIENCE: u64 = 1_000;

/// An iteration is one cycle of one colony. With both at once, it is one of the distance colony.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Macs {
    shared: Shared,
    /// In the order of [`Goal`].
    colonies: [Acs; 2],
    #[get_size(ignore)]
    random: Random,
    /// The fleet colony rests once the best solution has no more vehicles than this.
    fewest_vehicles: usize,
    parallel: bool,
    threads: usize,
    /// The cycles in a turn.
    turn: usize,
    /// Whose turn it is, and the cycles that it has had.
    at_work: Goal,
    cycles: usize,
    /// The vehicles of the best solution when the colonies started.
    fleet: usize,
    /// The latest iteration's ants.
    ants: Vec<Scored>,
    /// Iterations without a new best.
    idle: u64,
}

/// The distance colony with the best solution's vehicles, and the fleet colony with one fewer.
fn fresh_colonies(shared: &Shared, random: &mut Random) -> [Acs; 2] {
    let vehicles = shared.vehicles().max(1);
    let one_fewer = (vehicles - 1).max(1);
    let distance = Acs::new(Goal::Distance, vehicles, shared, random);
    let fleet = Acs::new(Goal::Fleet, one_fewer, shared, random);
    [distance, fleet]
}

impl Macs {
    pub(super) fn new(setup: &Setup) -> Self {
        let Setup { instance, parameters, .. } = setup;
        let shared = Shared::new(instance, parameters);
        let mut random = setup.random();
        let mut macs = Self {
            colonies: fresh_colonies(&shared, &mut random),
            fleet: shared.vehicles(),
            shared,
            random,
            fewest_vehicles: if parameters.switch("rest") { instance.fewest_vehicles().max(1) } else { 1 },
            parallel: parameters.switch("parallel"),
            threads: setup.threads,
            turn: parameters.count("turn"),
            at_work: Goal::Distance,
            cycles: 0,
            ants: Vec::new(),
            idle: 0,
        };
        if macs.wants_fewer_vehicles() {
            macs.at_work = Goal::Fleet;
        }
        macs
    }

    /// Whether a solution with one vehicle fewer would be better, and might exist.
    fn wants_fewer_vehicles(&self) -> bool {
        let score = self.shared.record.best.score;
        let vehicles_count = self.shared.instance.rules().objective == Objective::Fleet || score.excess_vehicles > 0;
        vehicles_count && score.vehicles > self.fewest_vehicles
    }

    fn both_at_work(&self) -> bool {
        self.parallel && self.wants_fewer_vehicles()
    }

    /// The colony whose cycles are the iterations.
    fn leading(&self) -> Goal {
        if self.parallel { Goal::Distance } else { self.at_work }
    }

    /// Gives both colonies the same amount of work. Neither sees the other's finds until the step
    /// ends, so the result doesn't depend on the threads.
    fn advance_both(&mut self, trace: &mut Trace) -> Option<Costs> {
        let shared = &self.shared;
        let [distance, fleet] = &mut self.colonies;
        let mut shorten = |trace: &mut Trace| {
            let mut budget = STEP;
            distance.advance(shared, &mut budget, trace)
        };
        let mut reduce = |trace: &mut Trace| {
            let mut budget = STEP;
            while fleet.advance(shared, &mut budget, trace).is_some() {}
        };
        if self.threads > 1 && !trace.is_recording() {
            let (costs, ()) = rayon::join(|| shorten(trace), || reduce(&mut Trace::default()));
            return costs;
        }
        reduce(trace);
        shorten(trace)
    }

    /// Makes a colony's find the best solution, if it is better.
    fn collect_finds(&mut self) {
        for colony in &mut self.colonies {
            let Some(found) = colony.found.take() else { continue };
            if found.best.score.beats(&self.shared.record.best.score) {
                self.shared.record = found;
                self.idle = 0;
            }
        }
    }

    /// Restarts both colonies if the fleet has changed, and passes the turn on when it is over.
    fn end_iteration(&mut self) {
        self.cycles += 1;
        self.idle += 1;
        let fleet_has_changed = self.shared.vehicles() != self.fleet;
        if fleet_has_changed {
            self.colonies = fresh_colonies(&self.shared, &mut self.random);
            self.fleet = self.shared.vehicles();
        }
        if fleet_has_changed || self.cycles >= self.turn {
            let is_fleets_turn = self.at_work == Goal::Distance && self.wants_fewer_vehicles();
            self.at_work = if is_fleets_turn { Goal::Fleet } else { Goal::Distance };
            self.cycles = 0;
        }
    }
}

impl Solver for Macs {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let leading = self.leading() as usize;
        let costs = if self.both_at_work() {
            self.advance_both(trace)
        } else {
            let mut budget = STEP;
            self.colonies[leading].advance(&self.shared, &mut budget, trace)
        };
        self.collect_finds();
        if costs.is_some() {
            self.ants = self.colonies[leading].ants().to_vec();
            self.end_iteration();
        }
        costs
    }

    fn status(&self) -> Status {
        if self.idle >= PATIENCE { Status::Satisfied } else { Status::Searching }
    }

    fn best(&self) -> Option<&Scored> {
        Some(&self.shared.record.best)
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.shared.rule = ChoiceRule::new(parameters);
        self.shared.rho = parameters.real("rho");
        self.shared.ants = parameters.count("ants");
        self.turn = parameters.count("turn");
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let mut shared = self.shared.clone();
        shared.rule = ChoiceRule::new(&question.parameters);
        shared.rho = question.parameters.real("rho");
        let copy = self.colonies[Goal::Distance as usize].clone();
        Some(copy.imagine(&shared, question))
    }

    fn phase(&self) -> &'static str {
        if self.both_at_work() { "both colonies" } else { self.leading().name() }
    }

    fn trails(&self) -> Vec<TrailView> {
        self.colonies.iter().map(Acs::view).collect()
    }

    fn ants(&self) -> Vec<Solution> {
        self.ants.iter().map(|ant| ant.solution.clone()).collect()
    }

    fn caveat(&self) -> Option<String> {
        let caveat = self.shared.arcs.caveat()?;
        if !self.shared.insertion || !is_huge(&self.shared.instance) {
            return Some(caveat);
        }
        Some(format!("{caveat} Above {HUGE} customers, one that is left over is tried only in near and light routes."))
    }
}
