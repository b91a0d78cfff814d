//! What a move does to one route: its cost, whether it keeps the rules, and the stops that it leaves.

use super::{Chain, Routes};
use crate::model::{Node, Time};

/// A chain that leaves a route, and the chain that takes its place.
#[derive(Clone, Copy)]
pub(super) struct Splice {
    pub old: Chain,
    pub new: Chain,
}

/// What happens to one route: one splice, or two in the order of their places.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    One(Splice),
    Two(Splice, Splice),
}

impl Edit {
    #[inline(always)]
    pub(crate) fn two(a: Splice, b: Splice) -> Self {
        let is_in_order = (a.old.start, a.old.end) <= (b.old.start, b.old.end);
        if is_in_order { Self::Two(a, b) } else { Self::Two(b, a) }
    }

    /// `leaving` goes, and `entering` comes in at `gap`.
    #[inline(always)]
    pub(crate) fn trade(leaving: Chain, entering: Chain, gap: usize) -> Self {
        let gap = Chain::new(leaving.route, gap..gap);
        Self::two(Splice { old: leaving, new: gap }, Splice { old: gap, new: entering })
    }

    pub(super) fn route(&self) -> usize {
        let (Self::One(splice) | Self::Two(splice, _)) = self;
        splice.old.route
    }

    /// The stretch of the route that changes, and the chains that fill it, some of them empty.
    #[inline(always)]
    fn parts(&self) -> (Chain, [Chain; 3]) {
        match *self {
            Self::One(Splice { old, new }) => {
                let nothing = Chain::new(old.route, 0..0);
                (old, [new, nothing, nothing])
            }
            Self::Two(first, second) => {
                let route = first.old.route;
                let span = Chain::new(route, first.old.start..second.old.end);
                let between = Chain::new(route, first.old.end..second.old.start);
                (span, [first.new, between, second.new])
            }
        }
    }

    /// The change in the route's cost: arcs made less arcs broken.
    #[inline(always)]
    pub(super) fn cost(&self, routes: &Routes) -> f64 {
        let forwards = |chain: Chain| Chain { reversed: false, ..chain };
        let (span, chains) = self.parts();
        match *self {
            Self::One(Splice { old, new }) => links(routes, span, [new]) - links(routes, span, [forwards(old)]),
            Self::Two(first, second) => {
                let [_, between, _] = chains;
                let made = links(routes, span, chains);
                let broken = links(routes, span, [forwards(first.old), between, forwards(second.old)]);
                made - broken
            }
        }
    }

    /// Whether the edited route keeps every rule.
    #[inline(always)]
    pub(super) fn is_feasible(&self, routes: &Routes) -> bool {
        let instance = routes.instance();
        let (span, chains) = self.parts();
        let tour = routes.tour(span.route);
        let mut route = *tour.prefix(span.start);
        if let Self::One(Splice { new: tail, .. }) = self {
            // A tail that stays a tail is a cached suffix.
            let donor = routes.tour(tail.route);
            if span.end == tour.len() && tail.end == donor.len() && !tail.reversed {
                return route.then(instance, donor.suffix(tail.start)).is_feasible(instance);
            }
        }
        for chain in chains.iter().filter(|chain| !chain.is_empty()) {
            route = route.then(instance, &routes.segment(*chain));
            if route.time_warp > Time::ZERO {
                return false;
            }
        }
        route.then(instance, tour.suffix(span.end)).is_feasible(instance)
    }

    /// The stops of the edited route.
    pub(super) fn stops(&self, routes: &Routes) -> Vec<Node> {
        let (span, chains) = self.parts();
        let old = routes.tour(span.route).stops();
        let mut stops = Vec::with_capacity(old.len() + chains[0].len() + chains[2].len());
        stops.extend(&old[..span.start]);
        for chain in chains {
            let nodes = &routes.tour(chain.route).stops()[chain.stops()];
            if chain.reversed { stops.extend(nodes.iter().rev()) } else { stops.extend(nodes) }
        }
        stops.extend(&old[span.end..]);
        stops
    }
}

/// The cost of the arcs that link `chains` in place of `span`, and of turning any of them round.
/// The arcs inside a chain are left out: they only change routes.
#[inline(always)]
fn links<const N: usize>(routes: &Routes, span: Chain, chains: [Chain; N]) -> f64 {
    let instance = routes.instance();
    let host = routes.tour(span.route);
    let mut at = host.before(span.start);
    let mut cost = 0.0;
    for chain in chains {
        if !chain.is_empty() {
            let tour = routes.tour(chain.route);
            let mut entry = tour.after(chain.start);
            let mut exit = tour.before(chain.end);
            if chain.reversed {
                std::mem::swap(&mut entry, &mut exit);
                cost += tour.skew(chain.stops());
            }
            cost += instance.distance(at, entry);
            at = exit;
        }
    }
    cost + instance.distance(at, host.after(span.end))
}
