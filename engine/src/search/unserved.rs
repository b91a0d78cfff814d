//! The customers that a construction has yet to serve, and the search for the best of them.

use get_size2::GetSize;

use super::kd_tree::KdTree;
use super::{Leader, Preference, Vehicle, is_huge};
use crate::model::{Instance, Node};

/// A search of the tree takes about as long as weighing this many customers.
const TREE_EFFORT: usize = 200;

#[derive(Clone, Debug, Default, GetSize)]
pub struct Unserved {
    served: Vec<bool>,
    count: usize,
    /// Beside a tree, this still holds the customers served since it was last asked for.
    rising: Vec<Node>,
    tree: Option<KdTree>,
}

impl Unserved {
    /// Every customer. A clone is much quicker than making it again.
    pub(crate) fn everyone(instance: &Instance) -> Self {
        Self {
            served: vec![false; instance.node_count()],
            count: instance.customer_count(),
            rising: instance.customers().collect(),
            tree: is_huge(instance).then(|| KdTree::new(instance)),
        }
    }

    /// Becomes a copy of `everyone`, in the memory that it has.
    pub(crate) fn refill(&mut self, everyone: &Self) {
        self.served.clone_from(&everyone.served);
        self.count = everyone.count;
        self.rising.clone_from(&everyone.rising);
        self.tree.clone_from(&everyone.tree);
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn contains(&self, customer: Node) -> bool {
        !self.served[customer]
    }

    #[inline]
    pub fn remove(&mut self, customer: Node) {
        self.served[customer] = true;
        self.count -= 1;
        if self.tree.is_none() {
            let index = self.rising.partition_point(|&node| node < customer);
            self.rising.remove(index);
        }
    }

    /// All of them, by rising number.
    #[inline]
    pub fn list(&mut self) -> &[Node] {
        if self.rising.len() > self.count {
            self.rising.retain(|&customer| !self.served[customer]);
        }
        &self.rising
    }

    /// The least remote of those that the vehicle admits.
    pub fn best(&mut self, vehicle: &Vehicle, preference: &impl Preference) -> Option<Node> {
        match &mut self.tree {
            Some(tree) => tree.best(vehicle, &self.served, preference),
            None => Leader::among(self.rising.iter().copied(), vehicle, preference).customer,
        }
    }

    /// About how many customers a search for the [`best`](Self::best) weighs.
    pub(crate) fn effort(&self) -> usize {
        if self.tree.is_some() { TREE_EFFORT } else { self.count }
    }
}

/// Builds routes by `preference`, and asserts at each stop that the tree picks whom a scan picks.
#[cfg(test)]
pub(crate) fn assert_tree_agrees_with_scan(instance: &Instance, preference: &impl Preference) {
    let mut scanned = Unserved { tree: None, ..Unserved::everyone(instance) };
    let mut indexed = Unserved { tree: Some(KdTree::new(instance)), ..scanned.clone() };
    let mut vehicle = Vehicle::new(instance);
    while scanned.count() > 0 {
        let best = scanned.best(&vehicle, preference);
        assert_eq!(indexed.best(&vehicle, preference), best, "{}", instance.name());
        assert_eq!(indexed.list(), scanned.list());
        match best {
            Some(customer) => {
                vehicle.visit(customer);
                scanned.remove(customer);
                indexed.remove(customer);
            }
            None => vehicle = Vehicle::new(instance),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::fixtures::assorted;
    use crate::model::{InstanceData, Metric, Point, Random, Site};
    use crate::search::Nearest;

    #[test]
    fn the_tree_finds_the_nearest_under_every_mix_of_rules() {
        for seed in 0..200 {
            assert_tree_agrees_with_scan(&assorted(seed, 1 + seed as usize), &Nearest);
        }
    }

    #[test]
    fn the_tree_finds_the_nearest_in_a_town_and_all_over_the_globe() {
        let mut random = Random::seed_from_u64(1);
        for metric in [Metric::Att, Metric::Geo, Metric::GreatCircle] {
            for degrees in [0.01, 5.0, 89.0] {
                let mut coordinate = || random.random_range(-degrees..degrees);
                let positions = Some((0..300).map(|_| Point::new(coordinate(), coordinate())).collect());
                let sites = vec![Site::default(); 300];
                let data = InstanceData { sites, positions, metric: metric.clone(), ..InstanceData::default() };
                assert_tree_agrees_with_scan(&Instance::new(data).unwrap(), &Nearest);
            }
        }
    }
}
