//! The moves, and how [`Routes`] prices, tests and applies them.

use get_size2::GetSize;

use super::edit::{Edit, Splice};
use super::{Chain, Place, Routes};
use crate::model::Time;

/// A change to one or two routes that keeps the same customers served.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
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
    pub(crate) fn reverse(chain: Chain) -> Self {
        Self::Exchange(chain.flipped(), Chain::new(chain.route, chain.end..chain.end))
    }

    /// 2-opt*: two routes exchange everything after these gaps.
    #[inline]
    pub fn tails(routes: &Routes, a: Place, b: Place) -> Self {
        let tail = |gap: Place| Chain::new(gap.route, gap.index..routes.tour(gap.route).len());
        Self::Exchange(tail(a), tail(b))
    }

    #[inline]
    pub(crate) fn chains(&self) -> (Chain, Chain) {
        let (Self::Exchange(a, b) | Self::ReverseBoth(a, b) | Self::Trade { a, b, .. }) = *self;
        (a, b)
    }

    /// The move as edits to each route that it changes.
    #[inline(always)]
    fn edits(&self) -> (Edit, Option<Edit>) {
        let splice = |old, new| Splice { old, new };
        match *self {
            Self::Exchange(a, b) if a.route == b.route => (Edit::two(splice(a, b), splice(b, a)), None),
            Self::Exchange(a, b) => (Edit::One(splice(a, b)), Some(Edit::One(splice(b, a)))),
            Self::ReverseBoth(a, b) => (Edit::Two(splice(a, a.flipped()), splice(b, b.flipped())), None),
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

impl Routes {
    /// What a move would change, feasible or not.
    #[inline(always)]
    pub fn delta(&self, step: &Move) -> Delta {
        let (first, second) = step.edits();
        let Some(second) = second else {
            return Delta { vehicles: 0, cost: first.cost(self) };
        };
        // 1 if the route comes into use, −1 if it empties, and otherwise 0.
        let opened = |leaving: Chain, entering: Chain| {
            let len = self.tour(leaving.route).len();
            let was_used = len > 0;
            let is_used = len + entering.len() > leaving.len();
            isize::from(is_used) - isize::from(was_used)
        };
        let (a, b) = step.chains();
        Delta { vehicles: opened(a, b) + opened(b, a), cost: first.cost(self) + second.cost(self) }
    }

    /// Whether the routes that a move leaves keep every rule. The fleet limit is not a route's rule.
    #[inline]
    pub fn allows(&self, step: &Move) -> bool {
        match step.edits() {
            (first, Some(second)) => second.is_feasible(self) && first.is_feasible(self),
            (only, None) if self.order_matters() => only.is_feasible(self),
            (_, None) => {
                let (chain, _) = step.chains();
                let route = self.tour(chain.route).whole(self.instance());
                let length = Time::to_travel(route.distance) + route.service;
                length + Time::to_travel(self.delta(step).cost) <= self.instance().length_limit()
            }
        }
    }

    pub fn apply(&mut self, step: &Move) {
        let predicted = cfg!(debug_assertions).then(|| (self.cost(), self.delta(step).cost));
        let (first, second) = step.edits();
        // Both routes are written out before either changes, since each may take stops of the other.
        let first_stops = first.stops(self);
        let second_route = second.map(|edit| (edit.route(), edit.stops(self)));
        self.assign(first.route(), &first_stops);
        if let Some((route, stops)) = second_route {
            self.assign(route, &stops);
        }
        if let Some((before, delta)) = predicted {
            let after = self.cost();
            debug_assert!((after - before - delta).abs() <= 1e-9 * (before + after).max(1.0), "{step:?} was mispriced");
        }
    }
}
