//! The two colonies, ACS-VEI and ACS-TIME. They share an ant and differ in what they keep.

use rand::SeedableRng;

use super::Shared;
use super::ant::{Ant, Walk};
use super::pheromone::{GiantTour, Pheromone};
use crate::model::{Random, Solution};
use crate::search::Neighbourhood::{Cross, OrOpt, Tails};
use crate::search::{Neighbourhood, Routes, Strategy, Vnd};
use crate::solvers::choice::inverse;
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Best, Costs, Imagined, TrailView, WhatIf};

/// CROSS exchanges (Taillard et al. 1997): chains change places between routes, or move within one.
const LOCAL_SEARCH: &[Neighbourhood] = &[Tails, Cross(1), OrOpt(1), OrOpt(2), OrOpt(3), Cross(3)];

/// What a colony is after. The number is its place among the solver's trails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// ACS-TIME: the shortest solution with the vehicles of the best.
    Distance = 0,
    /// ACS-VEI: the most customers served with one vehicle fewer.
    Fleet = 1,
}

impl Goal {
    pub fn name(self) -> &'static str {
        match self {
            Self::Distance => "distance colony",
            Self::Fleet => "fleet colony",
        }
    }
}

/// A solution, and the same as a colony reinforces it.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub best: Best,
    tour: GiantTour,
}

impl Record {
    /// Gives the routes the depot copies in order.
    pub fn new(best: Best) -> Self {
        Self { tour: GiantTour { routes: best.solution.routes.iter().cloned().enumerate().collect() }, best }
    }

    /// Each route keeps the depot copy that the ant left from.
    fn of(routes: &Routes, walked: &GiantTour) -> Self {
        let copy = |route: usize| walked.routes.get(route).map_or(route, |(copy, _)| *copy);
        let tour = routes.used().map(|route| (copy(route), routes.tour(route).stops().to_vec())).collect();
        Self { best: Best { solution: routes.solution(), score: routes.score() }, tour: GiantTour { routes: tour } }
    }
}

/// An ant's solution under local search.
#[derive(Clone, Debug)]
struct Polishing {
    walked: GiantTour,
    routes: Routes,
    /// `None` for a solution that is taken as it is.
    search: Option<Vnd>,
}

#[derive(Clone, Debug)]
pub(super) struct Colony {
    goal: Goal,
    vehicles: usize,
    pheromone: Pheromone,
    random: Random,
    /// IN, which stays zero in the distance colony.
    left_out: Vec<f64>,
    /// The fleet colony's solution with the most customers.
    fullest: Option<Record>,
    walking: Option<Walk>,
    polishing: Option<Polishing>,
    /// This cycle's ants so far, and all of the last one's.
    returned: Vec<Best>,
    previous: Vec<Best>,
    /// A solution that beats the overall best, until the solver takes it.
    pub found: Option<Record>,
}

impl Colony {
    pub fn new(goal: Goal, vehicles: usize, shared: &Shared, random: &mut Random) -> Self {
        Self {
            goal,
            vehicles,
            pheromone: Pheromone::new(&shared.arcs, vehicles, shared.tau_0),
            random: Random::from_rng(random),
            left_out: vec![0.0; shared.instance.node_count()],
            fullest: None,
            walking: None,
            polishing: None,
            returned: Vec::new(),
            previous: Vec::new(),
            found: None,
        }
    }

    /// Works until the budget is spent or a cycle ends, and then returns the cycle's costs.
    pub fn advance(&mut self, shared: &Shared, budget: &mut usize, trace: &mut Trace) -> Option<Costs> {
        while *budget > 0 {
            let mut ant = self.polishing.take().or_else(|| self.send_ant(shared, budget, trace))?;
            if let Some(search) = &mut ant.search
                && !search.advance(&mut ant.routes, Some(&shared.neighbours), budget)
            {
                self.polishing = Some(ant);
                return None;
            }
            self.receive(shared, &ant);
            if self.returned.len() >= shared.ants {
                self.reinforce(shared, trace);
                self.previous = std::mem::take(&mut self.returned);
                return Some(Costs::of(self.previous.iter().map(|ant| ant.score.cost)));
            }
        }
        None
    }

