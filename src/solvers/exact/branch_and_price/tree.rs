//! The open nodes of the search tree, lowest bound first (section 5.4.4).

use std::collections::BTreeMap;
use std::sync::Arc;

use super::graph::Graph;
use super::master::Column;
use super::row::Row;

/// What a node hands down to both of its children.
#[derive(Debug, Default)]
pub(super) struct Heritage {
    pub columns: Vec<Arc<Column>>,
    pub cuts: Vec<Row>,
}

/// The solutions that use only the arcs of `graph` and at most `vehicles` routes.
#[derive(Clone, Debug)]
pub(super) struct Subproblem {
    /// None of them costs less.
    pub bound: f64,
    pub graph: Graph,
    pub vehicles: usize,
    pub heritage: Arc<Heritage>,
}

impl Subproblem {
    /// More than it holds, since relatives share most of their routes.
    fn bytes(&self) -> usize {
        let columns: usize = self.heritage.columns.iter().map(|column| 80 + 8 * column.route.capacity()).sum();
        256 + self.graph.bytes() + columns + size_of_val(&*self.heritage.cuts)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    /// By the bits of the bound, which sort as it does since it is not negative, and then by age.
    open: BTreeMap<(u64, u64), Subproblem>,
    made: u64,
    bytes: usize,
}

impl Tree {
    pub fn push(&mut self, subproblem: Subproblem) {
        self.bytes += subproblem.bytes();
        self.made += 1;
        self.open.insert((subproblem.bound.abs().to_bits(), self.made), subproblem);
    }

    pub fn pop(&mut self) -> Option<Subproblem> {
        let (_, subproblem) = self.open.pop_first()?;
        self.bytes -= subproblem.bytes();
        Some(subproblem)
    }

    pub fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// Infinite when no node is open.
    pub fn lowest_bound(&self) -> f64 {
        self.open.values().next().map_or(f64::INFINITY, |subproblem| subproblem.bound)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
