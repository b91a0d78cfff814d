//! The judge of every solution. It shares no code with the solvers and trusts only the routes.

#![warn(missing_docs)]

use super::{DEPOT, Instance, InstanceData, Itinerary, Node, Notation, Score, Solution, exceeds, figure};

/// One broken rule. Routes and targets are counted from 0 here, and from 1 in messages.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[doc(hidden)]
pub enum Violation {
    #[error("route {} visits {node}, which is not a customer", route + 1)]
    UnknownNode { route: usize, node: Node },
    #[error("customer {node} is not visited")]
    Missing { node: Node },
    #[error("customer {node} is visited {times} times")]
    Repeated { node: Node, times: usize },
    #[error(
        "route {} carries {} on leaving {}, above the capacity of {}",
        route + 1, figure(*load), place(*node), figure(*capacity)
    )]
    Overload { route: usize, node: Node, load: f64, capacity: f64 },
    #[error(
        "route {} reaches {} at {}, after its time window closes at {}",
        route + 1, place(*node), notation.exact_time(*arrival), notation.exact_time(*close)
    )]
    Late { route: usize, node: Node, arrival: f64, close: f64, notation: Notation },
    #[error("route {} has length {}, above the length limit of {}", route + 1, figure(*length), figure(*limit))]
    TooLong { route: usize, length: f64, limit: f64 },
    #[error("route {} has {stops} stops, above the stop limit of {limit}", route + 1)]
    TooManyStops { route: usize, stops: usize, limit: usize },
    #[error("route {} takes the closed road from {} to {}", route + 1, place(*from), place(*to))]
    ClosedRoad { route: usize, from: Node, to: Node },
    #[error("{vehicles} vehicles are used, above the fleet limit of {limit}")]
    TooManyVehicles { vehicles: usize, limit: usize },
    #[error("target {} is not covered", target + 1)]
    Uncovered { target: usize },
}

fn place(node: Node) -> String {
    if node == DEPOT { "the depot".to_owned() } else { format!("customer {node}") }
}

/// The checker's findings.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// Total distance.
    pub cost: f64,
    /// The routes that serve someone.
    pub vehicles: usize,
    /// Each rule that is broken. It prints as a sentence.
    pub violations: Vec<Violation>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    #[doc(hidden)]
    pub fn score(&self, instance: &Instance) -> Score {
        let faults = self.violations.iter().filter(|fault| !matches!(fault, Violation::TooManyVehicles { .. }));
        Score::new(instance, faults.count(), self.vehicles, self.cost)
    }
}

/// Recomputes a solution's cost and lists every rule that it breaks.
pub fn check(instance: &Instance, solution: &Solution) -> Report {
    let data = instance.data();
    let mut report = Report { cost: 0.0, vehicles: 0, violations: Vec::new() };
    let mut visits = vec![0; data.sites.len()];

    for (route, nodes) in solution.routes.iter().enumerate().filter(|(_, nodes)| !nodes.is_empty()) {
        let (customers, unknown): (Vec<Node>, Vec<Node>) =
            nodes.iter().partition(|&&node| node != DEPOT && instance.is_present(node));
        report.violations.extend(unknown.into_iter().map(|node| Violation::UnknownNode { route, node }));
        for &node in &customers {
            visits[node] += 1;
        }
        let itinerary = Itinerary::of(data, &customers);
        check_route(data, route, &itinerary, &mut report.violations);
        for (from, to) in Solution::arcs_of(&customers) {
            if !data.closures.is_empty() && data.is_closed(from, to) {
                report.violations.push(Violation::ClosedRoad { route, from, to });
            }
        }
        report.cost += itinerary.distance;
        report.vehicles += 1;
    }

    for node in instance.customers() {
        match visits[node] {
            0 if !data.sites[node].optional => report.violations.push(Violation::Missing { node }),
            0 | 1 => {}
            times => report.violations.push(Violation::Repeated { node, times }),
        }
    }
    for (index, target) in data.targets().iter().enumerate() {
        if !target.covered_by.iter().any(|&node| node == DEPOT || visits[node] > 0) {
            report.violations.push(Violation::Uncovered { target: index });
        }
    }
    if let Some(limit) = data.rules.vehicles.filter(|&limit| report.vehicles > limit) {
        report.violations.push(Violation::TooManyVehicles { vehicles: report.vehicles, limit });
    }
    report
}

fn check_route(data: &InstanceData, route: usize, itinerary: &Itinerary, violations: &mut Vec<Violation>) {
    let rules = &data.rules;
    let (node, load) = itinerary.peak();
    if let Some(capacity) = rules.capacity.filter(|&capacity| exceeds(load, capacity)) {
        violations.push(Violation::Overload { route, node, load, capacity });
    }
    let arrivals = itinerary.visits.iter().map(|visit| (visit.node, visit.arrival));
    for (node, arrival) in arrivals.chain((!rules.open).then_some((DEPOT, itinerary.end))) {
        let close = data.sites[node].window.close;
        if exceeds(arrival, close) {
            violations.push(Violation::Late { route, node, arrival, close, notation: data.notation });
        }
    }
    let length = itinerary.length;
    let stops = itinerary.visits.len();
    if let Some(limit) = rules.max_length.filter(|&limit| exceeds(length, limit)) {
        violations.push(Violation::TooLong { route, length, limit });
    }
    if let Some(limit) = rules.max_stops.filter(|&limit| stops > limit) {
        violations.push(Violation::TooManyStops { route, stops, limit });
    }
}

