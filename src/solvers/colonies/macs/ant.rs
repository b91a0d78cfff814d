//! The ant that both colonies use: `new_active_ant` of Gambardella, Taillard and Agazzi (1999).

use std::collections::VecDeque;
use std::sync::Arc;

use rand::RngExt;

use super::attraction::Attraction;
use super::pheromone::{GiantTour, Pheromone};
use super::{Shared, insertion};
use crate::model::{DEPOT, Node, Random, Route, Solution};
use crate::search::{Exclusion, Routes, Unserved, Vehicle, is_huge};
use crate::solvers::choice::{Choice, power};
use crate::solvers::colonies::ants::{MOVES_PER_STEP, Roulette};
use crate::solvers::trace::{Action, Candidate, Decision, Trace};

const BY_NEARNESS: &str = "1 / distance";
const BY_URGENCY: &str = "1 / max(1, (travel + wait) × time until the window closes − times left out)";

/// A customer or depot copy that may come next.
#[derive(Clone, Copy, Debug)]
struct Next {
    to: Node,
    copy: usize,
    arc: usize,
    eta: f64,
}

/// How far an ant has come.
#[derive(Clone, Debug)]
pub(super) struct Walk {
    /// The finished routes.
    pub tour: GiantTour,
    /// The route under construction, and the depot copy that it left from.
    route: Route,
    copy: usize,
    /// Rising.
    unused_copies: VecDeque<usize>,
    unserved: Unserved,
    /// The unserved customers' weights at the depot, on a huge instance.
    first_stops: Option<Roulette>,
}

impl Walk {
    /// At a random depot copy.
    pub fn new(shared: &Shared, vehicles: usize, random: &mut Random) -> Self {
        let copy = random.random_range(0..vehicles);
        Self {
            tour: GiantTour::default(),
            route: Route::new(),
            copy,
            unused_copies: (0..vehicles).filter(|&other| other != copy).collect(),
            unserved: Unserved::clone(&shared.everyone),
            first_stops: None,
        }
    }

    fn serve(&mut self, customer: Node) {
        self.route.push(customer);
        self.unserved.remove(customer);
        if let Some(first_stops) = &mut self.first_stops {
            first_stops.remove(customer);
        }
    }

    fn end_route(&mut self) {
        self.tour.routes.push((self.copy, std::mem::take(&mut self.route)));
    }

    fn start_route(&mut self, copy: usize) {
        self.copy = copy;
        self.unused_copies.remove(self.unused_copies.partition_point(|&unused| unused < copy));
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self, nodes: usize) -> usize {
        self.unserved.bytes() + self.first_stops.as_ref().map_or(0, Roulette::bytes) + 64 * nodes
    }
}

/// One ant, for one step of its walk.
pub(super) struct Ant<'a> {
    shared: &'a Shared,
    pheromone: &'a mut Pheromone,
    attraction: Attraction<'a>,
    walk: &'a mut Walk,
    vehicle: Vehicle<'a>,
    options: Vec<Next>,
    weights: Vec<f64>,
    /// Options looked at so far.
    pub work: usize,
}

impl<'a> Ant<'a> {
    pub fn new(shared: &'a Shared, pheromone: &'a mut Pheromone, left_out: &'a [f64], walk: &'a mut Walk) -> Self {
        Self {
            shared,
            pheromone,
            attraction: Attraction::new(shared.urgency, shared.horizon, left_out),
            vehicle: Vehicle::after(&shared.instance, &walk.route),
            walk,
            options: Vec::new(),
            weights: Vec::new(),
            work: 0,
        }
    }

    /// Makes up to [`MOVES_PER_STEP`] moves, and says whether nothing more can be reached.
    pub fn advance(&mut self, random: &mut Random, trace: &mut Trace) -> bool {
        for _ in 0..MOVES_PER_STEP {
            match self.decide(random, trace) {
                Some((DEPOT, copy)) => {
                    self.walk.end_route();
                    self.walk.start_route(copy);
                    self.vehicle = Vehicle::new(&self.shared.instance);
                }
                Some((customer, _)) => {
                    self.walk.serve(customer);
                    self.vehicle.visit(customer);
                }
                None => {
                    self.go_home(trace);
                    return true;
                }
            }
        }
        false
    }

    fn go_home(&mut self, trace: &mut Trace) {
        if !self.walk.route.is_empty() {
            trace.forced(Action::Travel { from: self.vehicle.at(), to: DEPOT }, || self.excluded());
            self.walk.end_route();
        }
    }

    /// The next node, and the depot copy that the ant is then on. `None` when nothing can be reached.
    fn decide(&mut self, random: &mut Random, trace: &mut Trace) -> Option<(Node, usize)> {
        let from = self.vehicle.at();
        let copy = self.walk.copy;
        if self.walk.unserved.count() == 0 {
            return None;
        }
        if from == DEPOT && is_huge(&self.shared.instance) {
            return Some((self.draw_first_stop(copy, random, trace)?, copy));
        }
        if let Some(to) = self.weigh(copy) {
            trace.forced(Action::Travel { from, to }, || self.excluded());
            return Some((to, copy));
        }
        if self.options.is_empty() {
            return None;
        }
        let choice = self.shared.rule.choose(&self.weights, random);
        let next = self.options[choice.index];
        trace.chose(Action::Travel { from, to: next.to }, || self.explain(choice));
        self.wear(next.arc, trace);
        Some((next.to, next.copy))
    }

