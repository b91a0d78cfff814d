//! What a scan of one or two routes works with. A neighbourhood prices its moves from the few arcs
//! that they change, and only a move that would be the best so far is built and tested in full.

use get_size2::GetSize;

use crate::model::{Instance, Node};
use crate::search::{Improvement, Move, NOISE, Routes};

/// An arc of a route, as a place to cut or to insert.
#[derive(Clone, Copy, Debug, GetSize)]
pub(super) struct Gap {
    pub before: Node,
    pub after: Node,
    pub length: f64,
    /// The totals of the stops before it.
    pub delivery: f64,
    pub pickup: f64,
    /// How much longer the way from the first stop to `before` is when driven backwards.
    pub skew: f64,
}

impl Gap {
    /// Fills `gaps` with those of a route.
    pub(super) fn list(routes: &Routes, route: usize, gaps: &mut Vec<Self>) {
        let instance = routes.instance();
        let tour = routes.tour(route);
        let mut skew = 0.0;
        gaps.clear();
        gaps.reserve(tour.len() + 1);
        for index in 0..=tour.len() {
            let before = tour.before(index);
            let after = tour.after(index);
            let length = instance.distance(before, after);
            let so_far = tour.prefix(index);
            gaps.push(Self { before, after, length, delivery: so_far.delivery, pickup: so_far.pickup, skew });
            if index > 0 {
                skew += instance.distance(after, before) - length;
            }
        }
    }
}

/// The stops between two gaps of a route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub first: Node,
    pub last: Node,
    pub delivery: f64,
    pub pickup: f64,
    /// The gap that it leaves behind.
    pub hole: Gap,
    /// The change in distance from taking it out.
    pub removal: f64,
}

impl Piece {
    /// Each run of `n` stops, in order.
    #[inline]
    pub(super) fn all<'a>(instance: &'a Instance, gaps: &'a [Gap], n: usize) -> impl Iterator<Item = Self> + 'a {
        gaps.windows(n + 1).map(move |run| {
            let start = &run[0];
            let end = &run[n];
            let hole = Gap { after: end.after, length: instance.distance(start.before, end.after), ..*start };
            let delivery = end.delivery - start.delivery;
            let pickup = end.pickup - start.pickup;
            let removal = hole.length - start.length - end.length;
            Self { first: start.after, last: end.before, delivery, pickup, hole, removal }
        })
    }

    /// The change in distance from putting it in a gap.
    #[inline]
    pub(crate) fn insertion(&self, instance: &Instance, gap: &Gap) -> f64 {
        instance.distance(gap.before, self.first) + instance.distance(self.last, gap.after) - gap.length
    }
}

/// How much more a route could deliver, and how much more it could pick up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Room {
    pub delivery: f64,
    pub pickup: f64,
}

/// Whether either route is overloaded when `a` takes over this much `delivery` and `pickup` from `b`.
#[inline(always)]
pub(super) fn overloads(a: Room, b: Room, delivery: f64, pickup: f64) -> bool {
    // `|` makes all four tests without a branch between them, unlike `||`.
    (delivery > a.delivery) | (pickup > a.pickup) | (-delivery > b.delivery) | (-pickup > b.pickup)
}

/// The search of one or two routes for their best move.
pub(super) struct Scan<'a> {
    pub routes: &'a Routes,
    gaps: &'a [Vec<Gap>],
    pub best: Option<Improvement>,
    /// A move that saves no vehicle must change the distance by less than this.
    pub bar: f64,
    pub priced: usize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(routes: &'a Routes, gaps: &'a [Vec<Gap>]) -> Self {
        Self { routes, gaps, best: None, bar: 0.0, priced: 0 }
    }

    #[inline]
    pub(crate) fn gaps(&self, route: usize) -> &'a [Gap] {
        &self.gaps[route]
    }

    #[inline]
    pub(crate) fn room(&self, route: usize) -> Room {
        let capacity = self.routes.instance().load_limit();
        let total = self.routes.tour(route).suffix(0);
        Room { delivery: capacity - total.delivery, pickup: capacity - total.pickup }
    }

    /// Takes the move if its change in distance makes it the best, and it is feasible.
    #[inline(always)]
    pub(super) fn offer(&mut self, change: f64, step: impl FnOnce() -> Move) {
        if change < self.bar {
            self.judge(step(), 0, change);
        }
    }

    /// The same for a move that empties a route, which may be worth a longer way.
    pub(crate) fn offer_saving(&mut self, change: f64, step: Move) {
        self.judge(step, self.routes.counted_vehicles(-1), change);
    }

    #[inline(never)]
    fn judge(&mut self, step: Move, vehicles: isize, change: f64) {
        let routes = self.routes;
        let (a, b) = step.chains();
        let size = |route: usize| {
            let gaps = &self.gaps[route];
            let skew = gaps.last().map_or(0.0, |gap| gap.skew.abs());
            routes.tour(route).suffix(0).distance + gaps[0].length + skew
        };
        let noise = NOISE * (size(a.route) + size(b.route));
        let to_beat = self.best.map_or((0, -noise), |best| best.rank);
        let rank = (vehicles, change);
        self.priced += 20;
        if rank < to_beat && routes.allows(&step) {
            self.best = Some(Improvement { step, rank });
            self.bar = if vehicles < 0 { f64::NEG_INFINITY } else { change };
        }
    }
}
