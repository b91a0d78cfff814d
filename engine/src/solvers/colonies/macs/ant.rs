//! The ant that both colonies use: `new_active_ant` of Gambardella, Taillard and Agazzi (1999).
//!
//! It differs from the other colonies' ant in that its vehicles are counted: the unused depot copies are
//! candidates like any customer, and the walk ends when they run out, whoever is still unserved.

use std::sync::Arc;

use super::attraction::Attraction;
use super::insertion::Insertion;
use super::pheromone::Pheromone;
use super::shared::Shared;
use super::walk::Memory;
use crate::model::{DEPOT, Node, Random};
use crate::search::{Exclusion, Routes, Vehicle, is_huge};
use crate::solvers::choice::{Choice, power};
use crate::solvers::colonies::ants::updates::local_update;
use crate::solvers::colonies::ants::{MOVES_PER_STEP, Roulette, exclusions};
use crate::solvers::trace::{Action, Candidate, Decision, Trace};

/// These ants have no cone, so its factor changes no weight.
const NO_CONE: f64 = 1.0;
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

/// One ant, for one step of its walk.
pub(super) struct Ant<'a> {
    shared: &'a Shared,
    pheromone: &'a mut Pheromone,
    attraction: Attraction<'a>,
    walk: &'a mut Memory,
    vehicle: Vehicle<'a>,
    candidates: Vec<Next>,
    weights: Vec<f64>,
    /// Candidates looked at so far.
    pub work: usize,
}

impl<'a> Ant<'a> {
    pub(super) fn new(
        shared: &'a Shared,
        pheromone: &'a mut Pheromone,
        left_out: &'a [f64],
        walk: &'a mut Memory,
    ) -> Self {
        pheromone.trails.set_alpha(shared.rule.alpha);
        Self {
            shared,
            pheromone,
            attraction: Attraction::new(shared.urgency, shared.horizon, left_out),
            vehicle: Vehicle::after(&shared.instance, &walk.route),
            walk,
            candidates: Vec::new(),
            weights: Vec::new(),
            work: 0,
        }
    }