    /// [`decide`](Self::decide) at the depot. The options are listed only for whoever follows this ant.
    fn draw_first_stop(&mut self, copy: usize, random: &mut Random, trace: &mut Trace) -> Option<Node> {
        if self.walk.first_stops.is_none() {
            self.weigh(copy);
            let weighed = self.options.iter().map(|next| next.to).zip(self.weights.iter().copied());
            self.walk.first_stops = Some(Roulette::new(self.shared.instance.node_count(), weighed));
        }
        let choice = self.walk.first_stops.as_ref()?.choose(self.shared.rule, random)?;
        let to = choice.index;
        trace.chose(Action::Travel { from: DEPOT, to }, || {
            // Being followed must not use up the step's budget.
            let work = self.work;
            self.weigh(copy);
            self.work = work;
            let index = self.options.partition_point(|next| next.to < to);
            self.explain(Choice { index, ..choice })
        });
        self.wear(self.pheromone.number(DEPOT, to, copy)?, trace);
        Some(to)
    }

    /// The local update.
    fn wear(&mut self, arc: usize, trace: &mut Trace) {
        let Shared { rho, tau_0, .. } = *self.shared;
        let (before, after) = self.pheromone.update(arc, rho, rho * tau_0);
        trace.evaporated(before, after);
    }

    /// The routes of a walk, with the customers left over inserted.
    pub fn complete(&mut self, trace: &mut Trace) -> Routes {
        let instance = &self.shared.instance;
        let walked = Solution { routes: self.walk.tour.routes.iter().map(|(_, route)| route.clone()).collect() };
        let near = is_huge(instance).then(|| Arc::clone(&self.shared.neighbours));
        let mut routes = Routes::new(instance, &walked).kept_near(near);
        if !self.shared.insertion {
            self.work += instance.node_count();
            return routes;
        }
        self.work += instance.node_count() * (2 + self.walk.unserved.count());
        insertion::insert(&mut routes, self.walk.unserved.list().to_vec(), trace);
        routes
    }

    /// Lists and weighs the options. Where a candidate list has no customer that fits, returns
    /// the most attractive one beyond it instead.
    fn weigh(&mut self, copy: usize) -> Option<Node> {
        let (instance, from) = (&*self.shared.instance, self.vehicle.at());
        let mut options = std::mem::take(&mut self.options);
        options.clear();
        let vehicle = &self.vehicle;
        let attraction = &self.attraction;
        let fits = |to: Node| vehicle.admits(to).is_ok();
        let option = |to, arc| Next { to, copy, arc, eta: attraction.eta(vehicle, to, instance.distance(from, to)) };
        let arcs = self.pheromone.arcs();
        let row = if from == DEPOT { self.pheromone.number(DEPOT, DEPOT, copy) } else { arcs.complete_row(from) };
        if let Some(first) = row {
            options.extend(self.walk.unserved.list().iter().filter(|&&to| fits(to)).map(|&to| option(to, first + to)));
            self.work += self.walk.unserved.count();
        } else {
            let listed = arcs.to_nearest(from).filter(|&(to, _)| self.walk.unserved.contains(to) && fits(to));
            options.extend(listed.map(|(to, arc)| option(to, arc)));
            if options.is_empty() {
                self.work += self.walk.unserved.effort();
                if let Some(best) = self.walk.unserved.best(vehicle, attraction) {
                    return Some(best);
                }
            }
        }
        if from != DEPOT {
            // The real distance: a free way home, on open routes, would draw every ant at once.
            let eta = attraction.eta(vehicle, DEPOT, instance.data().distance(from, DEPOT));
            // Copies that share their trails are one option.
            let distinct = if row.is_some() { usize::MAX } else { 1 };
            for &copy in self.walk.unused_copies.iter().take(distinct) {
                options.extend(self.pheromone.number(from, DEPOT, copy).map(|arc| Next { to: DEPOT, copy, arc, eta }));
            }
        }
        let rule = self.shared.rule;
        let weight = |next: &Next| power(self.pheromone.tau(next.arc), rule.alpha) * power(next.eta, rule.beta);
        self.weights.clear();
        self.weights.extend(options.iter().map(weight));
        self.options = options;
        None
    }

    fn excluded(&self) -> Vec<(Node, Exclusion)> {
        let listed = self.pheromone.arcs().out_of(self.vehicle.at()).map(|(to, _)| to).filter(|&to| to != DEPOT);
        let verdict =
            |to: Node| if self.walk.unserved.contains(to) { self.vehicle.admits(to) } else { Err(Exclusion::Served) };
        listed.filter_map(|to| verdict(to).err().map(|reason| (to, reason))).collect()
    }

    fn explain(&self, choice: Choice) -> Decision {
        let candidate = |(next, &weight): (&Next, &f64)| Candidate {
            action: Action::Travel { from: self.vehicle.at(), to: next.to },
            tau: self.pheromone.tau(next.arc),
            eta: next.eta,
            cone: 1.0,
            weight,
        };
        Decision {
            rule: self.shared.rule,
            heuristic: if self.shared.urgency { BY_URGENCY } else { BY_NEARNESS },
            candidates: self.options.iter().zip(&self.weights).map(candidate).collect(),
            excluded: self.excluded(),
            load_share: None,
            typed: None,
            choice,
        }
    }
}
