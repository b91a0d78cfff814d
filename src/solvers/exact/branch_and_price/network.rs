//! The instance as pricing sees it: resources along a path, and what can be known of any solution.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use super::node_set::NodeSet;
use crate::model::{DEPOT, Feature, Instance, Node};

/// A number for each arc.
#[derive(Clone, Debug)]
pub(super) struct ArcTable {
    nodes: usize,
    values: Vec<f64>,
}

impl ArcTable {
    pub fn new(nodes: usize, value: impl Fn(Node, Node) -> f64) -> Self {
        Self { nodes, values: (0..nodes * nodes).map(|arc| value(arc / nodes, arc % nodes)).collect() }
    }

    pub fn node_count(&self) -> usize {
        self.nodes
    }

    pub fn iter(&self) -> impl Iterator<Item = ((Node, Node), f64)> + Clone {
        self.values.iter().enumerate().map(|(arc, &value)| ((arc / self.nodes, arc % self.nodes), value))
    }
}

impl Index<(Node, Node)> for ArcTable {
    type Output = f64;

    #[inline]
    fn index(&self, (from, to): (Node, Node)) -> &f64 {
        &self.values[from * self.nodes + to]
    }
}

impl IndexMut<(Node, Node)> for ArcTable {
    #[inline]
    fn index_mut(&mut self, (from, to): (Node, Node)) -> &mut f64 {
        &mut self.values[from * self.nodes + to]
    }
}

/// What a path has used. A resource that the instance doesn't limit stays at zero, so that it
/// never stands in the way of dominance.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Resources {
    /// r_p of section 5.3.1.
    pub picked_up: f64,
    /// r_max.
    pub peak: f64,
    /// When the vehicle leaves the path's last node.
    time: f64,
    length: f64,
}

impl Resources {
    #[inline]
    pub fn within(&self, other: &Self) -> bool {
        (self.peak <= other.peak)
            & (self.picked_up <= other.picked_up)
            & (self.time <= other.time)
            & (self.length <= other.length)
    }
}

#[derive(Debug)]
pub(super) struct Network {
    pub instance: Arc<Instance>,
    pub customers: NodeSet,
    /// No route has more stops.
    pub most_stops: usize,
    capacity: f64,
    /// Whether there are windows or a length limit.
    timed: bool,
    /// The least travel and service between two nodes, by any path. Where the triangle inequality
    /// fails, the direct arc would rule out too much.
    quickest: ArcTable,
    /// The totals of the 1, 2, … smallest deliveries, and of the smallest pickups.
    lightest: Option<[Vec<f64>; 2]>,
    /// Every solution's cost is a multiple of this, where there is such a number.
    grain: Option<f64>,
}

