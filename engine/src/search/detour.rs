//! Serving customers that no vehicle can serve alone.
//!
//! Under the triangle inequality, a customer that fits any route also fits a route of its own, and
//! the published methods rely on that. Where it fails, the way to a customer, or the way home from
//! it, may have to lead past others.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Routes, Segment, Tour};
use crate::model::{DEPOT, Instance, Node, Route, Solution};

/// The most paths that one mending looks at. The problem is NP-hard, so it may have to give up.
const EFFORT: usize = 30_000_000;
/// How often, on average, a customer may be placed again after losing the others on its route.
const PLACINGS: usize = 4;
/// The paths that are kept to each stop, on the way out and again on the way home.
const PATHS_PER_STOP: usize = 4;

/// `solution` with the customers that it fails to serve put in, as far as a way is found. Those are
/// the required ones and the optional `stops`. `None` unless one of them needs a detour.
pub(crate) fn with_detours(instance: &Arc<Instance>, solution: &Solution, stops: &[Node]) -> Option<Solution> {
    let sound_routes = solution.routes.iter().filter(|route| is_drivable(instance, route)).cloned().collect();
    let mut routes = Routes::new(instance, &Solution::new(sound_routes));
    let required = instance.customers().filter(|&customer| !instance.site(customer).optional);
    let wanted = required.chain(stops.iter().copied());
    let mut waiting: VecDeque<Node> = wanted.filter(|&customer| routes.place(customer).is_none()).collect();
    if waiting.iter().all(|&customer| is_drivable(instance, &[customer])) {
        return None;
    }

    let mut effort = EFFORT;
    for _ in 0..PLACINGS * instance.node_count() {
        let Some(customer) = waiting.pop_front() else { break };
        if routes.place(customer).is_some() {
            continue;
        }
        if let Some((gap, _)) = routes.cheapest_insertion(customer) {
            routes.insert(customer, gap);
        } else if let Some(route) = least_disturbing_route(&routes, customer, &mut effort) {
            waiting.extend(open_route(&mut routes, &route));
        }
    }
    Some(routes.solution())
}

fn is_drivable(instance: &Instance, route: &[Node]) -> bool {
    Tour::new(instance, route).whole(instance).is_feasible(instance)
}

/// A route for `customer`, if possible by way of customers whom their present routes can spare.
fn least_disturbing_route(routes: &Routes, customer: Node, effort: &mut usize) -> Option<Route> {
    let instance = routes.instance();
    let everyone: Vec<Node> = instance.present_customers().collect();
    let can_be_spared = |&other: &Node| routes.place(other).is_none() || routes.removal_cost(other).is_some();
    let spare: Vec<Node> = instance.present_customers().filter(can_be_spared).collect();
    route_through(instance, customer, &spare, effort).or_else(|| route_through(instance, customer, &everyone, effort))
}

/// Takes the stops of `route` out of their routes and gives them a vehicle. Returns the customers
/// of the routes that this breaks.
fn open_route(routes: &mut Routes, route: &[Node]) -> Vec<Node> {
    for &stop in route {
        routes.remove(stop);
    }
    routes.replace(routes.spare().route, route);
    let instance = routes.instance();
    let is_broken = |&route: &usize| !routes.tour(route).whole(instance).is_feasible(instance);
    let broken: Vec<usize> = routes.used().filter(is_broken).collect();
    let mut displaced = Vec::new();
    for route in broken {
        displaced.extend(routes.tour(route).stops());
        routes.replace(route, &[]);
    }
    displaced
}

/// The start of a route.
#[derive(Clone, Debug)]
struct Path {
    stops: Route,
    /// From the depot to the last stop.
    segment: Segment,
}

