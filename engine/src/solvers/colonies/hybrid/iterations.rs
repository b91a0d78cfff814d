//! The search as a colony: iterations of ants, and the pheromone between them.

use std::sync::Arc;

use get_size2::GetSize;

use super::cover::missing;
use super::lin_kernighan;
use super::pheromone::Pheromone;
use super::rounds::Rounds;
use super::schedule::Budget;
use super::team::{Audience, Orders, Team};
use super::tuning::TOUR_WORK;
use crate::model::{Random, Route, Score, Solution};
use crate::search::linked::cycle::Cycle;
use crate::search::linked::problem::Problem;
use crate::solvers::choice::ChoiceRule;
use crate::solvers::in_parallel;
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Costs, Parameters, Scored, Setup, TrailView};

/// The ants on show in an iteration: each costs a copy of the solution, so large instances have fewer.
const SHOWN_ANTS: usize = 10;
const SHOWN_STOPS: usize = 2000;
/// With windows or pickups an ant's work grows with its routes, and with coverage it grows with the
/// targets. A step's ants times the greater of those stay below this.
const STEP_WORK: usize = 200_000;

const EVAPORATION: &str = "Every trail fades towards the minimum: τ ← (1 − ρ) τ + ρ τ_min, with τ_min = 1.";
const DEPOSIT: &str = "Each arc of the working solution gains ρ (τ_max − τ_min), with τ_max = 4.";

#[derive(Clone, Debug, GetSize)]
pub(super) struct Iterations {
    problem: Arc<Problem>,
    pub parameters: Parameters,
    pub rounds: Rounds,
    pheromone: Pheromone,
    /// Works on the incumbent while that is one plain tour, of this length.
    tour: Option<Cycle>,
    tour_length: f64,
    completed: u64,
    /// By each thread, in this iteration.
    ants_sent: usize,
    /// What the ants on show built.
    shown: Vec<Solution>,
    #[get_size(ignore)]
    random: Random,
}

impl Iterations {
    pub(super) fn new(
        setup: &Setup,
        mut budget: Budget,
        problem: Arc<Problem>,
        routes: Vec<Route>,
        mut random: Random,
    ) -> Self {
        let instance = &problem.instance;
        let solution = Solution::new(routes);
        let waiting = missing(&problem, &solution, &mut random).len();
        let score = Score::new(instance, waiting, solution.routes.len(), solution.score(instance).cost);
        budget.update(0);
        Self {
            parameters: setup.parameters.clone(),
            rounds: Rounds::new(
                Arc::clone(&problem),
                budget,
                setup.threads,
                Scored { solution, score },
                setup.random(),
            ),
            pheromone: Pheromone::new(&problem),
            problem,
            tour: None,
            tour_length: 0.0,
            completed: 0,
            ants_sent: 0,
            shown: Vec::new(),
            random,
        }
    }

    /// Returns the iteration's costs if this step completes one.
    pub(super) fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let colony_size = self.parameters.count("ants");
        let ants = colony_size.saturating_sub(self.ants_sent).min(self.longest_step()).max(1);
        let costs = self.send_ants(ants, trace);
        self.ants_sent += ants;
        let is_complete = self.ants_sent >= colony_size;
        if is_complete {
            self.ants_sent = 0;
            self.completed += 1;
            self.lay_pheromone(trace);
        }
        self.shorten_tour(ants);
        self.rounds.advance(ants, self.completed);
        is_complete.then_some(costs)
    }

    fn longest_step(&self) -> usize {
        let mut work = self.problem.instance.data().targets().len().max(1);
        if self.problem.timed || self.problem.pickups {
            for team in &self.rounds.teams {
                work = work.max(team.longest_route());
            }
        }
        (STEP_WORK / work).min(self.rounds.stage.longest_step())
    }

    /// The first team is the one on show, and its costs are the ones returned.
    fn send_ants(&mut self, ants: usize, trace: &mut Trace) -> Costs {
        let mut rule = ChoiceRule::new(&self.parameters);
        if !self.parameters.switch("pheromone") {
            rule.alpha = 0.0;
        }
        let orders = Orders {
            problem: &self.problem,
            pheromone: &self.pheromone,
            rule,
            conditions: self.rounds.stage.conditions(),
            ants,
            flexible: self.rounds.budget.is_timed(),
            has_pool: self.rounds.pool.is_some(),
        };
        let mut audience = None;
        if self.ants_sent == 0 {
            self.shown.clear();
            let ants = (SHOWN_STOPS / self.problem.instance.customer_count()).clamp(1, SHOWN_ANTS);
            audience = Some(Audience { ants, trace, solutions: &mut self.shown });
        }
        in_parallel(&mut self.rounds.teams, |first| first.work(orders, audience), |other| other.work(orders, None))[0]
    }

    /// Trails change only where ants are at work.
    fn lay_pheromone(&mut self, trace: &mut Trace) {
        if !self.parameters.switch("pheromone") {
            return;
        }
        let rho = self.parameters.real("rho");
        let teams = &self.rounds.teams;
        let links: Vec<_> = teams.iter().map(Team::links).collect();
        let link = |customer| links.iter().find_map(|link| link(customer));
        let is_whole = teams[0].subproblem.rest.is_empty();

        self.pheromone.evaporate(rho, |customer| is_whole || link(customer).is_some());
        trace.updated(UpdateKind::Evaporation, 0, EVAPORATION, || self.pheromone.view());
        self.pheromone.deposit(rho, link);
        trace.updated(UpdateKind::Deposit, 0, DEPOSIT, || self.pheromone.view());
    }

    fn shorten_tour(&mut self, ants: usize) {
        let problem = &*self.problem;
        let incumbent = &self.rounds.incumbent;
        if incumbent.score.cost != self.tour_length && incumbent.score.is_feasible() {
            self.tour = Cycle::new(problem, &incumbent.solution);
            if let Some(tour) = &mut self.tour {
                tour.wake_all();
            }
            self.tour_length = incumbent.score.cost;
        }
        let Some(tour) = &mut self.tour else { return };
        if let Some(route) = lin_kernighan::advance(tour, problem, TOUR_WORK * ants, &mut self.random) {
            self.rounds.challenge(Scored::new(&problem.instance, Solution::new(vec![route])));
            self.tour_length = self.rounds.incumbent.score.cost;
        }
    }

    /// Those of the incumbent, and those that it still needs.
    pub(super) fn wanted_stops(&self) -> Route {
        let solution = &self.rounds.incumbent.solution;
        let mut stops = missing(&self.problem, solution, &mut self.random.clone());
        stops.extend(solution.routes.iter().flatten());
        stops
    }

    pub(super) fn trails(&self) -> TrailView {
        self.pheromone.view()
    }

    /// The working solution, and what the ants on show made of it.
    pub(super) fn ants(&self) -> Vec<Solution> {
        let team = &self.rounds.teams[0];
        let mut working = team.working_routes();
        working.extend_from_slice(&team.subproblem.rest);
        let mut solutions = vec![Solution::new(working)];
        solutions.extend_from_slice(&self.shown);
        solutions
    }
}
