//! The routes of good solutions that the search has passed through. Routes from different
//! solutions often fit together into a better one (Rochat and Taillard 1995).

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use super::partition::{Column, Set, cheapest_partition};
use super::problem::Problem;
use super::routing::Routing;
use crate::model::{Feature, Node, Solution};

/// The pool keeps this many routes, and up to twice as many between two clear-outs.
const KEPT: usize = 3000;

/// A feasible route, and the distance of the best solution that it was part of.
#[derive(Clone, Debug)]
pub struct Sighting {
    stops: Arc<[u8]>,
    column: Column,
    company: f64,
}

impl Sighting {
    /// Those routes of the working solution that are within the capacity.
    pub fn all<'a>(problem: &'a Problem, routing: &'a Routing) -> impl Iterator<Item = Self> + 'a {
        routing.tours.iter().filter(|tour| tour.stops > 0 && tour.load <= problem.load_limit).map(|tour| {
            let stops: Arc<[u8]> = routing.onward(tour.first).map(|node| node as u8).collect();
            let column = Column { rows: stops.iter().copied().collect(), cost: tour.distance };
            Self { stops, column, company: routing.distance }
        })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Pool {
    routes: Vec<Sighting>,
    /// Each set of customers has one route, the shortest seen.
    index: HashMap<Set, usize>,
}

impl Pool {
    /// `None` where routes can't be recombined, or there are too many customers to try.
    pub fn new(problem: &Problem) -> Option<Self> {
        let instance = &problem.instance;
        (instance.node_count() <= Set::ROOM && instance.fleet_limit() > 2 && !instance.has(Feature::Coverage))
            .then(Self::default)
    }

    pub fn add(&mut self, sighting: Sighting) {
        match self.index.entry(sighting.column.rows) {
            Entry::Occupied(entry) => {
                let known = &mut self.routes[*entry.get()];
                let company = known.company.min(sighting.company);
                if sighting.column.cost < known.column.cost {
                    *known = sighting;
                }
                known.company = company;
            }
            Entry::Vacant(entry) => {
                entry.insert(self.routes.len());
                self.routes.push(sighting);
                if self.routes.len() >= 2 * KEPT {
                    self.clear_out();
                }
            }
        }
    }

    fn clear_out(&mut self) {
        self.routes.sort_by(|a, b| a.company.total_cmp(&b.company));
        self.routes.truncate(KEPT);
        self.index = self.routes.iter().enumerate().map(|(index, route)| (route.column.rows, index)).collect();
    }

    /// Looks for up to `vehicles` routes that serve the customers of `rival` for less than it does.
    pub fn recombine(&mut self, problem: &Problem, rival: &Solution, vehicles: usize) -> Option<Solution> {
        self.clear_out();
        let own = Routing::new(problem, &rival.routes);
        Sighting::all(problem, &own).for_each(|sighting| self.add(sighting));
        let columns: Vec<Column> = self.routes.iter().map(|route| route.column).collect();
        let chosen = cheapest_partition(&columns, vehicles, own.distance)?;
        let route = |index: usize| self.routes[index].stops.iter().map(|&stop| Node::from(stop)).collect();
        Some(Solution::new(chosen.into_iter().map(route).collect()))
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        256 * self.routes.len()
    }
}
