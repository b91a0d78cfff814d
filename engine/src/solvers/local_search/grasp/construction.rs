//! The push-forward insertion heuristic (section 3.4). GRASP and the ants build in the same
//! order, and differ only in how they pick a position.

use std::collections::VecDeque;
use std::sync::Arc;

use get_size2::GetSize;
use rand::RngExt;

use crate::model::{DEPOT, Instance, Node, Random, Solution};
use crate::search::{Neighbours, Place, Routes};
use crate::solvers::constructions::nearest_neighbour::horizon;
use crate::solvers::trace::{Action, Trace};

/// A feasible position, and the distance that it adds.
pub(super) type Insertion = (Place, f64);

/// The customers by equation 2, rising: far ones and those that close early come first.
pub(super) fn order(instance: &Instance) -> Arc<[Node]> {
    let places = &instance.layout().sites;
    let horizon = horizon(instance).unwrap_or_default();
    let cost = |i: Node| {
        let d = instance.distance(DEPOT, i);
        let close = instance.stated_window(i).close.min(horizon).units();
        let angle = places[DEPOT].bearing_to(places[i]).rem_euclid(360.0);
        -0.7 * d + 0.1 * close + 0.2 * (angle / 360.0) * d
    };
    let mut ranked: Vec<(f64, Node)> = instance.customers().map(|i| (cost(i), i)).collect();
    ranked.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    ranked.into_iter().map(|(_, i)| i).collect()
}

/// An insertion, as the trace records it.
pub(super) fn action(routes: &Routes, customer: Node, gap: Place) -> Action {
    let tour = routes.tour(gap.route);
    Action::Insert { customer, after: tour.before(gap.index), before: tour.after(gap.index) }
}

/// PFIH's own choice: the index of the first position that adds least.
pub(super) fn cheapest(options: &[Insertion]) -> usize {
    let added = |index: usize| options[index].1;
    (0..options.len()).min_by(|&a, &b| added(a).total_cmp(&added(b))).unwrap_or(0)
}

/// GRASP's choice (section 3.5): any position within `share` of the way from the cheapest to the dearest.
pub(super) fn restricted(options: &[Insertion], share: f64, random: &mut Random) -> usize {
    let added = |index: usize| options[index].1;
    let least = added(cheapest(options));
    let most = (0..options.len()).map(added).fold(least, f64::max);
    let limit = least + share * (most - least);
    let listed: Vec<usize> = (0..options.len()).filter(|&index| added(index) <= limit).collect();
    listed[random.random_range(0..listed.len())]
}

/// A solution under construction.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Construction {
    /// The customers still to be placed, the next in front.
    waiting: VecDeque<Node>,
    /// How many have been put off since the last one was placed.
    put_off: usize,
    pub routes: Routes,
}

impl Construction {
    /// With `near`, the routes are [`kept_near`](Routes::kept_near).
    pub(super) fn new(instance: &Arc<Instance>, order: &[Node], near: Option<Arc<Neighbours>>) -> Self {
        Self {
            waiting: order.iter().copied().collect(),
            put_off: 0,
            routes: Routes::new(instance, &Solution::default()).kept_near(near),
        }
    }

    pub(crate) fn is_fresh(&self) -> bool {
        self.routes.vehicles() == 0 && self.put_off == 0
    }

    /// Whether all are placed, or none of the rest can be.
    fn is_over(&self) -> bool {
        self.put_off == self.waiting.len()
    }

    /// Inserts customers where `choose` says, or in a new route where no position is feasible,
    /// until the budget is spent. Returns whether the construction is over.
    ///
    /// Without the triangle inequality a new route may be infeasible too. That customer goes to the
    /// back of the queue, since another may yet open a way to it.
    pub(super) fn advance(
        &mut self,
        budget: &mut usize,
        trace: &mut Trace,
        mut choose: impl FnMut(&Routes, Node, &[Insertion], &mut Trace) -> usize,
    ) -> bool {
        let mut options = Vec::new();
        while *budget > 0
            && !self.is_over()
            && let Some(customer) = self.waiting.pop_front()
        {
            options.clear();
            options.extend(self.routes.insertions(customer));
            let effort = self.routes.most_hosts() + 4 * options.len() + 100;
            *budget = budget.saturating_sub(effort);
            let spare = self.routes.spare();
            if !options.is_empty() {
                let chosen = choose(&self.routes, customer, &options, trace);
                let (gap, _) = options[chosen];
                self.routes.insert(customer, gap);
            } else if self.routes.insertion_cost(customer, spare).is_some() {
                trace.forced(action(&self.routes, customer, spare), Vec::new);
                self.routes.insert(customer, spare);
            } else {
                self.waiting.push_back(customer);
                self.put_off += 1;
                continue;
            }
            self.put_off = 0;
        }
        self.is_over()
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn equation_2_orders_the_customers() {
        // At 0°, 53°, 180° and 233°, and 30, 50, 30 and 50 away: −21, −33.5, −18 and −28.5.
        let mut data = two_petals();
        assert_eq!(*order(&Instance::new(data.clone()).unwrap()), [2, 4, 1, 3]);
        // Closing 200 before the others is worth 20.
        data.sites[0].window.close = 300.0;
        data.sites[3].window.close = 100.0;
        assert_eq!(*order(&Instance::new(data).unwrap()), [3, 2, 4, 1]);
    }

    #[test]
    fn the_restricted_list_holds_the_cheap_positions() {
        let options = [12.0, 20.0, 10.0, 14.0].map(|cost| (Place { route: 0, index: 0 }, cost));
        let mut random = Random::seed_from_u64(1);
        let mut drawn = [false; 4];
        for _ in 0..100 {
            drawn[restricted(&options, 0.3, &mut random)] = true;
        }
        assert_eq!(drawn, [true, false, true, false]);
    }
}
