//! A solution made ready for drawing.

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::{Palette, hues};
use crate::model::{DEPOT, Instance, Itinerary, Node, Point, Report, Solution, check};
use crate::study::Shape;

/// Looking for crossings among more stops would stall a frame.
const MEASURED_STOPS: usize = 3_000;

/// What keeps routes from being smooth petals.
#[derive(Clone, Debug)]
pub struct Kinks {
    /// The stops at which a route turns back outward.
    pub turns: Vec<Node>,
    pub crossings: Vec<Point>,
}

/// A solution with each route's itinerary and colour.
#[derive(Clone, Debug)]
pub struct Petals {
    /// Without empty routes, or numbers that aren't customers.
    pub solution: Solution,
    pub report: Report,
    pub itineraries: Vec<Itinerary>,
    /// A different number for each route. Counted from 1, it is the route's label.
    pub numbers: Vec<usize>,
    /// Each route's colour in the palette.
    pub hues: Vec<usize>,
    route_of: Vec<Option<u32>>,
    /// Found when they are first asked for.
    kinks: OnceLock<Kinks>,
}

impl Petals {
    /// Routes numbered in their order, as the checker's messages number them.
    pub fn new(instance: &Instance, solution: &Solution) -> Self {
        Self::with_hues(instance, solution, &[])
    }

    /// `hues` has the wish of each route, as far as it goes.
    fn with_hues(instance: &Instance, solution: &Solution, hues: &[usize]) -> Self {
        let mut numbers = Vec::new();
        let mut routes = Vec::new();
        let mut wanted = Vec::new();
        for (number, route) in solution.routes.iter().enumerate() {
            let known: Vec<Node> =
                route.iter().copied().filter(|&node| node != DEPOT && instance.is_present(node)).collect();
            if !known.is_empty() {
                numbers.push(number);
                routes.push(known);
                wanted.push(hues.get(number).copied().unwrap_or(number % Palette::HUES));
            }
        }
        let mut route_of = vec![None; instance.node_count()];
        for (index, route) in (0..).zip(&routes) {
            for &node in route {
                route_of[node] = Some(index);
            }
        }
        Self {
            report: check(instance, solution),
            itineraries: routes.iter().map(|route| Itinerary::of(instance.data(), route)).collect(),
            hues: hues::assign(instance, &routes, &wanted),
            solution: Solution { routes },
            numbers,
            route_of,
            kinks: OnceLock::new(),
        }
    }

    /// Like [`new`](Self::new), but each route takes the number and hue of the route of `earlier` that it
    /// shares most customers with, so that the picture doesn't flicker.
    pub fn after(earlier: Option<&Self>, instance: &Instance, solution: &Solution) -> Self {
        let Some(earlier) = earlier else { return Self::new(instance, solution) };
        let mut overlaps = Vec::new();
        for (index, route) in solution.routes.iter().enumerate() {
            let mut old: Vec<usize> =
                route.iter().filter_map(|&node| Some(earlier.numbers[earlier.route_of(node)?])).collect();
            old.sort_unstable();
            overlaps.extend(old.chunk_by(|a, b| a == b).map(|same| (Reverse(same.len()), index, same[0])));
        }
        overlaps.sort_unstable();

        // Only the numbers below the route count are used, so the labels have no gaps.
        let count = solution.routes.len();
        let mut inherited = vec![None; count];
        let mut taken = vec![false; count];
        for (_, index, number) in overlaps {
            if inherited[index].is_none() && taken.get(number) == Some(&false) {
                inherited[index] = Some(number);
                taken[number] = true;
            }
        }
        let mut free = (0..count).filter(|&number| !taken[number]);
        let numbers = inherited.into_iter().filter_map(|number| number.or_else(|| free.next()));

        // In the order of their numbers, tables stay still and exports match the labels.
        let mut numbered: Vec<_> = numbers.zip(solution.routes.iter().cloned()).collect();
        numbered.sort_unstable();
        let routes = numbered.into_iter().map(|(_, route)| route).collect();
        Self::with_hues(instance, &Solution { routes }, &earlier.hues)
    }

    /// Its turns and crossings, unless it has too many stops.
    pub fn kinks(&self, instance: &Instance) -> Option<&Kinks> {
        let is_measured = self.solution.stop_count() <= MEASURED_STOPS;
        let find = || Kinks {
            turns: Shape::turning_stops(instance, &self.solution),
            crossings: Shape::crossing_places(instance, &self.solution),
        };
        is_measured.then(|| self.kinks.get_or_init(find))
    }

    /// The index of the route that visits `node`.
    pub fn route_of(&self, node: Node) -> Option<usize> {
        self.route_of.get(node).copied().flatten().map(|index| index as usize)
    }

    pub fn visit(&self, node: Node) -> Option<&crate::model::Visit> {
        self.itineraries[self.route_of(node)?].visits.iter().find(|visit| visit.node == node)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn a_route_keeps_its_colour_when_the_routes_are_reordered() {
        let instance = Instance::new(two_petals()).unwrap();
        let first = Petals::new(&instance, &Solution::new(vec![vec![1, 2], vec![3, 4]]));
        let second = Petals::after(Some(&first), &instance, &Solution::new(vec![vec![4, 3], vec![2], vec![1]]));
        assert_eq!(second.solution.routes, [vec![2], vec![4, 3], vec![1]]);
        assert_eq!(second.numbers, [0, 1, 2]);
    }

    #[test]
    fn unknown_customers_are_reported_but_not_drawn() {
        let petals = Petals::new(&Instance::new(two_petals()).unwrap(), &Solution::new(vec![vec![99], vec![1, 0, 2]]));
        assert_eq!((petals.solution.routes, petals.numbers), (vec![vec![1, 2]], vec![1]));
        assert!(!petals.report.is_feasible());
    }
}
