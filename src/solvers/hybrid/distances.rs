//! Distances by row, so that a survey reads all of one customer's from one place.

use std::sync::Arc;

use crate::model::{Instance, Node};

/// Above this many nodes, computing a distance is faster than fetching it from memory.
const TABLED_NODES: usize = 1500;

#[derive(Debug)]
pub struct Distances {
    instance: Arc<Instance>,
    nodes: usize,
    /// Row by row, and the same transposed. Both are empty on large instances.
    outward: Arc<[f64]>,
    inward: Arc<[f64]>,
}

/// The distances between one customer and every node.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    instance: &'a Instance,
    customer: Node,
    outward: &'a [f64],
    inward: &'a [f64],
}

impl Distances {
    pub fn new(instance: &Arc<Instance>) -> Self {
        let nodes = if instance.node_count() <= TABLED_NODES { instance.node_count() } else { 0 };
        let table = |distance: &dyn Fn(Node, Node) -> f64| -> Arc<[f64]> {
            (0..(nodes * nodes) as u32)
                .map(|arc| distance((arc / nodes as u32) as Node, (arc % nodes as u32) as Node))
                .collect()
        };
        let outward = table(&|from, to| instance.distance(from, to));
        let inward =
            if instance.is_symmetric() { Arc::clone(&outward) } else { table(&|to, from| instance.distance(from, to)) };
        Self { instance: Arc::clone(instance), nodes, outward, inward }
    }

    #[inline(always)]
    pub fn between(&self, from: Node, to: Node) -> f64 {
        match self.outward.get(from * self.nodes + to) {
            Some(&distance) => distance,
            None => computed(&self.instance, from, to),
        }
    }

    #[inline(always)]
    pub fn row(&self, customer: Node) -> Row<'_> {
        let row = customer * self.nodes..(customer + 1) * self.nodes;
        Row { instance: &self.instance, customer, outward: &self.outward[row.clone()], inward: &self.inward[row] }
    }
}

impl Row<'_> {
    /// From `node` to the customer, and back. `TABLED` must be what [`is_tabled`](Self::is_tabled) says.
    #[inline(always)]
    pub fn legs<const TABLED: bool>(&self, node: Node) -> (f64, f64) {
        if TABLED {
            return (self.inward[node], self.outward[node]);
        }
        let back = computed(self.instance, self.customer, node);
        (if self.instance.is_symmetric() { back } else { computed(self.instance, node, self.customer) }, back)
    }

    #[inline(always)]
    pub fn is_tabled(&self) -> bool {
        !self.outward.is_empty()
    }
}

/// Kept out of line, where it doesn't crowd the loops that mostly read the table.
#[inline(never)]
fn computed(instance: &Instance, from: Node, to: Node) -> f64 {
    instance.distance(from, to)
}
