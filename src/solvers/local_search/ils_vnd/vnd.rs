//! Variable neighbourhood descent (algorithm 4), with a whole best-improvement descent in each
//! neighbourhood. Only routes that have changed are scanned again.

use super::neighbourhoods::{Neighbourhood, ORDER};
use super::scan::{Found, Gap, Scan};
use crate::search::Routes;

/// About how many moves a step prices.
const MOVES_PER_STEP: usize = 500_000;

#[derive(Clone, Debug)]
pub(super) struct Vnd {
    routes: Routes,
    /// The gaps of each route.
    gaps: Vec<Vec<Gap>>,
    /// For each route, a bit for each neighbourhood that has not scanned it since it changed.
    unscanned: Vec<u16>,
    k: usize,
    /// Whether neighbourhood k has made a move.
    improved: bool,
    /// The scans still due before the next move: two routes, or a route and a place to go on from.
    due: Vec<(usize, usize)>,
    /// The best move of each scan whose routes still stand.
    found: Vec<Found>,
}

impl Vnd {
    pub fn new(routes: Routes) -> Self {
        let (gaps, unscanned, due, found) = Default::default();
        let mut vnd = Self { routes, gaps, unscanned, k: 0, improved: false, due, found };
        vnd.mark_all_changed();
        vnd.plan_scans();
        vnd
    }

    pub fn routes(&self) -> &Routes {
        &self.routes
    }

    /// Descends for a while, and says whether no neighbourhood has a move left.
    pub fn advance(&mut self) -> bool {
        let mut priced = 0;
        while priced < MOVES_PER_STEP {
            if let Some((a, b)) = self.due.pop() {
                let mut scan = Scan::new(&self.routes, &self.gaps);
                self.due.extend(ORDER[self.k].scan(&mut scan, a, b).map(|rest| (a, rest)));
                priced += scan.priced;
                self.found.extend(scan.best);
                continue;
            }
            priced += self.routes.tours().len() + 4 * self.found.len();
            if let Some(best) = self.found.iter().copied().reduce(|a, b| if b.rank < a.rank { b } else { a }) {
                self.apply(best);
            } else if self.improved && self.k > 0 {
                (self.k, self.improved) = (0, false);
            } else if self.k + 1 < ORDER.len() {
                (self.k, self.improved) = (self.k + 1, false);
            } else {
                return true;
            }
            self.plan_scans();
        }
        false
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        4096 * self.routes.instance().node_count() + size_of_val(&*self.due) + size_of_val(&*self.found)
    }

    fn apply(&mut self, Found { step, .. }: Found) {
        let (vehicles, spare) = (self.routes.vehicles(), self.routes.spare());
        self.routes.apply(&step);
        self.improved = true;
        // Around the fleet limit, the worth of a vehicle changes for every route.
        let near_limit = self.routes.vehicles().abs_diff(self.routes.instance().fleet_limit()) <= 1;
        if self.routes.spare() != spare || (near_limit && self.routes.vehicles() != vehicles) {
            return self.mark_all_changed();
        }
        let changed = [step.chains().0.route, step.chains().1.route];
        self.found.retain(|found| {
            let (a, b) = found.step.chains();
            !changed.contains(&a.route) && !changed.contains(&b.route)
        });
        self.mark_changed(changed[0]);
        if changed[1] != changed[0] {
            self.mark_changed(changed[1]);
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
        (0..count).for_each(|route| self.mark_changed(route));
    }

    fn plan_scans(&mut self) {
        let (routes, bit) = (&self.routes, 1 << self.k);
        let is_new = |route: usize| self.unscanned[route] & bit != 0;
        let spare = Some(routes.spare().route).filter(|_| routes.counted_vehicles(1) == 0);
        let may_open = !matches!(ORDER[self.k], Neighbourhood::Swap(..));
        for a in routes.used().filter(|&a| is_new(a)) {
            if ORDER[self.k].is_within_route() {
                self.due.push((a, 0));
            } else {
                let others = routes.used().filter(|&b| b > a || !is_new(b)).chain(spare.filter(|_| may_open));
                self.due.extend(others.map(|b| (a, b)));
            }
        }
        self.unscanned.iter_mut().for_each(|bits| *bits &= !bit);
    }
}
