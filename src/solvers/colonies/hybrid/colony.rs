//! The search proper: iterations of ants, the pheromone between them, and one stage after another.

use std::sync::Arc;

use super::ant::Guide;
use super::cover::missing;
use super::focus::{Focus, scored_part};
use super::lin_kernighan::LinKernighan;
use super::pheromone::Pheromone;
use super::pool::{self, Pool};
use super::problem::Problem;
use super::schedule::{Aim, Budget, Stage, round_stops};
use super::search::Share;
use super::team::{Orders, Team};
use crate::model::{DEPOT, Node, Objective, Random, Route, Score, Solution};
use crate::solvers::choice::Rule;
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Best, Costs, Parameters, Setup, TrailView};

/// The ants on show in an iteration: each costs a copy of the solution, so large instances have fewer.
const SHOWN_ANTS: usize = 10;
const SHOWN_STOPS: usize = 2000;
/// With windows or pickups an ant's work grows with its routes, and with coverage it grows with the
/// targets. A step's ants times the greater of those stay below this.
const STEP_WORK: usize = 200_000;
/// From this size on, racers with no pool gain more from following the leader than from going their own ways.
const FOLLOWING_CUSTOMERS: usize = 150;
/// Regrouping sets every search up afresh, so it waits for this many ants a customer, or so many in all.
const REGROUPING: usize = 4;
const LONGEST_DEPLOYMENT: usize = 10_000;
/// In the mean arc. An arc at the depot says more about where that is than about what a move costs.
const DEPOT_WEIGHT: f64 = 0.2;

/// The work of Lin–Kernighan for each ant, which then has about as much time as the ants.
const TOUR_WORK: usize = 1500;

/// The pool takes routes from solutions up to this many times as long as the best.
const POOL_MARGIN: f64 = 1.03;
/// Routes are recombined after each annealing, and when this share of the budget is spent.
const LAST_RECOMBINATION: f64 = 0.95;

const EVAPORATION: &str = "Every trail fades towards the minimum: τ ← (1 − ρ) τ + ρ τ_min, with τ_min = 1.";
const DEPOSIT: &str = "Each arc of the working solution gains ρ (τ_max − τ_min), with τ_max = 4.";

#[derive(Clone, Debug)]
pub struct Colony {
    problem: Arc<Problem>,
    pub parameters: Parameters,
    pub best: Best,
    team: Team,
    /// Works on the best solution while that is one plain tour.
    tour: Option<LinKernighan>,
    pool: Option<Pool>,
    /// Present in a short round, which anneals only a part of the best solution.
    focus: Option<Focus>,
    /// By customer, the short rounds that it has been in.
    turns: Vec<u32>,
    pheromone: Pheromone,
    budget: Budget,
    pub stage: Stage,
    /// Rounds completed, each of reducing the fleet, if that is wanted, and then annealing.
    pub rounds: u32,
    iterations: u64,
    /// The share of the budget that was spent after the latest step.
    spent: f64,
    /// Ants sent out by each thread in this iteration, since the team last met, and since it was deployed.
    ants_sent: usize,
    ants_since_meeting: usize,
    ants_since_deployment: usize,
    mean_arc: f64,
    /// What the ants on show built.
    shown: Vec<Solution>,
    random: Random,
}

impl Colony {
    pub fn new(setup: &Setup, budget: Budget, problem: Arc<Problem>, routes: Vec<Route>, mut random: Random) -> Self {
        let solution = Solution::new(routes);
        let waiting = missing(&problem, &solution, &mut random).len();
        let score = Score::new(&setup.instance, waiting, solution.routes.len(), solution.score(&setup.instance).cost);
        let pool = Pool::new(&problem, &solution);
        let stage = Stage::long(&problem, Aim::Distance, 1, &budget, 0.0, 0);
        let mut colony = Self {
            parameters: setup.parameters.clone(),
            best: Best { solution, score },
            team: Team::new(setup.threads, setup.random()),
            tour: None,
            pool,
            focus: None,
            turns: vec![0; problem.needs.len()],
            pheromone: Pheromone::new(&problem),
            problem,
            budget,
            stage,
            rounds: 0,
            iterations: 0,
            spent: budget.spent(0),
            ants_sent: 0,
            ants_since_meeting: 0,
            ants_since_deployment: 0,
            mean_arc: 1.0,
            shown: Vec::new(),
            random,
        };
        colony.begin_round();
        colony
    }

