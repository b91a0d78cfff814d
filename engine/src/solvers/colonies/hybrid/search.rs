//! One thread's work: ant after ant ruins and rebuilds a part of its solution, and each result
//! is kept or undone.

use std::cmp::Ordering;

use get_size2::GetSize;
use rand::RngExt;

use super::ant::{Ant, Guide};
use super::cover::Cover;
use super::fleet::Waiting;
use super::overload::Overload;
use super::pool::PooledRoute;
use super::record::ThreadBest;
use super::ruin::Ruin;
use super::sketch::Sketch;
use super::stage::Conditions;
use super::tuning::{
    EXCHANGES, FLEET_SIGHT, NEAR_WAITING, NO_CHANGE, SHORT_CUT, SIGHT, STOP_COST, STOPS_PER_ANT, TURNING,
};
use crate::model::{DEPOT, Feature, Metric, Node, Objective, Random, Route, Score, Solution};
use crate::search::linked::exchange::{Allowance, Exchange};
use crate::search::linked::places::{Places, Request, Terms};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{AFFORDABLE, Gap, Routing};
use crate::solvers::annealing;
use crate::solvers::trace::Trace;

/// The customers that one search is to look after.
#[derive(Clone, Debug, Default)]
pub(super) struct Assignment {
    pub routes: Vec<Route>,
    /// Those without a place yet.
    pub waiting: Vec<Node>,
    pub most_vehicles: usize,
}

/// An ant on show. It finishes its work even when that is sure to be undone.
pub(super) struct Show<'a> {
    pub trace: &'a mut Trace,
    /// The routes of the other searches, which complete the picture.
    pub backdrop: &'a [Route],
    pub results: &'a mut Vec<Solution>,
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Search {
    pub routing: Routing,
    pub record: ThreadBest,
    /// Of the latest working solution with no overloaded route. Plots show this: an overloaded one only seems short.
    pub distance_within_capacity: f64,
    pub waiting: Waiting,
    /// Routes on their way to the pool.
    pub samples: Vec<PooledRoute>,
    most_vehicles: usize,
    /// Ants start at each of these in turn, so one finds the last one's data still in the cache.
    members: Vec<Node>,
    turn: usize,
    /// Where the latest ant started.
    centre: Node,
    cover: Option<Cover>,
    overload: Overload,
    /// Since the prices were reviewed: the ants, and the sum of the overloaded routes that each left.
    ants: usize,
    overloads: usize,
    #[get_size(ignore)]
    random: Random,
    ruin: Ruin,
    places: Places,
    sketch: Option<Sketch>,
    exchange: Exchange,
}

impl Search {
    pub(super) fn new(problem: &Problem, assignment: &Assignment, random: Random) -> Self {
        Self::resume(problem, assignment, random, Overload::new(problem), Sketch::new(problem))
    }

    /// Moves on to other routes, at the same price of overload.
    pub(crate) fn take_on(&mut self, problem: &Problem, assignment: &Assignment) {
        let resumed = Self::resume(problem, assignment, self.random.clone(), self.overload.clone(), self.sketch.take());
        *self = Self { turn: self.turn, ..resumed };
    }

    fn resume(
        problem: &Problem,
        assignment: &Assignment,
        random: Random,
        overload: Overload,
        sketch: Option<Sketch>,
    ) -> Self {
        let instance = &problem.instance;
        let routing = Routing::new(problem, &assignment.routes);
        let stops = || assignment.routes.iter().flatten().chain(&assignment.waiting).copied();
        let cover = instance.has(Feature::Coverage).then(|| Cover::new(instance, stops()));
        let mut search = Self {
            record: ThreadBest::new(&routing),
            distance_within_capacity: routing.distance,
            routing,
            waiting: Waiting::new(instance.node_count(), assignment.waiting.clone()),
            samples: Vec::new(),
            most_vehicles: assignment.most_vehicles,
            members: if cover.is_some() { instance.customers().collect() } else { stops().collect() },
            turn: 0,
            centre: DEPOT,
            cover,
            overload,
            ants: 0,
            overloads: 0,
            random,
            ruin: Ruin::default(),
            places: Places::default(),
            sketch,
            exchange: Exchange::default(),
        };
        search.keep(problem);
        search
    }

