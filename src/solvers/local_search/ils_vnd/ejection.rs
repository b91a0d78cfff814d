//! Saving a vehicle, which the thesis, with its unlimited fleet, has no need for. It is a plain
//! form of the ejection pool of Nagata and Bräysy (2009).

use rand::seq::IndexedRandom;

use super::perturbation::swap;
use super::swap::{fits, gaps_without};
use crate::model::{Node, Random};
use crate::search::{Chain, Routes, Segment};

/// An attempt has four placings a node, and on large instances this many divided by the nodes.
const EFFORT: usize = 10_000;

/// The same customers on one route fewer, where vehicles count and a short search finds a way.
pub(super) fn with_a_route_fewer(routes: &Routes, random: &mut Random) -> Option<Routes> {
    let (instance, used) = (routes.instance(), routes.used().collect::<Vec<_>>());
    if routes.counted_vehicles(-1) == 0 || used.len() <= instance.fewest_vehicles().max(1) {
        return None;
    }
    let emptied = *used.sample(random, 2).min_by_key(|&&route| routes.tour(route).len())?;
    let (mut pool, mut routes) = (routes.tour(emptied).stops().to_vec(), routes.clone());
    routes.replace(emptied, &[]);
    let mut refusals = vec![0_u32; instance.node_count()];
    for _ in 0..pool.len() + (EFFORT / instance.node_count()).min(4 * instance.node_count()) {
        let Some(customer) = pool.pop() else { break };
        if let Some((gap, _)) = routes.cheapest_insertion(customer) {
            routes.insert(customer, gap);
        } else {
            refusals[customer] += 1;
            pool.push(force_in(&mut routes, customer, &refusals).unwrap_or(customer));
            swap(&mut routes, random);
        }
    }
    pool.is_empty().then_some(routes)
}

/// Serves `customer` in place of the one who has been easiest to place, and returns that one.
fn force_in(routes: &mut Routes, customer: Node, refusals: &[u32]) -> Option<Node> {
    let instance = routes.instance();
    let load = |node: Node| instance.site(node).delivery + instance.site(node).pickup;
    let mut others: Vec<Node> = instance.customers().collect();
    others.sort_by(|&a, &b| refusals[a].cmp(&refusals[b]).then(load(a).total_cmp(&load(b))));
    let (other, leaving, gap) = others.into_iter().find_map(|other| {
        let leaving = Chain::at(routes.place(other)?, 1);
        let entering = Segment::of(instance, customer);
        let tour = routes.tour(leaving.route);
        let has_room =
            tour.suffix(0).delivery - instance.site(other).delivery + entering.delivery <= instance.load_limit();
        let mut gaps = gaps_without(routes, leaving).take_while(|_| has_room);
        Some((other, leaving, gaps.find(|&gap| fits(routes, leaving, &entering, gap))?))
    })?;
    let mut stops = routes.tour(leaving.route).stops().to_vec();
    stops.insert(gap, customer);
    stops.retain(|&stop| stop != other);
    routes.replace(leaving.route, &stops);
    Some(other)
}
