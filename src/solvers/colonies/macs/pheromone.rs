//! One colony's pheromone, on a graph with a copy of the depot for each vehicle.

use std::sync::Arc;

use crate::model::{DEPOT, Node};
use crate::solvers::TrailView;
use crate::solvers::colonies::ants::{Arcs, COMPLETE_NODES};

/// Routes, with the depot copy that each leaves from. Each ends at the next one's copy, and the
/// last at the first's, as in one travelling salesman's tour.
#[derive(Clone, Debug, Default)]
pub(super) struct GiantTour {
    pub routes: Vec<(usize, Vec<Node>)>,
}

#[derive(Clone, Debug)]
pub(super) struct Pheromone {
    arcs: Arc<Arcs>,
    /// The copies with trails of their own. On large instances all share one, to keep memory linear.
    copies: usize,
    /// The arcs between customers, then the arcs out of each copy, then those into each.
    tau: Vec<f64>,
    between_customers: usize,
}

impl Pheromone {
    pub fn new(arcs: &Arc<Arcs>, vehicles: usize, tau_0: f64) -> Self {
        let copies = if arcs.node_count() <= COMPLETE_NODES { vehicles.max(1) } else { 1 };
        let tau = vec![tau_0; arcs.count() + 2 * copies * arcs.node_count()];
        Self { arcs: Arc::clone(arcs), copies, tau, between_customers: arcs.count() }
    }

    pub fn arcs(&self) -> &Arcs {
        &self.arcs
    }

    /// The number of an arc, if it carries pheromone. `copy` says which depot is meant.
    #[inline]
    pub fn number(&self, from: Node, to: Node, copy: usize) -> Option<usize> {
        let row = |row: usize| self.between_customers + row * self.arcs.node_count();
        match (from, to) {
            (DEPOT, _) => Some(row(copy % self.copies) + to),
            (_, DEPOT) => Some(row(self.copies + copy % self.copies) + from),
            _ => self.arcs.number(from, to),
        }
    }

    #[inline]
    pub fn tau(&self, arc: usize) -> f64 {
        self.tau[arc]
    }

    /// τ ← (1 − ρ) · τ + Δτ, the form of both the global and the local update (equations 5 and 9).
    /// Returns τ before and after.
    pub fn update(&mut self, arc: usize, rho: f64, delta: f64) -> (f64, f64) {
        let before = self.tau[arc];
        self.tau[arc] = (1.0 - rho) * before + delta;
        (before, self.tau[arc])
    }

    /// [`update`](Self::update) on every arc of a tour.
    pub fn update_along(&mut self, tour: &GiantTour, rho: f64, delta: f64) {
        for ((start, route), (end, _)) in tour.routes.iter().zip(tour.routes.iter().cycle().skip(1)) {
            for (from, to) in crate::model::Solution::arcs_of(route) {
                if let Some(arc) = self.number(from, to, if from == DEPOT { *start } else { *end }) {
                    self.update(arc, rho, delta);
                }
            }
        }
    }

    /// Applies `rule`, which is told the weakest τ, to every arc.
    pub fn evaporate<F: Fn(f64) -> f64>(&mut self, rule: impl FnOnce(f64) -> F) {
        let evaporated = rule(self.tau.iter().copied().fold(f64::INFINITY, f64::min));
        for tau in &mut self.tau {
            *tau = evaporated(*tau);
        }
    }

    /// An arc at the depot shows the strongest of its copies.
    pub fn view(&self, colony: &'static str) -> TrailView {
        let strongest = |from, to| {
            let numbers = (0..self.copies).filter_map(|copy| self.number(from, to, copy));
            numbers.map(|arc| self.tau[arc]).fold(0.0, f64::max)
        };
        TrailView::new(colony, self.arcs.node_count(), |from| {
            let tau =
                move |to, arc: usize| if from == DEPOT || to == DEPOT { strongest(from, to) } else { self.tau[arc] };
            self.arcs.out_of(from).map(move |(to, arc)| (to, tau(to, arc)))
        })
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.tau.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::two_petals;

    #[test]
    fn each_depot_copy_has_its_own_trails() {
        let arcs = Arc::new(Arcs::affordable(&Instance::new(two_petals()).unwrap()));
        let mut pheromone = Pheromone::new(&arcs, 2, 1.0);
        pheromone.update_along(&GiantTour { routes: vec![(1, vec![1, 2]), (0, vec![3, 4])] }, 0.5, 2.5);
        let by_copy = |from, to| [0, 1].map(|copy| pheromone.tau(pheromone.number(from, to, copy).unwrap()));
        assert_eq!([by_copy(0, 1), by_copy(2, 0), by_copy(4, 0)], [[1.0, 3.0], [3.0, 1.0], [1.0, 3.0]]);
        let view = pheromone.view("");
        assert_eq!([view.tau(0, 1), view.tau(1, 2), view.tau(2, 1)], [3.0, 3.0, 1.0]);
    }
}
