//! The solver as the runner sees it: first the set-up, in steps short enough for any time limit,
//! and then the search.

use std::sync::Arc;

use get_size2::GetSize;

use super::cover::missing;
use super::iterations::Iterations;
use super::numbering::Numbering;
use super::savings::Savings;
use super::schedule::Budget;
use super::stage::Aim;
use crate::model::{DEPOT, Instance, Node, Random, Route, Solution, check};
use crate::search::linked::problem::Problem;
use crate::search::{Listing, Vehicle};
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Parameters, Scored, Setup, Solver, Status, TrailView};

/// Above this many customers the set-up takes long enough to want a stopgap solution.
const STOPGAP_CUSTOMERS: usize = 1500;
const LISTS_PER_STEP: usize = 500;

#[derive(Clone, Debug, GetSize)]
enum State {
    New,
    Listing(Listing),
    Joining(Arc<Problem>, Savings),
    Searching(Box<Iterations>),
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Hybrid {
    setup: Setup,
    budget: Budget,
    #[get_size(ignore)]
    random: Random,
    numbering: Numbering,
    /// In the instance's own numbers.
    best: Option<Scored>,
    state: State,
}

impl Hybrid {
    pub(super) fn new(setup: Setup) -> Self {
        let budget = Budget::new(&setup);
        let random = setup.random();
        Self { setup, budget, random, numbering: Numbering::default(), best: None, state: State::New }
    }

    fn search(&self) -> Option<&Iterations> {
        match &self.state {
            State::Searching(search) => Some(search),
            _ => None,
        }
    }

    fn advance(&mut self, trace: &mut Trace) -> Option<Costs> {
        let instance = &self.setup.instance;
        match &mut self.state {
            State::New if self.best.is_none() && instance.customer_count() > STOPGAP_CUSTOMERS => {
                self.best = Some(sweep(instance));
            }
            State::New => {
                (self.numbering, self.setup.instance) = Numbering::new(instance);
                self.state = State::Listing(Problem::list_neighbours(&self.setup.instance));
            }
            State::Listing(listing) if !listing.is_complete() => listing.advance(instance, LISTS_PER_STEP),
            State::Listing(listing) => {
                let problem = Problem::new(Arc::clone(instance), std::mem::take(&mut listing.neighbours));
                let savings = Savings::new(&problem, &missing(&problem, &Solution::default(), &mut self.random));
                self.state = State::Joining(Arc::new(problem), savings);
            }
            State::Joining(problem, savings) => {
                let repaired = self.setup.routes.take().map(|solution| self.numbering.adopt(solution).routes);
                let routes = repaired.or_else(|| savings.step(problem))?;
                let search =
                    Iterations::new(&self.setup, self.budget, Arc::clone(problem), routes, self.random.clone());
                self.state = State::Searching(Box::new(search));
            }
            State::Searching(search) => return search.step(trace),
        }
        None
    }
}

impl Solver for Hybrid {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let first = trace.episodes.len();
        let costs = self.advance(trace);
        self.numbering.restore_trace(trace, first);
        if let Some(Scored { solution, score }) = self.search().map(|search| &search.rounds.incumbent)
            && self.best.as_ref().is_none_or(|best| score.beats(&best.score))
        {
            self.best = Some(Scored { solution: self.numbering.restore_solution(solution.clone()), score: *score });
        }
        costs
    }

    fn status(&self) -> Status {
        if self.search().is_some_and(|search| search.rounds.completed > 0) {
            Status::Satisfied
        } else {
            Status::Searching
        }
    }

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        self.setup.deadline.is_none().then(|| Fork::of(self))
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.setup.parameters = parameters.clone();
        if let State::Searching(search) = &mut self.state {
            search.parameters = parameters.clone();
        }
    }

    fn phase(&self) -> &'static str {
        let Some(Iterations { rounds, .. }) = self.search() else { return "building the first routes" };
        match rounds.stage.aim {
            Aim::Fleet => "reducing the fleet",
            Aim::Distance if rounds.completed == 0 => "annealing",
            Aim::Distance => "annealing again",
        }
    }

    /// Only while it lacks a way to serve them, which the runner then looks for.
    fn stops(&self) -> Vec<Node> {
        let Some(search) = self.search().filter(|search| search.rounds.incumbent.score.faults > 0) else {
            return Vec::new();
        };
        self.numbering.restore_solution(Solution::new(vec![search.wanted_stops()])).routes.concat()
    }

    fn trails(&self) -> Vec<TrailView> {
        self.search().map(|search| self.numbering.restore_trails(search.trails())).into_iter().collect()
    }

    fn ants(&self) -> Vec<Solution> {
        self.search().into_iter().flat_map(Iterations::ants).map(|ant| self.numbering.restore_solution(ant)).collect()
    }
}

/// Fills one vehicle after another with the customers in order of their bearing from the depot.
fn sweep(instance: &Instance) -> Scored {
    let mut customers: Vec<Node> = instance.customers().collect();
    if let Some(points) = &instance.data().positions {
        customers.sort_by_cached_key(|&node| (points[DEPOT].bearing_to(points[node]) + 360.0).to_bits());
    }
    let empty = Vehicle::new(instance);
    let mut routes = vec![Route::new()];
    let mut vehicle = empty;
    for customer in customers.into_iter().filter(|&customer| empty.admits(customer).is_ok()) {
        if vehicle.admits(customer).is_err() {
            vehicle = empty;
            routes.push(Route::new());
        }
        vehicle.visit(customer);
        if let Some(route) = routes.last_mut() {
            route.push(customer);
        }
    }
    let solution = Solution::new(routes);
    Scored { score: check(instance, &solution).score(instance), solution }
}
