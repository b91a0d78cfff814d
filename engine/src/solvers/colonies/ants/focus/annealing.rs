//! How much longer an ant's routes may be, and still be kept.
//!
//! A colony never reads the clock, so it can't cool once towards a deadline. It cools again and again instead, each time
//! for longer, and so has good routes whenever it is stopped.

use get_size2::GetSize;

use crate::model::{Instance, Solution};
use crate::solvers::annealing::mean_arc;

/// The first cooling takes this many ants for each customer, and each one this many times as long as the last.
const FIRST_COOLING: f64 = 20.0;
const GROWTH: f64 = 1.5;
/// In mean arcs: the temperature at the start of a cooling of 1,000 ants for each customer, and at the end of any.
const HOT: f64 = 0.9;
const COLD: f64 = 0.03;
/// A longer cooling has time to recover from more heat, by this power of its length.
const LENGTH_POWER: f64 = 0.2;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Annealing {
    customers: f64,
    pub mean_arc: f64,
    /// Of this cooling, in ants for each customer.
    length: f64,
    done: f64,
}

impl Annealing {
    pub(super) fn new(instance: &Instance, start: &Solution) -> Self {
        let mut annealing =
            Self { customers: instance.customer_count() as f64, mean_arc: 0.0, length: FIRST_COOLING, done: 0.0 };
        annealing.measure_arcs(instance, start);
        annealing
    }

    pub(super) fn count(&mut self, ants: usize) {
        self.done += ants as f64 / self.customers;
        if self.done >= self.length {
            self.done = 0.0;
            self.length *= GROWTH;
        }
    }

    pub(super) fn temperature(&self) -> f64 {
        let hot = HOT * libm::pow(self.length / 1000.0, LENGTH_POWER);
        let in_mean_arcs = hot * libm::pow(COLD / hot, self.done / self.length);
        in_mean_arcs * self.mean_arc
    }

    pub(super) fn measure_arcs(&mut self, instance: &Instance, solution: &Solution) {
        let arcs = solution.arcs().map(|(from, to)| (from, to, instance.distance(from, to)));
        self.mean_arc = mean_arc(arcs).unwrap_or(0.0);
    }
}