#[cfg(test)]
mod tests {
    use super::Violation::*;
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{Coverage, Target};

    const PETALS: &[&[Node]] = &[&[1, 2], &[3, 4]];

    fn report(routes: &[&[Node]], change: impl FnOnce(&mut InstanceData)) -> Report {
        let mut data = two_petals();
        change(&mut data);
        let routes = routes.iter().map(|route| route.to_vec()).collect();
        check(&Instance::draft(data).unwrap(), &Solution { routes })
    }

    #[test]
    fn two_triangles_cost_240_closed_and_140_open() {
        assert_eq!(report(PETALS, |_| ()), Report { cost: 240.0, vehicles: 2, violations: vec![] });
        assert_eq!(report(PETALS, |data| data.rules.open = true).cost, 140.0);
    }

    #[test]
    fn every_customer_is_visited_exactly_once() {
        assert_eq!(
            report(&[&[1, 2], &[1, 9, 0], &[3]], |_| ()).violations,
            [
                UnknownNode { route: 1, node: 9 },
                UnknownNode { route: 1, node: 0 },
                Repeated { node: 1, times: 2 },
                Missing { node: 4 }
            ]
        );
    }

    #[test]
    fn the_load_is_checked_along_the_whole_route() {
        let too_many = report(&[&[1, 2, 3], &[4]], |_| ());
        assert_eq!(too_many.violations, [Overload { route: 0, node: 0, load: 15.0, capacity: 10.0 }]);
        // Leaves with 10, drops 5 and takes 6 at the first stop. The other way round fits.
        let pickup = |data: &mut InstanceData| data.sites[1].pickup = 6.0;
        assert_eq!(report(PETALS, pickup).violations, [Overload { route: 0, node: 1, load: 11.0, capacity: 10.0 }]);
        assert!(report(&[&[2, 1], &[3, 4]], pickup).is_feasible());
    }

    #[test]
    fn waiting_and_service_delay_later_stops() {
        // Waits at 1 until 40, serves until 45, reaches 2 at 85 and the depot at 135.
        let windows = |data: &mut InstanceData| {
            data.sites[1].window.open = 40.0;
            data.sites[1].service = 5.0;
            data.sites[2].window.close = 84.0;
            data.sites[0].window.close = 130.0;
        };
        let late = Late { route: 0, node: 2, arrival: 85.0, close: 84.0, notation: Notation::default() };
        let late_home = Late { route: 0, node: 0, arrival: 135.0, close: 130.0, notation: Notation::default() };
        assert_eq!(report(PETALS, windows).violations, [late.clone(), late_home]);
        let open = report(PETALS, |data| {
            windows(data);
            data.rules.open = true;
        });
        assert_eq!(open.violations, [late]);
    }

    #[test]
    fn a_speed_changes_the_times_and_not_the_cost() {
        // At 120 an hour, the 70 units to customer 2 take 35 minutes from 08:00.
        let found = report(PETALS, |data| {
            data.rules.speed = Some(120.0);
            data.notation.times_of_day = true;
            data.sites[0].window.open = 480.0;
            data.sites[2].window.close = 510.0;
        });
        assert_eq!((found.cost, found.violations.len()), (240.0, 1));
        assert!(found.violations[0].to_string().ends_with("at 08:35, after its time window closes at 08:30"));
    }

    #[test]
    fn length_counts_service_but_not_waiting() {
        let found = report(PETALS, |data| {
            data.rules.max_length = Some(120.0);
            data.sites[1].window.open = 500.0;
            data.sites[3].service = 1.0;
        });
        assert_eq!(found.violations, [TooLong { route: 1, length: 121.0, limit: 120.0 }]);
    }

    #[test]
    fn no_route_takes_a_closed_road_or_visits_a_removed_customer() {
        let found = report(PETALS, |data| {
            data.closures.roads.insert((0, 2));
            data.sites[3] = crate::model::Site::removed();
        });
        assert_eq!(found.violations, [ClosedRoad { route: 0, from: 2, to: 0 }, UnknownNode { route: 1, node: 3 }]);
    }

    #[test]
    fn stops_and_vehicles_are_counted() {
        let found = report(&[&[1, 2], &[3], &[], &[4]], |data| {
            data.rules.max_stops = Some(1);
            data.rules.vehicles = Some(2);
        });
        let expected = [TooManyStops { route: 0, stops: 2, limit: 1 }, TooManyVehicles { vehicles: 3, limit: 2 }];
        assert_eq!(found.violations, expected);
    }

    #[test]
    fn optional_stops_may_be_skipped_while_targets_stay_covered() {
        let covering = |data: &mut InstanceData| {
            data.sites[3].optional = true;
            data.sites[4].optional = true;
            let target = Target { covered_by: vec![3, 4], ..Target::default() };
            data.coverage = Some(Coverage { targets: vec![target], radius: None });
        };
        assert!(report(&[&[1, 2], &[4]], covering).is_feasible());
        assert_eq!(report(&[&[1, 2]], covering).violations, [Uncovered { target: 0 }]);
    }
}
