//! One thread's work: ant after ant ruins and rebuilds a part of its solution, and each result
//! is kept or undone.

use std::cmp::Ordering;

use rand::RngExt;

use super::ant::{Ant, Guide};
use super::cover::Cover;
use super::exchange::{Allowance, Exchange};
use super::fleet::Waiting;
use super::overload::{AFFORDABLE, Overload, PROHIBITIVE};
use super::places::{Places, Request, Terms};
use super::pool::Sighting;
use super::problem::Problem;
use super::record::Record;
use super::routing::{Gap, Routing};
use super::ruin::Ruin;
use crate::model::{DEPOT, Feature, Node, Objective, Random, Route, Score, Solution};
use crate::solvers::trace::Trace;

/// Exchanges tried after each ant.
const EXCHANGES: usize = 8;
/// Now and then an ant looks at every route: so seldom that it sees this many more stops on
/// average, while annealing and while reducing the fleet.
const SIGHT: f64 = 10.0;
const FLEET_SIGHT: f64 = 100.0;
/// The chances that an ant starts near a waiting customer, and on an overloaded route.
const NEAR_WAITING: f64 = 0.5;
const ON_OVERLOAD: f64 = 0.1;
/// The chance that two of a ruin's gaps are crossed over, and the mean arcs that this may add.
const CROSSING: f64 = 0.2;
const CROSSING_ARCS: f64 = 2.0;
/// With pickups, the chance that a ruined route is driven backwards, which changes where it is full.
const TURNING: f64 = 0.05;
/// In mean arcs, added to a covering stop's detour so that among free stops the most useful wins.
const STOP_COST: f64 = 0.1;

/// The customers that one search is to look after.
#[derive(Clone, Debug, Default)]
pub struct Share {
    pub routes: Vec<Route>,
    /// Those without a place yet.
    pub waiting: Vec<Node>,
    pub most_vehicles: usize,
}

/// An ant on show. It finishes its work even when that is sure to be undone.
pub struct Show<'a> {
    pub trace: &'a mut Trace,
    /// The routes of the other searches, which complete the picture.
    pub backdrop: &'a [Route],
    pub results: &'a mut Vec<Solution>,
}

#[derive(Clone, Debug)]
pub struct Search {
    pub routing: Routing,
    pub record: Record,
    pub waiting: Waiting,
    /// Routes on their way to the pool.
    pub sightings: Vec<Sighting>,
    most_vehicles: usize,
    /// Ants start at each of these in turn, so one finds the last one's data still in the cache.
    members: Vec<Node>,
    turn: usize,
    /// Where the latest ant started.
    centre: Node,
    cover: Option<Cover>,
    overload: Overload,
    random: Random,
    ruin: Ruin,
    places: Places,
    exchange: Exchange,
}

impl Search {
    pub fn new(problem: &Problem, share: &Share, random: Random) -> Self {
        Self::resume(problem, share, random, Overload::new(problem))
    }

    /// Moves on to other routes, at the same price of overload.
    pub fn take_on(&mut self, problem: &Problem, share: &Share) {
        *self = Self { turn: self.turn, ..Self::resume(problem, share, self.random.clone(), self.overload.clone()) };
    }

    fn resume(problem: &Problem, share: &Share, random: Random, overload: Overload) -> Self {
        let (instance, routing) = (&problem.instance, Routing::new(problem, &share.routes));
        let stops = || share.routes.iter().flatten().chain(&share.waiting).copied();
        let cover = instance.has(Feature::Coverage).then(|| Cover::new(instance, stops()));
        let mut search = Self {
            record: Record::new(&routing),
            routing,
            waiting: Waiting::new(instance.node_count(), share.waiting.clone()),
            sightings: Vec::new(),
            most_vehicles: share.most_vehicles,
            members: if cover.is_some() { instance.customers().collect() } else { stops().collect() },
            turn: 0,
            centre: DEPOT,
            cover,
            overload,
            random,
            ruin: Ruin::default(),
            places: Places::default(),
            exchange: Exchange::default(),
        };
        search.keep(problem);
        search
    }

