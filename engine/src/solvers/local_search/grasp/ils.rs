//! Iterated local search with rising perturbation levels (section 3.7).

use get_size2::GetSize;
use rand::RngExt;

use super::ejection::{empty_smallest_route, force_in};
use super::elimination::{Elimination, Goal};
use crate::model::{Random, Score};
use crate::search::Neighbourhood::{OrOpt, Shift, Swap, SwapWithin};
use crate::search::{Chain, EjectionPool, Move, Neighbourhood, Neighbours, Place, Routes, Strategy, Vnd};
use crate::solvers::Parameters;

/// The ten of section 3.3. The paper's Shift′(k) is `OrOpt(k)`, and its Exchange is `SwapWithin`.
const NEIGHBOURHOODS: &[Neighbourhood] =
    &[Shift(1), OrOpt(1), Swap(1, 1), Shift(2), OrOpt(2), SwapWithin(1, 1), Swap(2, 1), Shift(3), OrOpt(3), Swap(2, 2)];

/// How a solution is shaken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
enum Perturbation {
    /// This many random moves of Shift′(k) or Shift(k, 0).
    Shifts(usize),
    /// ER or ERFO, once.
    Eliminate(Goal),
    /// Both: the shifts, and then ER or ERFO by lot. Not in the paper.
    Combined(usize),
}

impl Perturbation {
    const FEWEST_SHIFTS: usize = 2;
    const MOST_SHIFTS: usize = 9;

    /// The levels, from the lowest up.
    fn levels(combined: bool) -> Vec<Self> {
        let shifts = Self::FEWEST_SHIFTS..=Self::MOST_SHIFTS;
        if combined {
            return shifts.map(Self::Combined).collect();
        }
        let eliminations = [Goal::Route, Goal::RouteOrDistance].map(Self::Eliminate);
        shifts.map(Self::Shifts).chain(eliminations).collect()
    }
}

/// A local optimum is accepted if it is within this share of the best, with no more vehicles.
const THRESHOLD: f64 = 0.02;
/// Customers that the ejection pool places in each iteration.
const EJECTIONS: usize = 15;

/// A perturbed copy of the current solution, on its way to a local optimum.
#[derive(Clone, Debug, GetSize)]
struct Trial {
    routes: Routes,
    elimination: Option<Elimination>,
    search: Vnd,
}

impl Trial {
    fn new(routes: Routes, kind: Option<Goal>) -> Self {
        let elimination = kind.map(|kind| Elimination::new(&routes, kind));
        Self { routes, elimination, search: Vnd::new(NEIGHBOURHOODS, Strategy::First) }
    }

    /// Eliminates and then descends, and returns whether it has reached a local optimum.
    fn advance(&mut self, neighbours: Option<&Neighbours>, budget: &mut usize) -> bool {
        if let Some(elimination) = &mut self.elimination {
            let is_over = elimination.advance(&mut self.routes, budget).is_some();
            if !is_over {
                return false;
            }
            self.elimination = None;
        }
        self.search.advance(&mut self.routes, neighbours, budget)
    }
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Ils {
    current: Routes,
    /// The best since this search started.
    record: Score,
    trial: Option<Trial>,
    levels: Vec<Perturbation>,
    /// An index into `levels`.
    level: usize,
    /// Iterations since `record` improved.
    pub idle: usize,
    /// The fleet that an ejection pool aims for; `usize::MAX` where none is used.
    fewest_vehicles: usize,
    pool: Option<EjectionPool>,
}

impl Ils {
    pub(super) fn new(start: Routes, parameters: &Parameters) -> Self {
        let ejects = parameters.switch("ejection");
        Self {
            record: start.score(),
            trial: Some(Trial::new(start.clone(), None)),
            levels: Perturbation::levels(parameters.switch("combine")),
            level: 0,
            idle: 0,
            fewest_vehicles: if ejects { start.instance().fewest_vehicles().max(1) } else { usize::MAX },
            pool: None,
            current: start,
        }
    }

    /// Works on one iteration, and returns its local optimum once it has one.
    pub(super) fn advance(
        &mut self,
        neighbours: Option<&Neighbours>,
        random: &mut Random,
        budget: &mut usize,
    ) -> Option<Routes> {
        let mut trial = match self.trial.take() {
            Some(unfinished) => unfinished,
            None => self.eject(random).unwrap_or_else(|| self.perturb(random)),
        };
        if !trial.advance(neighbours, budget) {
            self.trial = Some(trial);
            return None;
        }
        self.judge(&trial.routes);
        Some(trial.routes)
    }

    fn perturb(&self, random: &mut Random) -> Trial {
        match self.levels[self.level] {
            Perturbation::Shifts(count) => Trial::new(self.shifted(count, random), None),
            Perturbation::Eliminate(kind) => Trial::new(self.current.clone(), Some(kind)),
            Perturbation::Combined(count) => {
                let routes = self.shifted(count, random);
                let kind = if self.vehicles_count() && random.random() { Goal::Route } else { Goal::RouteOrDistance };
                Trial::new(routes, Some(kind))
            }
        }
    }

