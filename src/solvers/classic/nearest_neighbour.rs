//! Nearest neighbour with time windows (Solomon 1987; Santos and Leal, section 2.1).

use std::sync::Arc;

use crate::model::{DEPOT, Instance, Node, Route, Solution};
use crate::search::{Neighbours, Vehicle};
use crate::solvers::trace::{Action, Trace};
use crate::solvers::{Best, Costs, Fork, Method, Parameter, Setup, Solver, Status};

/// The paper's a, b and c.
const WEIGHTS: Weights = Weights { travel: 0.6, waiting: 0.2, urgency: 0.2 };
/// How many near customers are tried before all of them are.
const SHORTLIST: usize = 16;
/// Customers weighed in one step.
const STEP: usize = 300_000;

pub static NEAREST_NEIGHBOUR: Method = Method {
    name: "nearest-neighbour",
    title: "Nearest neighbour",
    summary: "Each vehicle goes on to the customer that is nearest in travel, waiting and urgency.",
    source: "Solomon 1987; Santos and Leal",
    parameters: &[
        weight("travel", WEIGHTS.travel).help("The weight of the travel time to a customer."),
        weight("waiting", WEIGHTS.waiting).help("The weight of the wait for its window to open."),
        weight("urgency", WEIGHTS.urgency).help("The weight of the time left before its window closes."),
    ],
    unsupported: &[],
    max_customers: None,
    randomised: false,
    chooses_stops: false,
    build,
};

const fn weight(key: &'static str, default: f64) -> Parameter {
    Parameter::real(key, key, 0.0, 1.0, default).tuned(0.0, 1.0)
}

fn build(setup: Setup) -> Box<dyn Solver> {
    let [travel, waiting, urgency] = ["travel", "waiting", "urgency"].map(|key| setup.parameters.real(key));
    Box::new(NearestNeighbour::new(&setup.instance, Weights { travel, waiting, urgency }))
}

/// The solution under the paper's weights, from which colonies take τ₀.
pub fn solve(instance: &Arc<Instance>) -> Best {
    let mut search = NearestNeighbour::new(instance, WEIGHTS);
    loop {
        search.step(&mut Trace::default());
        if let Some(best) = search.best.take() {
            return best;
        }
    }
}

/// The latest time at which any window closes, if one does.
pub fn horizon(instance: &Instance) -> Option<f64> {
    instance.data().sites.iter().map(|site| site.window.close).filter(|close| close.is_finite()).reduce(f64::max)
}

#[derive(Clone, Copy, Debug)]
struct Weights {
    travel: f64,
    waiting: f64,
    urgency: f64,
}

#[derive(Clone, Debug)]
struct NearestNeighbour {
    instance: Arc<Instance>,
    weights: Weights,
    /// Stands in for the close of a window that has none.
    horizon: f64,
    shortlists: Arc<Neighbours>,
    served: Vec<bool>,
    /// Rising. It may still hold customers served since the last full scan.
    unserved: Vec<Node>,
    /// The last is under construction.
    routes: Vec<Route>,
    best: Option<Best>,
}

impl NearestNeighbour {
    fn new(instance: &Arc<Instance>, weights: Weights) -> Self {
        Self {
            instance: Arc::clone(instance),
            weights,
            horizon: horizon(instance).unwrap_or(0.0),
            shortlists: Arc::new(Neighbours::nearest(instance, SHORTLIST)),
            served: vec![false; instance.node_count()],
            unserved: instance.customers().collect(),
            routes: vec![Vec::new()],
            best: None,
        }
    }

    /// a · travel + b · waiting + c · urgency, by equations 1 and 2.
    fn remoteness(&self, vehicle: &Vehicle, to: Node) -> f64 {
        let (travel, window) = (self.instance.distance(vehicle.at(), to), self.instance.site(to).window);
        let arrival = vehicle.time() + travel;
        let waiting = (window.open - arrival).max(0.0);
        let urgency = (window.close.min(self.horizon) - arrival).max(0.0);
        self.weights.travel * travel + self.weights.waiting * waiting + self.weights.urgency * urgency
    }

    fn nearest_of(&self, vehicle: &Vehicle, customers: impl Iterator<Item = Node>) -> Option<(f64, Node)> {
        let admitted = customers.filter(|&to| !self.served[to] && vehicle.admits(to).is_ok());
        admitted.map(|to| (self.remoteness(vehicle, to), to)).min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))
    }

    /// The next customer, and how many were weighed to find it.
    fn next(&mut self, vehicle: &Vehicle) -> (Option<Node>, usize) {
        // No customer off the shortlist can be nearer than the travel to the last one on it.
        let shortlist = self.shortlists.of(vehicle.at());
        let reach = shortlist.clone().last().map_or(0.0, |last| self.instance.distance(vehicle.at(), last));
        if let Some((remoteness, to)) = self.nearest_of(vehicle, shortlist)
            && remoteness < self.weights.travel * reach
        {
            return (Some(to), SHORTLIST);
        }
        self.unserved.retain(|&node| !self.served[node]);
        (self.nearest_of(vehicle, self.unserved.iter().copied()).map(|(_, to)| to), self.unserved.len())
    }
}

impl Solver for NearestNeighbour {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let instance = Arc::clone(&self.instance);
        let mut route = self.routes.pop()?;
        if route.is_empty() && self.routes.is_empty() {
            trace.begin_walk(0, Solution::default);
        }
        let mut vehicle = Vehicle::new(&instance);
        route.iter().for_each(|&node| vehicle.visit(node));
        let mut work = 0;
        while work < STEP {
            let (next, weighed) = self.next(&vehicle);
            work += weighed;
            if next.is_none() && route.is_empty() {
                let best = Best::scored(&instance, Solution::new(std::mem::take(&mut self.routes)));
                return Some(Costs::single(self.best.insert(best).score.cost));
            }
            trace.forced(Action::Travel { from: vehicle.at(), to: next.unwrap_or(DEPOT) }, Vec::new);
            if let Some(to) = next {
                vehicle.visit(to);
                route.push(to);
                self.served[to] = true;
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

    fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork { solver: Box::new(self.clone()), bytes: 100 * self.instance.node_count() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::{assorted, two_petals};

    #[test]
    fn an_urgent_customer_comes_before_a_near_one() {
        // Customer 1 weighs 0.6 × 30 + 0.2 × (500 − 30) = 112, and 2 weighs 0.6 × 50 + 0.2 × (60 − 50) = 32.
        let mut data = two_petals();
        assert_eq!(solve(&Arc::new(Instance::new(data.clone()).unwrap())).solution.routes, [[1, 2], [3, 4]]);
        (data.sites[0].window.close, data.sites[2].window.close) = (500.0, 60.0);
        assert_eq!(solve(&Arc::new(Instance::new(data).unwrap())).solution.routes, [[2, 1], [3, 4]]);
    }

    #[test]
    fn the_shortlists_change_nothing() {
        for seed in 0..60 {
            let instance = Arc::new(assorted(seed, 50));
            let mut full = NearestNeighbour::new(&instance, WEIGHTS);
            full.shortlists = Arc::new(Neighbours::nearest(&instance, 0));
            while full.step(&mut Trace::default()).is_none() {}
            assert_eq!(full.best, Some(solve(&instance)));
        }
    }
}