    /// One ant, and a few exchanges, under annealing.
    pub(crate) fn anneal(&mut self, guide: &Guide, conditions: &Conditions, show: Option<Show>) {
        let problem = guide.problem;
        let price = self.overload.price(conditions);
        let temperature = conditions.temperature * guide.mean_arc;
        self.move_centre();
        let allowance = annealing::allowance(temperature, &mut self.random);
        let terms = self.terms(price, SIGHT);
        self.take_apart(guide, terms, false);
        let complete = if self.sketch.is_some() && show.is_none() && !terms.far_sighted {
            self.rebuild_by_sketch(guide, terms, allowance)
        } else {
            self.rebuild(guide, terms, allowance, show)
        };
        self.settle(problem, complete && self.routing.extra_cost(problem, price) < allowance);

        let allowance = Allowance { cost: annealing::allowance(temperature, &mut self.random), price };
        for _ in 0..EXCHANGES {
            let node = problem.draw_neighbour(self.centre, &mut self.random);
            if self.exchange.near(problem, &mut self.routing, node, allowance, &mut self.random) {
                self.settle(problem, self.routing.extra_cost(problem, price) < allowance.cost);
            }
        }
        self.count_ant(conditions);
    }

    fn count_ant(&mut self, conditions: &Conditions) {
        self.ants += 1;
        self.overloads += self.routing.overloaded.len();
        if self.ants * STOPS_PER_ANT < self.routing.stops {
            return;
        }
        let overloaded = self.overloads as f64 / self.ants as f64;
        self.overload.review(self.routing.vehicles, conditions, overloaded);
        self.ants = 0;
        self.overloads = 0;
    }

    /// One ant that looks for places for the waiting customers. Once none waits, a route is
    /// given up, until the fleet is as small as is wanted. Where overload is allowed they all
    /// find one at once, and annealing then has to spread the load.
    pub(super) fn reduce(&mut self, guide: &Guide, conditions: &Conditions, show: Option<Show>) {
        let problem = guide.problem;
        let price = self.overload.price(conditions);
        if self.waiting.customers.is_empty() && !self.routing.overloaded.is_empty() {
            return self.anneal(guide, conditions, show);
        }
        if self.waiting.customers.is_empty() && self.routing.vehicles > problem.fleet_goal {
            self.give_up_route(problem);
        }
        self.move_centre();
        if let Some(&customer) = self.waiting.draw(&mut self.random).first()
            && self.random.random_bool(NEAR_WAITING)
        {
            self.centre = problem.draw_neighbour(customer, &mut self.random);
        }
        let terms = self.terms(price, FLEET_SIGHT);
        self.take_apart(guide, terms, true);
        let allowance = annealing::allowance(conditions.temperature * guide.mean_arc, &mut self.random);
        let kept = self.rebuild(guide, terms, f64::INFINITY, show) && !self.routing.broken && {
            let extra = self.routing.extra_cost(problem, price);
            match self.waiting.comparison() {
                Ordering::Less => extra < AFFORDABLE,
                Ordering::Equal => extra < allowance,
                Ordering::Greater => false,
            }
        };
        self.waiting.settle(kept);
        self.settle(problem, kept);
    }

    fn give_up_route(&mut self, problem: &Problem) {
        let tours = self.routing.tours.iter().enumerate().filter(|(_, tour)| tour.stops > 0);
        let Some((tour, _)) = tours.min_by_key(|(_, tour)| tour.stops) else { return };
        self.routing.cut(problem, Gap { tour, after: DEPOT }, usize::MAX, &mut self.waiting.customers);
        self.most_vehicles = self.routing.vehicles;
        self.keep(problem);
    }

    fn terms(&mut self, price: f64, sight: f64) -> Terms {
        let far_sighted = self.random.random::<f64>() * (self.routing.stops as f64) < sight;
        Terms { price, most_vehicles: self.most_vehicles, far_sighted }
    }

    fn move_centre(&mut self) {
        self.turn = (self.turn + 1) % self.members.len().max(1);
        self.centre = self.members.get(self.turn).copied().unwrap_or(DEPOT);
    }

