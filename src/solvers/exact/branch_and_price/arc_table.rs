//! A square table, for distances, flows and reduced costs.

use std::ops::{Index, IndexMut};

use crate::model::Node;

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
