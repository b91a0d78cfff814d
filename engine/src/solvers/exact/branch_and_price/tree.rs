//! The open nodes of the search tree, lowest bound first (section 5.4.4).

use std::collections::BTreeMap;
use std::sync::Arc;

use get_size2::{GetSize, GetSizeTracker};

use super::graph::Graph;
use super::master::{Column, Constraint};

/// What a node hands down to both of its children.
#[derive(Debug, Default, GetSize)]
pub(super) struct Heritage {
    pub columns: Vec<Arc<Column>>,
    pub cuts: Vec<Constraint>,
}

/// The solutions that use only the arcs of `graph` and at most `vehicles` routes.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Subproblem {
    /// None of them costs less.
    pub bound: f64,
    pub graph: Graph,
    pub vehicles: usize,
    pub heritage: Arc<Heritage>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    /// By the bits of the bound, which sort as it does since it is not negative, and then by age.
    open: BTreeMap<(u64, u64), Subproblem>,
    made: u64,
    bytes: usize,
}

impl Tree {
    pub(super) fn push(&mut self, subproblem: Subproblem) {
        self.bytes += subproblem.get_size();
        self.made += 1;
        self.open.insert((subproblem.bound.abs().to_bits(), self.made), subproblem);
    }

    pub(super) fn pop(&mut self) -> Option<Subproblem> {
        let (_, subproblem) = self.open.pop_first()?;
        self.bytes -= subproblem.get_size();
        Some(subproblem)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// Infinite when no node is open.
    pub(crate) fn lowest_bound(&self) -> f64 {
        self.open.values().next().map_or(f64::INFINITY, |subproblem| subproblem.bound)
    }
}

/// A running total, since the search asks at every step. Relatives share most of their routes, so it errs on the high side.
impl GetSize for Tree {
    fn get_heap_size_with_tracker<T: GetSizeTracker>(&self, tracker: T) -> (usize, T) {
        (self.bytes, tracker)
    }
}
