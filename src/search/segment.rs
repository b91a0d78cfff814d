//! A summary of consecutive stops. Two summaries join in constant time (Vidal et al. 2013, 2014).

use crate::model::{DEPOT, Instance, Node};

/// All that the rules need to know about a non-empty sequence of nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub first: Node,
    pub last: Node,
    /// Its customers; the depot doesn't count.
    pub stops: usize,
    pub distance: f64,
    pub service: f64,
    pub delivery: f64,
    pub pickup: f64,
    /// The heaviest load of a vehicle that serves these stops and no others.
    pub peak: f64,
    /// The least travel, service and waiting from the first service to the end of the last.
    pub duration: f64,
    /// The earliest start that adds no waiting.
    pub earliest: f64,
    /// The latest start that adds no time warp.
    pub latest: f64,
    /// How far the clock must be turned back, in all, to meet every window.
    pub time_warp: f64,
}

impl Segment {
    /// One customer, or the depot.
    #[inline]
    pub fn of(instance: &Instance, node: Node) -> Self {
        let site = instance.site(node);
        let window = instance.window(node);
        Self {
            first: node,
            last: node,
            stops: usize::from(node != DEPOT),
            distance: 0.0,
            service: site.service,
            delivery: site.delivery,
            pickup: site.pickup,
            peak: site.delivery.max(site.pickup),
            duration: site.service,
            earliest: window.open,
            latest: window.close,
            time_warp: 0.0,
        }
    }

    /// This segment, then `next`.
    #[inline(always)]
    pub fn then(&self, instance: &Instance, next: &Self) -> Self {
        let travel = instance.distance(self.last, next.first);
        // From the start of this segment's first service to the arrival at the next's first stop.
        let reach = self.duration - self.time_warp + travel;
        let wait = larger(next.earliest - reach - self.latest, 0.0);
        let warp = larger(self.earliest + reach - next.latest, 0.0);
        Self {
            first: self.first,
            last: next.last,
            stops: self.stops + next.stops,
            distance: self.distance + travel + next.distance,
            service: self.service + next.service,
            delivery: self.delivery + next.delivery,
            pickup: self.pickup + next.pickup,
            // Later deliveries ride through this part, and earlier pickups through the next.
            peak: larger(self.peak + next.delivery, self.pickup + next.peak),
            duration: self.duration + travel + wait + next.duration,
            earliest: larger(next.earliest - reach, self.earliest) - wait,
            latest: smaller(next.latest - reach, self.latest) + warp,
            time_warp: self.time_warp + warp + next.time_warp,
        }
    }

    /// The earliest time at which a vehicle can leave the last stop.
    #[inline]
    pub fn departure(&self) -> f64 {
        self.earliest + self.duration - self.time_warp
    }

    /// Whether it keeps every rule. If it doesn't, neither does any route that contains it.
    #[inline(always)]
    pub fn is_feasible(&self, instance: &Instance) -> bool {
        self.time_warp <= 0.0
            && self.peak <= instance.load_limit()
            && self.distance + self.service <= instance.length_limit()
            && self.stops <= instance.stop_limit()
    }
}

// One instruction each, where `f64::max` and `f64::min` spend several on NaN.

#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
