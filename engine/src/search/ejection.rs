//! Saving a vehicle with an ejection pool, after Nagata and Bräysy (2009).

use get_size2::GetSize;

use super::Routes;
use crate::model::Node;

/// Routes that lack one vehicle, and the customers who wait for a place in them.
#[derive(Clone, Debug, GetSize)]
pub(crate) struct EjectionPool {
    pub routes: Routes,
    /// The last is placed next.
    pub waiting: Vec<Node>,
    /// How often each customer has fitted nowhere, plus one. A low count marks one who is easy to place.
    pub failures: Vec<usize>,
}

impl EjectionPool {
    /// Empties `route` into the pool.
    pub(crate) fn new(routes: &Routes, route: usize) -> Self {
        let waiting = routes.tour(route).stops().to_vec();
        let failures = vec![1; routes.instance().node_count()];
        let mut routes = routes.clone();
        routes.replace(route, &[]);
        Self { routes, waiting, failures }
    }

    /// Takes up to `placings` customers from the pool, and returns whether it is then empty. Each goes
    /// to its cheapest gap. One who fits nowhere is left to `force_in`, the solver's own rule for whom
    /// it pushes out into the pool.
    pub(crate) fn advance(&mut self, placings: usize, mut force_in: impl FnMut(&mut Self, Node)) -> bool {
        for _ in 0..placings {
            let Some(customer) = self.waiting.pop() else { break };
            if let Some((gap, _)) = self.routes.cheapest_insertion(customer) {
                self.routes.insert(customer, gap);
            } else {
                self.failures[customer] += 1;
                force_in(self, customer);
            }
        }
        self.waiting.is_empty()
    }
}
