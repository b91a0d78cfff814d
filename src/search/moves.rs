//! The moves, what each costs, and the routes that each leaves.

use std::ops::Range;

use super::{Place, Routes};
use crate::model::Node;

/// Consecutive stops of one route. An empty chain marks a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chain {
    pub route: usize,
    pub start: usize,
    pub end: usize,
    /// Whether it is driven backwards once moved.
    pub reversed: bool,
}

impl Chain {
    #[inline]
    pub fn new(route: usize, stops: Range<usize>) -> Self {
        Self { route, start: stops.start, end: stops.end, reversed: false }
    }

    /// The `len` stops from `place` on.
    #[inline]
    pub fn at(place: Place, len: usize) -> Self {
        Self::new(place.route, place.index..place.index + len)
    }

    #[inline]
    pub fn flipped(self) -> Self {
        Self { reversed: !self.reversed, ..self }
    }

    #[inline]
    pub fn stops(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

/// A change to one or two routes that keeps the same customers served.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Two chains that don't overlap take each other's place, within a route or between two.
    /// One may be empty.
    Exchange(Chain, Chain),
    /// Two chains of one route, the earlier first, are each reversed where they stand.
    ReverseBoth(Chain, Chain),
    /// Two non-empty chains change routes, and each goes to any gap of its new route. Gaps are
    /// counted before the move, and none lies inside the chain that leaves.
    Trade { a: Chain, b: Chain, a_to: usize, b_to: usize },
}

impl Move {
    /// Moves a chain to a gap outside it, in any route.
    #[inline]
    pub fn relocate(chain: Chain, gap: Place) -> Self {
        Self::Exchange(chain, Chain::at(gap, 0))
    }

    /// 2-opt: reverses a chain where it stands.
    #[inline]
    pub fn reverse(chain: Chain) -> Self {
        Self::Exchange(chain.flipped(), Chain::new(chain.route, chain.end..chain.end))
    }

    /// 2-opt*: two routes exchange everything after these gaps.
    #[inline]
    pub fn tails(routes: &Routes, a: Place, b: Place) -> Self {
        let tail = |gap: Place| Chain::new(gap.route, gap.index..routes.tour(gap.route).len());
        Self::Exchange(tail(a), tail(b))
    }

    #[inline]
    pub fn chains(&self) -> (Chain, Chain) {
        let (Self::Exchange(a, b) | Self::ReverseBoth(a, b) | Self::Trade { a, b, .. }) = *self;
        (a, b)
    }

    /// The move as edits to each route that it changes.
    #[inline(always)]
    pub(super) fn edits(&self) -> (Edit, Option<Edit>) {
        match *self {
            Self::Exchange(a, b) if a.route == b.route => (Edit::two((a, b), (b, a)), None),
            Self::Exchange(a, b) => (Edit::One((a, b)), Some(Edit::One((b, a)))),
            Self::ReverseBoth(a, b) => (Edit::Two((a, a.flipped()), (b, b.flipped())), None),
            Self::Trade { a, b, a_to, b_to } => (Edit::trade(a, b, b_to), Some(Edit::trade(b, a, a_to))),
        }
    }
}

/// What a move changes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Delta {
    pub vehicles: isize,
    pub cost: f64,
}

/// A chain that leaves a route, and the chain that takes its place.
type Splice = (Chain, Chain);

/// What happens to one route: one splice, or two in the order of their places.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    One(Splice),
    Two(Splice, Splice),
}

impl Edit {
    #[inline(always)]
    fn two(a: Splice, b: Splice) -> Self {
        if (a.0.start, a.0.end) <= (b.0.start, b.0.end) { Self::Two(a, b) } else { Self::Two(b, a) }
    }

    /// `leaving` goes, and `entering` comes in at `gap`.
    #[inline(always)]
    pub(super) fn trade(leaving: Chain, entering: Chain, gap: usize) -> Self {
        let gap = Chain::new(leaving.route, gap..gap);
        Self::two((leaving, gap), (gap, entering))
    }

    /// The stretch of the route that changes, and the chains that fill it, some of them empty.
    #[inline(always)]
    pub(super) fn parts(&self) -> (Chain, [Chain; 3]) {
        match *self {
            Self::One((old, new)) => (old, [new, Chain::new(old.route, 0..0), Chain::new(old.route, 0..0)]),
            Self::Two((first, a), (second, b)) => {
                let between = Chain::new(first.route, first.end..second.start);
                (Chain::new(first.route, first.start..second.end), [a, between, b])
            }
        }
    }

    /// The change in the route's cost: arcs made less arcs broken.
    #[inline(always)]
    pub(super) fn cost(&self, routes: &Routes) -> f64 {
        let kept = |chain: Chain| Chain { reversed: false, ..chain };
        let (span, new) = self.parts();
        match *self {
            Self::One((old, new)) => links(routes, span, [new]) - links(routes, span, [kept(old)]),
            Self::Two((first, _), (second, _)) => {
                links(routes, span, new) - links(routes, span, [kept(first), new[1], kept(second)])
            }
        }
    }

    /// Whether the edited route keeps every rule.
    #[inline(always)]
    pub(super) fn is_feasible(&self, routes: &Routes) -> bool {
        let (instance, (span, chains)) = (routes.instance(), self.parts());
        let tour = routes.tour(span.route);
        let mut route = *tour.prefix(span.start);
        if let Self::One((_, tail)) = self {
            // A tail that stays a tail is a cached suffix.
            let donor = routes.tour(tail.route);
            if span.end == tour.len() && tail.end == donor.len() && !tail.reversed {
                return route.then(instance, donor.suffix(tail.start)).is_feasible(instance);
            }
        }
        for chain in chains.iter().filter(|chain| !chain.is_empty()) {
            route = route.then(instance, &routes.segment(*chain));
            if route.time_warp > 0.0 {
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
    let (instance, host) = (routes.instance(), routes.tour(span.route));
    let (mut at, mut cost) = (host.before(span.start), 0.0);
    for chain in chains {
        if !chain.is_empty() {
            let tour = routes.tour(chain.route);
            let (mut entry, mut exit) = (tour.after(chain.start), tour.before(chain.end));
            if chain.reversed {
                (entry, exit) = (exit, entry);
                cost += tour.skew(chain.stops());
            }
            cost += instance.distance(at, entry);
            at = exit;
        }
    }
    cost + instance.distance(at, host.after(span.end))
}
