//! The routes of good solutions that the search has passed through. Routes from different
//! solutions often fit together into a better one (Rochat and Taillard 1995).

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use get_size2::GetSize;

use super::partition::{Set, SetColumn, cheapest_partition, fits};
use super::subproblem::Subproblem;
use super::tuning::{COLUMNS, KEPT_EACH, LONGEST_MEAN_ROUTE, MOST_KEPT};
use crate::model::{Feature, Node, Route, Solution};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::Routing;
use crate::solvers::Scored;

/// A feasible route, and the distance of the best solution that it was part of.
#[derive(Clone, Debug, GetSize)]
pub(super) struct PooledRoute {
    stops: Arc<[u32]>,
    /// Stands for the set of stops, in any order.
    key: u64,
    distance: f64,
    company: f64,
}

impl PooledRoute {
    /// Those routes of the working solution that are within the capacity.
    pub(super) fn all<'a>(problem: &'a Problem, routing: &'a Routing) -> impl Iterator<Item = Self> + 'a {
        routing.tours.iter().filter(|tour| tour.stops > 0 && tour.load <= problem.load_limit).map(|tour| {
            let mut onward = routing.onward(tour.first);
            let stops: Arc<[u32]> = (0..tour.stops).map(|_| onward.next().unwrap_or_default() as u32).collect();
            let key = stops.iter().map(|&stop| scatter(stop)).fold(0, u64::wrapping_add);
            Self { stops, key, distance: tour.distance, company: routing.distance }
        })
    }

    fn route(&self) -> Route {
        self.stops.iter().map(|&stop| stop as Node).collect()
    }
}

/// Spreads a number over all 64 bits. Should two sets still share a sum, the pool only misses a route.
fn scatter(stop: u32) -> u64 {
    let spread = u64::from(stop).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (spread ^ spread >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Pool {
    routes: Vec<PooledRoute>,
    /// Each set of customers has one route, the shortest seen.
    index: HashMap<u64, usize>,
    kept: usize,
}

impl Pool {
    /// `None` where routes like those of `first` can't be recombined.
    pub(super) fn new(problem: &Problem, first: &Solution) -> Option<Self> {
        let instance = &problem.instance;
        let customers = instance.customer_count();
        let has_short_routes = fits(customers) || customers <= LONGEST_MEAN_ROUTE * first.routes.len();
        let kept = (KEPT_EACH * customers).clamp(COLUMNS, MOST_KEPT);
        (has_short_routes && instance.fleet_limit() > 2 && !instance.has(Feature::Coverage)).then(|| Self {
            routes: Vec::new(),
            index: HashMap::new(),
            kept,
        })
    }

    /// Takes a route from a search that left routes of `rest_distance` as they were.
    pub(super) fn add(&mut self, mut route: PooledRoute, rest_distance: f64) {
        route.company += rest_distance;
        match self.index.entry(route.key) {
            Entry::Occupied(entry) => {
                let known = &mut self.routes[*entry.get()];
                let company = known.company.min(route.company);
                if route.distance < known.distance {
                    *known = route;
                }
                known.company = company;
            }
            Entry::Vacant(entry) => {
                entry.insert(self.routes.len());
                self.routes.push(route);
                if self.routes.len() >= 2 * self.kept {
                    self.clear_out();
                }
            }
        }
    }

    fn clear_out(&mut self) {
        self.routes.sort_by(|a, b| a.company.total_cmp(&b.company));
        self.routes.truncate(self.kept);
        self.index = self.routes.iter().enumerate().map(|(index, route)| (route.key, index)).collect();
    }

    /// Takes the best routes of a subproblem, so that recombining it can start from them.
    pub(crate) fn add_routes_of(&mut self, problem: &Problem, subproblem: &Subproblem) {
        let solution = &subproblem.part.solution;
        if fits(solution.stop_count()) {
            for route in PooledRoute::all(problem, &Routing::new(problem, &solution.routes)) {
                self.add(route, subproblem.rest_distance);
            }
        }
    }

    /// Looks for up to `vehicles` routes that serve the customers of `part` for less than it does.
    pub(crate) fn recombine(&self, problem: &Problem, part: &Scored, vehicles: usize) -> Option<Solution> {
        let rival = &part.solution;
        if !fits(rival.stop_count()) {
            return None;
        }
        let mut row_of = vec![None; problem.needs.len()];
        for (row, &stop) in rival.routes.iter().flatten().enumerate() {
            row_of[stop] = Some(row as u8);
        }

        let mut within = Vec::new();
        for route in &self.routes {
            let rows: Option<Set> = route.stops.iter().map(|&stop| row_of[stop as Node]).collect();
            within.extend(rows.map(|rows| (route, SetColumn { rows, cost: route.distance })));
        }
        within.sort_by(|a, b| a.0.company.total_cmp(&b.0.company));
        within.truncate(COLUMNS);
        let columns: Vec<SetColumn> = within.iter().map(|&(_, column)| column).collect();
        let chosen = cheapest_partition(&columns, vehicles, part.score.cost)?;
        let solution = Solution::new(chosen.into_iter().map(|index| within[index].0.route()).collect());
        // Leaving out all of one customer's routes would hide that customer from the partition.
        (solution.stop_count() == rival.stop_count()).then_some(solution)
    }
}
