//! The moves of local search: exchanging tails (2-opt*), reversing a stretch (2-opt), moving one (or-opt), and moving or
//! swapping single customers. Each returns whether it changed the routes, and its caller then judges the result.

use get_size2::GetSize;
use rand::RngExt;

use super::problem::Problem;
use super::routing::{Gap, Routing};
use crate::model::{DEPOT, Node, Random, Time};

/// No move shifts more stops than this, which bounds its time on very long routes.
const LONGEST_STRETCH: usize = 1000;
/// Windows hardly ever allow a longer one.
const LONGEST_TIMED_REVERSAL: usize = 8;
const LONGEST_SHIFT: usize = 30;
/// A move joins a customer to one of this many neighbours.
const PARTNERS: usize = 10;

/// Holds the stretches in transit.
#[derive(Clone, Debug, Default, GetSize)]
pub(crate) struct Exchange {
    one: Vec<Node>,
    other: Vec<Node>,
}

/// What a move may add: a distance, with each unit of overload at a price.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    pub cost: f64,
    pub price: f64,
}

impl Exchange {
    /// Tries a random move that makes `node` adjacent to one of its neighbours. Returns whether
    /// the routes changed; the caller then judges the result.
    pub(crate) fn near(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        node: Node,
        allowance: Allowance,
        random: &mut Random,
    ) -> bool {
        let nearest = problem.nearby.first(node, PARTNERS);
        if nearest.is_empty() {
            return false;
        }
        let neighbour = nearest[random.random_range(0..nearest.len())] as Node;
        let Some(here) = routing.links[node].tour() else { return false };
        let Some(there) = routing.links[neighbour].tour() else { return false };
        let out_of_node = Gap { tour: here, after: node };
        let out_of_neighbour = Gap { tour: there, after: neighbour };
        let into_node = Gap { tour: here, after: routing.links[node].previous() };
        let into_neighbour = Gap { tour: there, after: routing.links[neighbour].previous() };
        match random.random_range(0..4) {
            0 => self.join_heads(problem, routing, out_of_node, out_of_neighbour, allowance),
            1 => self.join_heads(problem, routing, into_node, into_neighbour, allowance),
            _ if here == there => {
                let length = random.random_range(1..=LONGEST_SHIFT);
                self.shift(problem, routing, into_node, length, out_of_neighbour, allowance)
            }
            2 => self.swap_tails(problem, routing, out_of_node, into_neighbour, allowance),
            _ => self.swap_tails(problem, routing, into_node, out_of_neighbour, allowance),
        }
    }

    /// Drives a route the other way, which costs nothing but moves its heaviest load.
    pub(crate) fn turn_round(&mut self, problem: &Problem, routing: &mut Routing, tour: usize) {
        let start = Gap { tour, after: DEPOT };
        self.reverse_after(problem, routing, start, usize::MAX);
    }

    /// Each of two routes ends as the other did.
    pub(super) fn swap_tails(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        a: Gap,
        b: Gap,
        allowance: Allowance,
    ) -> bool {
        let beyond_a = routing.beyond(a);
        let beyond_b = routing.beyond(b);
        let extra = problem.distance(a.after, beyond_b) + problem.distance(b.after, beyond_a)
            - routing.length(a)
            - routing.length(b);
        let on_time = |from: Node, to: Node| {
            let times = &routing.profile.times;
            !problem.timed || times[from].departure + Time::to_travel(problem.distance(from, to)) <= times[to].deadline
        };
        if extra > allowance.cost
            || !on_time(a.after, beyond_b)
            || !on_time(b.after, beyond_a)
            || is_long(routing, a, b)
        {
            return false;
        }
        let moved = delivery_from(problem, routing, beyond_b) - delivery_from(problem, routing, beyond_a);
        if extra + penalty(problem, routing, a, b, moved, allowance.price) > allowance.cost {
            return false;
        }
        take(problem, routing, a, usize::MAX, &mut self.one);
        take(problem, routing, b, usize::MAX, &mut self.other);
        routing.paste(problem, a, &self.other);
        routing.paste(problem, b, &self.one);
        true
    }

    /// Joins the near ends of two gaps, and their far ends, which turns part of a route round.
    pub(super) fn join_heads(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        a: Gap,
        b: Gap,
        allowance: Allowance,
    ) -> bool {
        let beyond_a = routing.beyond(a);
        let beyond_b = routing.beyond(b);
        let extra = problem.distance(a.after, b.after) + problem.distance(beyond_a, beyond_b)
            - routing.length(a)
            - routing.length(b);
        if extra > allowance.cost || a == b {
            return false;
        }
        if a.tour == b.tour {
            return self.reverse(problem, routing, a, b);
        }
        if problem.timed || is_long(routing, a, b) {
            return false;
        }
        let head_of_b = routing.tours[b.tour].delivery - delivery_from(problem, routing, beyond_b);
        let moved = head_of_b - delivery_from(problem, routing, beyond_a);
        if extra + penalty(problem, routing, a, b, moved, allowance.price) > allowance.cost {
            return false;
        }
        let start_of_b = Gap { after: DEPOT, ..b };
        let count = routing.onward(routing.beyond(start_of_b)).take_while(|&node| node != beyond_b).count();
        take(problem, routing, a, usize::MAX, &mut self.one);
        take(problem, routing, start_of_b, count, &mut self.other);
        self.one.reverse();
        self.other.reverse();
        routing.paste(problem, a, &self.other);
        routing.paste(problem, start_of_b, &self.one);
        true
    }

