//! The instance as pricing sees it: resources along a path, and what can be known of any solution.

use std::sync::Arc;

use get_size2::GetSize;

use super::arc_table::ArcTable;
use super::node_set::NodeSet;
use crate::model::{DEPOT, Feature, Instance, Node, Time};

/// What a path has used. A resource that the instance doesn't limit stays at zero, so that it
/// never stands in the way of dominance.
#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(super) struct Resources {
    /// r_p of section 5.3.1.
    pub picked_up: f64,
    /// r_max.
    pub peak: f64,
    /// When the vehicle leaves the path's last node.
    time: Time,
    length: Time,
}

impl Resources {
    /// Whether it uses no more of any resource than `other`.
    #[inline]
    pub(super) fn within(&self, other: &Self) -> bool {
        (self.peak <= other.peak)
            & (self.picked_up <= other.picked_up)
            & (self.time <= other.time)
            & (self.length <= other.length)
    }
}

#[derive(Debug, GetSize)]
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
    quickest: ArcTable<Time>,
    /// The totals of the 1, 2, … smallest deliveries, and of the smallest pickups.
    lightest: Option<[Vec<f64>; 2]>,
    /// Every solution's cost is a multiple of this, where there is such a number.
    grain: Option<f64>,
}

impl Network {
    /// With `fitting`, the loads limit the stops that a path has left.
    pub(super) fn new(instance: Arc<Instance>, fitting: bool) -> Self {
        let distances = ArcTable::new(instance.node_count(), |from, to| instance.distance(from, to));
        let sites = &instance.data().sites[1..];
        let deliveries = sites.iter().map(|site| site.delivery).collect();
        let pickups = sites.iter().map(|site| site.pickup).collect();
        let mut network = Self {
            customers: instance.customers().collect(),
            most_stops: instance.stop_limit().min(instance.customer_count()),
            capacity: instance.load_limit(),
            timed: instance.has(Feature::TimeWindows) || instance.has(Feature::LengthLimit),
            grain: grain(&distances),
            quickest: quickest(&instance),
            lightest: fitting.then(|| [rising_totals(deliveries), rising_totals(pickups)]),
            instance,
        };
        network.most_stops = network.stops_left(&Resources::default(), 0);
        network
    }

    /// About what it takes to set up a pricing problem.
    pub(crate) fn pricing_effort(&self) -> usize {
        self.instance.node_count().saturating_pow(2).saturating_mul(400)
    }

    pub(crate) fn at_depot(&self) -> Resources {
        Resources { time: self.instance.window(DEPOT).open, ..Resources::default() }
    }

    /// The resources after going on from `i` to `j`, unless that leaves no way to end the route.
    #[inline]
    pub(super) fn extend(&self, used: &Resources, i: Node, j: Node) -> Option<Resources> {
        self.serve(used, self.instance.travel_time(i, j), j)
    }

    /// Whether a path that ends at `i` could still visit `j`, now or later (Feillet et al. 2004).
    #[inline]
    pub(crate) fn can_reach(&self, used: &Resources, i: Node, j: Node) -> bool {
        self.serve(used, self.quickest[(i, j)], j).is_some()
    }

    #[inline]
    fn serve(&self, used: &Resources, travel: Time, j: Node) -> Option<Resources> {
        let instance = &*self.instance;
        let site = instance.site(j);
        let mut next = *used;
        if self.capacity.is_finite() {
            next.picked_up += site.pickup;
            next.peak = (used.peak + site.delivery).max(next.picked_up);
        }
        if next.peak > self.capacity {
            return None;
        }
        if self.timed {
            let window = instance.window(j);
            let home = self.quickest[(j, DEPOT)];
            if instance.has(Feature::TimeWindows) {
                next.time = (used.time + travel).max(window.open) + instance.service(j);
            }
            if instance.rules().max_length.is_some() {
                next.length += travel + instance.service(j);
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
    pub(crate) fn stops_left(&self, used: &Resources, stops: usize) -> usize {
        let fitting = |totals: &[f64], load: f64| totals.partition_point(|total| load + total <= self.capacity);
        let left = self.most_stops - stops;
        let Some([deliveries, pickups]) = &self.lightest else { return left };
        let left = fitting(&deliveries[..left], used.peak);
        fitting(&pickups[..left], used.picked_up)
    }

    /// Whether leaving `j` out from between `i` and `k` uses no more of any resource.
    pub(crate) fn can_skip(&self, i: Node, j: Node, k: Node) -> bool {
        let t = |from, to| self.instance.travel_time(from, to);
        !self.timed || t(i, k) <= t(i, j) + self.instance.service(j) + t(j, k)
    }

    /// A bound before any programme is solved: each customer is entered once, and so is the
    /// depot by each route. The same holds for leaving.
    pub(crate) fn degree_bound(&self) -> f64 {
        let instance = &*self.instance;
        let entering = self.least_entering(|i, j| instance.distance(i, j));
        let leaving = self.least_entering(|i, j| instance.distance(j, i));
        entering.max(leaving)
    }

    /// The least that the arcs into the customers and into the depot can cost, under the distances `d`.
    fn least_entering(&self, d: impl Fn(Node, Node) -> f64) -> f64 {
        let instance = &*self.instance;
        let shortest_into = |j: Node| {
            let others = (0..instance.node_count()).filter(|&i| i != j);
            others.map(|i| d(i, j)).reduce(f64::min)
        };
        let into_customers: f64 = instance.customers().filter_map(shortest_into).sum();
        let homeward = rising_totals(instance.customers().map(|i| d(i, DEPOT)).collect());
        let routes = instance.fewest_vehicles().clamp(1, homeward.len());
        into_customers + homeward[routes - 1]
    }

    /// More than any solution costs.
    pub(super) fn ceiling(&self) -> f64 {
        let instance = &*self.instance;
        let longest = |i: Node| (0..instance.node_count()).map(|j| instance.distance(i, j)).fold(0.0, f64::max);
        let total: f64 = instance.customers().map(|i| instance.distance(DEPOT, i) + longest(i)).sum();
        if total > 0.0 { 1.01 * total } else { 1.0 }
    }

    /// The least cost at or above `bound` that a solution could have.
    pub(crate) fn rounded_up(&self, bound: f64) -> f64 {
        let Some(grain) = self.grain else { return bound };
        // A bound that rounding errors have put just above a multiple must not rise to the next.
        let multiples = (bound / grain * (1.0 - 1e-10) - 1e-6).ceil();
        bound.max(multiples * grain)
    }
}

/// 1 or 0.1, if every distance is a multiple of it.
fn grain(distances: &ArcTable) -> Option<f64> {
    let is_whole = |number: f64| (number - number.round()).abs() < 1e-11;
    let divides_all = |grain: &f64| distances.iter().all(|(_, distance)| is_whole(distance / grain));
    [1.0, 0.1].into_iter().find(divides_all)
}

/// The Floyd–Warshall algorithm, where passing a customer takes its service time.
fn quickest(instance: &Instance) -> ArcTable<Time> {
    let mut quickest = ArcTable::new(instance.node_count(), |from, to| instance.travel_time(from, to));
    for via in instance.customers() {
        for from in 0..instance.node_count() {
            for to in 0..instance.node_count() {
                let detour = quickest[(from, via)] + instance.service(via) + quickest[(via, to)];
                quickest[(from, to)] = quickest[(from, to)].min(detour);
            }
        }
    }
    quickest
}

/// The totals of the 1, 2, … smallest values.
fn rising_totals(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    for index in 1..values.len() {
        values[index] += values[index - 1];
    }
    values
}
