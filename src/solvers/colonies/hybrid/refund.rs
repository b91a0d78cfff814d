//! While annealing is hot, a route gets back part of its trip for the capacity that it leaves unused.
//!
//! Without that, a route to a far cluster fills up with customers from along the way, which cost it no detour. The far
//! routes are then all full, and no small change can find that fewer of them would do. The refund fades before the
//! annealing ends, so the result is judged by its distance alone.

use super::problem::Problem;
use super::routing::Routing;
use crate::model::{DEPOT, Node};

/// Sets each route's refund to a `share` of the trip to its farthest stop.
pub fn reckon(problem: &Problem, routing: &mut Routing, share: f64) {
    for index in 0..routing.tours.len() {
        let mut longest_trip = 0.0_f64;
        if share > 0.0 {
            for stop in routing.onward(routing.tours[index].first) {
                longest_trip = longest_trip.max(round_trip(problem, stop));
            }
        }
        routing.tours.edit(index).refund = share * longest_trip;
    }
    routing.tours.keep();
}

/// Sets the refund of the route that an ant at `centre` might open.
#[inline]
pub fn offer(problem: &Problem, routing: &mut Routing, share: f64, centre: Node) {
    let spare = routing.empty_tour();
    routing.tours.edit(spare).refund = share * round_trip(problem, centre);
}

#[inline]
fn round_trip(problem: &Problem, stop: Node) -> f64 {
    problem.distance(DEPOT, stop) + problem.distance(stop, DEPOT)
}
