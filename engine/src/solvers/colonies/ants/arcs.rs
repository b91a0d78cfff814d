//! The arcs that carry pheromone, numbered so that tables can be indexed by them.

use get_size2::GetSize;

use crate::model::{DEPOT, Instance, Node};
use crate::search::Neighbours;

/// Up to this many nodes, a colony can afford pheromone on every arc.
pub(crate) const COMPLETE_NODES: usize = 1_500;

/// The length of the candidate lists on larger instances.
const CANDIDATES: usize = 25;
const FOCUS_CANDIDATES: usize = 16;

/// Every arc, or the candidate arcs: from each customer to its nearest and to the depot, and
/// from the depot to everyone.
#[derive(Debug, GetSize)]
pub struct Arcs {
    nodes: usize,
    candidates: Option<Neighbours>,
}

impl Arcs {
    /// Every arc where memory allows it, otherwise candidate arcs. Whatever else depends on the size
    /// of a pheromone table asks [`is_complete`](Self::is_complete).
    pub(crate) fn affordable(instance: &Instance) -> Self {
        if instance.node_count() <= COMPLETE_NODES {
            Self { nodes: instance.node_count(), candidates: None }
        } else {
            Self::nearest(instance, CANDIDATES)
        }
    }

    /// The candidate arcs at any size. Focused ants use no others, and so an update of the trails stays cheap.
    pub(super) fn for_focus(instance: &Instance) -> Self {
        Self::nearest(instance, FOCUS_CANDIDATES)
    }

    fn nearest(instance: &Instance, width: usize) -> Self {
        Self { nodes: instance.node_count(), candidates: Some(Neighbours::nearest(instance, width)) }
    }

    /// Whether these are all the arcs of the instance.
    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        self.candidates.is_none()
    }

    /// The sentence for a method whose rule has all arcs, when these are fewer.
    pub fn caveat(&self) -> Option<String> {
        let width = self.candidates.as_ref()?.width();
        Some(format!(
            "Above {COMPLETE_NODES} nodes, ants choose among the {width} nearest customers, to keep memory linear."
        ))
    }

    /// The lists behind the candidate arcs; `None` if these are all the arcs.
    pub fn candidates(&self) -> Option<&Neighbours> {
        self.candidates.as_ref()
    }

    pub fn node_count(&self) -> usize {
        self.nodes
    }

    /// The size of a table with an entry for each arc.
    pub fn count(&self) -> usize {
        self.first(self.nodes)
    }

    /// The number of the first arc out of `from`, if its arcs reach every node. The arc to `to`
    /// is then that number plus `to`.
    #[inline]
    pub(crate) fn complete_row(&self, from: Node) -> Option<usize> {
        (self.is_complete() || from == DEPOT).then_some(from * self.nodes)
    }

    /// The head and number of each arc out of `from`.
    #[inline]
    pub(crate) fn out_of(&self, from: Node) -> impl Iterator<Item = (Node, usize)> + use<'_> {
        let lists = self.candidates.as_ref().filter(|_| from != DEPOT);
        // A complete row has every node in order. Any other has the depot, and then the list.
        let in_order = if lists.is_some() { DEPOT + 1 } else { self.nodes };
        let listed = lists.into_iter().flat_map(move |lists| lists.of(from));
        let heads = (0..in_order).chain(listed);
        heads.zip(self.first(from)..)
    }

    /// The head and number of each candidate arc from a customer to another, nearest first.
    #[inline]
    pub(crate) fn to_nearest(&self, from: Node) -> impl Iterator<Item = (Node, usize)> + use<'_> {
        let heads = self.candidates.as_ref().map_or(&[][..], |lists| lists.row(from));
        let numbers = self.homeward(from) + 1..;
        heads.iter().map(|&head| head as Node).zip(numbers)
    }

    /// `None` for an arc that carries no pheromone.
    #[inline]
    pub fn number(&self, from: Node, to: Node) -> Option<usize> {
        match &self.candidates {
            Some(lists) if from != DEPOT && to != DEPOT => {
                let rank = lists.of(from).position(|head| head == to)?;
                Some(self.homeward(from) + 1 + rank)
            }
            _ => Some(self.first(from) + to),
        }
    }

    /// The number of the arc from `from` to the depot, which every node has.
    #[inline]
    pub(crate) fn homeward(&self, from: Node) -> usize {
        self.first(from)
    }

    /// A table of `value(from, to)` for each arc.
    pub fn table<T>(&self, value: impl Fn(Node, Node) -> T) -> Vec<T> {
        let mut table = Vec::with_capacity(self.count());
        for from in 0..self.nodes {
            let row = self.out_of(from).map(|(to, _)| value(from, to));
            table.extend(row);
        }
        table
    }

    /// The number of the first arc out of `from`.
    #[inline]
    fn first(&self, from: Node) -> usize {
        match &self.candidates {
            Some(lists) if from != DEPOT => self.nodes + (from - 1) * (lists.width() + 1),
            _ => from * self.nodes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn numbers_index_the_tables() {
        let instance = Instance::new(two_petals()).unwrap();
        for (arcs, count) in [(Arcs::affordable(&instance), 25), (Arcs::nearest(&instance, 1), 13)] {
            let table = arcs.table(|from, to| (from, to));
            assert_eq!(table.len(), count);
            assert_eq!(arcs.count(), count);
            for (arc, &(from, to)) in table.iter().enumerate() {
                assert_eq!(arcs.number(from, to), Some(arc));
            }
        }
        assert_eq!(Arcs::nearest(&instance, 1).number(1, 4), None);
    }
}
