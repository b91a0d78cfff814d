//! The randomised start of section 4.1.1: clusters by Kruskal's algorithm, then a route for each.

use std::sync::Arc;

use get_size2::GetSize;
use rand::RngExt;

use super::perturbation::omega;
use crate::model::{DEPOT, Instance, Node, Random, Route, Solution};
use crate::search::{Routes, Vehicle};

/// An edge between two customers. Their numbers are short, since there are very many edges.
#[derive(Debug, GetSize)]
struct Edge {
    /// The mean of its two directions.
    length: f64,
    i: u16,
    j: u16,
}

/// The edges between all customers.
#[derive(Debug, GetSize)]
pub(super) struct Edges {
    edges: Vec<Edge>,
    shortest: f64,
    pub longest: f64,
}

impl Edges {
    pub(super) fn new(instance: &Instance) -> Self {
        let mut edges = Vec::new();
        for j in instance.customers() {
            for i in 1..j {
                let length = (instance.distance(i, j) + instance.distance(j, i)) / 2.0;
                edges.push(Edge { length, i: i as u16, j: j as u16 });
            }
        }
        let longest = edges.iter().fold(0.0, |longest, edge| edge.length.max(longest));
        let shortest = edges.iter().fold(longest, |shortest, edge| edge.length.min(shortest));
        Self { edges, shortest, longest }
    }

    /// Algorithm 2.
    pub(super) fn start(&self, instance: &Arc<Instance>, random: &mut Random) -> Routes {
        let alpha = omega(10, random) as f64 / 30.0;
        let noise = alpha * (self.longest - self.shortest);
        let noisy_key = |edge: &Edge| {
            let c_hat = edge.length + noise * random.random_range(-1.0..1.0);
            sort_key(c_hat, edge)
        };
        let mut order: Vec<u64> = self.edges.iter().map(noisy_key).collect();
        order.sort_unstable();

        let mut routes = Vec::new();
        for cluster in clusters(instance, order.into_iter().map(ends)) {
            route_nearest_first(instance, cluster, &mut routes);
        }
        Routes::new(instance, &Solution::new(routes))
    }
}

/// A length and an edge's ends in one integer, which sorts much faster than a float and a pair.
/// The bits of floats that are not negative sort as the floats do.
fn sort_key(length: f64, edge: &Edge) -> u64 {
    let bits = (length.max(0.0) as f32).abs().to_bits();
    u64::from(bits) << 32 | u64::from(edge.i) << 16 | u64::from(edge.j)
}

/// The two customers in a [`sort_key`].
fn ends(key: u64) -> (Node, Node) {
    (Node::from((key >> 16) as u16), Node::from(key as u16))
}

/// Joins the clusters at the ends of each edge if they meet condition 2: their load fits even
/// when the pickup customers come first, and so in any order.
fn clusters(instance: &Instance, edges: impl Iterator<Item = (Node, Node)>) -> Vec<Vec<Node>> {
    let mut cluster_of: Vec<usize> = (0..instance.node_count()).collect();
    let mut members: Vec<Vec<Node>> = cluster_of.iter().map(|&node| vec![node]).collect();
    let mut load: Vec<f64> = instance.data().sites.iter().map(|site| site.delivery.max(site.pickup)).collect();
    let capacity = instance.load_limit();
    let stops = instance.stop_limit();
    members[DEPOT].clear();
    for (i, j) in edges {
        let a = cluster_of[i];
        let b = cluster_of[j];
        if a != b && load[a] + load[b] <= capacity && members[a].len() + members[b].len() <= stops {
            let joining = std::mem::take(&mut members[b]);
            for &node in &joining {
                cluster_of[node] = a;
            }
            members[a].extend(joining);
            load[a] += load[b];
        }
    }
    members
}

/// Algorithm 3. Windows or a length limit can split a cluster into several routes.
fn route_nearest_first(instance: &Instance, mut cluster: Vec<Node>, routes: &mut Vec<Route>) {
    loop {
        let mut vehicle = Vehicle::new(instance);
        let mut route = Route::new();
        while let Some(nearest) = nearest_admitted(&vehicle, &cluster) {
            vehicle.visit(cluster[nearest]);
            route.push(cluster.swap_remove(nearest));
        }
        if route.is_empty() {
            return;
        }
        routes.push(route);
    }
}

/// The index in `cluster` of the nearest customer that the vehicle can take.
fn nearest_admitted(vehicle: &Vehicle, cluster: &[Node]) -> Option<usize> {
    let distance = |index: usize| vehicle.instance().distance(vehicle.at(), cluster[index]);
    let admitted = (0..cluster.len()).filter(|&index| vehicle.admits(cluster[index]).is_ok());
    admitted.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}