    /// Makes up to [`MOVES_PER_STEP`] moves, and says whether nothing more can be reached.
    pub(super) fn advance(&mut self, random: &mut Random, trace: &mut Trace) -> bool {
        for _ in 0..MOVES_PER_STEP {
            let Some((to, copy)) = self.decide(random, trace) else {
                self.go_home(trace);
                return true;
            };
            if to == DEPOT {
                self.walk.end_route();
                self.walk.start_route(copy);
                self.vehicle = Vehicle::new(&self.shared.instance);
            } else {
                self.walk.serve(to);
                self.vehicle.visit(to);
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
            let to = self.draw_first_stop(random, trace)?;
            return Some((to, copy));
        }

        self.list_customers();
        if let Some(to) = self.best_beyond_the_list() {
            trace.forced(Action::Travel { from, to }, || self.excluded());
            return Some((to, copy));
        }
        if from != DEPOT {
            self.list_depot_copies();
        }
        if self.candidates.is_empty() {
            return None;
        }

        self.weigh();
        // Equation 8: the heaviest candidate if q < q₀ (equation 7), and otherwise one drawn by equation 4.
        let choice = self.shared.rule.choose(&self.weights, random);
        let next = self.candidates[choice.index];
        trace.chose(Action::Travel { from, to: next.to }, || self.explain(choice));
        self.wear(next.arc, trace);
        Some((next.to, next.copy))
    }

    /// Lists the unserved customers that fit the vehicle, each with its η.
    fn list_customers(&mut self) {
        let vehicle = &self.vehicle;
        let from = vehicle.at();
        let copy = self.walk.copy;
        let attraction = &self.attraction;
        let instance = &*self.shared.instance;
        let candidate = |to: Node, arc: usize| {
            let eta = attraction.eta(vehicle, to, instance.distance(from, to));
            Next { to, copy, arc, eta }
        };

        self.candidates.clear();
        if let Some(first) = self.pheromone.complete_row(from, copy) {
            for &to in self.walk.unserved.list() {
                if vehicle.admits(to).is_ok() {
                    self.candidates.push(candidate(to, first + to));
                }
            }
            self.work += self.walk.unserved.count();
        } else {
            for (to, arc) in self.pheromone.arcs().to_nearest(from) {
                if self.walk.unserved.contains(to) && vehicle.admits(to).is_ok() {
                    self.candidates.push(candidate(to, arc));
                }
            }
        }
    }

    /// Where only the nearest customers were looked at and none fits, the most attractive of the others.
    fn best_beyond_the_list(&mut self) -> Option<Node> {
        let saw_everyone = self.vehicle.at() == DEPOT || self.pheromone.arcs().is_complete();
        if saw_everyone || !self.candidates.is_empty() {
            return None;
        }
        self.work += self.walk.unserved.effort();
        self.walk.unserved.best(&self.vehicle, &self.attraction)
    }

    /// Adds the unused depot copies to the candidates.
    fn list_depot_copies(&mut self) {
        let from = self.vehicle.at();
        // The real distance: a free way home, on open routes, would draw every ant at once.
        let way_home = self.shared.instance.data().distance(from, DEPOT);
        let eta = self.attraction.eta(&self.vehicle, DEPOT, way_home);
        // Copies that share their trails are one candidate.
        let distinct = if self.pheromone.arcs().is_complete() { usize::MAX } else { 1 };
        for &copy in self.walk.unused_copies.iter().take(distinct) {
            if let Some(arc) = self.pheromone.number(from, DEPOT, copy) {
                self.candidates.push(Next { to: DEPOT, copy, arc, eta });
            }
        }
    }

    /// Equation 3: each candidate weighs τ^α · η^β. Its denominator cancels in equation 4.
    fn weigh(&mut self) {
        let tau_alpha = self.pheromone.trails.tau_alpha();
        let beta = self.shared.rule.beta;
        let weight = |next: &Next| tau_alpha[next.arc] * power(next.eta, beta);
        self.weights.clear();
        self.weights.extend(self.candidates.iter().map(weight));
    }

    /// Equation 9, the local update: τ ← (1 − ρ) · τ + ρ · τ₀.
    fn wear(&mut self, arc: usize, trace: &mut Trace) {
        let before = self.pheromone.trails.tau(arc);
        let after = local_update(before, self.shared.rho, self.shared.tau_0);
        self.pheromone.trails.set(arc, after);
        trace.evaporated(before, after);
    }

    /// [`decide`](Self::decide) at the depot of a huge instance, where the customers are weighed once
    /// a walk. After that they are listed only for whoever follows this ant.
    fn draw_first_stop(&mut self, random: &mut Random, trace: &mut Trace) -> Option<Node> {
        if self.walk.first_stops.is_none() {
            self.list_customers();
            self.weigh();
            let customers = self.candidates.iter().map(|next| next.to);
            let weighed = customers.zip(self.weights.iter().copied());
            self.walk.first_stops = Some(Roulette::new(self.shared.instance.node_count(), weighed));
        }
        let choice = self.walk.first_stops.as_ref()?.choose(self.shared.rule, random)?;
        let to = choice.index;
        trace.chose(Action::Travel { from: DEPOT, to }, || {
            // Being followed must not use up the step's budget.
            let work = self.work;
            self.list_customers();
            self.weigh();
            self.work = work;
            let index = self.candidates.partition_point(|next| next.to < to);
            self.explain(Choice { index, ..choice })
        });
        let arc = self.pheromone.number(DEPOT, to, self.walk.copy)?;
        self.wear(arc, trace);
        Some(to)
    }

    /// The routes of a walk, and the insertion of the customers left over.
    pub(crate) fn complete(&mut self) -> (Routes, Insertion) {
        let instance = &self.shared.instance;
        let near = is_huge(instance).then(|| Arc::clone(&self.shared.neighbours));
        let routes = Routes::new(instance, &self.walk.tour.solution()).kept_near(near);
        if !self.shared.insertion {
            self.work += instance.node_count();
            return (routes, Insertion::default());
        }
        self.work += instance.node_count() * (2 + self.walk.unserved.count());
        let insertion = Insertion::new(&routes, self.walk.unserved.list().to_vec());
        (routes, insertion)
    }

    fn excluded(&self) -> Vec<(Node, Exclusion)> {
        exclusions(self.pheromone.arcs(), &self.walk.unserved, &self.vehicle)
    }

    /// The decision just made, for whoever follows this ant.
    fn explain(&self, choice: Choice) -> Decision {
        let mut candidates = Vec::with_capacity(self.candidates.len());
        for (next, &weight) in self.candidates.iter().zip(&self.weights) {
            candidates.push(Candidate {
                action: Action::Travel { from: self.vehicle.at(), to: next.to },
                tau: self.pheromone.trails.tau(next.arc),
                eta: next.eta,
                cone: NO_CONE,
                weight,
            });
        }
        Decision {
            rule: self.shared.rule,
            heuristic: if self.shared.urgency { BY_URGENCY } else { BY_NEARNESS },
            candidates,
            excluded: self.excluded(),
            load_share: None,
            typed: None,
            choice,
        }
    }
}