    /// Sends out an ant, or on with a walk that has paused. Returns its solution once it is back.
    fn send_ant(&mut self, shared: &Shared, budget: &mut usize, trace: &mut Trace) -> Option<Polishing> {
        let mut walk = self.walking.take().unwrap_or_else(|| {
            trace.begin_walk(self.goal as usize, Solution::default);
            Walk::new(shared, self.vehicles, &mut self.random)
        });
        let mut ant = Ant::new(shared, &mut self.pheromone, &self.left_out, &mut walk);
        if !ant.advance(&mut self.random, trace) {
            self.walking = Some(walk);
            return None;
        }
        let routes = ant.complete(trace);
        *budget = budget.saturating_sub(ant.work);
        let polished = shared.local_search && self.goal == Goal::Distance && routes.score().faults == 0;
        let search = polished.then(|| Vnd::new(LOCAL_SEARCH, Strategy::First));
        Some(Polishing { walked: walk.tour, routes, search })
    }

    fn receive(&mut self, shared: &Shared, ant: &Polishing) {
        let record = Record::of(&ant.routes, &ant.walked);
        let score = record.best.score;
        if self.goal == Goal::Fleet {
            for node in shared.instance.customers().filter(|&node| ant.routes.place(node).is_none()) {
                self.left_out[node] += 1.0;
            }
            if self.fullest.as_ref().is_none_or(|fullest| score.faults < fullest.best.score.faults) {
                self.left_out.fill(0.0);
                self.fullest = Some(record.clone());
            }
        }
        if score.beats(&self.found.as_ref().unwrap_or(&shared.record).best.score) {
            self.found = Some(record.clone());
        }
        self.returned.push(record.best);
    }

    fn reinforce(&mut self, shared: &Shared, trace: &mut Trace) {
        let share = if shared.damped { shared.rho } else { 1.0 };
        for record in self.fullest.iter().chain([self.found.as_ref().unwrap_or(&shared.record)]) {
            self.pheromone.update_along(&record.tour, shared.rho, share * inverse(record.best.score.cost));
        }
        let rule = match (self.goal, shared.damped) {
            (Goal::Distance, true) => "On the arcs of the best solution so far, τ ← (1 − ρ) · τ + ρ / L.",
            (Goal::Distance, false) => "On the arcs of the best solution so far, τ ← (1 − ρ) · τ + 1 / L.",
            (Goal::Fleet, true) => {
                "On the arcs of the colony's fullest solution, and then of the best so far, τ ← (1 − ρ) · τ + ρ / L."
            }
            (Goal::Fleet, false) => {
                "On the arcs of the colony's fullest solution, and then of the best so far, τ ← (1 − ρ) · τ + 1 / L."
            }
        };
        trace.updated(UpdateKind::Deposit, self.goal as usize, rule, || self.view());
    }

    /// Ants as they walk, before any local search. It takes a copy, since they wear the trails.
    pub fn imagine(mut self, shared: &Shared, question: &WhatIf) -> Imagined {
        self.random = Random::seed_from_u64(WhatIf::SEED);
        let mut faded = None;
        if question.evaporates {
            self.pheromone.evaporate(|weakest| question.evaporation(weakest));
            faded = Some(self.view());
        }
        let mut ants = Vec::new();
        self.walking = None;
        while ants.len() < WhatIf::ants(&shared.instance) {
            let returned = self.send_ant(shared, &mut 0, &mut Trace::default());
            ants.extend(returned.map(|ant| ant.routes.solution()));
        }
        Imagined { ants, faded }
    }

    pub fn view(&self) -> TrailView {
        self.pheromone.view(self.goal.name())
    }

    pub fn ants(&self) -> &[Best] {
        &self.previous
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let ants: usize = self.returned.iter().chain(&self.previous).map(Best::bytes).sum();
        let polishing = self.polishing.as_ref().map_or(0, |ant| 2 * ant.routes.bytes());
        let walking = self.walking.as_ref().map_or(0, |walk| walk.bytes(self.left_out.len()));
        self.pheromone.bytes() + ants + walking + polishing + 200 * self.left_out.len()
    }
}
