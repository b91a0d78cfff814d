//! A route under construction: the one answer to "may it take that customer next?".

use strum::VariantArray;

use super::Group;
use crate::model::{DEPOT, Feature, Instance, Node, Time, Window};

/// Why a customer can't come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Exclusion {
    Served,
    TooHeavy,
    /// Its window closes before the vehicle can arrive.
    TooLate,
    /// The vehicle would be back after the depot closes.
    HomeTooLate,
    TooLong,
    TooManyStops,
    RoadClosed,
    /// Its road home is closed, and the vehicle could not go home by way of another customer.
    NoWayHome,
}

impl Exclusion {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Served => "already served",
            Self::TooHeavy => "too heavy",
            Self::TooLate => "too late for its window",
            Self::HomeTooLate => "back too late",
            Self::TooLong => "route too long",
            Self::TooManyStops => "no stop left",
            Self::RoadClosed => "road closed",
            Self::NoWayHome => "no way home",
        }
    }
}

/// A vehicle that has left the depot and takes customers one after another.
#[derive(Clone, Copy, Debug)]
pub struct Vehicle<'a> {
    instance: &'a Instance,
    load_limit: f64,
    /// Whether anything but load can exclude a customer.
    limited: bool,
    at: Node,
    time: Time,
    length: Time,
    /// The heaviest load so far. Each new delivery rides from the depot, so it adds to this.
    peak: f64,
    picked_up: f64,
    stops: usize,
}

impl<'a> Vehicle<'a> {
    /// An empty vehicle at the depot.
    pub fn new(instance: &'a Instance) -> Self {
        let limits = [Feature::TimeWindows, Feature::LengthLimit, Feature::StopLimit];
        Self {
            instance,
            load_limit: instance.load_limit(),
            limited: limits.into_iter().any(|feature| instance.has(feature)),
            at: DEPOT,
            time: instance.window(DEPOT).open,
            length: Time::ZERO,
            peak: 0.0,
            picked_up: 0.0,
            stops: 0,
        }
    }

    /// A vehicle that has served `route` and not yet gone home.
    pub fn after(instance: &'a Instance, route: &[Node]) -> Self {
        let mut vehicle = Self::new(instance);
        for &customer in route {
            vehicle.visit(customer);
        }
        vehicle
    }

    pub fn instance(&self) -> &'a Instance {
        self.instance
    }

    pub fn at(&self) -> Node {
        self.at
    }

    /// When it leaves its current node.
    pub fn time(&self) -> Time {
        self.time
    }

    /// The capacity that the route has used up.
    pub fn load(&self) -> f64 {
        self.peak
    }

    /// How near it is to its load, length or stop limit, whichever is nearest: from 0 to 1.
    pub(crate) fn fullness(&self) -> f64 {
        let instance = self.instance;
        let by_load = self.peak / self.load_limit;
        let by_length = (self.length + instance.travel_time(self.at, DEPOT)).units() / instance.length_limit().units();
        let by_stops = instance.rules().max_stops.map_or(0.0, |most| self.stops as f64 / most as f64);
        by_load.max(by_length).max(by_stops)
    }

    /// Whether it can serve `next` and still go straight home.
    #[inline]
    pub(crate) fn admits(&self, next: Node) -> Result<(), Exclusion> {
        let [delivery, pickup] = self.instance.loads(next);
        if self.peak + delivery > self.load_limit || self.picked_up + pickup > self.load_limit {
            return Err(Exclusion::TooHeavy);
        }
        if self.limited { self.has_time_for(next) } else { Ok(()) }
    }

    fn has_time_for(&self, next: Node) -> Result<(), Exclusion> {
        let instance = self.instance;
        let travel = instance.travel_time(self.at, next);
        let service_and_home = || instance.service(next) + instance.travel_time(next, DEPOT);
        self.has_time(travel, instance.window(next), service_and_home)
    }

    #[inline]
    fn has_time(&self, travel: Time, window: Window, service_and_home: impl Fn() -> Time) -> Result<(), Exclusion> {
        let instance = self.instance;
        if self.stops >= instance.stop_limit() {
            return Err(Exclusion::TooManyStops);
        }
        if self.time + travel > window.close {
            return Err(Exclusion::TooLate);
        }
        let service_and_home = service_and_home();
        if (self.time + travel).max(window.open) + service_and_home > instance.window(DEPOT).close {
            return Err(Exclusion::HomeTooLate);
        }
        if self.length + travel + service_and_home > instance.length_limit() {
            return Err(Exclusion::TooLong);
        }
        Ok(())
    }

    /// False only if every customer of the group is too heavy.
    #[inline]
    pub(super) fn may_carry_one_of(&self, group: &Group) -> bool {
        // The peak is never less than what has been picked up.
        self.peak + group.least_delivery <= self.load_limit
            && self.picked_up + group.least_pickup <= self.load_limit
            && self.picked_up + group.least_load <= self.load_limit
    }

    /// False only if it has time for no customer of the group, which is at least `travel` away.
    #[inline]
    pub(super) fn may_reach_one_of(&self, group: &Group, travel: Time) -> bool {
        let widest = Window { open: group.first_open, close: group.last_close };
        !self.limited || self.has_time(travel, widest, || group.least_service_and_home).is_ok()
    }

    /// Travels to `next` and serves it.
    pub fn visit(&mut self, next: Node) {
        let site = self.instance.site(next);
        let travel = self.instance.travel_time(self.at, next);
        let service = self.instance.service(next);
        self.time = (self.time + travel).max(self.instance.stated_window(next).open) + service;
        self.length += travel + service;
        self.picked_up += site.pickup;
        self.peak = (self.peak + site.delivery).max(self.picked_up);
        self.stops += 1;
        self.at = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::assorted;
    use crate::model::{Solution, Violation, check};

    #[test]
    fn a_customer_is_admitted_exactly_when_the_checker_accepts_the_longer_route() {
        for seed in 0..300 {
            let instance = assorted(seed, 12);
            let mut vehicle = Vehicle::new(&instance);
            let mut route = Vec::new();
            for next in instance.customers() {
                let longer = Solution::new(vec![[route.as_slice(), &[next]].concat()]);
                let violations = check(&instance, &longer).violations;
                let feasible = violations.iter().all(|violation| matches!(violation, Violation::Missing { .. }));
                assert_eq!(vehicle.admits(next).is_ok(), feasible, "seed {seed}: {violations:?}");
                if feasible {
                    vehicle.visit(next);
                    route.push(next);
                }
            }
        }
    }
}