    fn shifted(&self, count: usize, random: &mut Random) -> Routes {
        let mut routes = self.current.clone();
        for _ in 0..count {
            shift_at_random(&mut routes, random);
        }
        routes
    }

    /// Carries on with the ejection pool, and returns its solution once that has a route fewer.
    fn eject(&mut self, random: &mut Random) -> Option<Trial> {
        let vehicles = self.current.vehicles();
        if !self.vehicles_count() || vehicles <= self.fewest_vehicles {
            return None;
        }
        let is_worth_keeping = self.pool.as_ref().is_some_and(|pool| pool.routes.vehicles() < vehicles);
        if !is_worth_keeping {
            self.pool = empty_smallest_route(&self.current);
        }
        let is_empty = self.pool.as_mut()?.advance(EJECTIONS, |pool, customer| force_in(pool, customer, random));
        if !is_empty {
            return None;
        }
        let emptied = self.pool.take()?;
        Some(Trial::new(emptied.routes, None))
    }

    /// Whether saving a vehicle would improve the score.
    fn vehicles_count(&self) -> bool {
        self.current.counted_vehicles(-1) < 0
    }

    /// Sets the next level, and decides which solution the next perturbation starts from.
    fn judge(&mut self, routes: &Routes) {
        let score = routes.score();
        if score.beats(&self.record) {
            self.record = score;
            self.level = 0;
            self.idle = 0;
        } else {
            self.level = (self.level + 1) % self.levels.len();
            self.idle += 1;
        }
        let mut bar = self.record;
        bar.cost *= 1.0 + THRESHOLD;
        if !bar.beats(&score) {
            self.current = routes.clone();
        }
    }
}

/// Draws allowed for finding a feasible shift.
const DRAWS: usize = 30;

/// Moves a random chain of one to three customers to a random feasible gap, if it finds one.
pub(super) fn shift_at_random(routes: &mut Routes, random: &mut Random) {
    for _ in 0..DRAWS {
        if let Some(shift) = draw(routes, random) {
            routes.apply(&shift);
            return;
        }
    }
}

/// A random chain and a random route, whose gaps are tried in a circle from a random one.
fn draw(routes: &Routes, random: &mut Random) -> Option<Move> {
    let customers = routes.instance().customers();
    let from = routes.place(random.random_range(customers.clone()))?;
    let drawn_len = random.random_range(1..=3);
    let stops_left = routes.tour(from.route).len() - from.index;
    let chain = Chain::at(from, stops_left.min(drawn_len));
    let route = routes.place(random.random_range(customers))?.route;
    let gaps = routes.tour(route).len() + 1;
    let first = random.random_range(0..gaps);
    for index in (first..gaps).chain(0..first) {
        let is_elsewhere = route != from.route || index < chain.start || index > chain.end;
        let shift = Move::relocate(chain, Place { route, index });
        if is_elsewhere && routes.allows(&shift) {
            return Some(shift);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rand::SeedableRng;

    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{Instance, Solution};
    use crate::solvers::BuiltInPreset;
    use crate::solvers::local_search::grasp::GRASP_ILS;

    /// For each of eleven levels in turn, whether it shifted a customer and which elimination follows.
    fn perturbations(parameters: &Parameters) -> Vec<(bool, Option<Goal>)> {
        let mut data = two_petals();
        data.rules.capacity = None;
        let optimum = Solution::new(vec![vec![2, 1, 4, 3]]);
        let start = Routes::new(&Arc::new(Instance::new(data).unwrap()), &optimum);
        let mut ils = Ils::new(start.clone(), parameters);
        let mut random = Random::seed_from_u64(1);
        let mut seen = Vec::new();
        for _ in 0..11 {
            // Shifts can undo each other, so each level has several tries.
            let trials: Vec<Trial> = (0..10).map(|_| ils.perturb(&mut random)).collect();
            let shifted = trials.iter().any(|trial| trial.routes.solution() != optimum);
            seen.push((shifted, trials[0].elimination.as_ref().map(|elimination| elimination.kind)));
            ils.judge(&start);
        }
        seen
    }

    #[test]
    fn the_papers_perturbation_shifts_or_eliminates_and_ours_does_both() {
        let published = perturbations(&BuiltInPreset::Paper.values(&GRASP_ILS));
        assert_eq!(published[..8], [(true, None); 8]);
        assert_eq!(published[8..], [(false, Some(Goal::Route)), (false, Some(Goal::RouteOrDistance)), (true, None)]);
        assert_eq!(perturbations(&GRASP_ILS.defaults()), [(true, Some(Goal::RouteOrDistance)); 11]);
    }
}