/// A feasible route that serves `customer` and few others, all among the `allowed`. Paths grow a
/// stop at a time, and of those that reach a stop together only the earliest goes on.
fn route_through(instance: &Instance, customer: Node, allowed: &[Node], effort: &mut usize) -> Option<Route> {
    let depot = Segment::of(instance, DEPOT);
    let mut paths = vec![Path { stops: Route::new(), segment: depot }];
    // By the last stop, and then by whether the path has served the customer.
    let mut kept = vec![[0; 2]; instance.node_count()];
    while !paths.is_empty() {
        if let Some(route) = paths.iter().find_map(|path| finished(instance, path, customer)) {
            return Some(route);
        }
        let mut earliest: Vec<[Option<Path>; 2]> = vec![[None, None]; instance.node_count()];
        for path in &paths {
            *effort = effort.checked_sub(allowed.len())?;
            let has_served = path.stops.contains(&customer);
            for &next in allowed {
                let segment = path.segment.then(instance, &Segment::of(instance, next));
                let side = usize::from(has_served || next == customer);
                let rival = &mut earliest[next][side];
                let is_earlier = rival.as_ref().is_none_or(|rival| segment.departure() < rival.segment.departure());
                let has_room = kept[next][side] < PATHS_PER_STOP;
                if is_earlier && has_room && segment.is_feasible(instance) && !path.stops.contains(&next) {
                    *rival = Some(Path { stops: [&path.stops[..], &[next]].concat(), segment });
                }
            }
        }
        paths = earliest.into_iter().flatten().flatten().collect();
        for path in &paths {
            let side = usize::from(path.stops.contains(&customer));
            kept[path.segment.last][side] += 1;
        }
    }
    None
}

/// The route that goes on from `path` to `customer`, unless it has been there, and then straight home.
fn finished(instance: &Instance, path: &Path, customer: Node) -> Option<Route> {
    let mut route = path.stops.clone();
    if !route.contains(&customer) {
        route.push(customer);
    }
    is_drivable(instance, &route).then_some(route)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{InstanceData, Metric, Rules, Site};

    /// Each of the one-way `roads` takes 1 and any other arc 100, and a route may take 10.
    fn road_map(customers: usize, roads: &[(Node, Node)]) -> Arc<Instance> {
        let nodes = customers + 1;
        let length = |arc: usize| if roads.contains(&(arc / nodes, arc % nodes)) { 1.0 } else { 100.0 };
        let data = InstanceData {
            sites: vec![Site::default(); nodes],
            metric: Metric::Explicit((0..nodes * nodes).map(length).collect()),
            rules: Rules { max_length: Some(10.0), ..Rules::default() },
            ..InstanceData::default()
        };
        Arc::new(Instance::new(data).unwrap())
    }

    fn mended(instance: &Arc<Instance>, routes: Vec<Route>) -> Vec<Route> {
        let mut routes = with_detours(instance, &Solution::new(routes), &[]).unwrap().routes;
        routes.sort();
        routes
    }

    #[test]
    fn a_ring_road_is_found_although_nobody_on_it_can_be_served_alone() {
        let ring = road_map(4, &[(0, 3), (3, 1), (1, 4), (4, 2), (2, 0)]);
        assert_eq!(mended(&ring, vec![]), [[3, 1, 4, 2]]);
        assert_eq!(mended(&ring, vec![vec![1], vec![2, 3]]), [[3, 1, 4, 2]]);
    }

    #[test]
    fn a_customer_gives_up_the_only_way_to_another_and_takes_a_second() {
        // 3 lies behind 1 or 2, and 4 behind 1 only.
        let fork = road_map(4, &[(0, 1), (0, 2), (1, 3), (2, 3), (1, 4), (1, 0), (2, 0), (3, 0), (4, 0)]);
        assert_eq!(mended(&fork, vec![vec![1, 3], vec![2]]), [[1, 4], [2, 3]]);
    }

    #[test]
    fn customers_who_need_no_detour_are_left_to_the_solver() {
        let instance = Arc::new(Instance::new(two_petals()).unwrap());
        assert_eq!(with_detours(&instance, &Solution::new(vec![vec![1, 2]]), &[]), None);
    }
}
