//! The ant that both colonies use: `new_active_ant` of Gambardella, Taillard and Agazzi (1999).

use std::collections::VecDeque;
use std::sync::Arc;

use rand::RngExt;

use super::attraction::Attraction;
use super::pheromone::{GiantTour, Pheromone};
use super::{Shared, insertion};
use crate::model::{DEPOT, Node, Random, Solution};
use crate::search::{Exclusion, Routes, Unserved, Vehicle, is_huge};
use crate::solvers::ants::{Choice, Roulette, power};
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

/// One ant, for one walk.
pub(super) struct Ant<'a> {
    shared: &'a Shared,
    pheromone: &'a mut Pheromone,
    attraction: Attraction<'a>,
    vehicle: Vehicle<'a>,
    unserved: Unserved,
    /// The unserved customers' weights at the depot, on a huge instance.
    first_stops: Option<Roulette>,
    /// Rising.
    unused_copies: VecDeque<usize>,
    options: Vec<Next>,
    weights: Vec<f64>,
    /// Options looked at so far.
    pub work: usize,
}

impl<'a> Ant<'a> {
    pub fn new(shared: &'a Shared, pheromone: &'a mut Pheromone, left_out: &'a [f64], vehicles: usize) -> Self {
        let instance = &*shared.instance;
        Self {
            shared,
            pheromone,
            attraction: Attraction::new(shared.urgency, shared.horizon, left_out),
            vehicle: Vehicle::new(instance),
            unserved: Unserved::clone(&shared.everyone),
            first_stops: None,
            unused_copies: (0..vehicles).collect(),
            options: Vec::new(),
            weights: Vec::new(),
            work: 0,
        }
    }

    /// Walks from a random depot copy until nothing more can be reached.
    pub fn walk(&mut self, random: &mut Random, trace: &mut Trace) -> GiantTour {
        let mut copy = self.unused_copies[random.random_range(0..self.unused_copies.len())];
        self.take_copy(copy);
        if is_huge(&self.shared.instance) {
            self.weigh(copy);
            let weighed = self.options.iter().map(|next| next.to).zip(self.weights.iter().copied());
            self.first_stops = Some(Roulette::new(self.shared.instance.node_count(), weighed));
        }
        let mut tour = GiantTour::default();
        let mut route = Vec::new();
        while self.unserved.count() > 0
            && let Some((to, next_copy)) = self.decide(copy, random, trace)
        {
            if to == DEPOT {
                tour.routes.push((copy, std::mem::take(&mut route)));
                copy = next_copy;
                self.take_copy(copy);
                self.vehicle = Vehicle::new(&self.shared.instance);
            } else {
                self.serve(to);
                route.push(to);
            }
        }
        if !route.is_empty() {
            trace.forced(Action::Travel { from: self.vehicle.at(), to: DEPOT }, || self.excluded());
            tour.routes.push((copy, route));
        }
        tour
    }

    fn take_copy(&mut self, copy: usize) {
        self.unused_copies.remove(self.unused_copies.partition_point(|&unused| unused < copy));
    }

    fn serve(&mut self, customer: Node) {
        self.vehicle.visit(customer);
        self.unserved.remove(customer);
        if let Some(first_stops) = &mut self.first_stops {
            first_stops.remove(customer);
        }
    }

    /// The next node, and the depot copy that the ant is then on. `None` when nothing can be reached.
    fn decide(&mut self, copy: usize, random: &mut Random, trace: &mut Trace) -> Option<(Node, usize)> {
        let from = self.vehicle.at();
        if from == DEPOT && self.first_stops.is_some() {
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
        let choice = self.first_stops.as_ref()?.choose(self.shared.rule, random)?;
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
    pub fn complete(&mut self, tour: &GiantTour, trace: &mut Trace) -> Routes {
        let instance = &self.shared.instance;
        let walked = Solution { routes: tour.routes.iter().map(|(_, route)| route.clone()).collect() };
        let near = is_huge(instance).then(|| Arc::clone(&self.shared.neighbours));
        let mut routes = Routes::new(instance, &walked).kept_near(near);
        if !self.shared.insertion {
            self.work += instance.node_count();
            return routes;
        }
        self.work += instance.node_count() * (2 + self.unserved.count());
        insertion::insert(&mut routes, self.unserved.list().to_vec(), trace);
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
            options.extend(self.unserved.list().iter().filter(|&&to| fits(to)).map(|&to| option(to, first + to)));
            self.work += self.unserved.count();
        } else {
            let listed = arcs.to_nearest(from).filter(|&(to, _)| self.unserved.contains(to) && fits(to));
            options.extend(listed.map(|(to, arc)| option(to, arc)));
            if options.is_empty() {
                self.work += self.unserved.effort();
                if let Some(best) = self.unserved.best(vehicle, attraction) {
                    return Some(best);
                }
            }
        }
        if from != DEPOT {
            // The real distance: a free way home, on open routes, would draw every ant at once.
            let eta = attraction.eta(vehicle, DEPOT, instance.data().distance(from, DEPOT));
            // Copies that share their trails are one option.
            let distinct = if row.is_some() { usize::MAX } else { 1 };
            for &copy in self.unused_copies.iter().take(distinct) {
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
            |to: Node| if self.unserved.contains(to) { self.vehicle.admits(to) } else { Err(Exclusion::Served) };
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
