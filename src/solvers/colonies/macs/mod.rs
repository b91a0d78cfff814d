//! MACS-VRPTW (Gambardella, Taillard and Agazzi 1999; Santos and Leal): one colony removes
//! vehicles while another shortens the routes, and they share only the best solution.

mod ant;
mod attraction;
mod colony;
mod insertion;
mod pheromone;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::colony::{Colony, Goal, Record};
use crate::model::{Instance, Objective, Random, Solution};
use crate::search::{HUGE, Neighbours, Unserved, is_huge};
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::choice::{Rule, inverse};
use crate::solvers::colonies::ants::Arcs;
use crate::solvers::constructions::nearest_neighbour;
use crate::solvers::trace::Trace;
use crate::solvers::{
    Best, Costs, Fork, Imagined, Method, Parameter, Parameters, Setup, Solver, Status, TrailView, WhatIf, slider,
};

/// Options weighed and moves priced in one step.
const STEP: usize = 100_000;
/// Local search tries each customer beside this many of its nearest.
const NEIGHBOURS: usize = 20;
/// The stopping rule: iterations without a new best.
const PATIENCE: u64 = 1_000;

pub static MACS: Method = Method {
    name: "macs",
    title: "MACS-VRPTW",
    summary: "Two colonies share a best solution: one removes vehicles, and the other shortens routes.",
    source: "Gambardella, Taillard and Agazzi 1999; Santos and Leal",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(1.0),
        slider::rho(0.1),
        slider::q0(0.9),
        slider::ants(10),
        Parameter::count("turn", "turn", 1, 1_000, 20)
            .help("How many iterations a colony runs before the other takes over.")
            .live(),
        Parameter::switch("parallel", "two threads", false)
            .help("Whether both colonies run at once, not in turns.")
            .adds("both colonies at once"),
        Parameter::switch("insertion", "insert the left-over", true)
            .help("Whether customers that an ant left out are inserted afterwards, which Santos and Leal don't do.")
            .adds("the insertion of customers left over"),
        Parameter::switch("local_search", "local search", true)
            .help("Whether local search shortens the distance colony's solutions, which Santos and Leal don't do.")
            .adds("local search"),
        Parameter::switch("urgency", "η by urgency", true)
            .help("Whether η weighs waiting and urgency, as in Gambardella et al.; Santos and Leal print 1 / distance.")
            .adds("an η that weighs urgency"),
        Parameter::switch("damped", "deposit ρ / L", true)
            .help("Whether the best solution lays ρ / L, as in Gambardella et al.; Santos and Leal print 1 / L.")
            .adds("a deposit of ρ / L"),
        Parameter::switch("rest", "rest at the bound", true)
            .help("Whether the fleet colony rests once the loads prove that no vehicle can be saved.")
            .adds_with(VEHICLES_COUNT, "a rest for the fleet colony"),
    ],
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build: |setup| Box::new(Macs::new(&setup)),
};

/// What both colonies read.
#[derive(Clone, Debug)]
struct Shared {
    instance: Arc<Instance>,
    arcs: Arc<Arcs>,
    neighbours: Arc<Neighbours>,
    everyone: Arc<Unserved>,
    rule: Rule,
    rho: f64,
    ants: usize,
    insertion: bool,
    local_search: bool,
    urgency: bool,
    damped: bool,
    tau_0: f64,
    /// Stands in for the time left where a window never closes.
    horizon: f64,
    /// The best solution so far.
    record: Record,
}

impl Shared {
    /// Whether a solution with one vehicle fewer would be better, and might exist.
    fn wants_fewer_vehicles(&self, fewest: usize) -> bool {
        let score = self.record.best.score;
        (self.instance.rules().objective == Objective::Fleet || score.excess_vehicles > 0) && score.vehicles > fewest
    }

    /// The distance colony, then the fleet colony, with fresh pheromone.
    fn colonies(&self, random: &mut Random) -> [Colony; 2] {
        let vehicles = self.record.best.score.vehicles.max(1);
        [(Goal::Distance, vehicles), (Goal::Fleet, (vehicles - 1).max(1))]
            .map(|(goal, vehicles)| Colony::new(goal, vehicles, self, random))
    }
}

/// An iteration is one cycle of one colony. With both at once, it is one of the distance colony.
#[derive(Clone, Debug)]
struct Macs {
    shared: Shared,
    colonies: [Colony; 2],
    random: Random,
    fewest_vehicles: usize,
    parallel: bool,
    threads: usize,
    turn: usize,
    /// Whose turn it is, and the cycles that it has had.
    at_work: Goal,
    cycles: usize,
    /// The vehicles of the best solution when the colonies started.
    fleet: usize,
    /// The latest iteration's ants.
    ants: Vec<Best>,
    idle: u64,
}

