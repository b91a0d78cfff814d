//! A set of routes, and the order in which solutions rank.

#![warn(missing_docs)]

use std::cmp::Ordering;

use get_size2::GetSize;
use serde::{Deserialize, Serialize};

use super::{DEPOT, Feature, Instance, Node, Objective, check};

/// One vehicle's customers in the order of their visits, without the depot.
pub type Route = Vec<Node>;

/// From the depot and back to it. An empty route has none.
pub(super) fn arcs(route: &[Node]) -> impl Iterator<Item = (Node, Node)> {
    let stops = || route.iter().copied();
    let count = if route.is_empty() { 0 } else { route.len() + 1 };
    [DEPOT].into_iter().chain(stops()).zip(stops().chain([DEPOT])).take(count)
}

/// A set of routes. Only [`check`](super::check) says whether it is feasible.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, GetSize)]
#[serde(transparent)]
pub struct Solution {
    /// Each vehicle's customers in order, without the depot.
    pub routes: Vec<Route>,
}

impl Solution {
    /// Drops empty routes, which use no vehicle.
    pub fn new(mut routes: Vec<Route>) -> Self {
        routes.retain(|route| !route.is_empty());
        Self { routes }
    }

    /// Every arc of every route, including those back to the depot.
    pub fn arcs(&self) -> impl Iterator<Item = (Node, Node)> {
        self.routes.iter().flat_map(|route| arcs(route))
    }

    /// The arcs of one route, from the depot and back to it.
    #[doc(hidden)]
    pub fn arcs_of(route: &[Node]) -> impl Iterator<Item = (Node, Node)> {
        arcs(route)
    }

    #[doc(hidden)]
    pub fn stop_count(&self) -> usize {
        self.routes.iter().map(Vec::len).sum()
    }

    /// Without the customers that `instance` doesn't have.
    #[doc(hidden)]
    pub fn within(&self, instance: &Instance) -> Self {
        let known =
            |route: &Route| route.iter().copied().filter(|&node| node != DEPOT && instance.is_present(node)).collect();
        Self::new(self.routes.iter().map(known).collect())
    }

    /// The score of routes that are each feasible. Unless stops are optional or roads are closed, it is much cheaper than the checker.
    #[doc(hidden)]
    pub fn score(&self, instance: &Instance) -> Score {
        if instance.has(Feature::Coverage) || instance.has(Feature::ClosedRoads) || instance.has_removed_customers() {
            return check(instance, self).score(instance);
        }
        let cost = self.routes.iter().map(|route| instance.route_distance(route)).sum();
        let unserved = instance.customer_count().saturating_sub(self.stop_count());
        Score::new(instance, unserved, self.routes.len(), cost)
    }
}

/// How good a solution is: first how far it is from feasible, then the objective.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct Score {
    /// Customers left out, and any other violation but the fleet limit.
    pub faults: usize,
    /// Vehicles above the fleet limit.
    pub excess_vehicles: usize,
    /// How many routes it has.
    pub vehicles: usize,
    /// Its total distance.
    pub cost: f64,
    objective: Objective,
}

impl Score {
    #[doc(hidden)]
    pub fn new(instance: &Instance, faults: usize, vehicles: usize, cost: f64) -> Self {
        let excess_vehicles = vehicles.saturating_sub(instance.fleet_limit());
        Self { faults, excess_vehicles, vehicles, cost, objective: instance.rules().objective }
    }

    /// Whether it breaks no rule.
    pub fn is_feasible(&self) -> bool {
        self.faults == 0 && self.excess_vehicles == 0
    }

    /// Orders scores from best to worst.
    #[doc(hidden)]
    pub fn rank(&self, other: &Self) -> Ordering {
        self.counts().cmp(&other.counts()).then(self.cost.total_cmp(&other.cost))
    }

    /// Whether this is better than `other` by more than rounding error.
    pub fn beats(&self, other: &Self) -> bool {
        match self.counts().cmp(&other.counts()) {
            Ordering::Equal => self.cost < other.cost * (1.0 - 1e-12),
            order => order.is_lt(),
        }
    }

    fn counts(&self) -> (usize, usize, usize) {
        let fleet = if self.objective == Objective::Fleet { self.vehicles } else { 0 };
        (self.faults, self.excess_vehicles, fleet)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn vehicles_rank_first_only_under_the_fleet_objective() {
        for (objective, fewer_wins) in [(Objective::Distance, false), (Objective::Fleet, true)] {
            let mut data = two_petals();
            data.rules.objective = objective;
            let instance = Instance::new(data).unwrap();
            let fewer = Score::new(&instance, 0, 2, 300.0);
            let shorter = Score::new(&instance, 0, 3, 250.0);
            assert_eq!(fewer.beats(&shorter), fewer_wins);
            assert!(fewer.beats(&Score::new(&instance, 1, 1, 10.0)), "any feasible solution beats an infeasible one");
        }
    }

    #[test]
    fn arcs_leave_the_depot_and_return() {
        let solution = Solution { routes: vec![vec![2, 1], vec![]] };
        assert_eq!(solution.arcs().collect::<Vec<_>>(), [(0, 2), (2, 1), (1, 0)]);
    }
}
