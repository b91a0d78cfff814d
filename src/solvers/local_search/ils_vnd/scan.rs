//! What a scan of one or two routes works with. A neighbourhood prices its moves from the few arcs
//! that they change, and only a move that would be the best so far is built and tested in full.

use crate::model::{Instance, Node};
use crate::search::{Move, Routes};

/// A gain below this share of the routes' length may be rounding error, and could cycle.
const NOISE: f64 = 1e-10;

/// An arc of a route, as a place to cut or to insert.
#[derive(Clone, Copy, Debug)]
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
    pub fn list(routes: &Routes, route: usize, gaps: &mut Vec<Self>) {
        let (instance, tour, mut skew) = (routes.instance(), routes.tour(route), 0.0);
        gaps.clear();
        gaps.extend((0..=tour.len()).map(|index| {
            let (before, after, so_far) = (tour.before(index), tour.after(index), tour.prefix(index));
            let length = instance.distance(before, after);
            let gap = Self { before, after, length, delivery: so_far.delivery, pickup: so_far.pickup, skew };
            if index > 0 {
                skew += instance.distance(after, before) - length;
            }
            gap
        }));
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
    pub fn all<'a>(instance: &'a Instance, gaps: &'a [Gap], n: usize) -> impl Iterator<Item = Self> + 'a {
        gaps.windows(n + 1).map(move |run| {
            let (start, end) = (&run[0], &run[n]);
            let hole = Gap { after: end.after, length: instance.distance(start.before, end.after), ..*start };
            let (delivery, pickup) = (end.delivery - start.delivery, end.pickup - start.pickup);
            let removal = hole.length - start.length - end.length;
            Self { first: start.after, last: end.before, delivery, pickup, hole, removal }
        })
    }

    /// The change in distance from putting it in a gap.
    #[inline]
    pub fn insertion(&self, instance: &Instance, gap: &Gap) -> f64 {
        instance.distance(gap.before, self.first) + instance.distance(self.last, gap.after) - gap.length
    }
}

/// An improving move. Its rank is the change in the vehicles that count, then in distance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    pub step: Move,
    pub rank: (isize, f64),
}

pub(super) struct Scan<'a> {
    pub routes: &'a Routes,
    gaps: &'a [Vec<Gap>],
    pub best: Option<Found>,
    /// A move that saves no vehicle must change the distance by less than this.
    pub bar: f64,
    pub priced: usize,
}

impl<'a> Scan<'a> {
    pub fn new(routes: &'a Routes, gaps: &'a [Vec<Gap>]) -> Self {
        Self { routes, gaps, best: None, bar: 0.0, priced: 0 }
    }

    #[inline]
    pub fn gaps(&self, route: usize) -> &'a [Gap] {
        &self.gaps[route]
    }

    /// How much more a route could deliver, and how much more it could pick up.
    #[inline]
    pub fn room(&self, route: usize) -> (f64, f64) {
        let (capacity, total) = (self.routes.instance().load_limit(), self.routes.tour(route).suffix(0));
        (capacity - total.delivery, capacity - total.pickup)
    }

    /// Takes the move if its change in distance makes it the best, and it is feasible.
    #[inline(always)]
    pub fn offer(&mut self, change: f64, step: impl FnOnce() -> Move) {
        if change < self.bar {
            self.judge(step(), 0, change);
        }
    }

    /// The same for a move that empties a route, which may be worth a longer way.
    pub fn offer_saving(&mut self, change: f64, step: Move) {
        self.judge(step, self.routes.counted_vehicles(-1), change);
    }

    #[inline(never)]
    fn judge(&mut self, step: Move, vehicles: isize, change: f64) {
        let (routes, rank, (a, b)) = (self.routes, (vehicles, change), step.chains());
        let size = |route: usize| {
            routes.tour(route).suffix(0).distance
                + self.gaps[route][0].length
                + self.gaps[route].last().map_or(0.0, |gap| gap.skew.abs())
        };
        self.priced += 20;
        if rank < self.best.map_or((0, -NOISE * (size(a.route) + size(b.route))), |best| best.rank)
            && routes.allows(&step)
        {
            self.best = Some(Found { step, rank });
            self.bar = if vehicles < 0 { f64::NEG_INFINITY } else { change };
        }
    }
}