impl Macs {
    fn new(setup: &Setup) -> Self {
        let (instance, parameters, mut random) = (&setup.instance, &setup.parameters, setup.random());
        let first = nearest_neighbour::solve(instance);
        let score = first.score;
        let arcs = Arcs::affordable(instance);
        let neighbours = match arcs.candidates() {
            Some(longer) => longer.cut_to(NEIGHBOURS),
            None => Neighbours::nearest(instance, NEIGHBOURS),
        };
        let shared = Shared {
            instance: Arc::clone(instance),
            arcs: Arc::new(arcs),
            neighbours: Arc::new(neighbours),
            everyone: Arc::new(Unserved::everyone(instance)),
            rule: Rule::new(parameters),
            rho: parameters.real("rho"),
            ants: parameters.count("ants"),
            insertion: parameters.switch("insertion"),
            local_search: parameters.switch("local_search"),
            urgency: parameters.switch("urgency"),
            damped: parameters.switch("damped"),
            tau_0: inverse(instance.node_count() as f64 * score.cost),
            horizon: nearest_neighbour::horizon(instance).unwrap_or(score.cost),
            record: Record::new(first),
        };
        let fewest_vehicles = if parameters.switch("rest") { instance.fewest_vehicles().max(1) } else { 1 };
        Self {
            colonies: shared.colonies(&mut random),
            at_work: if shared.wants_fewer_vehicles(fewest_vehicles) { Goal::Fleet } else { Goal::Distance },
            shared,
            random,
            fewest_vehicles,
            parallel: parameters.switch("parallel"),
            threads: setup.threads,
            turn: parameters.count("turn"),
            cycles: 0,
            fleet: score.vehicles,
            ants: Vec::new(),
            idle: 0,
        }
    }

    fn both_at_work(&self) -> bool {
        self.parallel && self.shared.wants_fewer_vehicles(self.fewest_vehicles)
    }

    /// Gives both colonies the same amount of work. Neither sees the other's finds until the step
    /// ends, so the result doesn't depend on the threads.
    fn advance_both(&mut self, trace: &mut Trace) -> Option<Costs> {
        let (shared, [distance, fleet]) = (&self.shared, &mut self.colonies);
        let mut shorten = |trace: &mut Trace| distance.advance(shared, &mut { STEP }, trace);
        let mut reduce = |trace: &mut Trace| {
            let mut budget = STEP;
            while fleet.advance(shared, &mut budget, trace).is_some() {}
        };
        if self.threads > 1 && !trace.is_recording() {
            return rayon::join(|| shorten(trace), || reduce(&mut Trace::default())).0;
        }
        reduce(trace);
        shorten(trace)
    }

    /// Restarts both colonies if the fleet has changed, and passes the turn on when it is over.
    fn end_iteration(&mut self) {
        (self.cycles, self.idle) = (self.cycles + 1, self.idle + 1);
        let vehicles = self.shared.record.best.score.vehicles;
        let restart = vehicles != self.fleet;
        if restart {
            (self.colonies, self.fleet) = (self.shared.colonies(&mut self.random), vehicles);
        }
        if restart || self.cycles >= self.turn {
            let fleets_turn = self.at_work == Goal::Distance && self.shared.wants_fewer_vehicles(self.fewest_vehicles);
            (self.at_work, self.cycles) = (if fleets_turn { Goal::Fleet } else { Goal::Distance }, 0);
        }
    }
}

impl Solver for Macs {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let leading = if self.parallel { Goal::Distance } else { self.at_work } as usize;
        let costs = if self.both_at_work() {
            self.advance_both(trace)
        } else {
            self.colonies[leading].advance(&self.shared, &mut { STEP }, trace)
        };
        for found in self.colonies.iter_mut().filter_map(|colony| colony.found.take()) {
            if found.best.score.beats(&self.shared.record.best.score) {
                (self.shared.record, self.idle) = (found, 0);
            }
        }
        if costs.is_some() {
            self.ants = self.colonies[leading].ants().to_vec();
            self.end_iteration();
        }
        costs
    }

    fn status(&self) -> Status {
        if self.idle >= PATIENCE { Status::Satisfied } else { Status::Searching }
    }

    fn best(&self) -> Option<&Best> {
        Some(&self.shared.record.best)
    }

    fn fork(&self) -> Option<Fork> {
        let solutions = (self.ants.len() + 2) * self.shared.record.best.bytes();
        Some(Fork {
            solver: Box::new(self.clone()),
            bytes: solutions + self.colonies.iter().map(Colony::bytes).sum::<usize>(),
        })
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.shared.rule = Rule::new(parameters);
        self.shared.rho = parameters.real("rho");
        self.shared.ants = parameters.count("ants");
        self.turn = parameters.count("turn");
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let rule = Rule::new(&question.parameters);
        let shared = Shared { rule, rho: question.parameters.real("rho"), ..self.shared.clone() };
        Some(self.colonies[Goal::Distance as usize].clone().imagine(&shared, question))
    }

    fn phase(&self) -> &'static str {
        match (self.both_at_work(), self.parallel) {
            (true, _) => "both colonies",
            (false, true) => Goal::Distance.name(),
            (false, false) => self.at_work.name(),
        }
    }

    fn trails(&self) -> Vec<TrailView> {
        self.colonies.iter().map(Colony::view).collect()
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