    pub fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let (colony_size, problem) = (self.parameters.count("ants"), &*self.problem);
        let customers = problem.instance.customer_count();
        let route = if problem.timed || problem.pickups { self.team.longest_route() } else { 0 };
        let work = route.max(problem.instance.data().targets().len()).max(1);
        let ants = colony_size.saturating_sub(self.ants_sent).min(STEP_WORK / work);
        let ants = ants.min(self.stage.longest_step()).max(1);
        let mut shown = 0;
        if self.ants_sent == 0 {
            self.shown.clear();
            shown = (SHOWN_STOPS / customers).clamp(1, SHOWN_ANTS);
        }
        let mut rule = Rule::new(&self.parameters);
        if !self.parameters.switch("pheromone") {
            rule.alpha = 0.0;
        }
        let guide = &Guide::new(problem, &self.pheromone, rule, self.mean_arc);
        let orders = Orders {
            guide,
            aim: self.stage.aim,
            conditions: self.stage.conditions(),
            ants,
            flexible: self.budget.is_timed(),
            shown,
            worth_sampling: self.worth_sampling(),
        };
        let part = self.team.work(orders, trace, &mut self.shown);
        let rest = self.rest_distance();
        let costs = Costs { best: part.best + rest, mean: part.mean + rest, worst: part.worst + rest };
        if let Some(pool) = &mut self.pool {
            for sighting in self.team.take_sightings() {
                pool.add(sighting, rest);
            }
        }

