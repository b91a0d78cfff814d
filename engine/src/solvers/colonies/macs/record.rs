//! A solution as MACS sees it: one tour through all customers and a copy of the depot for each vehicle.

use get_size2::GetSize;

use crate::model::{Route, Solution};
use crate::search::Routes;
use crate::solvers::Scored;

/// One route of a giant tour.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Leg {
    /// The depot copy that it leaves from.
    pub copy: usize,
    pub route: Route,
}

/// Each leg ends at the next one's depot copy, and the last at the first's.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct GiantTour {
    pub legs: Vec<Leg>,
}

impl GiantTour {
    /// The depot copy at which the leg at `index` ends.
    pub(crate) fn end_of(&self, index: usize) -> usize {
        let next = (index + 1) % self.legs.len();
        self.legs[next].copy
    }

    pub(super) fn solution(&self) -> Solution {
        Solution { routes: self.legs.iter().map(|leg| leg.route.clone()).collect() }
    }
}

/// A solution, and the same as a colony reinforces it.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Reinforced {
    pub best: Scored,
    pub tour: GiantTour,
}

impl Reinforced {
    /// Gives the routes the depot copies in order.
    pub(super) fn new(best: Scored) -> Self {
        let mut tour = GiantTour::default();
        for (copy, route) in best.solution.routes.iter().enumerate() {
            tour.legs.push(Leg { copy, route: route.clone() });
        }
        Self { best, tour }
    }

    /// Each route keeps the depot copy that the ant left from.
    pub(super) fn of(routes: &Routes, walked: &GiantTour) -> Self {
        let mut tour = GiantTour::default();
        for index in routes.used() {
            let copy = walked.legs.get(index).map_or(index, |leg| leg.copy);
            let route = routes.tour(index).stops().to_vec();
            tour.legs.push(Leg { copy, route });
        }
        let best = Scored { solution: routes.solution(), score: routes.score() };
        Self { best, tour }
    }
}
