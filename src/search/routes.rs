//! A solution under search: it prices moves, applies them and remembers what changed.

use std::collections::VecDeque;
use std::sync::Arc;

use super::moves::Edit;
use super::{Chain, Delta, Move, Neighbourhood, Neighbours, Segment, Tour};
use crate::model::{Feature, Instance, Node, Objective, Score, Solution};

/// Routes that are [`kept_near`](Routes::kept_near) also offer a customer this many of the newest.
const NEWEST: usize = 32;

/// A stop of a route, or the gap just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub route: usize,
    pub index: usize,
}

/// Routes that serve some or all of the customers. A route keeps its number when it empties, and
/// at least one is always empty, so a new vehicle needs no special move.
#[derive(Clone, Debug)]
pub struct Routes {
    instance: Arc<Instance>,
    tours: Vec<Tour>,
    places: Vec<Option<Place>>,
    /// The numbers of the empty routes, rising.
    empty: VecDeque<usize>,
    /// With these lists, a customer is inserted only into a few routes.
    near: Option<Arc<Neighbours>>,
    /// Whether the order of a route's stops can break a rule other than its length.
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
    pub fn kept_near(self, lists: Option<Arc<Neighbours>>) -> Self {
        Self { near: lists, ..self }
    }

    #[inline]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// Every route, the empty ones included.
    #[inline]
    pub fn tours(&self) -> &[Tour] {
        &self.tours
    }

    #[inline]
    pub fn tour(&self, route: usize) -> &Tour {
        &self.tours[route]
    }

