//! Nearest neighbour with time windows (Solomon 1987; Santos and Leal, section 2.1).

use std::sync::Arc;

use get_size2::GetSize;

use crate::model::{DEPOT, Feature, Instance, Node, Route, Solution, Time, Window};
use crate::search::{Group, Leader, Neighbours, Preference, Unserved, Vehicle, is_huge};
use crate::solvers::trace::{Action, Trace};
use crate::solvers::{Costs, Fork, Method, Parameter, Scored, Setup, Solver, Status};

/// The paper's a, b and c.
const WEIGHTS: Weights = Weights { travel: 0.6, waiting: 0.2, urgency: 0.2 };
/// How many near customers are tried before all of them are.
const SHORTLIST: usize = 16;
/// Customers weighed in one step.
const STEP: usize = 300_000;

pub(crate) static NEAREST_NEIGHBOUR: Method = Method {
    title: "Nearest neighbour",
    summary: "Each vehicle goes on to the customer that is nearest in travel, waiting and urgency.",
    source: "Solomon 1987; Santos and Leal",
    parameters: &[
        weight("travel", WEIGHTS.travel).help("The weight of the travel time to a customer."),
        weight("waiting", WEIGHTS.waiting).help("The weight of the wait for its window to open."),
        weight("urgency", WEIGHTS.urgency).help("The weight of the time left before its window closes."),
    ],
    group: Some("Baselines"),
    supports: Feature::USUAL,
    follows_a_paper: true,
    randomised: false,
    ..Method::new("nearest-neighbour", build)
};

const fn weight(key: &'static str, default: f64) -> Parameter {
    Parameter::real(key, key, 0.0, 1.0, default).tuned(0.0, 1.0)
}

fn build(setup: Setup) -> Box<dyn Solver> {
    let weights = Weights {
        travel: setup.parameters.real("travel"),
        waiting: setup.parameters.real("waiting"),
        urgency: setup.parameters.real("urgency"),
    };
    Box::new(NearestNeighbour::new(&setup.instance, weights))
}

/// The solution under the paper's weights, from which colonies take τ₀.
pub(crate) fn solve(instance: &Arc<Instance>) -> Scored {
    let mut search = NearestNeighbour::new(instance, WEIGHTS);
    loop {
        search.step(&mut Trace::default());
        if let Some(best) = search.best.take() {
            return best;
        }
    }
}

/// The latest time at which any window closes, if one does.
pub(crate) fn horizon(instance: &Instance) -> Option<Time> {
    let closing_times = instance.data().sites.iter().map(|site| site.window.close);
    closing_times.filter(|close| close.is_finite()).reduce(f64::max).map(|close| instance.time(close))
}

#[derive(Clone, Copy, Debug, GetSize)]
struct Weights {
    travel: f64,
    waiting: f64,
    urgency: f64,
}

/// The paper's measure of how near a customer is.
#[derive(Clone, Copy, Debug, GetSize)]
struct Measure {
    weights: Weights,
    /// Stands in for the close of a window that has none.
    horizon: Time,
}

impl Measure {
    fn new(instance: &Instance, weights: Weights) -> Self {
        Self { weights, horizon: horizon(instance).unwrap_or_default() }
    }

    /// a · travel + b · waiting + c · urgency.
    fn of(&self, now: Time, travel: Time, window: Window) -> f64 {
        let arrival = now + travel;
        // Equation 1: the wait for the window to open.
        let waiting = (window.open - arrival).max(Time::ZERO).units();
        // Equation 2: the time left until it closes.
        let urgency = (window.close.min(self.horizon) - arrival).max(Time::ZERO).units();
        self.weights.travel * travel.units() + self.weights.waiting * waiting + self.weights.urgency * urgency
    }
}

impl Preference for Measure {
    fn remoteness(&self, vehicle: &Vehicle, customer: Node) -> f64 {
        let instance = vehicle.instance();
        self.of(vehicle.time(), instance.travel_time(vehicle.at(), customer), instance.stated_window(customer))
    }

    fn least_remoteness(&self, vehicle: &Vehicle, group: &Group, travel: f64) -> f64 {
        let now = vehicle.time();
        let travel = Time::to_travel(travel);
        let earliest = Window { open: group.first_open, close: group.first_close.min(self.horizon) };
        // A longer way leaves less waiting and urgency, so the least may lie where one of them ends.
        let mut least = self.of(now, travel, earliest);
        for longer in [earliest.open - now, earliest.close - now] {
            if longer > travel {
                least = least.min(self.of(now, longer, earliest));
            }
        }
        let rounding_error =
            1e-12 * (least + now.units().abs() + earliest.open.units().abs() + earliest.close.units().abs());
        least - rounding_error
    }
}

#[derive(Clone, Debug, GetSize)]
struct NearestNeighbour {
    instance: Arc<Instance>,
    measure: Measure,
    /// On a huge instance, making them would take longer than they save.
    shortlists: Option<Arc<Neighbours>>,
    unserved: Unserved,
    /// Whom an empty vehicle admits, the nearest last. Some may have been served since.
    first_stops: Vec<Node>,
    /// The last is under construction.
    routes: Vec<Route>,
    best: Option<Scored>,
}

