//! Dividing a large solution between threads.

use rand::seq::IndexedRandom;

use super::problem::Problem;
use super::search::Assignment;
use super::subproblem::routes_within;
use crate::model::{Node, Random, Route};

/// A region has at least this many routes and stops.
const REGION_ROUTES: usize = 4;
const REGION_STOPS: usize = 60;

pub fn most_regions(routes: &[Route]) -> usize {
    let stops: usize = routes.iter().map(Vec::len).sum();
    (routes.len() / REGION_ROUTES).min(stops / REGION_STOPS)
}

/// Halves the routes again and again, each time by which of two random stops they are nearer to.
pub fn divide(problem: &Problem, whole: Assignment, regions: usize, random: &mut Random) -> Vec<Assignment> {
    if regions == 1 {
        return vec![whole];
    }
    let Assignment { mut routes, most_vehicles, .. } = whole;
    let middle = |route: &Route| route[route.len() / 2];
    let poles: Vec<Node> = routes.sample(random, 2).map(middle).collect();
    let side = |route: &Route| problem.distance(poles[0], middle(route)) - problem.distance(poles[1], middle(route));
    routes.sort_by(|a, b| side(a).total_cmp(&side(b)));

    let near_regions = regions / 2;
    let far_regions = regions - near_regions;
    let spare_vehicles = most_vehicles.saturating_sub(routes.len());
    let stops: usize = routes.iter().map(Vec::len).sum();
    let near_routes = routes_within(&routes, stops * near_regions / regions);
    let far_routes = routes.split_off(near_routes.clamp(near_regions, routes.len() - far_regions));

    let assignment =
        |routes: Vec<Route>, spare| Assignment { most_vehicles: routes.len() + spare, routes, waiting: Vec::new() };
    let near = assignment(routes, spare_vehicles - spare_vehicles / 2);
    let far = assignment(far_routes, spare_vehicles / 2);
    let mut assignments = divide(problem, near, near_regions, random);
    assignments.extend(divide(problem, far, far_regions, random));
    assignments
}