    /// Reverses the stops between two gaps of one route.
    fn reverse(&mut self, problem: &Problem, routing: &mut Routing, a: Gap, b: Gap) -> bool {
        let longest = if problem.timed { LONGEST_TIMED_REVERSAL } else { LONGEST_STRETCH };
        // Either gap may come first, so look ahead from both.
        let mut from_a = routing.beyond(a);
        let mut from_b = routing.beyond(b);
        for count in 1..=longest {
            let reached = |node, gap: Gap| node == gap.after && node != DEPOT;
            if reached(from_a, b) || reached(from_b, a) {
                let first = if reached(from_a, b) { a } else { b };
                if count > 1 {
                    self.reverse_after(problem, routing, first, count);
                }
                return count > 1;
            }
            from_a = routing.links[from_a].next();
            from_b = routing.links[from_b].next();
        }
        false
    }

    /// Moves up to `count` stops from beyond one gap into another on the same route. Of the
    /// stretches that start there, it takes the cheapest.
    pub(super) fn shift(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        from: Gap,
        count: usize,
        to: Gap,
        allowance: Allowance,
    ) -> bool {
        let first = routing.beyond(from);
        let before = routing.beyond(to);
        let opening = problem.distance(to.after, first) - routing.length(from) - routing.length(to);
        if from == to || problem.distance(to.after, first) - routing.length(from) > allowance.cost {
            return false;
        }
        let extra = |last: Node| {
            let link = &routing.links[last];
            opening + problem.distance(last, before) + problem.distance(from.after, link.next()) - link.outbound
        };
        let lasts = routing.onward(first).take(count).take_while(|&last| last != to.after);
        let cheapest = lasts.map(extra).zip(1..).min_by(|(one, _), (other, _)| one.total_cmp(other));
        let Some((_, count)) = cheapest.filter(|&(extra, _)| extra <= allowance.cost) else { return false };
        take(problem, routing, from, count, &mut self.one);
        routing.paste(problem, to, &self.one);
        true
    }

    /// Moves a customer into a gap of another route.
    pub(super) fn relocate(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        from: Gap,
        to: Gap,
        allowance: Allowance,
    ) -> bool {
        let customer = routing.beyond(from);
        let link = routing.links[customer];
        if routing.tours[to.tour].delivery + problem.needs[customer].delivery > problem.load_limit {
            return false;
        }
        let saved = link.inbound + link.outbound - problem.distance(from.after, link.next());
        let detour =
            problem.distance(to.after, customer) + problem.distance(customer, routing.beyond(to)) - routing.length(to);
        if detour - saved > allowance.cost || !routing.has_room(problem, to, customer) {
            return false;
        }
        take(problem, routing, from, 1, &mut self.one);
        routing.paste(problem, to, &self.one);
        true
    }

    /// Two customers of different routes take each other's place.
    pub(super) fn swap(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        a: Node,
        b: Node,
        allowance: Allowance,
    ) -> bool {
        let (Some(into_a), Some(into_b)) = (routing.gap_before(a), routing.gap_before(b)) else { return false };
        let moved = problem.needs[b].delivery - problem.needs[a].delivery;
        if penalty(problem, routing, into_a, into_b, moved, allowance.price) > 0.0 {
            return false;
        }
        let extra = |leaving: Node, entering: Node| {
            let link = &routing.links[leaving];
            problem.distance(link.previous(), entering) + problem.distance(entering, link.next())
                - link.inbound
                - link.outbound
        };
        if extra(a, b) + extra(b, a) > allowance.cost {
            return false;
        }
        take(problem, routing, into_a, 1, &mut self.one);
        take(problem, routing, into_b, 1, &mut self.other);
        routing.paste(problem, into_a, &self.other);
        routing.paste(problem, into_b, &self.one);
        true
    }

    /// Reverses up to `count` stops beyond a gap.
    fn reverse_after(&mut self, problem: &Problem, routing: &mut Routing, gap: Gap, count: usize) {
        take(problem, routing, gap, count, &mut self.one);
        self.one.reverse();
        routing.paste(problem, gap, &self.one);
    }
}

/// Makes `stretch` the stops, up to `count`, that it cuts from beyond a gap.
fn take(problem: &Problem, routing: &mut Routing, gap: Gap, count: usize, stretch: &mut Vec<Node>) {
    stretch.clear();
    routing.cut(problem, gap, count, stretch);
}

fn is_long(routing: &Routing, a: Gap, b: Gap) -> bool {
    routing.tours[a.tour].stops.max(routing.tours[b.tour].stops) > LONGEST_STRETCH
}

fn delivery_from(problem: &Problem, routing: &Routing, node: Node) -> f64 {
    routing.onward(node).map(|node| problem.needs[node].delivery).sum()
}

/// The least that is paid for more overload when deliveries of `moved` pass from b's tour to a's.
fn penalty(problem: &Problem, routing: &Routing, a: Gap, b: Gap, moved: f64, price: f64) -> f64 {
    let taking = &routing.tours[a.tour];
    let giving = &routing.tours[b.tour];
    taking.penalty(problem, taking.delivery + moved, price) + giving.penalty(problem, giving.delivery - moved, price)
}
