//! The price of overload. Annealing may pass through routes that are too heavy, which opens ways
//! between tightly packed solutions; the price adapts so that it keeps coming back.

use get_size2::GetSize;

use super::problem::Problem;
use super::routing::Routing;
use super::stage::{Conditions, Tolerance};
use crate::model::{DEPOT, Node};

/// A price that no saving in distance can pay.
pub(crate) const PROHIBITIVE: f64 = 1e100;
/// Above any distance, and below any overload at that price.
pub(crate) const AFFORDABLE: f64 = 1e50;
/// At first this share of the routes may be overloaded on average, and a little more. By the end of a stage that has
/// fallen to a tenth.
const TOLERATED_SHARE: f64 = 0.01;
const TOLERATED_EXTRA: f64 = 0.05;
const FINAL_TOLERANCE: f64 = 0.1;
/// A steady tolerance is of this many routes, which means that none is overloaded half the time.
const STEADILY_TOLERATED: f64 = 0.8;
/// The most that a review changes the price by.
const GAIN: f64 = 0.02;
/// From this progress on, the price is multiplied at each review until no route is overloaded.
const CLOSING: f64 = 0.93;
const CLOSING_RISE: f64 = 1.3;
/// The next stage starts with the price that this one had at this progress.
const SETTLED: f64 = 0.3;
/// At each review a route's surcharge grows by this share if it is overloaded, and fades by it if not.
const SURCHARGE_RATE: f64 = 0.01;
const HIGHEST_SURCHARGE: f64 = 1e4;
/// The price stays within this factor of where it starts.
const RANGE: f64 = 1e4;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Overload {
    price: f64,
    initial: f64,
    settled: f64,
    /// The stage's, at the last review.
    progress: f64,
}

impl Overload {
    /// Starts where a typical customer's load costs as much as a trip to it and back.
    pub(super) fn new(problem: &Problem) -> Self {
        let customers = || problem.instance.customers();
        let distance: f64 = customers().map(|node| 2.0 * problem.distance(DEPOT, node)).sum();
        let load: f64 = customers().map(|node| problem.needs[node].delivery.max(problem.needs[node].pickup)).sum();
        let initial = if distance > 0.0 && load > 0.0 { (distance / load).min(AFFORDABLE) } else { 1.0 };
        Self { price: initial, initial, settled: initial, progress: 0.0 }
    }

    /// Of a unit of overload.
    #[inline]
    pub(crate) fn price(&self, conditions: &Conditions) -> f64 {
        if conditions.tolerance == Tolerance::None { PROHIBITIVE } else { self.price }
    }

    /// Adapts the prices to the mean number of routes that were `overloaded` since the last review.
    pub(crate) fn review(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        conditions: &Conditions,
        overloaded: f64,
    ) {
        let leniency = match conditions.tolerance {
            Tolerance::None => return,
            Tolerance::Steady => return self.steer(overloaded, STEADILY_TOLERATED),
            Tolerance::Falling(leniency) => leniency,
        };
        let progress = conditions.progress;
        if progress < self.progress {
            self.price = self.settled;
        } else if progress < SETTLED {
            self.settled = self.price;
        }
        self.progress = progress;

        let at_first = leniency * (TOLERATED_SHARE * routing.vehicles as f64 + TOLERATED_EXTRA);
        let tolerated = at_first * libm::pow(FINAL_TOLERANCE, progress);
        if progress < CLOSING {
            self.steer(overloaded, tolerated);
        } else if overloaded > 0.0 {
            self.multiply(CLOSING_RISE);
        }

        // Capacity is worth more on some routes than on others, and one price would leave those overloaded for good.
        for index in 0..routing.tours.len() {
            let tour = routing.tours.edit(index);
            if tour.load > problem.load_limit {
                tour.surcharge = (tour.surcharge + SURCHARGE_RATE * (1.0 + tour.surcharge)).min(HIGHEST_SURCHARGE);
            } else {
                tour.surcharge -= SURCHARGE_RATE * tour.surcharge;
            }
        }
        routing.tours.keep();
    }

    fn steer(&mut self, overloaded: f64, tolerated: f64) {
        self.multiply(1.0 + GAIN * (overloaded - tolerated) / (overloaded + tolerated));
    }

    fn multiply(&mut self, factor: f64) {
        self.price = (self.price * factor).clamp(self.initial / RANGE, self.initial * RANGE);
    }
}

/// Sets each route's refund to a `share` of the trip to its farthest stop.
pub(crate) fn reckon(problem: &Problem, routing: &mut Routing, share: f64) {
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
pub(super) fn offer(problem: &Problem, routing: &mut Routing, share: f64, centre: Node) {
    let spare = routing.empty_tour();
    routing.tours.edit(spare).refund = share * round_trip(problem, centre);
}

#[inline]
fn round_trip(problem: &Problem, stop: Node) -> f64 {
    problem.distance(DEPOT, stop) + problem.distance(stop, DEPOT)
}