    /// One ant, and a few exchanges, under annealing.
    pub fn anneal(&mut self, guide: &Guide, temperature: f64, show: Option<Show>) {
        let (problem, price) = (guide.problem, self.overload.price);
        self.move_centre();
        let allowance = self.allowance(temperature);
        let terms = self.terms(price, SIGHT);
        self.take_apart(guide, terms, false);
        let complete = self.rebuild(guide, terms, allowance, show);
        self.settle(problem, complete && self.routing.extra_cost(problem, price) < allowance);

        let allowance = Allowance { cost: self.allowance(temperature), price };
        for _ in 0..EXCHANGES {
            let node = problem.nearby.draw(self.centre, &mut self.random);
            if self.exchange.near(problem, &mut self.routing, node, allowance, &mut self.random) {
                self.settle(problem, self.routing.extra_cost(problem, price) < allowance.cost);
            }
        }
        self.overload.observe(self.routing.overloaded.is_empty());
    }

    /// One ant that looks for places for the waiting customers. Once none waits, a route is
    /// given up, until the fleet is as small as is wanted.
    pub fn reduce(&mut self, guide: &Guide, temperature: f64, show: Option<Show>) {
        let problem = guide.problem;
        if self.waiting.customers.is_empty() && self.routing.vehicles > problem.fleet_goal {
            self.give_up_route(problem);
        }
        self.move_centre();
        if let Some(&customer) = self.waiting.draw(&mut self.random).first()
            && self.random.random_bool(NEAR_WAITING)
        {
            self.centre = problem.nearby.draw(customer, &mut self.random);
        }
        let terms = self.terms(PROHIBITIVE, FLEET_SIGHT);
        self.take_apart(guide, terms, true);
        let allowance = self.allowance(temperature);
        let kept = self.rebuild(guide, terms, f64::INFINITY, show) && !self.routing.broken && {
            let extra = self.routing.extra_cost(problem, PROHIBITIVE);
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

    /// The most that a change may add to the cost and still be kept: Metropolis's rule, drawn
    /// beforehand so that an ant can give up early.
    fn allowance(&mut self, temperature: f64) -> f64 {
        -temperature * f64::from(libm::logf(1.0 - self.random.random::<f32>()))
    }

    fn terms(&mut self, price: f64, sight: f64) -> Terms {
        let far_sighted = self.random.random::<f64>() * (self.routing.stops as f64) < sight;
        Terms { price, most_vehicles: self.most_vehicles, far_sighted }
    }

    fn move_centre(&mut self) {
        let (routing, random) = (&self.routing, &mut self.random);
        if !routing.overloaded.is_empty() && random.random_bool(ON_OVERLOAD) {
            let tour = &routing.tours[routing.overloaded[random.random_range(0..routing.overloaded.len())]];
            self.centre = routing.onward(tour.first).nth(random.random_range(0..tour.stops)).unwrap_or(tour.first);
            return;
        }
        self.turn = (self.turn + 1) % self.members.len().max(1);
        self.centre = self.members.get(self.turn).copied().unwrap_or(DEPOT);
    }

    /// Leaves the customers for the ant to place in `ruin.loose`, in order.
    fn take_apart(&mut self, guide: &Guide, terms: Terms, with_waiting: bool) {
        let Self { routing, ruin, random, places, .. } = self;
        let problem = guide.problem;
        ruin.cut_around(problem, routing, self.centre, random);
        if ruin.gaps.len() > 1 && !routing.broken && random.random_bool(CROSSING) {
            let gaps = [ruin.gaps[0], ruin.gaps[random.random_range(1..ruin.gaps.len())]];
            let allowance = Allowance { cost: CROSSING_ARCS * guide.mean_arc, price: terms.price };
            self.exchange.cross(problem, routing, gaps, allowance, random);
        }
        if problem.pickups && problem.symmetric && !problem.timed {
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
            while let Some(stop) =
                cover.needless(|stop| routing.links[stop].tour().is_some() || ruin.loose.contains(&stop))
            {
                let link = routing.links[stop];
                if let Some(tour) = link.tour() {
                    routing.cut(problem, Gap { tour, after: link.previous() }, 1, &mut ruin.loose);
                }
                ruin.loose.retain(|&other| other != stop);
            }
        }
        ruin.sort(problem, random);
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

    #[inline]
    fn settle(&mut self, problem: &Problem, accepted: bool) {
        if accepted && !self.routing.broken {
            return self.keep(problem);
        }
        self.routing.undo();
        self.cover.iter_mut().for_each(Cover::undo);
    }

    fn keep(&mut self, problem: &Problem) {
        let (instance, routing) = (&problem.instance, &mut self.routing);
        self.record.note_changes(routing);
        routing.keep(problem);
        self.cover.iter_mut().for_each(Cover::keep);
        if routing.overloaded.is_empty() {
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