    /// The numbers of the routes that have stops.
    pub fn used(&self) -> impl Iterator<Item = usize> + Clone + use<'_> {
        (0..self.tours.len()).filter(|&route| !self.tours[route].is_empty())
    }

    /// The one gap of an empty route.
    pub fn spare(&self) -> Place {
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

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let entries = self.places.len() + 2 * self.tours.len();
        entries * (2 * size_of::<Segment>() + 64) + size_of_val(self.tours.as_slice())
    }

    /// The summary of a non-empty chain.
    #[inline]
    pub fn segment(&self, chain: Chain) -> Segment {
        self.tours[chain.route].stretch(&self.instance, chain.stops(), chain.reversed)
    }

    /// What a move would change, feasible or not.
    #[inline(always)]
    pub fn delta(&self, step: &Move) -> Delta {
        let (first, Some(second)) = step.edits() else {
            return Delta { vehicles: 0, cost: step.edits().0.cost(self) };
        };
        let opened = |leaving: Chain, entering: Chain| {
            let len = self.tours[leaving.route].len();
            isize::from(len + entering.len() > leaving.len()) - isize::from(len > 0)
        };
        let (a, b) = step.chains();
        Delta { vehicles: opened(a, b) + opened(b, a), cost: first.cost(self) + second.cost(self) }
    }

    /// Whether the routes that a move leaves keep every rule. The fleet limit is not a route's rule.
    #[inline]
    pub fn allows(&self, step: &Move) -> bool {
        match step.edits() {
            (first, Some(second)) => second.is_feasible(self) && first.is_feasible(self),
            (only, None) if self.order_matters => only.is_feasible(self),
            (_, None) => {
                let route = self.tours[step.chains().0.route].whole(&self.instance);
                route.distance + route.service + self.delta(step).cost <= self.instance.length_limit()
            }
        }
    }

    /// A change in vehicles as far as the score counts it: under the fleet objective, or above the limit.
    #[inline]
    pub fn counted_vehicles(&self, change: isize) -> isize {
        let counts = change != 0
            && (self.instance.rules().objective == Objective::Fleet
                || self.vehicles() + usize::from(change > 0) > self.instance.fleet_limit());
        if counts { change } else { 0 }
    }

    pub fn apply(&mut self, step: &Move) {
        let predicted = cfg!(debug_assertions).then(|| (self.cost(), self.delta(step).cost));
        let (first, second) = step.edits();
        let rebuilt = |edit: Edit| (edit.parts().0.route, edit.stops(self));
        for (route, stops) in [Some(rebuilt(first)), second.map(rebuilt)].into_iter().flatten() {
            self.assign(route, &stops);
        }
        if let Some((before, delta)) = predicted {
            let after = self.cost();
            debug_assert!((after - before - delta).abs() <= 1e-9 * (before + after).max(1.0), "{step:?} was mispriced");
        }
    }

    /// The distance that an unserved customer adds in a gap, if the route stays feasible.
    #[inline]
    pub fn insertion_cost(&self, node: Node, gap: Place) -> Option<f64> {
        let (instance, tour) = (self.instance(), &self.tours[gap.route]);
        let head = tour.prefix(gap.index).then(instance, &Segment::of(instance, node));
        let fits = head.time_warp <= 0.0 && head.then(instance, tour.suffix(gap.index)).is_feasible(instance);
        fits.then(|| self.detour(tour.before(gap.index), node, tour.after(gap.index)))
    }

    /// The routes in use that a customer may be inserted into, rising. That is all of them, unless
    /// they are [`kept_near`](Self::kept_near): then it is the newest, and those of its neighbours.
    pub fn hosts(&self, node: Node) -> impl Iterator<Item = usize> + use<'_> {
        let mut first = 0;
        let mut older = Vec::new();
        if let Some(lists) = &self.near {
            first = self.tours.len().saturating_sub(NEWEST);
            let of_neighbours = lists.of(node).filter_map(|other| Some(self.places[other]?.route));
            older.extend(of_neighbours.filter(|&route| route < first));
            older.sort_unstable();
            older.dedup();
        }
        older.into_iter().chain((first..self.tours.len()).filter(|&route| !self.tours[route].is_empty()))
    }

    /// At most how many [`hosts`](Self::hosts) a customer has.
    pub fn most_hosts(&self) -> usize {
        self.near.as_ref().map_or(self.vehicles(), |lists| NEWEST + lists.width())
    }

    /// Every feasible gap for an unserved customer in its [`hosts`](Self::hosts), with its cost.
    pub fn insertions(&self, node: Node) -> impl Iterator<Item = (Place, f64)> + use<'_> {
        self.hosts(node).flat_map(move |route| self.insertions_into(node, route))
    }

    /// Every feasible gap for an unserved customer in one route, with its cost.
    pub fn insertions_into(&self, node: Node, route: usize) -> impl Iterator<Item = (Place, f64)> + use<'_> {
        let (instance, tour) = (self.instance(), &self.tours[route]);
        let has_room = tour.suffix(0).delivery + instance.site(node).delivery <= instance.load_limit();
        let close = instance.window(node).close;
        (0..if has_room { tour.len() + 1 } else { 0 })
            .take_while(move |&index| tour.prefix(index).departure() <= close)
            .map(move |index| Place { route, index })
            .filter_map(move |gap| Some((gap, self.insertion_cost(node, gap)?)))
    }

    /// The cheapest of [`insertions`](Self::insertions).
    pub fn cheapest_insertion(&self, node: Node) -> Option<(Place, f64)> {
        self.insertions(node).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub fn insert(&mut self, node: Node, gap: Place) {
        debug_assert!(self.places[node].is_none(), "customer {node} is already served");
        let (head, tail) = self.tours[gap.route].stops().split_at(gap.index);
        self.assign(gap.route, &[head, &[node], tail].concat());
    }

    /// The change in distance from dropping a customer, if it is served and its route stays
    /// feasible. Without the triangle inequality, a short cut can take longer.
    pub fn removal_cost(&self, node: Node) -> Option<f64> {
        let Place { route, index } = self.places[node]?;
        let (instance, tour) = (self.instance(), &self.tours[route]);
        let fits = tour.prefix(index).then(instance, tour.suffix(index + 1)).is_feasible(instance);
        fits.then(|| -self.detour(tour.before(index), node, tour.after(index + 1)))
    }

    /// Drops a customer, if it is served.
    pub fn remove(&mut self, node: Node) {
        if let Some(Place { route, index }) = self.places[node] {
            let stops = self.tours[route].stops();
            self.replace(route, &[&stops[..index], &stops[index + 1..]].concat());
        }
    }

    /// Gives a route other stops, which no other route may have.
    pub fn replace(&mut self, route: usize, stops: &[Node]) {
        for &node in self.tours[route].stops() {
            self.places[node] = None;
        }
        self.assign(route, stops);
    }

    #[inline]
    fn detour(&self, from: Node, via: Node, to: Node) -> f64 {
        self.instance.distance(from, via) + self.instance.distance(via, to) - self.instance.distance(from, to)
    }

    fn assign(&mut self, route: usize, stops: &[Node]) {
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
        if self.vehicles() != before && self.vehicles().abs_diff(self.instance.fleet_limit()) <= 1 {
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

    pub(super) fn settled(&self, neighbourhood: Neighbourhood) -> u64 {
        self.settled.iter().find(|entry| entry.0 == neighbourhood).map_or(0, |entry| entry.1)
    }

    pub(super) fn settle(&mut self, neighbourhood: Neighbourhood) {
        self.settled.retain(|entry| entry.0 != neighbourhood);
        self.settled.push((neighbourhood, self.clock));
    }
}
