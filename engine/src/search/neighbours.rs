//! Each node's nearest customers, in linear memory.

use std::sync::Arc;

use get_size2::GetSize;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::model::{DEPOT, Instance, Metric, Node};

/// Below this many nodes, ranking every customer is as fast as building a spatial index.
const INDEXED_NODES: usize = 500;

/// For every node, the same number of customers, nearest first. The depot is never one of them.
#[derive(Clone, Debug, Default, GetSize)]
pub struct Neighbours {
    width: usize,
    lists: Vec<u32>,
}

impl Neighbours {
    /// Up to `width` neighbours a node, by distance from it.
    pub fn nearest(instance: &Instance, width: usize) -> Self {
        let mut listing = Listing::new(instance, width, INDEXED_NODES, Instance::distance);
        listing.advance(instance, instance.node_count());
        listing.neighbours
    }

    /// The first `width` of each list, which is much quicker than finding them again.
    pub(crate) fn cut_to(&self, width: usize) -> Self {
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

    /// No more than the nearest `count` of its [`row`](Self::row).
    #[inline]
    pub fn first(&self, node: Node, count: usize) -> &[u32] {
        &self.row(node)[..count.min(self.width)]
    }
}

type Index = RTree<GeomWithData<[f64; 2], u32>>;
type Remoteness = fn(&Instance, Node, Node) -> f64;

/// Lists in the making. They can be made a few at a time, so that a time limit can interrupt a huge set-up.
#[derive(Clone, Debug, GetSize)]
pub struct Listing {
    pub neighbours: Neighbours,
    /// The nodes whose lists are still to be made, the next one last.
    waiting: Vec<Node>,
    /// Without an index, every customer is ranked by its remoteness.
    #[get_size(ignore)]
    index: Option<Arc<Index>>,
    #[get_size(ignore)]
    remoteness: Remoteness,
}

impl Listing {
    /// From `indexed_nodes` on, an instance with positions goes by straight lines and not by `remoteness`.
    pub fn new(instance: &Instance, width: usize, indexed_nodes: usize, remoteness: Remoteness) -> Self {
        let nodes = instance.node_count();
        let width = width.min(instance.customer_count() - 1);
        let neighbours = Neighbours { width, lists: vec![0; width * nodes] };
        if nodes < indexed_nodes || matches!(instance.data().metric, Metric::Explicit(_)) {
            return Self { neighbours, waiting: (0..nodes).collect(), index: None, remoteness };
        }
        let points = instance.customers().map(|node| GeomWithData::new(place(instance, node), node as u32));
        let index = RTree::bulk_load(points.collect());
        // In the index's own order, one search finds in the cache what the last one read.
        let waiting = index.iter().map(|customer| customer.data as Node).chain([DEPOT]).collect();
        Self { neighbours, waiting, index: Some(Arc::new(index)), remoteness }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Makes up to `count` more lists.
    pub fn advance(&mut self, instance: &Instance, count: usize) {
        let width = self.neighbours.width;
        let mut ranking = Vec::new();
        for _ in 0..count {
            let Some(from) = self.waiting.pop() else { return };
            let list = &mut self.neighbours.lists[from * width..][..width];
            if let Some(index) = &self.index {
                let nearest = index.nearest_neighbor_iter(place(instance, from)).map(|other| other.data);
                fill(list, nearest.filter(|&other| other as Node != from));
                continue;
            }
            // The bits of distances, which are never negative, sort as the distances do.
            let rank = |to: Node| ((self.remoteness)(instance, from, to).abs().to_bits(), to as u32);
            ranking.clear();
            ranking.extend(instance.customers().filter(|&to| to != from).map(rank));
            if width < ranking.len() {
                ranking.select_nth_unstable(width);
            }
            ranking[..width].sort_unstable();
            fill(list, ranking.iter().map(|&(_, to)| to));
        }
    }
}

fn place(instance: &Instance, node: Node) -> [f64; 2] {
    let point = instance.layout().sites[node];
    [point.x, point.y]
}

fn fill(list: &mut [u32], nearest: impl Iterator<Item = u32>) {
    for (entry, other) in list.iter_mut().zip(nearest) {
        *entry = other;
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
        let mut listing = Listing::new(&instance, 5, usize::MAX, Instance::distance);
        listing.advance(&instance, nodes);
        let ranked = listing.neighbours;
        for node in 0..nodes {
            let distances =
                |lists: &Neighbours| lists.of(node).map(|to| instance.distance(node, to)).collect::<Vec<_>>();
            assert_eq!(distances(&indexed), distances(&ranked));
        }
    }
}