    /// Leaves the customers for the ant to place in `ruin.loose`, in order.
    fn take_apart(&mut self, guide: &Guide, terms: Terms, with_waiting: bool) {
        let Self { routing, ruin, random, places, .. } = self;
        let problem = guide.problem;
        ruin.cut_around(problem, routing, self.centre, random);
        if problem.pickups && problem.reversible {
            for index in 0..routing.changed.len() {
                if random.random_bool(TURNING) {
                    self.exchange.turn_round(problem, routing, routing.changed[index]);
                }
            }
        }
        if with_waiting {
            ruin.loose.extend(self.waiting.tried());
        }
        if let Some(cover) = &mut self.cover {
            cover.reconsider(problem, &mut ruin.loose, self.centre, random);
            cover.complete(&problem.instance, &mut ruin.loose, random, |customer| {
                let request = Request { customer, gaps: &ruin.gaps, margin: 0.0, ceiling: AFFORDABLE };
                let cheapest = places.survey(problem, routing, terms, request).first();
                cheapest.map_or(f64::INFINITY, |place| place.cost + STOP_COST * guide.mean_arc)
            });
            // A stop that waits for a later ant stays chosen.
            let is_listed = matches!(problem.instance.data().metric, Metric::Explicit(_));
            let tries_short_cuts = is_listed && random.random_bool(SHORT_CUT);
            while let Some(stop) = cover.needless(|stop| {
                !tries_short_cuts && (routing.links[stop].tour().is_some() || ruin.loose.contains(&stop))
            }) {
                let link = routing.links[stop];
                if let Some(tour) = link.tour() {
                    routing.cut(problem, Gap { tour, after: link.previous() }, 1, &mut ruin.loose);
                }
                ruin.loose.retain(|&other| other != stop);
            }
        }
        problem.sort_for_insertion(&mut ruin.loose, random);
    }

    /// Has an ant place the loose customers, and returns whether it saw that through. With no
    /// limit to its `allowance`, it may leave some waiting.
    fn rebuild(&mut self, guide: &Guide, terms: Terms, allowance: f64, mut show: Option<Show>) -> bool {
        let Self { routing, ruin, random, places, waiting, .. } = self;
        let mut budget = (allowance - routing.extra_cost(guide.problem, terms.price)).min(AFFORDABLE);
        if let Some(show) = &mut show {
            show.trace.begin_walk(0, || pictured(routing, show.backdrop));
            budget = AFFORDABLE;
        }
        let trace = show.as_mut().map(|show| &mut *show.trace);
        let mut ant = Ant { guide, terms, gaps: &ruin.gaps, places, random, trace };
        for &customer in &ruin.loose {
            if routing.broken {
                return false;
            }
            match ant.insert(routing, customer, budget) {
                Some(cost) => budget -= cost,
                None if allowance.is_finite() => return false,
                None => {
                    waiting.leave_out(customer);
                    if waiting.comparison().is_gt() {
                        return false;
                    }
                }
            }
        }
        if let Some(show) = show {
            show.results.push(pictured(routing, show.backdrop));
        }
        true
    }

    /// [`rebuild`](Self::rebuild), which touches the routes only for a plan that is worth it.
    fn rebuild_by_sketch(&mut self, guide: &Guide, terms: Terms, allowance: f64) -> bool {
        let Self { routing, ruin, random, sketch: Some(sketch), .. } = self else { return false };
        let budget = allowance - routing.extra_cost(guide.problem, terms.price);
        sketch.copy(guide.problem, routing, ruin, terms, budget);
        let Some(left) = sketch.rebuild(guide, &ruin.loose, budget, random) else { return false };

        let costs_the_same = (left - allowance).abs() < NO_CHANGE * guide.mean_arc;
        let goes_back = |&(customer, gap): &(Node, Gap)| routing.links.kept()[customer].tour() == Some(gap.tour);
        if costs_the_same && sketch.plan.iter().all(goes_back) {
            return false;
        }
        for &(customer, gap) in &sketch.plan {
            routing.paste(guide.problem, gap, &[customer]);
        }
        true
    }

    #[inline]
    fn settle(&mut self, problem: &Problem, accepted: bool) {
        if accepted && !self.routing.broken {
            return self.keep(problem);
        }
        self.routing.undo();
        if let Some(cover) = &mut self.cover {
            cover.undo();
        }
    }

    fn keep(&mut self, problem: &Problem) {
        let instance = &problem.instance;
        let routing = &mut self.routing;
        self.record.note_changes(routing);
        routing.keep(problem);
        if let Some(cover) = &mut self.cover {
            cover.keep();
        }
        if routing.overloaded.is_empty() {
            self.distance_within_capacity = routing.distance;
            let waiting = self.waiting.customers.len();
            self.record.challenge(routing, Score::new(instance, waiting, routing.vehicles, routing.distance));
            if waiting == 0 && instance.rules().objective == Objective::Fleet {
                self.most_vehicles = routing.vehicles;
            }
        }
    }
}

fn pictured(routing: &Routing, backdrop: &[Route]) -> Solution {
    let mut solution = routing.solution();
    solution.routes.extend_from_slice(backdrop);
    solution
}
