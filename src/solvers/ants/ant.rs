//! One ant's walk: route after route, until every customer is served.

use std::sync::Arc;

use super::cone::{Polar, Side};
use super::{Arcs, Choice, Rule, Trails, Variant, power};
use crate::model::{DEPOT, Instance, Node, Random, Solution};
use crate::search::{Exclusion, Vehicle};
use crate::solvers::Parameters;
use crate::solvers::trace::{Action, Candidate, Decision, Trace};

/// The parts of an arc's weight that change only with the sliders, by arc number.
#[derive(Clone, Debug)]
pub(super) struct Guide {
    pub rule: Rule,
    /// `None` in a method without the cone.
    theta: Option<f64>,
    eta_beta: Arc<[f64]>,
    sides: Arc<[Side]>,
}

impl Guide {
    pub fn new<V: Variant>(instance: &Instance, arcs: &Arcs, parameters: &Parameters) -> Self {
        let (rule, theta) = (Rule::new(parameters), parameters.get("theta"));
        let eta_beta = arcs.table(|from, to| power(V::heuristic(instance, from, to), rule.beta));
        let sides = match theta {
            Some(theta) => {
                let polar = Polar::new(instance);
                arcs.table(|from, to| polar.side(from, to, theta))
            }
            None => vec![Side::Outside; arcs.count()],
        };
        Self { rule, theta, eta_beta: eta_beta.into(), sides: sides.into() }
    }

    pub fn retune<V: Variant>(&mut self, instance: &Instance, arcs: &Arcs, parameters: &Parameters) {
        let rule = Rule::new(parameters);
        if (rule.beta, parameters.get("theta")) == (self.rule.beta, self.theta) {
            self.rule = rule;
        } else {
            *self = Self::new::<V>(instance, arcs, parameters);
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.eta_beta) + size_of_val(&*self.sides)
    }
}

/// An ant's memory. It is reused from walk to walk, so a move allocates nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Ant {
    /// Rising, so that ties go to the lowest number.
    unserved: Vec<Node>,
    served: Vec<bool>,
    /// The nodes reached so far, with the depot after each route.
    path: Vec<Node>,
    /// The current candidates, and their weights.
    options: Vec<Node>,
    weights: Vec<f64>,
}

impl Ant {
    /// Builds a solution. It may need more vehicles than the fleet has, and leaves out a
    /// customer that even an empty vehicle can't take next.
    pub fn walk<V: Variant>(
        &mut self,
        instance: &Instance,
        variant: &V,
        guide: &Guide,
        trails: &mut Trails,
        random: &mut Random,
        trace: &mut Trace,
    ) -> Solution {
        self.forget(instance);
        trace.begin_walk(0, Solution::default);
        let mut vehicle = Vehicle::new(instance);
        loop {
            let (from, c) = (vehicle.at(), self.load_share(instance, &vehicle));
            let count = self.weigh(&vehicle, guide, trails, c);
            let to = if count > 0 {
                let choice = guide.rule.choose(&self.weights[..count], random);
                let to = self.options[choice.index];
                trace.chose(Action::Travel { from, to }, || {
                    self.explain::<V>(instance, &vehicle, guide, trails, count, choice)
                });
                to
            } else {
                let to = self.beyond_the_candidates(instance, &vehicle, trails.arcs()).unwrap_or(DEPOT);
                if to == from {
                    break;
                }
                trace.forced(Action::Travel { from, to }, || self.excluded(&vehicle, trails.arcs()));
                to
            };

            if V::EVAPORATES_ON_PASSING
                && let Some((before, after)) = trails.update(from, to, |tau| variant.on_passing(tau))
            {
                trace.evaporated(before, after);
            }
            self.path.push(to);
            if to == DEPOT {
                vehicle = Vehicle::new(instance);
            } else {
                vehicle.visit(to);
                self.served[to] = true;
                self.unserved.remove(self.unserved.partition_point(|&node| node < to));
            }
        }
        let routes = self.path.split(|&node| node == DEPOT);
        Solution::new(routes.map(<[Node]>::to_vec).collect())
    }