impl NearestNeighbour {
    fn new(instance: &Arc<Instance>, weights: Weights) -> Self {
        let measure = Measure::new(instance, weights);
        Self {
            instance: Arc::clone(instance),
            measure,
            shortlists: (!is_huge(instance)).then(|| Arc::new(Neighbours::nearest(instance, SHORTLIST))),
            unserved: Unserved::everyone(instance),
            first_stops: first_stops(instance, measure),
            routes: vec![Vec::new()],
            best: None,
        }
    }

    /// The next customer, and how many were weighed to find it.
    fn next(&mut self, vehicle: &Vehicle) -> (Option<Node>, usize) {
        if let Some(customer) = self.sure_from_shortlist(vehicle) {
            return (Some(customer), SHORTLIST);
        }
        if vehicle.at() == DEPOT {
            return (self.next_first_stop(), 1);
        }
        (self.unserved.best(vehicle, &self.measure), self.unserved.effort())
    }

    fn next_first_stop(&mut self) -> Option<Node> {
        while let Some(customer) = self.first_stops.pop() {
            if self.unserved.contains(customer) {
                return Some(customer);
            }
        }
        None
    }

    /// No customer off the shortlist can be nearer than the travel to the last one on it.
    fn sure_from_shortlist(&self, vehicle: &Vehicle) -> Option<Node> {
        let shortlist = self.shortlists.as_ref()?.of(vehicle.at());
        let reach = self.instance.distance(vehicle.at(), shortlist.clone().last()?);
        let unserved = shortlist.filter(|&customer| self.unserved.contains(customer));
        let leader = Leader::among(unserved, vehicle, &self.measure);
        leader.customer.filter(|_| leader.remoteness < self.measure.weights.travel * reach)
    }
}

/// Every vehicle starts alike, so one ranking serves them all.
fn first_stops(instance: &Instance, measure: Measure) -> Vec<Node> {
    let vehicle = Vehicle::new(instance);
    let admitted = instance.customers().filter(|&customer| vehicle.admits(customer).is_ok());
    let mut ranked: Vec<_> = admitted.map(|customer| (measure.remoteness(&vehicle, customer), customer)).collect();
    ranked.sort_by(|(remoteness, _), (other, _)| remoteness.total_cmp(other));
    ranked.into_iter().rev().map(|(_, customer)| customer).collect()
}

impl Solver for NearestNeighbour {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let instance = Arc::clone(&self.instance);
        let mut route = self.routes.pop()?;
        if route.is_empty() && self.routes.is_empty() {
            trace.begin_walk(0, Solution::default);
        }
        let mut vehicle = Vehicle::after(&instance, &route);
        let mut work = 0;
        while work < STEP {
            let (next, weighed) = self.next(&vehicle);
            work += weighed;
            if next.is_none() && route.is_empty() {
                let solution = Solution::new(std::mem::take(&mut self.routes));
                let best = Scored::new(&instance, solution);
                let costs = Costs::single(best.score.cost);
                self.best = Some(best);
                return Some(costs);
            }
            trace.forced(Action::Travel { from: vehicle.at(), to: next.unwrap_or(DEPOT) }, Vec::new);
            if let Some(to) = next {
                vehicle.visit(to);
                route.push(to);
                self.unserved.remove(to);
            } else {
                self.routes.push(std::mem::take(&mut route));
                vehicle = Vehicle::new(&instance);
            }
        }
        self.routes.push(route);
        None
    }

    fn status(&self) -> Status {
        if self.best.is_some() { Status::Exhausted } else { Status::Searching }
    }

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::{assorted, two_petals};
    use crate::search::assert_tree_agrees_with_scan;

    #[test]
    fn an_urgent_customer_comes_before_a_near_one() {
        // Customer 1 weighs 0.6 × 30 + 0.2 × (500 − 30) = 112, and 2 weighs 0.6 × 50 + 0.2 × (60 − 50) = 32.
        let mut data = two_petals();
        assert_eq!(solve(&Arc::new(Instance::new(data.clone()).unwrap())).solution.routes, [[1, 2], [3, 4]]);
        data.sites[0].window.close = 500.0;
        data.sites[2].window.close = 60.0;
        assert_eq!(solve(&Arc::new(Instance::new(data).unwrap())).solution.routes, [[2, 1], [3, 4]]);
    }

    #[test]
    fn the_tree_finds_whom_a_scan_finds_under_any_weights() {
        let mostly_time = Weights { travel: 0.1, waiting: 0.9, urgency: 0.3 };
        let only_urgency = Weights { travel: 0.0, waiting: 0.0, urgency: 1.0 };
        for seed in 0..100 {
            let instance = assorted(seed, 100);
            for weights in [WEIGHTS, mostly_time, only_urgency] {
                assert_tree_agrees_with_scan(&instance, &Measure::new(&instance, weights));
            }
        }
    }

    #[test]
    fn the_shortlists_change_nothing() {
        for seed in 0..60 {
            let instance = Arc::new(assorted(seed, 50));
            let mut full = NearestNeighbour::new(&instance, WEIGHTS);
            full.shortlists = None;
            while full.step(&mut Trace::default()).is_none() {}
            assert_eq!(full.best, Some(solve(&instance)));
        }
    }
}
