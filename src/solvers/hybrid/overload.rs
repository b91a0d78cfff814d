//! The price of overload. Annealing may pass through routes that are too heavy, which opens ways
//! between tightly packed solutions; the price adapts so that it keeps coming back.

use super::problem::Problem;
use crate::model::DEPOT;

/// A price that no saving in distance can pay.
pub const PROHIBITIVE: f64 = 1e100;
/// Ants between two changes of price.
const PERIOD: u32 = 100;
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
        let initial = if distance > 0.0 && load > 0.0 { (distance / load).min(PROHIBITIVE) } else { 1.0 } * 1.0;
        Self { price: initial, initial, ants: 0, feasible: 0 }
    }

    /// Counts one ant, after which the solution is within capacity or not.
    #[inline]
    pub fn observe(&mut self, feasible: bool) {
        self.ants += 1;
        self.feasible += u32::from(feasible);
        if self.ants == PERIOD {
            let shortfall = 0.2 - f64::from(self.feasible) / f64::from(PERIOD);
            self.price = (self.price * (1.0 + 0.05 * shortfall)).clamp(self.initial / RANGE, self.initial * RANGE);
            (self.ants, self.feasible) = (0, 0);
        }
    }
}