        self.ants_sent += ants;
        let complete = self.ants_sent >= colony_size;
        if complete {
            (self.ants_sent, self.iterations) = (0, self.iterations + 1);
            self.lay_pheromone(trace);
        }
        self.shorten_tour(ants);
        self.keep_schedule(ants);
        complete.then_some(costs)
    }

    /// What the team has to beat: the best solution, or the part of it that is in focus.
    fn rival(&self) -> &Best {
        self.focus.as_ref().map_or(&self.best, |focus| &focus.part)
    }

    fn rest_distance(&self) -> f64 {
        self.focus.as_ref().map_or(0.0, |focus| focus.rest_distance)
    }

    /// Takes routes that beat the [`rival`](Self::rival).
    fn adopt(&mut self, better: Best) {
        self.tour = None;
        match &mut self.focus {
            Some(focus) => {
                focus.part = better;
                self.best = focus.whole(&self.problem);
            }
            None => self.best = better,
        }
    }

    /// The distance below which the team's routes go to the pool.
    fn worth_sampling(&self) -> f64 {
        let rival = self.rival();
        let is_sampling = self.pool.is_some() && self.stage.aim == Aim::Distance;
        if is_sampling && pool::fits(rival.solution.stop_count()) { rival.score.cost * POOL_MARGIN } else { 0.0 }
    }

    fn lay_pheromone(&mut self, trace: &mut Trace) {
        if self.parameters.switch("pheromone") {
            let rho = self.parameters.real("rho");
            let link = self.team.links();
            self.pheromone.evaporate(rho, |customer| self.focus.is_none() || link(customer).is_some());
            trace.updated(UpdateKind::Evaporation, 0, EVAPORATION, || self.trails());
            self.pheromone.deposit(rho, link);
            trace.updated(UpdateKind::Deposit, 0, DEPOSIT, || self.trails());
        }
    }

    fn shorten_tour(&mut self, ants: usize) {
        let (problem, best) = (&*self.problem, &mut self.best);
        if self.tour.is_none() && best.score.is_feasible() {
            self.tour = LinKernighan::new(problem, &best.solution);
        }
        let route = self.tour.as_mut().and_then(|tour| tour.advance(problem, TOUR_WORK * ants, &mut self.random));
        if let Some(solution) = route.map(|route| Solution::new(vec![route])) {
            *best = Best { score: solution.score(&problem.instance), solution };
            // A short round on a single tour has all of it in focus.
            if let Some(focus) = &mut self.focus {
                focus.part = best.clone();
            }
        }
    }

    fn keep_schedule(&mut self, ants: usize) {
        let spent = self.budget.spent(self.iterations);
        // The run may be cut off after any of its last few steps.
        let ending = spent + 3.0 * (spent - self.spent) >= 1.0 || spent > 0.999;
        let last_chance = self.spent < LAST_RECOMBINATION && spent >= LAST_RECOMBINATION;
        self.spent = spent;
        self.stage.advance(ants * self.team.regions(), spent);
        self.ants_since_meeting += ants;
        self.ants_since_deployment += ants;
        // A meeting takes time in proportion to the instance, so it waits for as many ants.
        let due = self.ants_since_meeting >= self.problem.instance.customer_count();
        if !(due || ending || last_chance || self.stage.is_over()) {
            return;
        }
        self.ants_since_meeting = 0;
        let vehicles = self.best.score.vehicles;
        if let Some(best) = self.team.record(&self.problem, &self.rival().score) {
            self.adopt(best);
        }
        if self.stage.aim == Aim::Distance && (last_chance || self.stage.is_over() && !ending) {
            self.recombine();
        }
        // While there is time, nothing matters more than getting feasible.
        let pressing = !self.best.score.is_feasible() && self.budget.is_limited() && spent < 1.0;
        let over = self.stage.is_over() && !(self.stage.aim == Aim::Fleet && pressing);
        match self.stage.aim {
            Aim::Fleet if !self.wants_smaller_fleet() || (over && self.best.score.faults == 0) => {
                self.begin(Aim::Distance)
            }
            _ if over => {
                self.rounds += 1;
                self.begin_round();
            }
            Aim::Fleet if self.team.size() > 1 && self.best.score.vehicles < vehicles => self.deploy_on_best(),
            Aim::Fleet => {}
            Aim::Distance => self.regroup(),
        }
    }

    fn recombine(&mut self) {
        let vehicles = self.most_vehicles();
        let rest = self.rest_distance();
        let rival = self.focus.as_ref().map_or(&self.best, |focus| &focus.part);
        if let Some(pool) = self.pool.as_mut().filter(|_| self.best.score.is_feasible())
            && let Some(solution) = pool.recombine(&self.problem, &rival.solution, vehicles, rest)
        {
            self.adopt(scored_part(&self.problem, solution));
        }
    }

    fn begin_round(&mut self) {
        self.begin(if self.wants_smaller_fleet() { Aim::Fleet } else { Aim::Distance });
    }

    fn wants_smaller_fleet(&self) -> bool {
        self.best.score.faults > 0 || self.best.score.vehicles > self.problem.fleet_goal
    }

    fn begin(&mut self, aim: Aim) {
        let problem = &*self.problem;
        let customers = problem.instance.customer_count();
        let stops = self.best.solution.stop_count().max(customers / 2).max(1);
        self.focus = None;
        self.stage = if self.pool.is_none() || self.wants_smaller_fleet() {
            Stage::long(problem, aim, stops, &self.budget, self.spent, self.rounds)
        } else if self.rounds == 0 || problem.anneals_whole {
            Stage::whole(problem, stops, &self.budget, self.spent, self.rounds)
        } else {
            let turns = self.turns.iter().map(|&turns| f64::from(turns)).sum::<f64>() / customers as f64;
            let most_stops = round_stops(turns, &mut self.random);
            let focus = Focus::choose(problem, &self.best, most_stops, &mut self.turns, &mut self.random);
            let stops = focus.part.solution.stop_count();
            self.focus = Some(focus);
            Stage::short(problem, stops, &self.budget, self.spent, turns, &mut self.random)
        };
        self.deploy_on_best();
    }

    fn deploy_on_best(&mut self) {
        let waiting = missing(&self.problem, &self.best.solution, &mut self.random);
        self.deploy(self.rival().solution.clone(), waiting);
        self.measure_arcs();
    }

    /// Redraws the regions, or has the racers follow their leader.
    fn regroup(&mut self) {
        let customers = self.problem.instance.customer_count();
        let follow = self.team.size() > 1 && self.pool.is_none() && customers >= FOLLOWING_CUSTOMERS;
        if (self.team.is_divided() || follow)
            && self.ants_since_deployment >= (REGROUPING * customers).min(LONGEST_DEPLOYMENT)
        {
            self.deploy(self.team.working_solution(), Vec::new());
        }
        self.measure_arcs();
    }

    fn deploy(&mut self, solution: Solution, waiting: Vec<Node>) {
        let share = Share { routes: solution.routes, waiting, most_vehicles: self.most_vehicles() };
        let rest = self.focus.as_ref().map_or(&[][..], |focus| &focus.rest);
        self.team.deploy(&self.problem, share, self.stage.aim, rest);
        self.ants_since_deployment = 0;
    }

    /// For the routes that the team works on.
    fn most_vehicles(&self) -> usize {
        let (instance, score) = (&self.problem.instance, self.best.score);
        let in_all = match instance.rules().objective {
            Objective::Fleet if score.faults == 0 => score.vehicles,
            _ => instance.fleet_limit().max(score.vehicles),
        };
        in_all - self.focus.as_ref().map_or(0, |focus| focus.rest.len())
    }

    /// The mean arc sets the scale of temperatures and detours.
    fn measure_arcs(&mut self) {
        let (mut length, mut count) = (0.0, 0.0);
        for link in self.problem.instance.customers().filter_map(self.team.links()) {
            for (other, arc) in [(link.previous(), link.inbound), (link.next(), link.outbound)] {
                let weight = if other == DEPOT { DEPOT_WEIGHT } else { 1.0 };
                (length, count) = (length + weight * arc, count + weight);
            }
        }
        self.mean_arc = if length > 0.0 { length / count } else { 1.0 };
    }

    pub fn trails(&self) -> TrailView {
        self.pheromone.view()
    }

    /// The working solution, and what the ants on show made of it.
    pub fn ants(&self) -> Vec<Solution> {
        let mut working = self.team.working_solution();
        working.routes.extend(self.focus.iter().flat_map(|focus| focus.rest.clone()));
        [working].into_iter().chain(self.shown.iter().cloned()).collect()
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let instance = &self.problem.instance;
        let search = 512 * instance.node_count() + 64 * instance.data().targets().len() + 20_000;
        self.pool.as_ref().map_or(0, Pool::bytes)
            + (self.team.size() + 1) * search
            + (self.shown.len() + 3) * self.best.bytes()
    }
}
