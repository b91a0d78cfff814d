//! The part of the best solution that a round anneals again. Each part keeps its result only if that is shorter, so
//! good luck in one place is not lost to bad luck in another.

use std::iter::once;

use rand::RngExt;

use super::problem::Problem;
use crate::model::{DEPOT, Node, Random, Route, Score, Solution};
use crate::solvers::Best;

/// A part has at least this many routes, however long they are.
const FEWEST_ROUTES: usize = 4;
/// The chance that it has the routes that pass by a customer, and not those that serve its area.
const PASSING: f64 = 0.25;

#[derive(Clone, Debug)]
pub struct Focus {
    /// The best routes so far for the part's customers.
    pub part: Best,
    /// The routes that stay as they are, and their distance.
    pub rest: Vec<Route>,
    pub rest_distance: f64,
}

impl Focus {
    /// The routes near one customer, with up to `stops` in all. `turns` counts how often each customer has been in a
    /// part; the new one lies around a customer that has had few.
    pub fn choose(problem: &Problem, best: &Best, stops: usize, turns: &mut [u32], random: &mut Random) -> Self {
        let mut fewest = (f64::INFINITY, DEPOT);
        for customer in problem.instance.customers() {
            let lot = f64::from(turns[customer]) + random.random::<f64>();
            if lot < fewest.0 {
                fewest = (lot, customer);
            }
        }
        let centre = fewest.1;

        let remoteness = if random.random_bool(PASSING) { least_detour } else { mean_distance };
        let mut routes = best.solution.routes.clone();
        // The bits of numbers that are never negative sort as the numbers do.
        routes.sort_by_cached_key(|route| remoteness(problem, route, centre).abs().to_bits());
        let mut total = 0;
        let fitting = routes.iter().take_while(|route| {
            total += route.len();
            total <= stops
        });
        let count = fitting.count().max(FEWEST_ROUTES).min(routes.len());
        let rest = routes.split_off(count);

        for &customer in routes.iter().flatten().chain([&centre]) {
            turns[customer] += 1;
        }
        let part = scored_part(problem, Solution::new(routes));
        Self { rest_distance: best.score.cost - part.score.cost, part, rest }
    }

    pub fn whole(&self, problem: &Problem) -> Best {
        let routes = self.part.solution.routes.iter().chain(&self.rest);
        Best::scored(&problem.instance, Solution::new(routes.cloned().collect()))
    }
}

/// The customers that a part leaves to the other routes are no fault of it.
pub fn scored_part(problem: &Problem, solution: Solution) -> Best {
    let distance = solution.score(&problem.instance).cost;
    Best { score: Score::new(&problem.instance, 0, solution.routes.len(), distance), solution }
}

fn mean_distance(problem: &Problem, route: &[Node], centre: Node) -> f64 {
    let total: f64 = route.iter().map(|&stop| problem.distance(centre, stop)).sum();
    total / route.len() as f64
}

fn least_detour(problem: &Problem, route: &[Node], centre: Node) -> f64 {
    let mut least = f64::INFINITY;
    let mut from = DEPOT;
    for to in route.iter().copied().chain(once(DEPOT)) {
        least = least.min(problem.distance(from, centre) + problem.distance(centre, to) - problem.distance(from, to));
        from = to;
    }
    least.max(0.0)
}
