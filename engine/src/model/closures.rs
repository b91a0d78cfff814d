//! Roads that no vehicle may take.

use std::collections::BTreeSet;

use super::{DEPOT, Instance, InstanceData, Metric, Node, Point, Rounding};

/// Most nodes in an instance with closed roads, for which solvers keep a table of all its arcs.
pub(crate) const MAX_CLOSED_NODES: usize = 1_500;

/// What is closed, in both directions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Closures {
    /// The two ends of each road, the lower first.
    pub roads: BTreeSet<(Node, Node)>,
    /// Lines that close every road across them, in the coordinates of the sites.
    pub barriers: Vec<[Point; 2]>,
}

impl Closures {
    pub fn is_empty(&self) -> bool {
        self.roads.is_empty() && self.barriers.is_empty()
    }

    /// The name of the road between two nodes, whichever way it is taken.
    pub fn road(a: Node, b: Node) -> (Node, Node) {
        (a.min(b), a.max(b))
    }
}

#[doc(hidden)]
impl InstanceData {
    /// The way home on an open route is never driven, and so never closed.
    pub fn is_closed(&self, from: Node, to: Node) -> bool {
        let is_driven = !(to == DEPOT && self.rules.open);
        is_driven && (self.closures.roads.contains(&Closures::road(from, to)) || self.is_barred(from, to))
    }

    pub(super) fn is_barred(&self, from: Node, to: Node) -> bool {
        let Some(positions) = &self.positions else { return false };
        let flat = |point: Point| self.metric.flattened(positions[DEPOT], point);
        let road = || [positions[from], positions[to]].map(flat);
        self.closures.barriers.iter().any(|barrier| crosses(road(), barrier.map(flat)))
    }
}

/// Whether a road leads from one side of a barrier to the other, between the barrier's ends or through one.
fn crosses([from, to]: [Point; 2], [a, b]: [Point; 2]) -> bool {
    let side = |p: Point, q: Point, r: Point| (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
    side(a, b, from) * side(a, b, to) < 0.0 && side(from, to, a) * side(from, to, b) <= 0.0
}

/// The same problem for a solver that knows nothing of closed roads. Each is longer than any route may be.
pub(super) fn as_too_long(instance: &Instance) -> InstanceData {
    let data = instance.data().clone().without_speed();
    let nodes = instance.node_count();
    let mut matrix: Vec<f64> = (0..nodes * nodes).map(|arc| data.distance(arc / nodes, arc % nodes)).collect();
    let mut longest_route = 1.0;
    for (row, site) in matrix.chunks(nodes).zip(&data.sites) {
        longest_route += row.iter().copied().fold(0.0, f64::max) + site.service;
    }
    let limit = data.rules.max_length.map_or(longest_route.ceil(), |limit| limit.min(longest_route.ceil()));
    for (arc, distance) in matrix.iter_mut().enumerate() {
        if instance.is_closed(arc / nodes, arc % nodes) {
            *distance = (2.0 * limit).ceil() + 1.0;
        }
    }

    let mut plain = InstanceData { metric: Metric::Explicit(matrix.into()), closures: Closures::default(), ..data };
    plain.positions = Some(instance.layout().sites.clone());
    plain.rules.rounding = Rounding::Exact;
    plain.rules.max_length = Some(limit);
    plain
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn a_barrier_closes_the_roads_across_it_both_ways() {
        // It stands between the depot and 1 at (30, 0), and ends below the road to 2 at (30, 40).
        let mut data = two_petals();
        data.closures.barriers.push([Point::new(15.0, -5.0), Point::new(15.0, 10.0)]);
        let closed: Vec<bool> = [(0, 1), (1, 0), (3, 1), (0, 2), (1, 2)].map(|(a, b)| data.is_closed(a, b)).into();
        assert_eq!(closed, [true, true, true, false, false]);
        data.rules.open = true;
        assert!(data.is_closed(0, 1) && !data.is_closed(1, 0));
    }
}
