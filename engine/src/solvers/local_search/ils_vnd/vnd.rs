//! Variable neighbourhood descent (algorithm 4), with a whole best-improvement descent in each
//! neighbourhood. Only routes that have changed are scanned again.
//!
//! The shared `Vnd` goes customer by customer, and has neither route inversion nor 3-Opt. With the other eleven
//! neighbourhoods it takes 5.6 times as long to descend from nearest neighbour's routes, on 200 generated customers.

use get_size2::GetSize;

use super::neighbourhoods::{ORDER, RouteNeighbourhood};
use super::scan::{Gap, Scan};
use crate::search::{Improvement, Move, Routes, next_neighbourhood};

/// About how many moves a step prices.
const MOVES_PER_STEP: usize = 500_000;

/// A descent that scans a route, or a pair of routes, at a time.
#[derive(Clone, Debug, GetSize)]
pub(super) struct RouteVnd {
    routes: Routes,
    /// The gaps of each route.
    gaps: Vec<Vec<Gap>>,
    /// For each route, a bit for each neighbourhood that has not scanned it since it changed.
    unscanned: Vec<u16>,
    /// The current neighbourhood, as an index into [`ORDER`].
    k: usize,
    /// Whether neighbourhood k has made a move.
    improved: bool,
    /// The scans still due before the next move: two routes, or a route and a place to go on from.
    due: Vec<(usize, usize)>,
    /// The best move of each scan whose routes still stand.
    found: Vec<Improvement>,
}

impl RouteVnd {
    pub(super) fn new(routes: Routes) -> Self {
        let mut vnd = Self {
            routes,
            gaps: Vec::new(),
            unscanned: Vec::new(),
            k: 0,
            improved: false,
            due: Vec::new(),
            found: Vec::new(),
        };
        vnd.mark_all_changed();
        vnd.plan_scans();
        vnd
    }

    pub(super) fn routes(&self) -> &Routes {
        &self.routes
    }

    /// Descends for a while, and says whether no neighbourhood has a move left.
    pub(super) fn advance(&mut self) -> bool {
        let mut priced = 0;
        while priced < MOVES_PER_STEP {
            if let Some((a, b)) = self.due.pop() {
                let mut scan = Scan::new(&self.routes, &self.gaps);
                if let Some(paused_at) = ORDER[self.k].scan(&mut scan, a, b) {
                    self.due.push((a, paused_at));
                }
                priced += scan.priced;
                self.found.extend(scan.best);
                continue;
            }
            priced += self.routes.tours().len() + 4 * self.found.len();
            if let Some(best) = Improvement::best_of(self.found.iter().copied()) {
                self.apply(best.step);
            } else {
                let next = next_neighbourhood(self.k, self.improved);
                if next == ORDER.len() {
                    return true;
                }
                self.k = next;
                self.improved = false;
            }
            self.plan_scans();
        }
        false
    }

    fn apply(&mut self, step: Move) {
        let vehicles = self.routes.vehicles();
        let spare = self.routes.spare();
        self.routes.apply(&step);
        self.improved = true;
        // Around the fleet limit, the worth of a vehicle changes for every route.
        let near_limit = self.routes.vehicles().abs_diff(self.routes.instance().fleet_limit()) <= 1;
        if self.routes.spare() != spare || (near_limit && self.routes.vehicles() != vehicles) {
            self.mark_all_changed();
            return;
        }
        let (first, second) = step.chains();
        let changed = [first.route, second.route];
        self.found.retain(|found| {
            let (a, b) = found.step.chains();
            !changed.contains(&a.route) && !changed.contains(&b.route)
        });
        self.mark_changed(first.route);
        if second.route != first.route {
            self.mark_changed(second.route);
        }
    }

    fn mark_changed(&mut self, route: usize) {
        Gap::list(&self.routes, route, &mut self.gaps[route]);
        self.unscanned[route] = u16::MAX;
    }

    fn mark_all_changed(&mut self) {
        let count = self.routes.tours().len();
        self.gaps.resize(count, Vec::new());
        self.unscanned.resize(count, 0);
        self.found.clear();
        for route in 0..count {
            self.mark_changed(route);
        }
    }

    /// Lists the scans of neighbourhood k that involve a route which it hasn't seen.
    fn plan_scans(&mut self) {
        let routes = &self.routes;
        let neighbourhood = ORDER[self.k];
        let bit = 1 << self.k;
        let is_new = |route: usize| self.unscanned[route] & bit != 0;
        let may_open = routes.counted_vehicles(1) == 0 && !matches!(neighbourhood, RouteNeighbourhood::Swap(..));
        for a in routes.used().filter(|&a| is_new(a)) {
            if neighbourhood.is_within_route() {
                self.due.push((a, 0));
                continue;
            }
            for b in routes.used() {
                // A pair of two new routes is listed once.
                if b > a || !is_new(b) {
                    self.due.push((a, b));
                }
            }
            if may_open {
                self.due.push((a, routes.spare().route));
            }
        }
        for bits in &mut self.unscanned {
            *bits &= !bit;
        }
    }
}
