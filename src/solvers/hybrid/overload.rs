//! The price of overload. Annealing may pass through routes that are too heavy, which opens ways
//! between tightly packed solutions; the price adapts so that it keeps coming back.

use super::problem::Problem;
use crate::model::DEPOT;

/// A price that no saving in distance can pay.
pub const PROHIBITIVE: f64 = 1e100;
/// Above any distance, and below any overload at that price.
pub const AFFORDABLE: f64 = 1e50;
/// Ants between two changes of price, and the most that it changes by.
const PERIOD: u32 = 100;
const GAIN: f64 = 0.05;
/// The share of ants after which every route should be within capacity.
const TARGET: f64 = 0.5;
/// With more customers nothing is overloaded: too few solutions would have every route within capacity at once.
const SOFT_CUSTOMERS: usize = 255;
/// The price stays within this factor of where it starts.
const RANGE: f64 = 1e3;

#[derive(Clone, Debug)]
pub struct Overload {
    pub price: f64,
    initial: f64,
    ants: u32,
    feasible: u32,
}

impl Overload {
    /// Starts where a typical customer's load costs as much as a trip to it.
    pub fn new(problem: &Problem) -> Self {
        let customers = || problem.instance.customers();
        let distance: f64 = customers().map(|node| problem.distance(DEPOT, node)).sum();
        let load: f64 = customers().map(|node| problem.needs[node].delivery.max(problem.needs[node].pickup)).sum();
        let initial = if distance > 0.0 && load > 0.0 { (distance / load).min(AFFORDABLE) } else { 1.0 };
        let soft = problem.instance.customer_count() <= SOFT_CUSTOMERS;
        Self { price: if soft { initial } else { PROHIBITIVE }, initial, ants: 0, feasible: 0 }
    }

    /// Counts one ant, after which the solution is within capacity or not.
    #[inline]
    pub fn observe(&mut self, feasible: bool) {
        if self.price == PROHIBITIVE {
            return;
        }
        self.ants += 1;
        self.feasible += u32::from(feasible);
        if self.ants == PERIOD {
            let shortfall = TARGET - f64::from(self.feasible) / f64::from(PERIOD);
            self.price = (self.price * (1.0 + GAIN * shortfall)).clamp(self.initial / RANGE, self.initial * RANGE);
            (self.ants, self.feasible) = (0, 0);
        }
    }
}
