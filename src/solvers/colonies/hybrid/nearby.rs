//! Each node's nearest customers. Unlike [`Neighbours`](crate::search::Neighbours), the lists
//! grow a few at a time, so that a time limit can interrupt the set-up of a huge instance.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::model::{Instance, Metric, Node, Random};

const WIDTH: usize = 48;
/// A random neighbour is one of this many.
const DRAWN: usize = 16;
/// Up to this many nodes, ranking every customer is as fast as a spatial index.
const RANKED_NODES: usize = 500;
/// Lists made in one step.
const BATCH: usize = 500;

type Index = RTree<GeomWithData<[f64; 2], u32>>;

#[derive(Clone, Debug)]
pub struct Nearby {
    width: usize,
    lists: Vec<u32>,
    listed: usize,
    index: Option<Arc<Index>>,
}

impl Nearby {
    pub fn new(instance: &Instance) -> Self {
        Self { width: WIDTH.min(instance.customer_count() - 1), lists: Vec::new(), listed: 0, index: None }
    }

    pub fn is_complete(&self, instance: &Instance) -> bool {
        self.listed == instance.node_count()
    }

    /// Makes the next few lists.
    pub fn grow(&mut self, instance: &Instance) {
        let nodes = self.listed..instance.node_count().min(self.listed + BATCH);
        self.listed = nodes.end;
        if instance.node_count() <= RANKED_NODES || matches!(instance.data().metric, Metric::Explicit(_)) {
            for node in nodes {
                self.rank(instance, node);
            }
            return;
        }
        let place = |node: Node| [instance.layout().sites[node].x, instance.layout().sites[node].y];
        let entries = || instance.customers().map(|node| GeomWithData::new(place(node), node as u32)).collect();
        let index = self.index.take().unwrap_or_else(|| Arc::new(RTree::bulk_load(entries())));
        for node in nodes {
            let others = index.nearest_neighbor_iter(place(node)).map(|entry| entry.data);
            self.lists.extend(others.filter(|&other| other as Node != node).take(self.width));
        }
        self.index = (!self.is_complete(instance)).then_some(index);
    }

    fn rank(&mut self, instance: &Instance, node: Node) {
        // Either direction will do: a customer may go before its neighbour or after it. The bits of
        // distances, which are never negative, sort as the distances do.
        let remoteness = |other| instance.distance(node, other).min(instance.distance(other, node)).abs().to_bits();
        let others = instance.customers().filter(|&other| other != node);
        let mut others: Vec<_> = others.map(|other| (remoteness(other), other as u32)).collect();
        if self.width < others.len() {
            others.select_nth_unstable(self.width);
            others.truncate(self.width);
        }
        others.sort_unstable();
        self.lists.extend(others.iter().map(|&(_, other)| other));
    }

    /// Nearest first.
    #[inline]
    pub fn of(&self, node: Node) -> &[u32] {
        &self.lists[node * self.width..][..self.width]
    }

    /// A close neighbour at random; `node` itself if it has none.
    #[inline]
    pub fn draw(&self, node: Node, random: &mut Random) -> Node {
        self.nearest(node, DRAWN).choose(random).map_or(node, |&other| other as Node)
    }

    /// No more than the nearest `count`.
    #[inline]
    pub fn nearest(&self, node: Node, count: usize) -> &[u32] {
        &self.of(node)[..count.min(self.width)]
    }
}
