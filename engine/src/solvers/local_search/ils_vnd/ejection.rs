//! How this solver works the [`EjectionPool`]. The thesis, with its unlimited fleet, has no need of one.
//!
//! A customer who fits nowhere pushes out one other, and takes any gap of that route. The GRASP
//! solvers have another rule, which gives it the very place of up to three.

use rand::seq::IndexedRandom;

use super::perturbation::swap;
use super::swap::{fits, gaps_without};
use crate::model::{Node, Random};
use crate::search::{Chain, EjectionPool, Place, Routes, Segment};

/// An attempt has four placings a node, and on large instances this many divided by the nodes.
const EFFORT: usize = 10_000;

/// The same customers on one route fewer, where vehicles count and a short search finds a way.
pub(super) fn with_a_route_fewer(routes: &Routes, random: &mut Random) -> Option<Routes> {
    let instance = routes.instance();
    let used: Vec<usize> = routes.used().collect();
    if routes.counted_vehicles(-1) == 0 || used.len() <= instance.fewest_vehicles().max(1) {
        return None;
    }
    let drawn = used.sample(random, 2).copied();
    let emptied = drawn.min_by_key(|&route| routes.tour(route).len())?;
    let mut pool = EjectionPool::new(routes, emptied);
    let nodes = instance.node_count();
    let placings = pool.waiting.len() + (EFFORT / nodes).min(4 * nodes);
    let is_empty = pool.advance(placings, |pool, customer| {
        let left_out = force_in(pool, customer).unwrap_or(customer);
        pool.waiting.push(left_out);
        swap(&mut pool.routes, random);
    });
    is_empty.then_some(pool.routes)
}

/// Serves `customer` in place of the one who has been easiest to place, and returns that one.
fn force_in(pool: &mut EjectionPool, customer: Node) -> Option<Node> {
    let EjectionPool { routes, failures, .. } = pool;
    let instance = routes.instance();
    let load = |node: Node| instance.site(node).delivery + instance.site(node).pickup;
    let mut others: Vec<Node> = instance.customers().collect();
    others.sort_by(|&a, &b| failures[a].cmp(&failures[b]).then(load(a).total_cmp(&load(b))));
    for other in others {
        if let Some(Place { route, index }) = gap_without(routes, other, customer) {
            let mut stops = routes.tour(route).stops().to_vec();
            stops.insert(index, customer);
            stops.retain(|&stop| stop != other);
            routes.replace(route, &stops);
            return Some(other);
        }
    }
    None
}

/// The first gap that takes `customer` in the route of `other`, once `other` has left it.
fn gap_without(routes: &Routes, other: Node, customer: Node) -> Option<Place> {
    let instance = routes.instance();
    let leaving = Chain::at(routes.place(other)?, 1);
    let entering = Segment::of(instance, customer);
    let delivery = routes.tour(leaving.route).suffix(0).delivery;
    if delivery - instance.site(other).delivery + entering.delivery > instance.load_limit() {
        return None;
    }
    let index = gaps_without(routes, leaving).find(|&gap| fits(routes, leaving, &entering, gap))?;
    Some(Place { route: leaving.route, index })
}