impl Network {
    /// With `fitting`, the loads limit the stops that a path has left.
    pub fn new(instance: Arc<Instance>, fitting: bool) -> Self {
        let nodes = instance.node_count();
        let mut quickest = ArcTable::new(nodes, |from, to| instance.distance(from, to));
        let divides = |grain: &f64| quickest.iter().all(|(_, d)| (d / grain - (d / grain).round()).abs() < 1e-11);
        let grain = [1.0, 0.1].into_iter().find(divides);
        for via in instance.customers() {
            for (from, to) in (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to))) {
                let detour = quickest[(from, via)] + instance.site(via).service + quickest[(via, to)];
                quickest[(from, to)] = quickest[(from, to)].min(detour);
            }
        }
        let sites = &instance.data().sites[1..];
        let loads = [sites.iter().map(|s| s.delivery).collect(), sites.iter().map(|s| s.pickup).collect()];
        let mut network = Self {
            customers: instance.customers().collect(),
            most_stops: instance.stop_limit().min(instance.customer_count()),
            capacity: instance.load_limit(),
            timed: instance.has(Feature::TimeWindows) || instance.has(Feature::LengthLimit),
            quickest,
            lightest: fitting.then(|| loads.map(rising_totals)),
            grain,
            instance,
        };
        network.most_stops = network.stops_left(&Resources::default(), 0);
        network
    }

    /// About what it takes to set up a pricing problem.
    pub fn pricing_effort(&self) -> usize {
        400 * self.instance.node_count().pow(2)
    }

    pub fn at_depot(&self) -> Resources {
        Resources { time: self.instance.window(DEPOT).open, ..Resources::default() }
    }

    /// The resources after going on from `i` to `j`, unless that leaves no way to end the route.
    #[inline]
    pub fn extend(&self, used: &Resources, i: Node, j: Node) -> Option<Resources> {
        self.serve(used, self.instance.distance(i, j), j)
    }

    /// Whether a path that ends at `i` could still visit `j`, now or later (Feillet et al. 2004).
    #[inline]
    pub fn can_reach(&self, used: &Resources, i: Node, j: Node) -> bool {
        self.serve(used, self.quickest[(i, j)], j).is_some()
    }

    #[inline]
    fn serve(&self, used: &Resources, travel: f64, j: Node) -> Option<Resources> {
        let (instance, site, mut next) = (&*self.instance, self.instance.site(j), *used);
        if self.capacity.is_finite() {
            next.picked_up += site.pickup;
            next.peak = (used.peak + site.delivery).max(next.picked_up);
        }
        if next.peak > self.capacity {
            return None;
        }
        if self.timed {
            let (window, home) = (instance.window(j), self.quickest[(j, DEPOT)]);
            if instance.has(Feature::TimeWindows) {
                next.time = (used.time + travel).max(window.open) + site.service;
            }
            if instance.rules().max_length.is_some() {
                next.length += travel + site.service;
            }
            let late = used.time + travel > window.close || next.time + home > instance.window(DEPOT).close;
            if late || next.length + home > instance.length_limit() {
                return None;
            }
        }
        Some(next)
    }

    /// The most customers that a path with these resources and `stops` can still serve.
    #[inline]
    pub fn stops_left(&self, used: &Resources, stops: usize) -> usize {
        let fitting = |totals: &[f64], load: f64| totals.partition_point(|total| load + total <= self.capacity);
        let left = self.most_stops - stops;
        let Some([deliveries, pickups]) = &self.lightest else { return left };
        let left = fitting(&deliveries[..left], used.peak);
        fitting(&pickups[..left], used.picked_up)
    }

    /// Whether leaving `j` out from between `i` and `k` uses no more of any resource.
    pub fn can_skip(&self, i: Node, j: Node, k: Node) -> bool {
        let d = |from, to| self.instance.distance(from, to);
        !self.timed || d(i, k) <= d(i, j) + self.instance.site(j).service + d(j, k)
    }

    /// A bound before any programme is solved: each customer is entered once, and so is the
    /// depot by each route. The same holds for leaving.
    pub fn degree_bound(&self) -> f64 {
        let instance = &*self.instance;
        let bound = |d: &dyn Fn(Node, Node) -> f64| {
            let nearest = |j: Node| (0..instance.node_count()).filter(|&i| i != j).map(|i| d(i, j)).reduce(f64::min);
            let homeward = rising_totals(instance.customers().map(|i| d(i, DEPOT)).collect());
            let routes = instance.fewest_vehicles().clamp(1, homeward.len());
            instance.customers().filter_map(nearest).sum::<f64>() + homeward[routes - 1]
        };
        bound(&|i, j| instance.distance(i, j)).max(bound(&|i, j| instance.distance(j, i)))
    }

    /// More than any solution costs.
    pub fn ceiling(&self) -> f64 {
        let instance = &*self.instance;
        let longest = |i: Node| (0..instance.node_count()).map(|j| instance.distance(i, j)).fold(0.0, f64::max);
        let total: f64 = instance.customers().map(|i| instance.distance(DEPOT, i) + longest(i)).sum();
        if total > 0.0 { 1.01 * total } else { 1.0 }
    }

    /// The least cost at or above `bound` that a solution could have.
    pub fn rounded_up(&self, bound: f64) -> f64 {
        self.grain.map_or(bound, |grain| bound.max((bound / grain * (1.0 - 1e-10) - 1e-6).ceil() * grain))
    }
}

fn rising_totals(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    for index in 1..values.len() {
        values[index] += values[index - 1];
    }
    values
}