    fn forget(&mut self, instance: &Instance) {
        let nodes = instance.node_count();
        self.unserved.clear();
        self.unserved.extend(instance.customers());
        self.served.clear();
        self.served.resize(nodes, false);
        self.path.clear();
        self.path.reserve(2 * nodes);
        self.options.resize(nodes, DEPOT);
        self.weights.resize(nodes, 0.0);
    }

    /// The c of the cone: load over capacity or, with no capacity, the share of customers served.
    fn load_share(&self, instance: &Instance, vehicle: &Vehicle) -> f64 {
        match instance.rules().capacity {
            Some(capacity) => (vehicle.load() / capacity).min(1.0),
            None => 1.0 - self.unserved.len() as f64 / instance.customer_count() as f64,
        }
    }

    /// Lists the customers that may come next, weighs each by τ^α · η^β · cone factor, and
    /// returns how many there are.
    fn weigh(&mut self, vehicle: &Vehicle, guide: &Guide, trails: &Trails, c: f64) -> usize {
        let factors = [Side::Outside, Side::Inner, Side::Outer].map(|side| side.factor(c));
        let (tau_alpha, eta_beta, sides) = (trails.tau_alpha(), &*guide.eta_beta, &*guide.sides);
        let (options, weights) = (self.options.as_mut_slice(), self.weights.as_mut_slice());
        let mut count = 0;
        let mut consider = |to: Node, arc: usize| {
            options[count] = to;
            weights[count] = tau_alpha[arc] * eta_beta[arc] * factors[sides[arc] as usize];
            // An excluded customer is overwritten by the next, which spares a branch.
            count += usize::from(vehicle.admits(to).is_ok());
        };
        match trails.arcs().complete_row(vehicle.at()) {
            Some(first) => self.unserved.iter().for_each(|&to| consider(to, first + to)),
            None => {
                let listed = trails.arcs().out_of(vehicle.at());
                listed.filter(|&(to, _)| to != DEPOT && !self.served[to]).for_each(|(to, arc)| consider(to, arc));
            }
        }
        count
    }

    /// The nearest customer that fits, for when none on the candidate list does.
    fn beyond_the_candidates(&self, instance: &Instance, vehicle: &Vehicle, arcs: &Arcs) -> Option<Node> {
        if arcs.complete_row(vehicle.at()).is_some() {
            return None;
        }
        let fitting = self.unserved.iter().filter(|&&to| vehicle.admits(to).is_ok());
        let distances = fitting.map(|&to| (instance.distance(vehicle.at(), to), to));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, to)| to)
    }

    fn excluded(&self, vehicle: &Vehicle, arcs: &Arcs) -> Vec<(Node, Exclusion)> {
        let customers = arcs.out_of(vehicle.at()).map(|(to, _)| to).filter(|&to| to != DEPOT);
        let reason = |to: Node| if self.served[to] { Some(Exclusion::Served) } else { vehicle.admits(to).err() };
        customers.filter_map(|to| Some((to, reason(to)?))).collect()
    }

    fn explain<V: Variant>(
        &self,
        instance: &Instance,
        vehicle: &Vehicle,
        guide: &Guide,
        trails: &Trails,
        count: usize,
        choice: Choice,
    ) -> Decision {
        let (from, c) = (vehicle.at(), self.load_share(instance, vehicle));
        let candidate = |(&to, &weight): (&Node, &f64)| {
            let arc = trails.arcs().number(from, to)?;
            let (tau, eta, cone) = (trails.tau(arc), V::heuristic(instance, from, to), guide.sides[arc].factor(c));
            Some(Candidate { action: Action::Travel { from, to }, tau, eta, cone, weight })
        };
        Decision {
            rule: guide.rule,
            heuristic: V::HEURISTIC,
            candidates: self.options[..count].iter().zip(&self.weights).filter_map(candidate).collect(),
            excluded: self.excluded(vehicle, trails.arcs()),
            load_share: guide.theta.map(|_| c),
            choice,
        }
    }
}
