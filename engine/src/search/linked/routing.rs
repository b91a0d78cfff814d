//! The working solution: routes as linked lists that are cut and pasted, and then kept or undone.
//!
//! `search::Tour` rebuilds a route's segments after every change. On routes of 15 stops, taking a customer
//! out and putting it back is 13 times as fast here, and 7 times with windows.

use std::iter::successors;

use get_size2::GetSize;

use super::problem::Problem;
use super::profile::{Profile, Splice};
use super::undoable::Undoable;
use crate::model::{DEPOT, Node, Route, Solution, Time};

pub(crate) const UNROUTED: u32 = u32::MAX;

/// A price of overload that no saving in distance can pay.
pub(crate) const PROHIBITIVE: f64 = 1e100;
/// Above any distance, and below any overload at that price.
pub(crate) const AFFORDABLE: f64 = 1e50;

/// A customer's place in its route.
#[derive(Clone, Copy, Debug, GetSize)]
pub(crate) struct Link {
    /// Half the size of a [`Node`], so that more links fit in the cache.
    pub previous: u32,
    pub next: u32,
    pub tour: u32,
    /// The lengths of the arcs in and out.
    pub inbound: f64,
    pub outbound: f64,
}

impl Link {
    pub(crate) const LOOSE: Self = Self { previous: 0, next: 0, tour: UNROUTED, inbound: 0.0, outbound: 0.0 };

    #[inline]
    pub(crate) fn previous(&self) -> Node {
        self.previous as Node
    }

    #[inline]
    pub(crate) fn next(&self) -> Node {
        self.next as Node
    }

    #[inline]
    pub(crate) fn tour(&self) -> Option<usize> {
        (self.tour != UNROUTED).then_some(self.tour as usize)
    }
}

/// The stops from `node` to the end of its route.
#[inline]
pub(crate) fn onward(links: &[Link], node: Node) -> impl Iterator<Item = Node> {
    successors(Some(node), |&node| Some(links[node].next())).take_while(|&node| node != DEPOT)
}

/// One route's ends and totals. An empty one waits to be used again.
#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(crate) struct Totals {
    pub first: Node,
    pub last: Node,
    pub stops: usize,
    pub distance: f64,
    pub service: Time,
    pub delivery: f64,
    pub pickup: f64,
    /// The heaviest load on the way, which may be above the capacity.
    pub load: f64,
}

impl Totals {
    /// What it would pay for more overload if its load became `load`.
    #[inline(always)]
    pub(crate) fn penalty(&self, problem: &Problem, load: f64, price: f64) -> f64 {
        price * (problem.excess(load) - problem.excess(self.load))
    }
}

/// The arc that leaves `after` on one tour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, GetSize)]
pub(crate) struct Gap {
    pub tour: usize,
    pub after: Node,
}

#[derive(Clone, Debug, GetSize)]
pub(crate) struct Routing {
    pub links: Undoable<Link>,
    pub tours: Undoable<Totals>,
    pub profile: Profile,
    /// The tours changed since the last keep or undo, each once.
    pub changed: Vec<usize>,
    /// Whether a change broke a window, the length limit or the stop limit. Only undoing mends that.
    pub broken: bool,
    /// The tours in use, changes included.
    pub vehicles: usize,
    /// Of the routes as last kept: their distance, their stops, and those above the capacity.
    pub distance: f64,
    pub stops: usize,
    pub overloaded: Vec<usize>,
    pub(super) spare: Vec<usize>,
}

impl Routing {
    pub(crate) fn new(problem: &Problem, routes: &[Route]) -> Self {
        let mut routing = Self {
            links: Undoable::filled(Link::LOOSE, problem.needs.len()),
            tours: Undoable::default(),
            profile: Profile::new(problem),
            changed: Vec::new(),
            broken: false,
            vehicles: 0,
            distance: 0.0,
            stops: 0,
            overloaded: Vec::new(),
            spare: Vec::new(),
        };
        for route in routes {
            let tour = routing.empty_tour();
            routing.paste(problem, Gap { tour, after: DEPOT }, route);
            routing.keep(problem);
        }
        routing
    }

    /// The node at the far end of a gap.
    #[inline]
    pub(crate) fn beyond(&self, gap: Gap) -> Node {
        if gap.after == DEPOT { self.tours[gap.tour].first } else { self.links[gap.after].next() }
    }

    /// The length of the arc in a gap.
    #[inline]
    pub(crate) fn length(&self, gap: Gap) -> f64 {
        if gap.after == DEPOT { self.links[self.tours[gap.tour].first].inbound } else { self.links[gap.after].outbound }
    }

    /// The stops from `node` to the end of its route.
    #[inline]
    pub(crate) fn onward(&self, node: Node) -> impl Iterator<Item = Node> {
        onward(&self.links, node)
    }

    /// The gap that leads to a customer, unless it is loose.
    #[inline]
    pub(crate) fn gap_before(&self, customer: Node) -> Option<Gap> {
        let link = &self.links[customer];
        Some(Gap { tour: link.tour()?, after: link.previous() })
    }

    /// Whether a route could take a loose customer in this gap, and keep every rule.
    #[inline]
    pub(crate) fn has_room(&self, problem: &Problem, gap: Gap, customer: Node) -> bool {
        let tour = &self.tours[gap.tour];
        let needs = &problem.needs[customer];
        let before = self.beyond(gap);
        let load = if problem.pickups {
            self.profile.peak_with(needs, gap.after, before)
        } else {
            tour.delivery + needs.delivery
        };
        if load > problem.load_limit || tour.stops >= problem.stop_limit {
            return false;
        }
        let there = problem.distance(gap.after, customer);
        let back = problem.distance(customer, before);
        let distance = tour.distance + there + back - self.length(gap);
        let is_on_time = || {
            let arrival = self.profile.times[gap.after].departure + Time::to_travel(there);
            let onward = arrival.max(needs.open) + needs.service + Time::to_travel(back);
            arrival <= needs.close && onward <= self.profile.times[before].deadline
        };
        Time::to_travel(distance) + tour.service + needs.service <= problem.length_limit
            && (!problem.timed || is_on_time())
    }

