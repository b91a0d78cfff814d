//! The randomised start of section 4.1.1: clusters by Kruskal's algorithm, then a route for each.

use std::sync::Arc;

use rand::RngExt;

use super::omega;
use crate::model::{DEPOT, Instance, Node, Random, Route, Solution};
use crate::search::{Routes, Vehicle};

/// The edges between customers, each with the mean of its two directions.
#[derive(Debug)]
pub(super) struct Edges {
    edges: Vec<(f64, u16, u16)>,
    shortest: f64,
    pub longest: f64,
}

impl Edges {
    pub fn new(instance: &Instance) -> Self {
        let edge = |i: Node, j: Node| ((instance.distance(i, j) + instance.distance(j, i)) / 2.0, i as u16, j as u16);
        let edges: Vec<_> = instance.customers().flat_map(|j| (1..j).map(move |i| edge(i, j))).collect();
        let longest = edges.iter().fold(0.0, |longest, edge| edge.0.max(longest));
        Self { shortest: edges.iter().fold(longest, |shortest, edge| edge.0.min(shortest)), longest, edges }
    }

    /// Algorithm 2.
    pub fn start(&self, instance: &Arc<Instance>, random: &mut Random) -> Routes {
        let alpha = omega(10, random) as f64 / 30.0;
        let noise = alpha * (self.longest - self.shortest);
        // One integer for each edge, which sorts much faster than a float and a pair.
        let mut keyed = |&(c, i, j): &(f64, u16, u16)| {
            let c_hat = (c + noise * random.random_range(-1.0..1.0)).max(0.0) as f32;
            u64::from(c_hat.abs().to_bits()) << 32 | u64::from(i) << 16 | u64::from(j)
        };
        let mut order: Vec<u64> = self.edges.iter().map(&mut keyed).collect();
        order.sort_unstable();
        let ends = order.into_iter().map(|key| (Node::from((key >> 16) as u16), Node::from(key as u16)));
        let routes = clusters(instance, ends).into_iter().flat_map(|cluster| nearest_first(instance, cluster));
        Routes::new(instance, &Solution::new(routes.collect()))
    }
}

/// Joins the clusters at the ends of each edge if they meet condition 2: their load fits even
/// when the pickup customers come first, and so in any order.
fn clusters(instance: &Instance, edges: impl Iterator<Item = (Node, Node)>) -> Vec<Vec<Node>> {
    let mut cluster_of: Vec<usize> = (0..instance.node_count()).collect();
    let mut members: Vec<Vec<Node>> = cluster_of.iter().map(|&node| vec![node]).collect();
    let mut load: Vec<f64> = instance.data().sites.iter().map(|site| site.delivery.max(site.pickup)).collect();
    let (capacity, stops) = (instance.load_limit(), instance.stop_limit());
    members[DEPOT].clear();
    for (i, j) in edges {
        let (a, b) = (cluster_of[i], cluster_of[j]);
        if a != b && load[a] + load[b] <= capacity && members[a].len() + members[b].len() <= stops {
            let joining = std::mem::take(&mut members[b]);
            joining.iter().for_each(|&node| cluster_of[node] = a);
            members[a].extend(joining);
            load[a] += load[b];
        }
    }
    members
}

/// Algorithm 3. Windows or a length limit can split a cluster into several routes.
fn nearest_first(instance: &Instance, mut cluster: Vec<Node>) -> impl Iterator<Item = Route> {
    std::iter::from_fn(move || {
        let (mut vehicle, mut route) = (Vehicle::new(instance), Route::new());
        loop {
            let distance = |index: &usize| instance.distance(vehicle.at(), cluster[*index]);
            let admitted = (0..cluster.len()).filter(|&index| vehicle.admits(cluster[index]).is_ok());
            let Some(nearest) = admitted.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
                return (!route.is_empty()).then_some(route);
            };
            vehicle.visit(cluster[nearest]);
            route.push(cluster.swap_remove(nearest));
        }
    })
}
