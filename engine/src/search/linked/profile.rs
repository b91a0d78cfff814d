//! The times and loads along each route, from which an insertion is judged in constant time.

use get_size2::GetSize;

use super::problem::{Needs, Problem};
use super::routing::Link;
use super::undoable::Undoable;
use crate::model::{DEPOT, Node, Time, larger};

#[derive(Clone, Copy, Debug, GetSize)]
pub(crate) struct Times {
    /// The earliest that the vehicle can leave.
    pub departure: Time,
    /// The latest arrival that keeps the rest of the route on time.
    pub deadline: Time,
}

/// The loads of a route's head, up to and with a stop, and of its tail from that stop on, each
/// as if it were a whole route.
#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(crate) struct Loads {
    head_pickup: f64,
    head_peak: f64,
    tail_delivery: f64,
    tail_peak: f64,
}

/// Where a route has changed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Splice {
    /// The nodes on either side of the change.
    pub after: Node,
    pub before: Node,
    /// The node that now follows `after`, and the one that leads to `before`.
    pub onward: Node,
    pub backward: Node,
    /// How many stops lie between them.
    pub fresh: usize,
}

/// By node; empty where the instance has no windows, or no pickups. The depot's entries never change.
#[derive(Clone, Debug, GetSize)]
pub(crate) struct Profile {
    pub times: Undoable<Times>,
    pub loads: Undoable<Loads>,
}

impl Profile {
    pub(crate) fn new(problem: &Problem) -> Self {
        let depot = problem.needs[DEPOT];
        let nodes = problem.needs.len();
        let times = Times { departure: depot.open, deadline: depot.close };
        Self {
            times: Undoable::filled(times, if problem.timed { nodes } else { 0 }),
            loads: Undoable::filled(Loads::default(), if problem.pickups { nodes } else { 0 }),
        }
    }

    /// The heaviest load on a route if it took a customer between `after` and `before`.
    #[inline]
    pub(crate) fn peak_with(&self, needs: &Needs, after: Node, before: Node) -> f64 {
        let head = &self.loads[after];
        let tail = &self.loads[before];
        larger(head.head_peak + needs.delivery + tail.tail_delivery, head.head_pickup + needs.pickup + tail.tail_peak)
    }

    /// Brings the times up to date and returns whether the route is on time. If it isn't, the
    /// times are of no use.
    #[inline]
    pub(crate) fn retime(&mut self, problem: &Problem, links: &[Link], splice: Splice, last: Node) -> bool {
        let mut node = splice.onward;
        let mut time = self.times[splice.after].departure;
        let mut seen = 0;
        while node != DEPOT {
            let needs = &problem.needs[node];
            let arrival = time + Time::to_travel(links[node].inbound);
            if arrival > needs.close {
                return false;
            }
            time = arrival.max(needs.open) + needs.service;
            // Waiting has absorbed the change.
            if seen >= splice.fresh && time == self.times[node].departure {
                break;
            }
            self.times.edit(node).departure = time;
            node = links[node].next();
            seen += 1;
        }
        if last != DEPOT
            && self.times[last].departure + Time::to_travel(links[last].outbound) > problem.needs[DEPOT].close
        {
            return false;
        }

        self.update_deadlines(problem, links, splice);
        true
    }

    /// From the change back towards the start of the route.
    #[inline]
    fn update_deadlines(&mut self, problem: &Problem, links: &[Link], splice: Splice) {
        let mut node = splice.backward;
        let mut time = self.times[splice.before].deadline;
        let mut seen = 0;
        while node != DEPOT {
            let needs = &problem.needs[node];
            time = needs.close.min(time - Time::to_travel(links[node].outbound) - needs.service);
            if seen >= splice.fresh && time == self.times[node].deadline {
                break;
            }
            self.times.edit(node).deadline = time;
            node = links[node].previous();
            seen += 1;
        }
    }

    /// Brings the loads up to date and returns the heaviest.
    #[inline]
    pub(crate) fn reload(&mut self, problem: &Problem, links: &[Link], splice: Splice) -> f64 {
        let Loads { mut head_pickup, mut head_peak, .. } = self.loads[splice.after];
        let mut node = splice.onward;
        while node != DEPOT {
            head_pickup += problem.needs[node].pickup;
            head_peak = larger(head_peak + problem.needs[node].delivery, head_pickup);
            let loads = self.loads.edit(node);
            loads.head_pickup = head_pickup;
            loads.head_peak = head_peak;
            node = links[node].next();
        }

        let Loads { mut tail_delivery, mut tail_peak, .. } = self.loads[splice.before];
        node = splice.backward;
        while node != DEPOT {
            tail_delivery += problem.needs[node].delivery;
            tail_peak = larger(tail_peak + problem.needs[node].pickup, tail_delivery);
            let loads = self.loads.edit(node);
            loads.tail_delivery = tail_delivery;
            loads.tail_peak = tail_peak;
            node = links[node].previous();
        }
        head_peak
    }

    #[inline]
    pub(crate) fn keep(&mut self) {
        self.times.keep();
        self.loads.keep();
    }

    #[inline]
    pub(crate) fn undo(&mut self) {
        self.times.undo();
        self.loads.undo();
    }
}
