//! One round after another: which routes are annealed next, by which threads, and what becomes of the result.

use std::sync::Arc;

use get_size2::GetSize;
use rand::{RngExt, SeedableRng};

use super::cover::missing;
use super::pool::Pool;
use super::schedule::{Budget, Schedule, has_short_rounds, round_stops};
use super::search::Assignment;
use super::stage::{Aim, Stage};
use super::subproblem::{Subproblem, scored_part};
use super::team::Team;
use super::tuning::{FOLLOWING_CUSTOMERS, LAST_RECOMBINATION, LONGEST_DEPLOYMENT, MOST_TEAMS, REGROUPING};
use crate::model::{Objective, Random, Route};
use crate::search::linked::problem::Problem;
use crate::solvers::Scored;
use crate::solvers::in_parallel;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Rounds {
    problem: Arc<Problem>,
    pub budget: Budget,
    threads: usize,
    /// The best solution so far.
    pub incumbent: Scored,
    /// Absent where routes can't be recombined. There are then no short rounds.
    pub pool: Option<Pool>,
    /// Rounds completed, each of reducing the fleet, if that is wanted, and then annealing.
    pub completed: u32,
    /// By customer, the short rounds that it has been in.
    turns: Vec<u32>,
    pub stage: Stage,
    /// One team has all the threads, except in a short round, where each thread is a team.
    pub teams: Vec<Team>,
    /// Ants sent out by each thread since the teams last met, and since they were deployed.
    ants_since_meeting: usize,
    ants_since_deployment: usize,
    #[get_size(ignore)]
    random: Random,
}

impl Rounds {
    pub(super) fn new(problem: Arc<Problem>, budget: Budget, threads: usize, first: Scored, random: Random) -> Self {
        let pool = Pool::new(&problem, &first.solution);
        let stage = whole_stage(&problem, &budget, &first, 0, pool.is_some(), first_aim(&problem, &first));
        let mut rounds = Self {
            pool,
            incumbent: first,
            turns: vec![0; problem.needs.len()],
            problem,
            budget,
            threads,
            completed: 0,
            stage,
            teams: Vec::new(),
            ants_since_meeting: 0,
            ants_since_deployment: 0,
            random,
        };
        rounds.take_on_whole();
        rounds
    }

    /// Takes a solution that beats the incumbent.
    pub(super) fn challenge(&mut self, solution: Scored) {
        if solution.score.beats(&self.incumbent.score) {
            self.incumbent = solution;
        }
    }

    /// Counts the `ants` that each thread has just sent out, and moves on when it is time.
    pub(super) fn advance(&mut self, ants: usize, iterations: u64) {
        self.fill_pool();
        let spent_before = self.budget.spent;
        self.budget.update(iterations);
        let spent = self.budget.spent;
        self.stage.advance(ants * self.teams[0].regions(), spent);
        self.ants_since_meeting += ants;
        self.ants_since_deployment += ants;

        // The run may be cut off after any of its last few steps.
        let is_ending = spent + 3.0 * (spent - spent_before) >= 1.0 || spent > 0.999;
        let is_last_chance = spent_before < LAST_RECOMBINATION && spent >= LAST_RECOMBINATION;
        // A meeting takes time in proportion to the instance, so it waits for as many ants.
        let is_due = self.ants_since_meeting >= self.problem.instance.customer_count();
        if is_due || is_ending || is_last_chance || self.stage.is_over() {
            self.meet(is_last_chance || (self.stage.is_over() && !is_ending));
        }
    }

    fn fill_pool(&mut self) {
        let Some(pool) = &mut self.pool else { return };
        for team in &mut self.teams {
            let rest_distance = team.subproblem.rest_distance;
            for route in team.take_samples() {
                pool.add(route, rest_distance);
            }
        }
    }

    /// Collects what the teams have found, and tells them how to go on.
    fn meet(&mut self, recombine: bool) {
        self.ants_since_meeting = 0;
        let vehicles_before = self.incumbent.score.vehicles;
        let found = self.teams.iter().map(|team| team.better_routes(&self.problem)).collect();
        self.adopt(found);
        if recombine && self.stage.aim == Aim::Distance {
            self.recombine();
        }

        let score = self.incumbent.score;
        match self.stage.aim {
            Aim::Fleet => {
                // While there is time, nothing matters more than getting feasible.
                let is_pressing = !score.is_feasible() && self.budget.sets_pace();
                let is_over = self.stage.is_over() && !is_pressing;
                if !wants_smaller_fleet(&self.problem, &self.incumbent) || (is_over && score.faults == 0) {
                    self.begin(Aim::Distance);
                } else if is_over {
                    self.end_round();
                } else if self.threads > 1 && score.vehicles < vehicles_before {
                    self.take_on_whole();
                }
            }
            Aim::Distance if self.stage.is_over() => self.end_round(),
            Aim::Distance => self.regroup(),
        }
    }

    /// Takes each team's better routes, if it has any.
    fn adopt(&mut self, found: Vec<Option<Scored>>) {
        for (team, better) in found.into_iter().enumerate() {
            if let Some(better) = better {
                let whole = self.teams[team].subproblem.improve(&self.problem, better, &self.incumbent);
                self.challenge(whole);
            }
        }
    }

