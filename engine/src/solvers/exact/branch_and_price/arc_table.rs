//! A square table, for distances, flows and reduced costs.

use std::ops::{Index, IndexMut};

use get_size2::GetSize;

use crate::model::Node;

/// A number for each arc.
#[derive(Clone, Debug, GetSize)]
pub(super) struct ArcTable<T = f64> {
    nodes: usize,
    values: Vec<T>,
}

impl<T: Copy> ArcTable<T> {
    pub(super) fn new(nodes: usize, value: impl Fn(Node, Node) -> T) -> Self {
        Self { nodes, values: (0..nodes * nodes).map(|arc| value(arc / nodes, arc % nodes)).collect() }
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = ((Node, Node), T)> + Clone {
        self.values.iter().enumerate().map(|(arc, &value)| ((arc / self.nodes, arc % self.nodes), value))
    }
}

impl<T> Index<(Node, Node)> for ArcTable<T> {
    type Output = T;

    #[inline]
    fn index(&self, (from, to): (Node, Node)) -> &T {
        &self.values[from * self.nodes + to]
    }
}

impl<T> IndexMut<(Node, Node)> for ArcTable<T> {
    #[inline]
    fn index_mut(&mut self, (from, to): (Node, Node)) -> &mut T {
        &mut self.values[from * self.nodes + to]
    }
}
