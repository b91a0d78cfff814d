//! A summary of consecutive stops. Two summaries join in constant time (Vidal et al. 2013, 2014).

use get_size2::GetSize;

use crate::model::{DEPOT, Instance, Node, Time, larger};

/// All that the rules need to know about a non-empty sequence of nodes.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct Segment {
    pub first: Node,
    pub last: Node,
    /// Its customers; the depot doesn't count.
    pub stops: usize,
    pub distance: f64,
    pub service: Time,
    pub delivery: f64,
    pub pickup: f64,
    /// The heaviest load of a vehicle that serves these stops and no others.
    pub peak: f64,
    /// The least travel, service and waiting from the first service to the end of the last.
    pub duration: Time,
    /// The earliest start that adds no waiting.
    pub earliest: Time,
    /// The latest start that adds no time warp.
    pub latest: Time,
    /// How far the clock must be turned back, in all, to meet every window.
    pub time_warp: Time,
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
            service: instance.service(node),
            delivery: site.delivery,
            pickup: site.pickup,
            peak: site.delivery.max(site.pickup),
            duration: instance.service(node),
            earliest: window.open,
            latest: window.close,
            time_warp: Time::ZERO,
        }
    }

    /// This segment, then `next`.
    #[inline(always)]
    pub fn then(&self, instance: &Instance, next: &Self) -> Self {
        let arc = instance.distance(self.last, next.first);
        let travel = Time::to_travel(arc);
        // From the start of this segment's first service to the arrival at the next's first stop.
        let reach = self.duration - self.time_warp + travel;
        let wait = (next.earliest - reach - self.latest).max(Time::ZERO);
        let warp = (self.earliest + reach - next.latest).max(Time::ZERO);
        Self {
            first: self.first,
            last: next.last,
            stops: self.stops + next.stops,
            distance: self.distance + arc + next.distance,
            service: self.service + next.service,
            delivery: self.delivery + next.delivery,
            pickup: self.pickup + next.pickup,
            // Later deliveries ride through this part, and earlier pickups through the next.
            peak: larger(self.peak + next.delivery, self.pickup + next.peak),
            duration: self.duration + travel + wait + next.duration,
            earliest: (next.earliest - reach).max(self.earliest) - wait,
            latest: (next.latest - reach).min(self.latest) + warp,
            time_warp: self.time_warp + warp + next.time_warp,
        }
    }

    /// The earliest time at which a vehicle can leave the last stop.
    #[inline]
    pub fn departure(&self) -> Time {
        self.earliest + self.duration - self.time_warp
    }

    /// Whether it keeps every rule. If it doesn't, neither does any route that contains it.
    #[inline(always)]
    pub fn is_feasible(&self, instance: &Instance) -> bool {
        self.time_warp <= Time::ZERO
            && self.peak <= instance.load_limit()
            && Time::to_travel(self.distance) + self.service <= instance.length_limit()
            && self.stops <= instance.stop_limit()
    }
}
