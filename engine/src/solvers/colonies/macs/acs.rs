//! One of the two colonies, ACS-VEI or ACS-TIME. They have the same ant, and differ in what they keep.

use get_size2::GetSize;
use rand::SeedableRng;

use super::ant::Ant;
use super::insertion::Insertion;
use super::pheromone::Pheromone;
use super::record::{GiantTour, Reinforced};
use super::shared::Shared;
use super::walk::Memory;
use crate::model::{Random, Solution};
use crate::search::Neighbourhood::{Cross, OrOpt, Tails};
use crate::search::{Neighbourhood, Routes, Strategy, Vnd};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::updates::global_update;
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{Costs, Imagined, Scored, TrailView, WhatIf};

/// CROSS exchanges (Taillard et al. 1997): chains change places between routes, or move within one.
const LOCAL_SEARCH: &[Neighbourhood] = &[Tails, Cross(1), OrOpt(1), OrOpt(2), OrOpt(3), Cross(3)];

/// What a colony is after. The number is its place among the solver's trails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub(super) enum Goal {
    /// ACS-TIME: the shortest solution with the vehicles of the best.
    Distance = 0,
    /// ACS-VEI: the most customers served with one vehicle fewer.
    Fleet = 1,
}

impl Goal {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Distance => "distance colony",
            Self::Fleet => "fleet colony",
        }
    }
}

/// What an ant has brought back, until local search is done with it.
#[derive(Clone, Debug, GetSize)]
struct Finishing {
    walked: GiantTour,
    routes: Routes,
    /// `None` for a solution that is taken as it is.
    insertion: Insertion,
    search: Option<Vnd>,
}

impl Finishing {
    /// Says whether it is finished. Only routes that serve everyone get local search.
    fn advance(&mut self, shared: &Shared, budget: &mut usize, trace: &mut Trace) -> bool {
        if !self.insertion.advance(&mut self.routes, trace) {
            return false;
        }
        let search = self.search.as_mut().filter(|_| self.routes.score().faults == 0);
        search.is_none_or(|search| search.advance(&mut self.routes, Some(&shared.neighbours), budget))
    }
}

/// An Ant Colony System with a fixed number of vehicles.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Acs {
    goal: Goal,
    vehicles: usize,
    pheromone: Pheromone,
    #[get_size(ignore)]
    random: Random,
    /// IN: how often each customer has been left out. It stays zero in the distance colony.
    left_out: Vec<f64>,
    /// The fleet colony's solution with the most customers.
    fullest: Option<Reinforced>,
    walking: Option<Memory>,
    finishing: Option<Finishing>,
    /// This cycle's ants so far, and all of the last one's.
    returned: Vec<Scored>,
    previous: Vec<Scored>,
    /// A solution that beats the overall best, until the solver takes it.
    pub found: Option<Reinforced>,
}

impl Acs {
    pub(super) fn new(goal: Goal, vehicles: usize, shared: &Shared, random: &mut Random) -> Self {
        Self {
            goal,
            vehicles,
            pheromone: Pheromone::new(&shared.arcs, vehicles, shared.tau_0),
            random: Random::from_rng(random),
            left_out: vec![0.0; shared.instance.node_count()],
            fullest: None,
            walking: None,
            finishing: None,
            returned: Vec::new(),
            previous: Vec::new(),
            found: None,
        }
    }

