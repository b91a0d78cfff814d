//! What happens along one route, worked out in the plainest way.

use super::{DEPOT, InstanceData, Node};

/// One stop of a vehicle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visit {
    pub node: Node,
    pub arrival: f64,
    /// When service starts: on arrival, or when the window opens.
    pub start: f64,
    pub departure: f64,
    /// On board when leaving.
    pub load: f64,
}

impl Visit {
    pub fn wait(&self) -> f64 {
        self.start - self.arrival
    }
}

/// A route's times and loads, for a vehicle that leaves as the depot opens.
#[derive(Clone, Debug, PartialEq)]
pub struct Itinerary {
    pub departure: f64,
    /// On board when leaving the depot: all of the route's deliveries.
    pub initial_load: f64,
    pub visits: Vec<Visit>,
    /// Back at the depot or, on an open route, done with the last customer.
    pub end: f64,
    pub distance: f64,
    /// Travel time plus service.
    pub length: f64,
}

impl Itinerary {
    /// Every node of `route` must be a customer of `data`.
    pub fn of(data: &InstanceData, route: &[Node]) -> Self {
        let departure = data.sites[DEPOT].window.open;
        let initial_load = route.iter().map(|&node| data.sites[node].delivery).sum();
        let mut at = DEPOT;
        let mut time = departure;
        let mut load = initial_load;
        let mut distance = 0.0;
        let mut service = 0.0;
        let mut visits = Vec::with_capacity(route.len());
        for &node in route {
            let site = &data.sites[node];
            let leg = data.distance(at, node);
            let arrival = time + data.rules.travel_time(leg);
            let start = arrival.max(site.window.open);
            time = start + site.service;
            load += site.pickup - site.delivery;
            distance += leg;
            service += site.service;
            at = node;
            visits.push(Visit { node, arrival, start, departure: time, load });
        }
        if !data.rules.open {
            distance += data.distance(at, DEPOT);
            time += data.rules.travel_time(data.distance(at, DEPOT));
        }
        let length = data.rules.travel_time(distance) + service;
        Self { departure, initial_load, visits, end: time, distance, length }
    }

    /// The heaviest load, and the node that the vehicle leaves with it.
    pub fn peak(&self) -> (Node, f64) {
        let heavier =
            |peak: (Node, f64), visit: &Visit| if visit.load > peak.1 { (visit.node, visit.load) } else { peak };
        self.visits.iter().fold((DEPOT, self.initial_load), heavier)
    }

    pub fn total_wait(&self) -> f64 {
        self.visits.iter().map(Visit::wait).sum()
    }
}
