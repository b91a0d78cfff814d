//! Lower bounds on the rest of a route, for dropping labels that can't end below zero.

use get_size2::GetSize;

use super::arc_table::ArcTable;
use super::network::{Network, Resources};
use super::node_set::NodeSet;
use crate::model::{DEPOT, Node, Site};

/// A load is counted in whole parts of the capacity, rounded down.
const PARTS: f64 = 100.0;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Completion {
    /// α(n) of section 5.3.3.2: no way home through n more customers costs less.
    alpha: Option<Vec<f64>>,
    by_delivery: Option<Walks>,
    by_pickup: Option<Walks>,
}

impl Completion {
    pub(super) fn new(network: &Network, arcs: &ArcTable, customers: NodeSet, by_arcs: bool, by_walks: bool) -> Self {
        let picks_up = network.instance.data().sites.iter().any(|site| site.pickup > 0.0);
        Self {
            alpha: by_arcs.then(|| alpha(arcs, network.most_stops)),
            by_delivery: by_walks.then(|| Walks::new(network, arcs, customers, |site| site.delivery)),
            by_pickup: (by_walks && picks_up).then(|| Walks::new(network, arcs, customers, |site| site.pickup)),
        }
    }

    /// No way home from `node` that visits each customer once, and at most `n` of them, costs less.
    #[inline]
    pub(super) fn least(&self, node: Node, used: &Resources, n: usize) -> f64 {
        let by_load = |walks: &Option<Walks>, load| match walks {
            Some(walks) => walks.least(node, load, n),
            None => f64::NEG_INFINITY,
        };
        let by_arcs = self.alpha.as_ref().map_or(f64::NEG_INFINITY, |alpha| alpha[n]);
        let by_delivery = by_load(&self.by_delivery, used.peak);
        let by_pickup = by_load(&self.by_pickup, used.picked_up);
        by_arcs.max(by_delivery).max(by_pickup)
    }

    /// The reduced costs of a solution's routes add up to no less than this, leaving aside routes
    /// that serve only a dropped customer.
    pub(crate) fn least_total(&self) -> f64 {
        self.walks().map(Walks::least_total).fold(f64::NEG_INFINITY, f64::max)
    }

    fn walks(&self) -> impl Iterator<Item = &Walks> {
        self.by_delivery.iter().chain(&self.by_pickup)
    }
}

/// The sum of the n most negative arcs, for each n. No arc into the depot is negative.
fn alpha(arcs: &ArcTable, most_stops: usize) -> Vec<f64> {
    let mut negative: Vec<f64> = arcs.iter().map(|(_, cost)| cost).filter(|&cost| cost < 0.0).collect();
    negative.sort_unstable_by(f64::total_cmp);
    let mut alpha = vec![0.0; most_stops + 1];
    for n in 1..=most_stops {
        alpha[n] = alpha[n - 1] + negative.get(n - 1).unwrap_or(&0.0);
    }
    alpha
}

/// The cheapest walk home from each customer within each load, with any cycles but those of two:
/// the q-paths of Christofides, Mingozzi and Toth (1981). The thesis doesn't have them.
#[derive(Clone, Debug, GetSize)]
struct Walks {
    nodes: usize,
    /// Zero when there is no capacity.
    parts_per_load: f64,
    /// The customers lighter than a part. Each counts as one all the same, so that walks end.
    light: usize,
    /// The parts of all customers together.
    total: usize,
    /// By parts, then by node.
    cheapest: Vec<WayHome>,
}

#[derive(Clone, Copy, Debug, GetSize)]
struct WayHome {
    cost: f64,
    next: Node,
    /// The cost of the cheapest walk that starts with another node.
    otherwise: f64,
}

impl Walks {
    fn new(network: &Network, arcs: &ArcTable, customers: NodeSet, load: fn(&Site) -> f64) -> Self {
        let instance = &*network.instance;
        let nodes = arcs.node_count();
        let parts_per_load = PARTS / instance.load_limit();
        let parts = |customer: Node| (load(instance.site(customer)) * parts_per_load) as usize;
        let light = customers.iter().filter(|&customer| parts(customer) == 0).count();
        let total = network.customers.iter().map(|customer| parts(customer).max(1)).sum();
        let mut walks = Self { nodes, parts_per_load, light, total, cheapest: Vec::new() };
        let straight_home = |i| WayHome { cost: arcs[(i, DEPOT)], next: DEPOT, otherwise: f64::INFINITY };
        for room in 0..=walks.room(0.0, network.most_stops) {
            walks.cheapest.extend((0..nodes).map(straight_home));
            let (smaller, row) = walks.cheapest.split_at_mut(room * nodes);
            for j in customers.iter() {
                let Some(rest) = room.checked_sub(parts(j).max(1)) else { continue };
                let onward = smaller[rest * nodes + j];
                for (i, walk) in row.iter_mut().enumerate() {
                    let turns_back = onward.next == i && i != DEPOT;
                    let onward_cost = if turns_back { onward.otherwise } else { onward.cost };
                    let cost = arcs[(i, j)] + onward_cost;
                    if cost < walk.cost {
                        *walk = WayHome { cost, next: j, otherwise: walk.cost };
                    } else if cost < walk.otherwise {
                        walk.otherwise = cost;
                    }
                }
            }
        }
        walks
    }

    /// A solution carries every part once, and no route gains more per part than the best walk.
    fn least_total(&self) -> f64 {
        let from_depot = self.cheapest.iter().step_by(self.nodes);
        let per_part = from_depot.enumerate().skip(1).map(|(parts, walk)| walk.cost / parts as f64);
        self.total as f64 * per_part.fold(0.0, f64::min)
    }

    /// The parts left beside `load`, with one more for each light customer who could still come.
    #[inline]
    fn room(&self, load: f64, n: usize) -> usize {
        let free = if self.parts_per_load > 0.0 { PARTS + 1e-9 - load * self.parts_per_load } else { 0.0 };
        free as usize + self.light.min(n)
    }

    #[inline]
    fn least(&self, node: Node, load: f64, n: usize) -> f64 {
        self.cheapest[self.room(load, n) * self.nodes + node].cost
    }
}
