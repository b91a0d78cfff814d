//! The searches that anneal one subproblem, each on its own thread. On a large one each takes the routes of one region,
//! and the regions are redrawn often; otherwise each has the whole, and they race. They meet only between steps, so
//! timing changes the result only where there is a time limit anyway.

use std::sync::atomic::{AtomicUsize, Ordering};

use get_size2::GetSize;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::ant::Guide;
use super::partition;
use super::pheromone::Pheromone;
use super::pool::PooledRoute;
use super::search::{Assignment, Search, Show};
use super::stage::{Aim, Conditions};
use super::subproblem::{Subproblem, divide, most_regions};
use super::tuning::{MOST_RACERS, POOL_MARGIN, SAMPLING};
use crate::model::{Feature, Node, Random, Route, Score, Solution};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::Link;
use crate::solvers::choice::ChoiceRule;
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Scored, annealing, in_parallel};

/// What every search is to do in one step.
#[derive(Clone, Copy)]
pub(super) struct Orders<'a> {
    pub problem: &'a Problem,
    pub pheromone: &'a Pheromone,
    pub rule: ChoiceRule,
    pub conditions: Conditions,
    pub ants: usize,
    /// Whether a fast thread may take over ants from a slow one, instead of waiting for it.
    pub flexible: bool,
    pub has_pool: bool,
}

/// Where the first `ants` of a step leave their record and their solutions.
pub(super) struct Audience<'a> {
    pub ants: usize,
    pub trace: &'a mut Trace,
    pub solutions: &'a mut Vec<Solution>,
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Team {
    pub subproblem: Subproblem,
    pub threads: usize,
    searches: Vec<Search>,
    /// The routes that the first search doesn't have.
    backdrop: Vec<Route>,
    pub is_divided: bool,
    /// It sets the scale of temperatures and detours.
    mean_arc: f64,
    #[get_size(ignore)]
    random: Random,
}

impl Team {
    pub(super) fn new(subproblem: Subproblem, threads: usize, random: Random) -> Self {
        let searches = Vec::new();
        Self { subproblem, threads, searches, backdrop: Vec::new(), is_divided: false, mean_arc: 1.0, random }
    }

    /// How many searches add to the one solution.
    pub(crate) fn regions(&self) -> usize {
        if self.is_divided { self.searches.len() } else { 1 }
    }

    pub(super) fn size(&self) -> usize {
        self.searches.len()
    }

    /// Sets every search to work on `whole`, or on a region of it.
    pub(crate) fn deploy(&mut self, problem: &Problem, whole: Assignment, aim: Aim) {
        let regions = self.threads.min(most_regions(&whole.routes));
        // Racers fill the pool with more routes than regions would.
        let is_large = !partition::fits(whole.routes.iter().map(Vec::len).sum());
        self.is_divided = regions > 1 && is_large && aim == Aim::Distance && !problem.instance.has(Feature::Coverage);
        self.backdrop.clone_from(&self.subproblem.rest);
        let assignments = if self.is_divided {
            let assignments = divide(problem, whole, regions, &mut self.random);
            for assignment in &assignments[1..] {
                self.backdrop.extend_from_slice(&assignment.routes);
            }
            assignments
        } else {
            vec![whole; self.threads.min(MOST_RACERS)]
        };

        self.searches.truncate(assignments.len());
        match &mut self.searches[..] {
            [] => {}
            [only] => only.take_on(problem, &assignments[0]),
            all => all
                .par_iter_mut()
                .zip(&assignments)
                .for_each(|(search, assignment)| search.take_on(problem, assignment)),
        }
        for assignment in &assignments[self.searches.len()..] {
            self.searches.push(Search::new(problem, assignment, Random::seed_from_u64(self.random.random())));
        }
        self.measure_arcs(problem);
    }

    /// Sends out a step's ants, and returns the spread of the whole solution's distance.
    pub(super) fn work(&mut self, orders: Orders, audience: Option<Audience>) -> Costs {
        let shown = audience.as_ref().map_or(0, |audience| audience.ants);
        let own_ants = if orders.flexible { (orders.ants / 2).max(shown).clamp(1, orders.ants) } else { orders.ants };
        let step = Step {
            guide: Guide::new(orders.problem, orders.pheromone, orders.rule, self.mean_arc),
            conditions: orders.conditions,
            own_ants,
            shared_ants: (orders.ants - own_ants) * self.searches.len(),
            taken: AtomicUsize::new(0),
            worth_sampling: self.worth_sampling(&orders),
            backdrop: &self.backdrop,
        };
        let mut parts =
            in_parallel(&mut self.searches, |first| step.take(first, audience), |other| step.take(other, None));

        parts.truncate(self.regions());
        let mut costs = Costs::single(self.subproblem.rest_distance);
        for part in parts {
            costs.best += part.best;
            costs.mean += part.mean;
            costs.worst += part.worst;
        }
        costs
    }

