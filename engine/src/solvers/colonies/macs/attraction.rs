//! η: how good a move looks to an ant of either colony.
//!
//! `Heuristic::Urgency` is a relative, but would give other routes: it has neither IN nor the bound of 1.

use crate::model::{Node, Time, Window};
use crate::search::{Group, Preference, Vehicle};
use crate::solvers::choice::inverse;

#[derive(Clone, Copy, Debug)]
pub(super) struct Attraction<'a> {
    urgency: bool,
    /// Stands in for the time left where a window never closes.
    horizon: Time,
    /// IN: how often each customer has been left out.
    left_out: &'a [f64],
    most_left_out: f64,
}

impl<'a> Attraction<'a> {
    pub(super) fn new(urgency: bool, horizon: Time, left_out: &'a [f64]) -> Self {
        let most_left_out = left_out.iter().copied().fold(0.0, f64::max);
        Self { urgency, horizon, left_out, most_left_out }
    }

    /// η = 1 / max(1, wait_and_travel × (close − now) − IN), or the 1 / distance of Santos and Leal.
    #[inline]
    pub(super) fn eta(&self, vehicle: &Vehicle, to: Node, travel: f64) -> f64 {
        if !self.urgency {
            return inverse(travel);
        }
        let now = vehicle.time();
        let Window { open, close } = vehicle.instance().window(to);
        let wait_and_travel = Time::to_travel(travel).max(open - now).units();
        let time_left = self.time_left(now, close);
        let distance = wait_and_travel * time_left - self.left_out[to];
        1.0 / distance.max(1.0)
    }

    #[inline]
    fn time_left(&self, now: Time, close: Time) -> f64 {
        let time_left = if close == Time::NEVER { self.horizon } else { close - now };
        time_left.units()
    }
}

/// The greater a customer's η, the less remote it is.
impl Preference for Attraction<'_> {
    const TIES_GO_HIGH: bool = true;

    fn remoteness(&self, vehicle: &Vehicle, customer: Node) -> f64 {
        -self.eta(vehicle, customer, vehicle.instance().distance(vehicle.at(), customer))
    }

    fn least_remoteness(&self, vehicle: &Vehicle, group: &Group, travel: f64) -> f64 {
        if !self.urgency {
            return -inverse(travel);
        }
        let now = vehicle.time();
        let travel = Time::to_travel(travel);
        let wait_and_travel = travel.max(group.first_open - now).units();
        // An admitted customer's window is still open when the vehicle arrives.
        let until_first_close = self.time_left(now, group.first_close.max(now + travel));
        let time_left = until_first_close.min(self.time_left(now, group.last_close));
        let distance = wait_and_travel * time_left - self.most_left_out;
        -1.0 / distance.max(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::assorted;
    use crate::search::assert_tree_agrees_with_scan;

    #[test]
    fn the_tree_finds_whom_a_scan_finds() {
        for seed in 0..100 {
            let mut data = assorted(seed, 100).data().clone();
            for site in data.sites.iter_mut().skip(1).step_by(7) {
                site.window.close = f64::INFINITY;
            }
            let instance = Instance::new(data).unwrap();
            let left_out: Vec<f64> = (0..instance.node_count()).map(|node| (node % 5) as f64).collect();
            for urgency in [false, true] {
                assert_tree_agrees_with_scan(&instance, &Attraction::new(urgency, Time::new(50.0), &left_out));
            }
        }
    }
}
