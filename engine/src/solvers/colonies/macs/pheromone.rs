//! One colony's pheromone, on a graph with a copy of the depot for each vehicle.
//! The trails are those of every colony, with a spare one for each arc of each copy.

use std::sync::Arc;

use get_size2::GetSize;

use super::record::GiantTour;
use crate::model::{DEPOT, Node, Solution};
use crate::solvers::TrailView;
use crate::solvers::colonies::ants::{Arcs, Trails};

#[derive(Clone, Debug, GetSize)]
pub(super) struct Pheromone {
    /// The copies with trails of their own. On large instances all share one, to keep memory linear.
    copies: usize,
    /// The arcs between customers, then a row for the arcs out of each copy, then one for those into each.
    pub trails: Trails,
    between_customers: usize,
}

impl Pheromone {
    pub(super) fn new(arcs: &Arc<Arcs>, vehicles: usize, tau_0: f64) -> Self {
        let copies = if arcs.is_complete() { vehicles.max(1) } else { 1 };
        let between_customers = arcs.count();
        let at_the_depot = 2 * copies * arcs.node_count();
        let trails = Trails::with_spare(at_the_depot, Arc::clone(arcs), tau_0, 1.0, false);
        Self { copies, trails, between_customers }
    }

    pub(super) fn arcs(&self) -> &Arcs {
        self.trails.arcs()
    }

    /// The number of an arc, if it carries pheromone. `copy` says which depot is meant.
    #[inline]
    pub(super) fn number(&self, from: Node, to: Node, copy: usize) -> Option<usize> {
        let start_of = |row: usize| self.between_customers + row * self.arcs().node_count();
        match (from, to) {
            (DEPOT, _) => Some(start_of(copy % self.copies) + to),
            (_, DEPOT) => Some(start_of(self.copies + copy % self.copies) + from),
            _ => self.arcs().number(from, to),
        }
    }

    /// As [`Arcs::complete_row`], where `copy` says which depot is meant.
    #[inline]
    pub(crate) fn complete_row(&self, from: Node, copy: usize) -> Option<usize> {
        if from == DEPOT { self.number(DEPOT, DEPOT, copy) } else { self.arcs().complete_row(from) }
    }

    /// Applies `rule` to each arc of a tour.
    pub(super) fn update_along(&mut self, tour: &GiantTour, rule: impl Fn(f64) -> f64) {
        for (index, leg) in tour.legs.iter().enumerate() {
            let end = tour.end_of(index);
            for (from, to) in Solution::arcs_of(&leg.route) {
                let copy = if from == DEPOT { leg.copy } else { end };
                if let Some(arc) = self.number(from, to, copy) {
                    self.trails.set(arc, rule(self.trails.tau(arc)));
                }
            }
        }
    }

    /// An arc at the depot shows the strongest of its copies.
    pub(super) fn view(&self, colony: &'static str) -> TrailView {
        let shown = |from: Node, to: Node, arc: usize| {
            if from == DEPOT || to == DEPOT { self.strongest_copy(from, to) } else { self.trails.tau(arc) }
        };
        TrailView::new(colony, self.arcs().node_count(), |from| {
            self.arcs().out_of(from).map(move |(to, arc)| (to, shown(from, to, arc)))
        })
    }

    fn strongest_copy(&self, from: Node, to: Node) -> f64 {
        let numbers = (0..self.copies).filter_map(|copy| self.number(from, to, copy));
        numbers.map(|arc| self.trails.tau(arc)).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::super::record::Leg;
    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::two_petals;

    #[test]
    fn each_depot_copy_has_its_own_trails() {
        let arcs = Arc::new(Arcs::affordable(&Instance::new(two_petals()).unwrap()));
        let mut pheromone = Pheromone::new(&arcs, 2, 1.0);
        let legs = vec![Leg { copy: 1, route: vec![1, 2] }, Leg { copy: 0, route: vec![3, 4] }];
        pheromone.update_along(&GiantTour { legs }, |tau| tau + 2.0);
        let by_copy = |from, to| [0, 1].map(|copy| pheromone.trails.tau(pheromone.number(from, to, copy).unwrap()));
        assert_eq!([by_copy(0, 1), by_copy(2, 0), by_copy(4, 0)], [[1.0, 3.0], [3.0, 1.0], [1.0, 3.0]]);
        let view = pheromone.view("");
        assert_eq!([view.tau(0, 1), view.tau(1, 2), view.tau(2, 1)], [3.0, 3.0, 1.0]);
    }
}