    /// The distance below which the team's routes go to the pool.
    fn worth_sampling(&self, orders: &Orders) -> f64 {
        let part = &self.subproblem.part;
        let is_sampling = orders.has_pool && orders.conditions.aim == Aim::Distance;
        if is_sampling && partition::fits(part.solution.stop_count()) { part.score.cost * POOL_MARGIN } else { 0.0 }
    }

    pub(crate) fn take_samples(&mut self) -> impl Iterator<Item = PooledRoute> {
        self.searches.iter_mut().flat_map(|search| search.samples.drain(..))
    }

    /// The searches that between them hold the whole subproblem: all regions, or the racer with the best record.
    fn leaders(&self) -> &[Search] {
        if self.is_divided {
            return &self.searches;
        }
        let scored = self.searches.iter().filter_map(|search| Some((search, search.record.score?)));
        let best = scored.min_by(|(_, one), (_, other)| one.rank(other));
        std::slice::from_ref(best.map_or(&self.searches[0], |(search, _)| search))
    }

    /// A customer's link in the working solution, if the team has that customer.
    pub(crate) fn links(&self) -> impl Fn(Node) -> Option<Link> {
        let leaders = self.leaders();
        move |node| leaders.iter().map(|search| search.routing.links[node]).find(|link| link.tour().is_some())
    }

    pub(crate) fn working_routes(&self) -> Vec<Route> {
        self.leaders().iter().flat_map(|search| search.routing.solution().routes).collect()
    }

    /// The number of stops on the longest route.
    pub(crate) fn longest_route(&self) -> usize {
        let tours = self.searches.iter().flat_map(|search| search.routing.tours.iter());
        tours.map(|tour| tour.stops).max().unwrap_or(0)
    }

    /// The best routes since the team was deployed, if they beat those of its subproblem.
    pub(crate) fn better_routes(&self, problem: &Problem) -> Option<Scored> {
        let instance = &problem.instance;
        let rival = &self.subproblem.part.score;
        let mut faults = 0;
        let mut vehicles = 0;
        let mut cost = 0.0;
        for search in self.leaders() {
            let record = search.record.score?;
            faults += record.faults;
            vehicles += record.vehicles;
            cost += record.cost;
        }
        if !Score::new(instance, faults, vehicles, cost).beats(rival) {
            return None;
        }
        let routes = self.leaders().iter().flat_map(|search| search.record.solution().routes);
        let solution = Solution::new(routes.collect());
        // The running totals have gathered rounding error.
        let score = Score::new(instance, faults, vehicles, solution.score(instance).cost);
        score.beats(rival).then_some(Scored { solution, score })
    }

    pub(crate) fn measure_arcs(&mut self, problem: &Problem) {
        let customers = || problem.instance.customers();
        let links =
            customers().zip(customers().map(self.links())).filter_map(|(customer, link)| Some((customer, link?)));
        let arcs = links.flat_map(|(customer, link)| {
            [(link.previous(), customer, link.inbound), (customer, link.next(), link.outbound)]
        });
        self.mean_arc = annealing::mean_arc(arcs).unwrap_or(1.0);
    }
}

/// What a team's searches share during one step.
struct Step<'a> {
    guide: Guide<'a>,
    conditions: Conditions,
    /// Each search sends out its own ants, and then as many of the shared ones as it can take.
    own_ants: usize,
    shared_ants: usize,
    taken: AtomicUsize,
    worth_sampling: f64,
    backdrop: &'a [Route],
}

impl Step<'_> {
    fn take(&self, search: &mut Search, mut audience: Option<Audience>) -> Costs {
        let is_sent =
            |&ant: &usize| ant < self.own_ants || self.taken.fetch_add(1, Ordering::Relaxed) < self.shared_ants;
        Costs::of((0..).take_while(is_sent).map(|ant| self.send(search, ant, audience.as_mut())))
    }

    /// Sends out the step's ant with this number, and returns the distance to report for it.
    #[inline]
    fn send(&self, search: &mut Search, ant: usize, audience: Option<&mut Audience>) -> f64 {
        let show = audience.filter(|audience| ant < audience.ants).map(|audience| Show {
            trace: audience.trace,
            backdrop: self.backdrop,
            results: audience.solutions,
        });
        match self.conditions.aim {
            Aim::Fleet => search.reduce(&self.guide, &self.conditions, show),
            Aim::Distance => search.anneal(&self.guide, &self.conditions, show),
        }
        if ant.is_multiple_of(SAMPLING) && search.routing.distance < self.worth_sampling {
            search.samples.extend(PooledRoute::all(self.guide.problem, &search.routing));
        }
        search.distance_within_capacity
    }
}
