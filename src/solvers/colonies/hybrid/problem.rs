//! The instance, laid out for the inner loops. All threads share it.

use std::sync::Arc;

use super::distances::Distances;
use super::nearby::Nearby;
use super::plane::Plane;
use crate::model::{Feature, Instance, Node, Objective};

/// What a visit to one node takes. The window is padded, as solvers should test it.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    pub delivery: f64,
    pub pickup: f64,
    pub service: f64,
    pub open: f64,
    pub close: f64,
}

#[derive(Debug)]
pub struct Problem {
    pub instance: Arc<Instance>,
    pub distances: Distances,
    pub nearby: Nearby,
    pub needs: Vec<Needs>,
    pub load_limit: f64,
    pub length_limit: f64,
    pub stop_limit: usize,
    pub timed: bool,
    pub pickups: bool,
    /// Whether a route may be driven backwards, for the same distance and as punctually.
    pub reversible: bool,
    /// Whether there is a capacity, and nothing else limits a route.
    pub capacity_only: bool,
    /// One unit of load, as a share of the capacity.
    pub share_of_unit: f64,
    /// The stops on a route, if the fewest vehicles share them.
    pub mean_route: f64,
    /// Present where ants can sketch their work.
    pub plane: Option<Plane>,
    /// The number of vehicles that is worth getting down to.
    pub fleet_goal: usize,
}

impl Problem {
    pub fn new(instance: Arc<Instance>, nearby: Nearby) -> Self {
        let needs = (0..instance.node_count()).map(|node| {
            let site = instance.site(node);
            let window = instance.window(node);
            let delivery = site.delivery;
            let pickup = site.pickup;
            let service = site.service;
            Needs { delivery, pickup, service, open: window.open, close: window.close }
        });
        let other_limits =
            [Feature::TimeWindows, Feature::Pickups, Feature::LengthLimit, Feature::StopLimit, Feature::Coverage];
        let capacity_only = instance.load_limit().is_normal() && !other_limits.iter().any(|&limit| instance.has(limit));
        Self {
            distances: Distances::new(&instance),
            nearby,
            needs: needs.collect(),
            load_limit: instance.load_limit(),
            length_limit: instance.length_limit(),
            stop_limit: instance.stop_limit(),
            timed: instance.has(Feature::TimeWindows),
            pickups: instance.has(Feature::Pickups),
            reversible: instance.is_reversible(),
            capacity_only,
            share_of_unit: if capacity_only { 1.0 / instance.load_limit() } else { 0.0 },
            mean_route: instance.customer_count() as f64 / instance.fewest_vehicles().max(1) as f64,
            plane: if capacity_only { Plane::new(&instance) } else { None },
            fleet_goal: match instance.rules().objective {
                Objective::Fleet => instance.fewest_vehicles().max(1),
                Objective::Distance => instance.fleet_limit(),
            },
            instance,
        }
    }

    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        self.distances.between(from, to)
    }

    /// How far `load` is above the capacity.
    #[inline(always)]
    pub fn excess(&self, load: f64) -> f64 {
        greater(load - self.load_limit, 0.0)
    }
}

/// The greater of two numbers. `f64::max` also looks for NaN, which the inner loops can't afford.
#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
