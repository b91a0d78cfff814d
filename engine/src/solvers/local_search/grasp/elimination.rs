//! The two route eliminations of section 3.3.

use std::cmp::Reverse;

use get_size2::GetSize;

use crate::model::Node;
use crate::search::{Place, Routes};

#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub(super) enum Goal {
    /// ER: a route is emptied into the others, the fullest first, or else left as it was.
    Route,
    /// ERFO: customers go to their cheapest positions, and the attempt also ends, and is kept,
    /// as soon as the distance has fallen.
    RouteOrDistance,
}

/// Tries the routes from the smallest up, until one attempt succeeds.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Elimination {
    pub kind: Goal,
    /// The routes still to try, the smallest last.
    untried: Vec<usize>,
    /// A fall in distance below this may be rounding error.
    noise: f64,
}

impl Elimination {
    pub(super) fn new(routes: &Routes, kind: Goal) -> Self {
        let mut untried: Vec<usize> = routes.used().collect();
        untried.sort_by_key(|&route| Reverse(routes.tour(route).len()));
        Self { kind, untried, noise: 1e-9 * routes.cost() }
    }

    /// Whether it succeeded, or `None` if the budget ran out first.
    pub(super) fn advance(&mut self, routes: &mut Routes, budget: &mut usize) -> Option<bool> {
        while *budget > 0 {
            let Some(route) = self.untried.pop() else { return Some(false) };
            if self.attempt(routes, route, budget) {
                return Some(true);
            }
        }
        None
    }

    /// Moves the customers of `route` to other routes, and undoes that unless it succeeds.
    fn attempt(&self, routes: &mut Routes, route: usize, budget: &mut usize) -> bool {
        let stops = routes.tour(route).stops().to_vec();
        let gaps_tried = routes.instance().node_count() * routes.most_hosts() / routes.vehicles();
        let mut position = |routes: &Routes, node| {
            *budget = budget.saturating_sub(gaps_tried);
            self.position(routes, node, route)
        };
        // Most attempts fail, and this finds out without touching a route.
        if self.kind == Goal::Route && stops.iter().any(|&node| position(routes, node).is_none()) {
            return false;
        }
        let mut originals = vec![(route, stops.clone())];
        let mut change = 0.0;
        for &node in &stops {
            let Some((gap, added)) = position(routes, node) else { break };
            let Some(removed) = routes.removal_cost(node) else { break };
            originals.push((gap.route, routes.tour(gap.route).stops().to_vec()));
            routes.remove(node);
            routes.insert(node, gap);
            change += added + removed;
            let shorter = self.kind == Goal::RouteOrDistance && change < -self.noise;
            if shorter || routes.tour(route).is_empty() {
                return true;
            }
        }
        let has_moved_anyone = originals.len() > 1;
        if has_moved_anyone {
            for (route, stops) in originals.iter().rev() {
                routes.replace(*route, stops);
            }
        }
        false
    }

    /// Where a customer of the route `leaving` goes, and the distance that it adds there.
    fn position(&self, routes: &Routes, node: Node, leaving: usize) -> Option<(Place, f64)> {
        // Lower is better. ER prefers the fuller route, and ERFO looks at the cost alone.
        let preference = |&(gap, cost): &(Place, f64)| match self.kind {
            Goal::Route => (Reverse(routes.tour(gap.route).len()), cost),
            Goal::RouteOrDistance => (Reverse(0), cost),
        };
        let others = routes.hosts(node).filter(|&route| route != leaving);
        let options = others.flat_map(|route| routes.insertions_into(node, route));
        options.reduce(|best, other| if preference(&other) < preference(&best) { other } else { best })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{Instance, Route, Solution};

    fn eliminate(kind: Goal, capacity: f64, start: &[&[Node]]) -> (Option<bool>, Vec<Route>) {
        let mut data = two_petals();
        data.rules.capacity = Some(capacity);
        let start = Solution::new(start.iter().map(|route| route.to_vec()).collect());
        let mut routes = Routes::new(&Arc::new(Instance::new(data).unwrap()), &start);
        let outcome = Elimination::new(&routes, kind).advance(&mut routes, &mut 1_000);
        assert_eq!(routes.score().faults, 0);
        (outcome, routes.solution().routes)
    }

    #[test]
    fn the_smallest_route_goes_to_the_fullest_that_has_room() {
        let start: &[&[Node]] = &[&[1, 2], &[3], &[4]];
        assert_eq!(eliminate(Goal::Route, 15.0, start), (Some(true), vec![vec![4, 1, 2], vec![3]]));
        assert_eq!(eliminate(Goal::RouteOrDistance, 15.0, start), (Some(true), vec![vec![1, 2], vec![4, 3]]));
    }

    #[test]
    fn only_erfo_keeps_an_attempt_that_merely_shortens() {
        let start: &[&[Node]] = &[&[1, 3], &[2, 4]];
        assert_eq!(eliminate(Goal::Route, 15.0, start), (Some(false), vec![vec![1, 3], vec![2, 4]]));
        assert_eq!(eliminate(Goal::RouteOrDistance, 15.0, start), (Some(true), vec![vec![1, 2, 3], vec![4]]));
    }
}