    /// Works until the budget is spent or a cycle ends, and then returns the cycle's costs.
    pub(super) fn advance(&mut self, shared: &Shared, budget: &mut usize, trace: &mut Trace) -> Option<Costs> {
        while *budget > 0 {
            let mut ant = match self.finishing.take() {
                Some(paused) => paused,
                None => self.send_ant(shared, budget, trace)?,
            };
            if !ant.advance(shared, budget, trace) {
                self.finishing = Some(ant);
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
    fn send_ant(&mut self, shared: &Shared, budget: &mut usize, trace: &mut Trace) -> Option<Finishing> {
        let mut walk = match self.walking.take() {
            Some(paused) => paused,
            None => {
                trace.begin_walk(self.goal as usize, Solution::default);
                Memory::new(&shared.everyone, self.vehicles, &mut self.random)
            }
        };
        let mut ant = Ant::new(shared, &mut self.pheromone, &self.left_out, &mut walk);
        if !ant.advance(&mut self.random, trace) {
            self.walking = Some(walk);
            return None;
        }
        let (routes, insertion) = ant.complete();
        *budget = budget.saturating_sub(ant.work);
        let gets_search = shared.local_search && self.goal == Goal::Distance;
        let search = gets_search.then(|| Vnd::new(LOCAL_SEARCH, Strategy::First));
        Some(Finishing { walked: walk.tour, routes, insertion, search })
    }

    /// The best solution that this colony knows of.
    fn best<'a>(&'a self, shared: &'a Shared) -> &'a Reinforced {
        self.found.as_ref().unwrap_or(&shared.record)
    }

    fn receive(&mut self, shared: &Shared, ant: &Finishing) {
        let record = Reinforced::of(&ant.routes, &ant.walked);
        if self.goal == Goal::Fleet {
            self.count_left_out(shared, &ant.routes, &record);
        }
        if record.best.score.beats(&self.best(shared).best.score) {
            self.found = Some(record.clone());
        }
        self.returned.push(record.best);
    }

    /// IN(j) grows by 1 for each customer j left out, and returns to 0 when an ant serves more than any before.
    fn count_left_out(&mut self, shared: &Shared, routes: &Routes, record: &Reinforced) {
        for customer in shared.instance.customers() {
            if routes.place(customer).is_none() {
                self.left_out[customer] += 1.0;
            }
        }
        let faults = record.best.score.faults;
        if self.fullest.as_ref().is_none_or(|fullest| faults < fullest.best.score.faults) {
            self.left_out.fill(0.0);
            self.fullest = Some(record.clone());
        }
    }

    /// The global update, on the fleet colony's fullest solution and then on the best.
    fn reinforce(&mut self, shared: &Shared, trace: &mut Trace) {
        if let Some(fullest) = &self.fullest {
            deposit(&mut self.pheromone, fullest, shared);
        }
        let best = self.found.as_ref().unwrap_or(&shared.record);
        deposit(&mut self.pheromone, best, shared);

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
    pub(super) fn imagine(mut self, shared: &Shared, question: &WhatIf) -> Imagined {
        self.random = Random::seed_from_u64(WhatIf::SEED);
        let mut faded = None;
        if question.evaporates {
            let weakest = self.pheromone.trails.weakest();
            self.pheromone.trails.update_all(question.evaporation(weakest));
            faded = Some(self.view());
        }
        let mut ants = Vec::new();
        self.walking = None;
        while ants.len() < WhatIf::ants(&shared.instance) {
            if let Some(mut ant) = self.send_ant(shared, &mut 0, &mut Trace::default()) {
                ant.insertion.advance(&mut ant.routes, &mut Trace::default());
                ants.push(ant.routes.solution());
            }
        }
        Imagined { ants, faded, tips: None }
    }

    pub(super) fn view(&self) -> TrailView {
        self.pheromone.view(self.goal.name())
    }

    pub(super) fn ants(&self) -> &[Scored] {
        &self.previous
    }
}

/// Equation 5, τ ← (1 − ρ) · τ + Δτ, on the arcs of one solution. Equation 6 has Δτ = 1 / L, and
/// Gambardella et al. have Δτ = ρ / L.
fn deposit(pheromone: &mut Pheromone, record: &Reinforced, shared: &Shared) {
    let rho = shared.rho;
    let length = record.best.score.cost;
    let delta_tau = if shared.damped { rho * inverse(length) } else { inverse(length) };
    pheromone.update_along(&record.tour, |tau| global_update(tau, rho, delta_tau));
}
