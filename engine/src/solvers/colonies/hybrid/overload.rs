//! The price of overload. Annealing may pass through routes that are too heavy, which opens ways
//! between tightly packed solutions; the price adapts so that it keeps coming back.

use get_size2::GetSize;

use super::stage::{Conditions, Tolerance};
use super::tuning::{
    CLOSING, CLOSING_RISE, FINAL_TOLERANCE, GAIN, RANGE, SETTLED, STEADILY_TOLERATED, TOLERATED_EXTRA, TOLERATED_SHARE,
};
use crate::model::DEPOT;
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{AFFORDABLE, PROHIBITIVE};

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

    /// Adapts the price to the mean number of the `vehicles` that were `overloaded` since the last review.
    pub(crate) fn review(&mut self, vehicles: usize, conditions: &Conditions, overloaded: f64) {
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

        let at_first = leniency * (TOLERATED_SHARE * vehicles as f64 + TOLERATED_EXTRA);
        let tolerated = at_first * libm::pow(FINAL_TOLERANCE, progress);
        if progress < CLOSING {
            self.steer(overloaded, tolerated);
        } else if overloaded > 0.0 {
            self.multiply(CLOSING_RISE);
        }
    }

    fn steer(&mut self, overloaded: f64, tolerated: f64) {
        self.multiply(1.0 + GAIN * (overloaded - tolerated) / (overloaded + tolerated));
    }

    fn multiply(&mut self, factor: f64) {
        self.price = (self.price * factor).clamp(self.initial / RANGE, self.initial * RANGE);
    }
}
