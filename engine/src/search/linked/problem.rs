//! The instance, laid out for the inner loops. All threads share it.

use std::sync::Arc;

use get_size2::GetSize;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::distances::Distances;
use crate::model::{DEPOT, Feature, Instance, Node, Objective, Random, Time, larger};
use crate::search::{Listing, Neighbours};

/// The length of each customer's list of neighbours. A random neighbour is one of the first few.
const NEIGHBOURS: usize = 48;
const DRAWN: usize = 16;
const INDEXED_NODES: usize = 501;

/// What a visit to one node takes. The window is padded, as solvers should test it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Needs {
    pub delivery: f64,
    pub pickup: f64,
    pub service: Time,
    pub open: Time,
    pub close: Time,
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub instance: Arc<Instance>,
    pub distances: Distances,
    pub nearby: Neighbours,
    pub needs: Vec<Needs>,
    pub load_limit: f64,
    pub length_limit: Time,
    pub stop_limit: usize,
    pub timed: bool,
    pub pickups: bool,
    /// Whether a route may be driven backwards, for the same distance and as punctually.
    pub reversible: bool,
    /// Whether there is a capacity, and nothing else limits a route.
    pub capacity_only: bool,
    /// The stops on a route, if the fewest vehicles share them.
    pub mean_route: f64,
    /// The number of vehicles that is worth getting down to.
    pub fleet_goal: usize,
}

impl Problem {
    /// Either direction will do: a customer may go before its neighbour or after it.
    pub(crate) fn list_neighbours(instance: &Instance) -> Listing {
        let either_way = |instance: &Instance, a, b| instance.distance(a, b).min(instance.distance(b, a));
        Listing::new(instance, NEIGHBOURS, INDEXED_NODES, either_way)
    }

    /// A close neighbour at random; `node` itself if it has none.
    #[inline]
    pub(crate) fn draw_neighbour(&self, node: Node, random: &mut Random) -> Node {
        self.nearby.first(node, DRAWN).choose(random).map_or(node, |&other| other as Node)
    }

    /// Lists the neighbours too, all at once.
    pub(crate) fn of(instance: &Arc<Instance>) -> Self {
        let mut listing = Self::list_neighbours(instance);
        listing.advance(instance, instance.node_count());
        Self::new(Arc::clone(instance), listing.neighbours)
    }

    pub(crate) fn new(instance: Arc<Instance>, nearby: Neighbours) -> Self {
        let needs = (0..instance.node_count()).map(|node| {
            let site = instance.site(node);
            let window = instance.window(node);
            let delivery = site.delivery;
            let pickup = site.pickup;
            let service = instance.service(node);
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
            mean_route: instance.customer_count() as f64 / instance.fewest_vehicles().max(1) as f64,
            fleet_goal: match instance.rules().objective {
                Objective::Fleet => instance.fewest_vehicles().max(1),
                Objective::Distance => instance.fleet_limit(),
            },
            instance,
        }
    }

    #[inline(always)]
    pub(crate) fn distance(&self, from: Node, to: Node) -> f64 {
        self.distances.between(from, to)
    }

    /// Puts loose customers in an order drawn at random: shuffled, heaviest, farthest or nearest
    /// first, or by their windows.
    pub(crate) fn sort_for_insertion(&self, loose: &mut [Node], random: &mut Random) {
        let needs = &self.needs;
        // The bits of numbers that are never negative sort as the numbers do.
        match random.random_range(0..if self.timed { 14_u32 } else { 11 }) {
            0..4 => loose.shuffle(random),
            4..8 => loose.sort_by_key(|&node| !(needs[node].delivery + needs[node].pickup).to_bits()),
            8..10 => loose.sort_by_key(|&node| !self.distance(DEPOT, node).to_bits()),
            10 => loose.sort_by_key(|&node| self.distance(DEPOT, node).to_bits()),
            11 => loose.sort_by_key(|&node| needs[node].open.units().to_bits()),
            12 => loose.sort_by_key(|&node| !needs[node].close.units().to_bits()),
            _ => loose.sort_by_key(|&node| (needs[node].close - needs[node].open).units().to_bits()),
        }
    }

    /// How far `load` is above the capacity.
    #[inline(always)]
    pub(crate) fn excess(&self, load: f64) -> f64 {
        larger(load - self.load_limit, 0.0)
    }
}

/// Every copy of the solver shares it.
impl GetSize for Problem {}
