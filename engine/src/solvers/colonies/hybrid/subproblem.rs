//! The routes that one team anneals. In a short round they are a part of the solution, which keeps its result only if
//! that is shorter, so good luck in one place is not lost to bad luck in another.

use get_size2::GetSize;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::search::Assignment;
use crate::model::{DEPOT, Node, Random, Route, Score, Solution};
use crate::search::linked::problem::Problem;
use crate::solvers::Scored;

/// A part has at least this many routes, however long they are.
const FEWEST_ROUTES: usize = 4;
/// The chance that it has the routes that pass by a customer, and not those that serve its area.
const PASSING: f64 = 0.25;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Subproblem {
    /// The best routes so far for its customers.
    pub part: Scored,
    /// The routes that stay as they are, and their distance.
    pub rest: Vec<Route>,
    pub rest_distance: f64,
}

impl Subproblem {
    pub(super) fn whole(best: &Scored) -> Self {
        Self { part: best.clone(), rest: Vec::new(), rest_distance: 0.0 }
    }

    /// The routes near one customer, with up to `stops` in all. `turns` counts how often each customer has been in a
    /// part; the new one lies around a customer that has had few.
    pub(super) fn choose(
        problem: &Problem,
        best: &Scored,
        stops: usize,
        turns: &mut [u32],
        random: &mut Random,
    ) -> Self {
        let centre = most_neglected(problem, turns, random);
        let remoteness = if random.random_bool(PASSING) { least_detour } else { mean_distance };
        let mut routes = best.solution.routes.clone();
        // The bits of numbers that are never negative sort as the numbers do.
        routes.sort_by_cached_key(|route| remoteness(problem, route, centre).abs().to_bits());
        let count = routes_within(&routes, stops).max(FEWEST_ROUTES).min(routes.len());
        let rest = routes.split_off(count);

        turns[centre] += 1;
        for &customer in routes.iter().flatten() {
            turns[customer] += 1;
        }
        let part = scored_part(problem, Solution::new(routes));
        Self { rest_distance: best.score.cost - part.score.cost, part, rest }
    }

    /// Takes `better` routes for the part, and returns the whole solution that they make. That is `latest` with the
    /// part replaced, unless another team has changed the same routes there meanwhile.
    pub(crate) fn improve(&mut self, problem: &Problem, better: Scored, latest: &Scored) -> Scored {
        let replaced = std::mem::replace(&mut self.part, better).solution.routes;
        if self.rest.is_empty() {
            return self.part.clone();
        }
        let mut routes = latest.solution.routes.clone();
        routes.retain(|route| !replaced.contains(route));
        if routes.len() + replaced.len() != latest.solution.routes.len() {
            routes.clone_from(&self.rest);
        }
        routes.extend_from_slice(&self.part.solution.routes);
        Scored::new(&problem.instance, Solution::new(routes))
    }
}

/// The customers that a part leaves to the other routes are no fault of it.
pub(crate) fn scored_part(problem: &Problem, solution: Solution) -> Scored {
    let distance = solution.score(&problem.instance).cost;
    Scored { score: Score::new(&problem.instance, 0, solution.routes.len(), distance), solution }
}

/// How many of the first routes have no more than `stops` between them.
pub(crate) fn routes_within(routes: &[Route], stops: usize) -> usize {
    let mut total = 0;
    for (count, route) in routes.iter().enumerate() {
        total += route.len();
        if total > stops {
            return count;
        }
    }
    routes.len()
}

/// One of the customers with the fewest turns, at random.
fn most_neglected(problem: &Problem, turns: &[u32], random: &mut Random) -> Node {
    let mut lowest_lot = f64::INFINITY;
    let mut chosen = DEPOT;
    for customer in problem.instance.customers() {
        let lot = f64::from(turns[customer]) + random.random::<f64>();
        if lot < lowest_lot {
            lowest_lot = lot;
            chosen = customer;
        }
    }
    chosen
}

fn mean_distance(problem: &Problem, route: &[Node], centre: Node) -> f64 {
    let total: f64 = route.iter().map(|&stop| problem.distance(centre, stop)).sum();
    total / route.len() as f64
}

fn least_detour(problem: &Problem, route: &[Node], centre: Node) -> f64 {
    let mut least = f64::INFINITY;
    let mut from = DEPOT;
    for &to in route.iter().chain(&[DEPOT]) {
        least = least.min(problem.distance(from, centre) + problem.distance(centre, to) - problem.distance(from, to));
        from = to;
    }
    least.max(0.0)
}

/// A region has at least this many routes and stops.
const REGION_ROUTES: usize = 4;
const REGION_STOPS: usize = 60;

pub(crate) fn most_regions(routes: &[Route]) -> usize {
    let stops: usize = routes.iter().map(Vec::len).sum();
    (routes.len() / REGION_ROUTES).min(stops / REGION_STOPS)
}

/// Halves the routes again and again, each time by which of two random stops they are nearer to.
pub(super) fn divide(problem: &Problem, whole: Assignment, regions: usize, random: &mut Random) -> Vec<Assignment> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::scattered;

    /// What becomes of `latest` when a team joins the routes of customers 1 and 2. Customers 3 and 4 had a route each.
    fn improved(latest: Vec<Route>) -> Vec<Route> {
        let problem = Problem::of(&scattered(4, 4.0));
        let part = |routes| scored_part(&problem, Solution::new(routes));
        let rest = vec![vec![3], vec![4]];
        let mut subproblem = Subproblem { part: part(vec![vec![1], vec![2]]), rest, rest_distance: 0.0 };
        subproblem.improve(&problem, part(vec![vec![1, 2]]), &part(latest)).solution.routes
    }

    #[test]
    fn two_teams_gains_add_up_where_their_routes_differ() {
        assert_eq!(improved(vec![vec![1], vec![2], vec![3, 4]]), [vec![3, 4], vec![1, 2]]);
    }

    #[test]
    fn a_part_that_another_team_has_changed_keeps_its_own_rest() {
        assert_eq!(improved(vec![vec![1], vec![2, 3], vec![4]]), [vec![3], vec![4], vec![1, 2]]);
    }
}