    fn recombine(&mut self) {
        let problem = &*self.problem;
        let fleet = fleet(problem, &self.incumbent);
        let Some(pool) = &mut self.pool else { return };
        if !self.incumbent.score.is_feasible() {
            return;
        }
        for team in &self.teams {
            pool.add_routes_of(problem, &team.subproblem);
        }
        let recombine = |team: &mut Team| {
            let Subproblem { part, rest, .. } = &team.subproblem;
            let solution = pool.recombine(problem, part, fleet.saturating_sub(rest.len()))?;
            Some(scored_part(problem, solution))
        };
        let found = in_parallel(&mut self.teams, recombine, recombine);
        self.adopt(found);
    }

    fn end_round(&mut self) {
        self.completed += 1;
        self.begin(first_aim(&self.problem, &self.incumbent));
    }

    fn begin(&mut self, aim: Aim) {
        let Self { problem, budget, incumbent, .. } = self;
        let is_recombining = self.pool.is_some() && !wants_smaller_fleet(problem, incumbent);
        if is_recombining && self.completed > 0 && has_short_rounds(problem) {
            self.begin_short_round();
        } else {
            self.stage = whole_stage(problem, budget, incumbent, self.completed, self.pool.is_some(), aim);
            self.take_on_whole();
        }
    }

    fn begin_short_round(&mut self) {
        let Self { problem, random, .. } = self;
        let most_stops = round_stops(random);
        let mut parts = Vec::new();
        for _ in 0..self.threads.min(MOST_TEAMS) {
            parts.push(Subproblem::choose(problem, &self.incumbent, most_stops, &mut self.turns, random));
        }
        // All teams keep to one stage, so that they finish together.
        let stops = parts[0].part.solution.stop_count();
        self.stage = Schedule { problem, budget: &self.budget, round: self.completed, stops }.short_round(random);
        self.hand_out(parts);
    }

    fn take_on_whole(&mut self) {
        self.hand_out(vec![Subproblem::whole(&self.incumbent)]);
    }

    /// Sets a team to work on each subproblem. A team that exists keeps what it has learnt of the price of overload.
    fn hand_out(&mut self, subproblems: Vec<Subproblem>) {
        let threads = self.threads / subproblems.len();
        self.teams.truncate(subproblems.len());
        for (index, subproblem) in subproblems.into_iter().enumerate() {
            let routes = subproblem.part.solution.routes.clone();
            if let Some(team) = self.teams.get_mut(index) {
                team.subproblem = subproblem;
                team.threads = threads;
            } else {
                self.teams.push(Team::new(subproblem, threads, Random::seed_from_u64(self.random.random())));
            }
            let waiting = missing(&self.problem, &self.incumbent.solution, &mut self.random);
            self.deploy(index, routes, waiting);
        }
    }

    /// Redraws the regions, or has the racers follow their leader.
    fn regroup(&mut self) {
        let customers = self.problem.instance.customer_count();
        let follow = self.teams[0].size() > 1 && self.pool.is_none() && customers >= FOLLOWING_CUSTOMERS;
        let is_due = self.ants_since_deployment >= (REGROUPING * customers).min(LONGEST_DEPLOYMENT);
        if is_due && (self.teams[0].is_divided || follow) {
            return self.deploy(0, self.teams[0].working_routes(), Vec::new());
        }
        for team in &mut self.teams {
            team.measure_arcs(&self.problem);
        }
    }

    fn deploy(&mut self, team: usize, routes: Vec<Route>, waiting: Vec<usize>) {
        let team = &mut self.teams[team];
        let most_vehicles = fleet(&self.problem, &self.incumbent) - team.subproblem.rest.len();
        team.deploy(&self.problem, Assignment { routes, waiting, most_vehicles }, self.stage.aim);
        self.ants_since_deployment = 0;
    }
}

fn whole_stage(problem: &Problem, budget: &Budget, incumbent: &Scored, round: u32, has_pool: bool, aim: Aim) -> Stage {
    let stops = incumbent.solution.stop_count().max(problem.instance.customer_count() / 2).max(1);
    let schedule = Schedule { problem, budget, round, stops };
    if aim == Aim::Fleet {
        schedule.fleet_reduction()
    } else if !has_pool || wants_smaller_fleet(problem, incumbent) {
        schedule.long_annealing()
    } else {
        schedule.opening()
    }
}

fn first_aim(problem: &Problem, incumbent: &Scored) -> Aim {
    if wants_smaller_fleet(problem, incumbent) { Aim::Fleet } else { Aim::Distance }
}

fn wants_smaller_fleet(problem: &Problem, incumbent: &Scored) -> bool {
    incumbent.score.faults > 0 || incumbent.score.vehicles > problem.fleet_goal
}

/// The most vehicles that a better solution may have.
fn fleet(problem: &Problem, incumbent: &Scored) -> usize {
    let score = incumbent.score;
    match problem.instance.rules().objective {
        Objective::Fleet if score.faults == 0 => score.vehicles,
        _ => problem.instance.fleet_limit().max(score.vehicles),
    }
}
