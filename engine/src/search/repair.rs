//! Makes routes fit an instance that has changed under them.

use std::sync::Arc;

use super::{Place, Routes, Segment, with_detours};
use crate::model::{DEPOT, Instance, Node, Route, Solution};

/// `solution` without the visits that break a rule, and with whoever is then missing put in at the cheapest place.
/// It may still be infeasible.
pub fn repair(instance: &Arc<Instance>, solution: &Solution) -> Solution {
    let plain = instance.without_closures();
    let drivable = solution.within(instance).routes.iter().map(|route| drivable_part(plain, route)).collect();
    let completed = complete(instance, &Solution::new(drivable));
    let covering_stop = |covered_by: &[Node]| covered_by.first().copied().filter(|&stop| stop != DEPOT);
    let is_visited = |stop: &Node| completed.routes.iter().flatten().any(|visited| visited == stop);
    let uncovered = instance.data().targets().iter().filter(|target| !target.covered_by.iter().any(is_visited));
    let stops: Vec<Node> = uncovered.filter_map(|target| covering_stop(&target.covered_by)).collect();
    with_detours(plain, &completed, &stops).unwrap_or(completed)
}

/// Adds the missing customers, and a stop for each uncovered target, wherever they fit. Each route must be feasible.
fn complete(instance: &Arc<Instance>, solution: &Solution) -> Solution {
    let mut routes = Routes::new(instance.without_closures(), solution);
    for customer in instance.customers().filter(|&customer| !instance.site(customer).optional) {
        insert_one_of(&mut routes, &[customer]);
    }
    for target in instance.data().targets() {
        insert_one_of(&mut routes, &target.covered_by);
    }
    routes.solution()
}

/// Inserts the cheapest of `stops`, unless one is visited already.
fn insert_one_of(routes: &mut Routes, stops: &[Node]) {
    if stops.iter().any(|&stop| stop == DEPOT || routes.place(stop).is_some()) {
        return;
    }
    let offers = stops.iter().filter_map(|&stop| Some((stop, best_gap(routes, stop)?)));
    if let Some((stop, (gap, _))) = offers.min_by(|(_, (_, a)), (_, (_, b))| a.total_cmp(b)) {
        routes.insert(stop, gap);
    }
}

/// A vehicle of its own is the last resort where vehicles count.
fn best_gap(routes: &Routes, stop: Node) -> Option<(Place, f64)> {
    let shared = routes.cheapest_insertion(stop);
    let alone = routes.insertion_cost(stop, routes.spare()).map(|cost| (routes.spare(), cost));
    match (shared, alone) {
        (Some(shared), Some(alone)) if alone.1 < shared.1 && routes.counted_vehicles(1) == 0 => Some(alone),
        _ => shared.or(alone),
    }
}

/// The route without each stop that the vehicle can't reach or carry, and without the last ones if it can't get home.
fn drivable_part(instance: &Instance, route: &[Node]) -> Route {
    let depot = Segment::of(instance, DEPOT);
    let mut prefixes: Vec<Segment> = Vec::new();
    for &stop in route {
        let longer = prefixes.last().unwrap_or(&depot).then(instance, &Segment::of(instance, stop));
        if longer.is_feasible(instance) {
            prefixes.push(longer);
        }
    }
    while prefixes.last().is_some_and(|prefix| !prefix.then(instance, &depot).is_feasible(instance)) {
        prefixes.pop();
    }
    prefixes.iter().map(|prefix| prefix.last).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Edit;
    use crate::model::fixtures::two_petals;

    fn repaired(edits: &str) -> Vec<Route> {
        let edits: Vec<Edit> = edits.split(' ').map(|text| text.parse().unwrap()).collect();
        let instance = Arc::new(Instance::new(two_petals()).unwrap().edited(&edits).unwrap());
        repair(&instance, &Solution::new(vec![vec![1, 2], vec![3, 4]])).routes
    }

    #[test]
    fn routes_change_only_where_they_must() {
        assert_eq!(repaired("move=1,-90,90"), [vec![1, 2], vec![3, 4]]);
        assert_eq!(repaired("remove=3 add=15,20,0"), [vec![1, 2, 5], vec![4]]);
        assert_eq!(repaired("demand=2,6"), [vec![1], vec![3, 4], vec![2]]);
        assert_eq!(repaired("close=1,2"), [vec![1], vec![3, 4], vec![2]]);
        assert_eq!(repaired("capacity=15 close=0,2"), [vec![1], vec![3, 2, 4]]);
    }
}
