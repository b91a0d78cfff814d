//! Local search that looks only where the routes have changed.
//!
//! Two things make it fast. A customer is looked at again only after one of its arcs has changed: these
//! are the don't-look bits. And it is joined only to neighbours that are nearer than one of its present arcs is long.

use get_size2::GetSize;

use super::exchange::{Allowance, Exchange};
use super::patch::Footprint;
use super::problem::Problem;
use super::routing::{Gap, PROHIBITIVE, Routing};
use crate::model::{Node, larger};

/// A customer is tried beside no more than this many of its nearest.
const NEIGHBOURS: usize = 10;
/// The longest stretch that or-opt moves.
const STRETCH: usize = 3;
/// A gain below this share of a customer's arcs may be rounding error, and could cycle.
const NOISE: f64 = 1e-6;

#[derive(Clone, Copy)]
enum Move {
    JoinHeads(Gap, Gap),
    SwapTails(Gap, Gap),
    Shift { from: Gap, to: Gap },
    Relocate { from: Gap, to: Gap },
    Swap(Node, Node),
}

#[derive(Clone, Debug, GetSize)]
pub(crate) struct LinkedDescent {
    /// Whether customers may change routes.
    pub between_routes: bool,
    /// The customers to look at, as a list and as flags.
    awake: Vec<Node>,
    is_awake: Vec<bool>,
    /// All that has been kept through [`keep`](Self::keep).
    pub footprint: Footprint,
    exchange: Exchange,
}

impl LinkedDescent {
    pub(crate) fn new(problem: &Problem) -> Self {
        Self {
            between_routes: true,
            awake: Vec::new(),
            is_awake: vec![false; problem.needs.len()],
            footprint: Footprint::new(problem),
            exchange: Exchange::default(),
        }
    }

    pub(crate) fn wake(&mut self, customer: Node) {
        if !std::mem::replace(&mut self.is_awake[customer], true) {
            self.awake.push(customer);
        }
    }

    /// Keeps the latest changes, and wakes each customer to which they gave a new arc.
    pub(crate) fn keep(&mut self, problem: &Problem, routing: &mut Routing) {
        for &node in routing.links.edited() {
            let now = &routing.links[node as Node];
            let kept = &routing.links.kept()[node as Node];
            let ends = (now.previous, now.next);
            if ends != (kept.previous, kept.next) && ends != (kept.next, kept.previous) {
                self.wake(node as Node);
            }
        }
        self.footprint.note(routing);
        routing.keep(problem);
    }

    /// Looks at up to `most` customers, and says whether none is awake any more.
    pub(crate) fn advance(&mut self, problem: &Problem, routing: &mut Routing, most: usize) -> bool {
        for _ in 0..most {
            let Some(customer) = self.awake.pop() else { break };
            self.is_awake[customer] = false;
            self.improve_at(problem, routing, customer);
        }
        self.awake.is_empty()
    }

    pub(crate) fn rest(&mut self) {
        for customer in self.awake.drain(..) {
            self.is_awake[customer] = false;
        }
    }

    /// Makes the first improving move that joins `customer` to a neighbour.
    fn improve_at(&mut self, problem: &Problem, routing: &mut Routing, customer: Node) {
        let Some(into) = routing.gap_before(customer) else { return };
        let out = Gap { after: customer, ..into };
        let link = routing.links[customer];
        let longer_arc = larger(link.inbound, link.outbound);
        let least_gain = NOISE * longer_arc;

        for &neighbour in problem.nearby.first(customer, NEIGHBOURS) {
            let neighbour = neighbour as Node;
            if problem.distance(customer, neighbour) >= longer_arc {
                break;
            }
            let Some(into_other) = routing.gap_before(neighbour) else { continue };
            let out_of_other = Gap { after: neighbour, ..into_other };
            let other = routing.links[neighbour];
            let moves: &[Move] = if into.tour == into_other.tour {
                &[
                    Move::JoinHeads(out, out_of_other),
                    Move::JoinHeads(into, into_other),
                    Move::Shift { from: into, to: out_of_other },
                    Move::Shift { from: into_other, to: out },
                    Move::Shift { from: into, to: into_other },
                ]
            } else if self.between_routes {
                &[
                    Move::Relocate { from: into, to: out_of_other },
                    Move::Relocate { from: into, to: into_other },
                    Move::Swap(customer, other.next()),
                    Move::Swap(customer, other.previous()),
                    Move::SwapTails(out, into_other),
                    Move::SwapTails(into, out_of_other),
                    Move::JoinHeads(out, out_of_other),
                    Move::JoinHeads(into, into_other),
                ]
            } else {
                continue;
            };
            for &step in moves {
                if self.make(problem, routing, step, least_gain) {
                    return;
                }
            }
        }
    }

    /// Makes a move if that gains enough and keeps every rule.
    #[inline(always)]
    fn make(&mut self, problem: &Problem, routing: &mut Routing, step: Move, least_gain: f64) -> bool {
        let allowance = Allowance { cost: -least_gain, price: PROHIBITIVE };
        let exchange = &mut self.exchange;
        let has_changed = match step {
            Move::JoinHeads(a, b) => exchange.join_heads(problem, routing, a, b, allowance),
            Move::SwapTails(a, b) => exchange.swap_tails(problem, routing, a, b, allowance),
            Move::Shift { from, to } => exchange.shift(problem, routing, from, STRETCH, to, allowance),
            Move::Relocate { from, to } => exchange.relocate(problem, routing, from, to, allowance),
            Move::Swap(a, b) => exchange.swap(problem, routing, a, b, allowance),
        };
        if !has_changed {
            return false;
        }
        // A long route's total carries more rounding error than its arcs do.
        let lengths: f64 = routing.changed.iter().map(|&tour| routing.tours[tour].distance).sum();
        let gains = !routing.broken && routing.extra_cost(problem, PROHIBITIVE) < -least_gain - NOISE * NOISE * lengths;
        if gains {
            self.keep(problem, routing);
        } else {
            routing.undo();
        }
        gains
    }
}
