//! Each node's nearest customers, in linear memory.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::model::{DEPOT, Instance, Metric, Node};

/// Below this many nodes, ranking every customer is as fast as building a spatial index.
const INDEXED_NODES: usize = 500;

/// For every node, the same number of customers, nearest first. The depot is never one of them.
#[derive(Clone, Debug)]
pub struct Neighbours {
    width: usize,
    lists: Vec<u32>,
}

impl Neighbours {
    /// Up to `width` neighbours a node, by distance from it.
    pub fn nearest(instance: &Instance, width: usize) -> Self {
        if instance.node_count() < INDEXED_NODES || matches!(instance.data().metric, Metric::Explicit(_)) {
            return Self::ranked(instance, width, |from, to| instance.distance(from, to));
        }
        let width = width.min(instance.customer_count() - 1);
        let places: Vec<[f64; 2]> = instance.layout().sites.iter().map(|point| [point.x, point.y]).collect();
        let points = instance.customers().map(|node| GeomWithData::new(places[node], node));
        let index = RTree::bulk_load(points.collect());
        let mut lists = vec![0; width * places.len()];
        // In the index's own order, one search finds in the cache what the last one read.
        for from in index.iter().map(|customer| customer.data).chain([DEPOT]) {
            let others = index.nearest_neighbor_iter(places[from]).filter(|other| other.data != from);
            let list = &mut lists[from * width..][..width];
            for (entry, other) in list.iter_mut().zip(others) {
                *entry = other.data as u32;
            }
        }
        Self { width, lists }
    }

    /// Up to `width` neighbours a node, by rising `remoteness(from, to)`. Takes quadratic time.
    pub fn ranked(instance: &Instance, width: usize, remoteness: impl Fn(Node, Node) -> f64) -> Self {
        let width = width.min(instance.customer_count() - 1);
        let order = |a: &(f64, Node), b: &(f64, Node)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        let mut lists = Vec::with_capacity(width * instance.node_count());
        let mut others = Vec::new();
        for from in 0..instance.node_count() {
            others.clear();
            let customers = instance.customers().filter(|&to| to != from);
            others.extend(customers.map(|to| (remoteness(from, to), to)));
            if width < others.len() {
                others.select_nth_unstable_by(width, order);
            }
            others[..width].sort_unstable_by(order);
            lists.extend(others[..width].iter().map(|&(_, to)| to as u32));
        }
        Self { width, lists }
    }

    /// The first `width` of each list, which is much quicker than finding them again.
    pub fn cut_to(&self, width: usize) -> Self {
        let lists = self.lists.chunks(self.width).flat_map(|list| &list[..width]);
        Self { width, lists: lists.copied().collect() }
    }

    /// The length of every list.
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn of(&self, node: Node) -> impl ExactSizeIterator<Item = Node> + Clone + use<'_> {
        self.row(node).iter().map(|&other| other as Node)
    }

    /// A node's list as it is stored.
    #[inline]
    pub fn row(&self, node: Node) -> &[u32] {
        &self.lists[node * self.width..][..self.width]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{InstanceData, Point, Site};

    #[test]
    fn lists_hold_other_customers_nearest_first() {
        let neighbours = Neighbours::nearest(&Instance::new(two_petals()).unwrap(), 10);
        // From (30, 0): 40 to customer 2, 60 to 3, 72.1 to 4.
        assert_eq!(neighbours.of(1).collect::<Vec<_>>(), [2, 3, 4]);
    }

    #[test]
    fn the_spatial_index_agrees_with_ranking() {
        let nodes = INDEXED_NODES + 50;
        let scattered = |node| Point::new((node as f64 * 0.618).fract(), (node as f64).sqrt().fract());
        let instance = Instance::new(InstanceData {
            sites: vec![Site::default(); nodes],
            positions: Some((0..nodes).map(scattered).collect()),
            ..InstanceData::default()
        })
        .unwrap();
        let indexed = Neighbours::nearest(&instance, 5);
        assert_eq!(Neighbours::nearest(&instance, 9).cut_to(5).lists, indexed.lists);
        let ranked = Neighbours::ranked(&instance, 5, |from, to| instance.distance(from, to));
        for node in 0..nodes {
            let distances =
                |lists: &Neighbours| lists.of(node).map(|to| instance.distance(node, to)).collect::<Vec<_>>();
            assert_eq!(distances(&indexed), distances(&ranked));
        }
    }
}
