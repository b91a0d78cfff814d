//! Distances by row, so that a survey reads all of one customer's from one place.

use std::sync::Arc;

use crate::model::{DEPOT, Instance, Metric, Node, Point, Rounding};

/// Above this many nodes, computing a distance is faster than fetching it from memory.
const TABLED_NODES: usize = 1500;

#[derive(Debug)]
pub(crate) struct Distances {
    instance: Arc<Instance>,
    /// The side of the tables; 0 where there are none.
    nodes: usize,
    /// Row by row, and the same transposed.
    outward: Arc<[f64]>,
    inward: Arc<[f64]>,
    /// The positions, if distances are straight lines between them.
    plane: Vec<Point>,
    rounding: Rounding,
    open: bool,
}

/// The distances between one customer and every node.
#[derive(Clone, Copy)]
pub(crate) struct DistancesFrom<'a> {
    distances: &'a Distances,
    customer: Node,
    outward: &'a [f64],
    inward: &'a [f64],
}

impl Distances {
    pub(crate) fn new(instance: &Arc<Instance>) -> Self {
        let nodes = if instance.node_count() <= TABLED_NODES { instance.node_count() } else { 0 };
        let table = |distance: &dyn Fn(Node, Node) -> f64| -> Arc<[f64]> {
            let side = nodes as u32;
            (0..side * side).map(|arc| distance((arc / side) as Node, (arc % side) as Node)).collect()
        };
        let outward = table(&|from, to| instance.distance(from, to));
        let inward =
            if instance.is_symmetric() { Arc::clone(&outward) } else { table(&|to, from| instance.distance(from, to)) };
        let data = instance.data();
        let plane = data.positions.clone().filter(|_| data.metric == Metric::Euclidean).unwrap_or_default();
        Self {
            instance: Arc::clone(instance),
            nodes,
            outward,
            inward,
            plane,
            rounding: data.rules.rounding,
            open: data.rules.open,
        }
    }

    pub(crate) fn are_tabled(&self) -> bool {
        self.nodes > 0
    }

    #[inline(always)]
    pub(crate) fn between(&self, from: Node, to: Node) -> f64 {
        match self.outward.get(from * self.nodes + to) {
            Some(&distance) => distance,
            None => self.straight(from, to).unwrap_or_else(|| self.general(from, to)),
        }
    }

    #[inline(always)]
    pub(crate) fn row(&self, customer: Node) -> DistancesFrom<'_> {
        let row = customer * self.nodes..(customer + 1) * self.nodes;
        DistancesFrom { distances: self, customer, outward: &self.outward[row.clone()], inward: &self.inward[row] }
    }

    /// The usual case on a large instance. It leaves out the way home where that is free.
    #[inline(always)]
    fn straight(&self, from: Node, to: Node) -> Option<f64> {
        let start = self.plane.get(from)?;
        let end = self.plane.get(to)?;
        (to != DEPOT || !self.open).then(|| self.rounding.apply(start.distance_to(*end)))
    }

    /// Kept out of line, where it doesn't crowd the inner loops.
    #[inline(never)]
    fn general(&self, from: Node, to: Node) -> f64 {
        self.instance.distance(from, to)
    }
}

impl DistancesFrom<'_> {
    /// From `node` to the customer, and back. `TABLED` is [`Distances::are_tabled`].
    #[inline(always)]
    pub(crate) fn legs<const TABLED: bool>(&self, node: Node) -> (f64, f64) {
        let Self { distances, customer, .. } = *self;
        if TABLED {
            return (self.inward[node], self.outward[node]);
        }
        match distances.straight(customer, node) {
            Some(distance) => (distance, distance),
            None => (distances.general(node, customer), distances.general(customer, node)),
        }
    }
}