    pub(crate) fn solution(&self) -> Solution {
        Solution::new(self.tours.iter().map(|tour| self.onward(tour.first).collect()).collect())
    }

    pub(crate) fn empty_tour(&mut self) -> usize {
        let mut tours = self.changed.iter().chain(self.spare.iter().rev()).copied();
        tours.find(|&tour| self.tours[tour].stops == 0).unwrap_or_else(|| {
            self.spare.push(self.tours.len());
            self.tours.push(Totals::default());
            self.tours.len() - 1
        })
    }

    /// Moves up to `count` stops from beyond a gap to the end of `string`.
    #[inline]
    pub(crate) fn cut(&mut self, problem: &Problem, gap: Gap, count: usize, string: &mut Vec<Node>) {
        let mut node = self.beyond(gap);
        let mut tour = self.tours[gap.tour];
        if node == DEPOT || count == 0 {
            return;
        }
        tour.distance -= self.links[node].inbound;
        for _ in 0..count {
            let link = self.links.edit(node);
            let needs = &problem.needs[node];
            link.tour = UNROUTED;
            tour.distance -= link.outbound;
            tour.service -= needs.service;
            tour.delivery -= needs.delivery;
            tour.pickup -= needs.pickup;
            tour.stops -= 1;
            string.push(node);
            node = link.next();
            if node == DEPOT {
                break;
            }
        }
        self.join(problem, &mut tour, gap.after, node);
        if tour.stops == 0 {
            tour = Totals::default();
            self.vehicles -= 1;
        }
        let splice = Splice { after: gap.after, before: node, onward: node, backward: gap.after, fresh: 0 };
        self.settle(problem, gap.tour, tour, splice);
    }

    /// Puts a string of loose customers into a gap.
    #[inline]
    pub(crate) fn paste(&mut self, problem: &Problem, gap: Gap, string: &[Node]) {
        let Some(&onward) = string.first() else { return };
        let before = self.beyond(gap);
        let mut tour = self.tours[gap.tour];
        self.vehicles += usize::from(tour.stops == 0);
        tour.distance -= self.length(gap);
        let mut backward = gap.after;
        for &node in string {
            let needs = &problem.needs[node];
            self.links.edit(node).tour = gap.tour as u32;
            self.join(problem, &mut tour, backward, node);
            tour.service += needs.service;
            tour.delivery += needs.delivery;
            tour.pickup += needs.pickup;
            backward = node;
        }
        self.join(problem, &mut tour, backward, before);
        tour.stops += string.len();
        self.settle(
            problem,
            gap.tour,
            tour,
            Splice { after: gap.after, before, onward, backward, fresh: string.len() },
        );
    }

    #[inline(always)]
    fn join(&mut self, problem: &Problem, tour: &mut Totals, from: Node, to: Node) {
        let length = problem.distance(from, to);
        tour.distance += length;
        if from == DEPOT {
            tour.first = to;
        } else {
            let link = self.links.edit(from);
            link.next = to as u32;
            link.outbound = length;
        }
        if to == DEPOT {
            tour.last = from;
        } else {
            let link = self.links.edit(to);
            link.previous = from as u32;
            link.inbound = length;
        }
    }

    /// Stores a changed tour. Cutting can break a limit too, where a detour is a short cut.
    #[inline(always)]
    fn settle(&mut self, problem: &Problem, index: usize, mut tour: Totals, splice: Splice) {
        tour.load = if problem.pickups { self.profile.reload(problem, &self.links, splice) } else { tour.delivery };
        self.broken |= tour.stops > problem.stop_limit
            || Time::to_travel(tour.distance) + tour.service > problem.length_limit
            || (problem.timed && !self.profile.retime(problem, &self.links, splice, tour.last));
        *self.tours.edit(index) = tour;
        if !self.changed.contains(&index) {
            self.changed.push(index);
        }
    }

    /// What the changes add to the distance, with each unit of overload at `price`.
    #[inline]
    pub(crate) fn extra_cost(&self, problem: &Problem, price: f64) -> f64 {
        let extra = |&index: &usize| {
            let now = &self.tours[index];
            let kept = &self.tours.kept()[index];
            now.distance - kept.distance + kept.penalty(problem, now.load, price)
        };
        self.changed.iter().map(extra).sum()
    }

    pub(crate) fn keep(&mut self, problem: &Problem) {
        for index in self.changed.drain(..) {
            let now = &self.tours[index];
            let kept = &self.tours.kept()[index];
            self.distance += now.distance - kept.distance;
            self.stops = self.stops + now.stops - kept.stops;
            enrol(&mut self.spare, index, kept.stops == 0, now.stops == 0);
            enrol(&mut self.overloaded, index, kept.load > problem.load_limit, now.load > problem.load_limit);
        }
        self.links.keep();
        self.tours.keep();
        self.profile.keep();
        self.broken = false;
    }

    pub(crate) fn undo(&mut self) {
        self.changed.clear();
        self.links.undo();
        self.tours.undo();
        self.profile.undo();
        self.broken = false;
        self.vehicles = self.tours.len() - self.spare.len();
    }
}

/// Keeps a list of the tours that have some property.
fn enrol(list: &mut Vec<usize>, tour: usize, had: bool, has: bool) {
    if has && !had {
        list.push(tour);
    } else if had && !has {
        list.retain(|&other| other != tour);
    }
}
