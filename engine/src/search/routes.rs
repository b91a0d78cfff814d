//! A solution under search, which remembers where each customer is and when each route changed.

use std::collections::VecDeque;
use std::sync::Arc;

use get_size2::GetSize;

use super::{Chain, Neighbourhood, Neighbours, Place, Segment, Tour};
use crate::model::{Feature, Instance, Node, Objective, Score, Solution};

/// Routes that are [`kept_near`](Routes::kept_near) also offer a customer this many of the newest.
const NEWEST: usize = 32;

/// Routes that serve some or all of the customers. A route keeps its number when it empties, and
/// at least one is always empty, so a new vehicle needs no special move.
#[derive(Clone, Debug, GetSize)]
pub struct Routes {
    instance: Arc<Instance>,
    tours: Vec<Tour>,
    places: Vec<Option<Place>>,
    /// The numbers of the empty routes, rising.
    empty: VecDeque<usize>,
    /// With these lists, a customer is inserted only into a few routes.
    near: Option<Arc<Neighbours>>,
    order_matters: bool,
    /// Counts changes.
    clock: u64,
    /// When each route last changed.
    changed: Vec<u64>,
    /// When each neighbourhood last had no improving move.
    settled: Vec<(Neighbourhood, u64)>,
}

impl Routes {
    /// Each route of `solution` must be feasible. Customers may be missing.
    pub fn new(instance: &Arc<Instance>, solution: &Solution) -> Self {
        let mut routes = Self {
            instance: Arc::clone(instance),
            tours: vec![Tour::new(instance, &[]); solution.routes.len() + 1],
            places: vec![None; instance.node_count()],
            empty: (0..=solution.routes.len()).collect(),
            near: None,
            order_matters: instance.has(Feature::TimeWindows) || instance.has(Feature::Pickups),
            clock: 0,
            changed: vec![0; solution.routes.len() + 1],
            settled: Vec::new(),
        };
        for (route, stops) in solution.routes.iter().enumerate() {
            routes.assign(route, stops);
        }
        routes
    }

    /// With `lists`, a customer's [`hosts`](Self::hosts) are few, however many routes there are.
    pub(crate) fn kept_near(self, lists: Option<Arc<Neighbours>>) -> Self {
        Self { near: lists, ..self }
    }

    #[inline]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// Every route, the empty ones included.
    #[inline]
    pub(crate) fn tours(&self) -> &[Tour] {
        &self.tours
    }

    #[inline]
    pub fn tour(&self, route: usize) -> &Tour {
        &self.tours[route]
    }

    /// The numbers of the routes that have stops.
    pub(crate) fn used(&self) -> impl Iterator<Item = usize> + Clone + use<'_> {
        (0..self.tours.len()).filter(|&route| !self.tours[route].is_empty())
    }

    /// The one gap of an empty route.
    pub(crate) fn spare(&self) -> Place {
        Place { route: *self.empty.back().expect("one route is always empty"), index: 0 }
    }

    /// Where a customer is served, if it is.
    #[inline]
    pub fn place(&self, node: Node) -> Option<Place> {
        self.places[node]
    }

    #[inline]
    pub fn vehicles(&self) -> usize {
        self.tours.len() - self.empty.len()
    }

    pub fn cost(&self) -> f64 {
        self.tours.iter().map(|tour| tour.whole(&self.instance).distance).sum()
    }

    /// Counts every missing customer as a fault, optional or not.
    pub fn score(&self) -> Score {
        let served: usize = self.tours.iter().map(Tour::len).sum();
        Score::new(&self.instance, self.instance.customer_count() - served, self.vehicles(), self.cost())
    }

    pub fn solution(&self) -> Solution {
        Solution { routes: self.used().map(|route| self.tours[route].stops().to_vec()).collect() }
    }

    /// The summary of a non-empty chain.
    #[inline]
    pub fn segment(&self, chain: Chain) -> Segment {
        self.tours[chain.route].stretch(&self.instance, chain.stops(), chain.reversed)
    }

    /// Whether the order of a route's stops can break a rule other than its length.
    #[inline]
    pub(super) fn order_matters(&self) -> bool {
        self.order_matters
    }

    /// A change in vehicles as far as the score counts it: under the fleet objective, or above the limit.
    #[inline]
    pub(crate) fn counted_vehicles(&self, change: isize) -> isize {
        let counts = change != 0
            && (self.instance.rules().objective == Objective::Fleet
                || self.vehicles() + usize::from(change > 0) > self.instance.fleet_limit());
        if counts { change } else { 0 }
    }

    /// The routes in use that a customer may be inserted into, rising. That is all of them, unless
    /// they are [`kept_near`](Self::kept_near): then it is the newest, and those of its neighbours.
    pub(crate) fn hosts(&self, node: Node) -> impl Iterator<Item = usize> + use<'_> {
        let mut first = 0;
        let mut older = Vec::new();
        if let Some(lists) = &self.near {
            first = self.tours.len().saturating_sub(NEWEST);
            let of_neighbours = lists.of(node).filter_map(|other| self.places[other]).map(|place| place.route);
            older.extend(of_neighbours.filter(|&route| route < first));
            older.sort_unstable();
            older.dedup();
        }
        let newest = (first..self.tours.len()).filter(|&route| !self.tours[route].is_empty());
        older.into_iter().chain(newest)
    }

    /// At most how many [`hosts`](Self::hosts) a customer has.
    pub(crate) fn most_hosts(&self) -> usize {
        self.near.as_ref().map_or(self.vehicles(), |lists| NEWEST + lists.width())
    }

    /// Gives a route other stops, which no other route may have.
    pub fn replace(&mut self, route: usize, stops: &[Node]) {
        for &node in self.tours[route].stops() {
            self.places[node] = None;
        }
        self.assign(route, stops);
    }

    /// As [`replace`](Self::replace), where the route's old stops are all served somewhere afterwards.
    pub(super) fn assign(&mut self, route: usize, stops: &[Node]) {
        let before = self.vehicles();
        match self.empty.binary_search(&route) {
            Ok(index) if !stops.is_empty() => _ = self.empty.remove(index),
            Err(index) if stops.is_empty() => self.empty.insert(index, route),
            _ => {}
        }
        self.tours[route].assign(&self.instance, stops);
        for (index, &node) in stops.iter().enumerate() {
            self.places[node] = Some(Place { route, index });
        }
        self.clock += 1;
        self.changed[route] = self.clock;
        if self.empty.is_empty() {
            self.empty.push_back(self.tours.len());
            self.tours.push(Tour::new(&self.instance, &[]));
            self.changed.push(self.clock);
        }
        // Around the fleet limit, the worth of a vehicle changes for every route.
        let is_near_limit = self.vehicles().abs_diff(self.instance.fleet_limit()) <= 1;
        if self.vehicles() != before && is_near_limit {
            self.changed.fill(self.clock);
        }
    }

    pub(super) fn clock(&self) -> u64 {
        self.clock
    }

    #[inline]
    pub(super) fn changed_since(&self, route: usize, time: u64) -> bool {
        self.changed[route] > time
    }

    /// When the neighbourhood last had no improving move, or 0 if it never has.
    pub(super) fn settled(&self, neighbourhood: Neighbourhood) -> u64 {
        let entry = self.settled.iter().find(|&&(settled, _)| settled == neighbourhood);
        entry.map_or(0, |&(_, time)| time)
    }

    pub(super) fn settle(&mut self, neighbourhood: Neighbourhood) {
        self.settled.retain(|&(settled, _)| settled != neighbourhood);
        self.settled.push((neighbourhood, self.clock));
    }
}
