//! The savings method, in its parallel form (Clarke and Wright 1964).

use std::cmp::Reverse;
use std::sync::Arc;

use get_size2::GetSize;

use crate::model::{DEPOT, Feature, Instance, Node, Objective, Route, Solution};
use crate::search::{Neighbours, Segment};
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Method, Parameter, Scored, Setup, Solver, Status};

/// Up to this many route ends, every pair of them is listed.
const ALL_PAIRS: usize = 1_200;
/// With more, each is paired with this many of its nearest.
const NEAREST: usize = 40;
/// Savings listed or tried in one step.
const STEP: usize = 30_000;
/// A step that joins routes ends by scoring them all, so it tries at least this many savings a customer.
const TRIED_PER_CUSTOMER: usize = 4;

pub(crate) static SAVINGS: Method = Method {
    title: "Savings",
    summary: "Starts with a route for each customer, and joins the two whose joining saves most.",
    source: "Clarke and Wright 1964",
    parameters: &[Parameter::real("shape", "λ", 0.0, 3.0, 1.0)
        .help("The weight of the new arc in a saving: above 1, routes keep to near customers.")
        .tuned(0.4, 2.0)],
    group: Some("Baselines"),
    supports: Feature::USUAL,
    follows_a_paper: true,
    randomised: false,
    ..Method::new("savings", |setup| Box::new(Savings::new(&setup)))
};

/// How much shorter the way from `i` to `j` is than going by the depot.
#[inline]
pub(crate) fn saving(instance: &Instance, i: Node, j: Node) -> f64 {
    shaped_saving(instance, i, j, 1.0)
}

/// s(i, j) = d(i, 0) + d(0, j) − λ · d(i, j).
#[inline]
fn shaped_saving(instance: &Instance, i: Node, j: Node, lambda: f64) -> f64 {
    instance.distance(i, DEPOT) + instance.distance(DEPOT, j) - lambda * instance.distance(i, j)
}

/// The saving from driving `from` → `to`. The greatest comes first, then the lowest numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, GetSize)]
struct Saving {
    rank: i64,
    arc: Reverse<(u32, u32)>,
}

impl Saving {
    fn new(amount: f64, from: Node, to: Node) -> Self {
        // The bits of a non-negative float rise with it.
        let size = amount.abs().to_bits() as i64;
        Self { rank: if amount < 0.0 { -size } else { size }, arc: Reverse((from as u32, to as u32)) }
    }

    fn ends(self) -> (Node, Node) {
        let Reverse((from, to)) = self.arc;
        (from as Node, to as Node)
    }
}

/// A route without its depot, summed up in both directions.
#[derive(Clone, Debug, GetSize)]
struct Path {
    stops: Route,
    forwards: Segment,
    backwards: Segment,
}

impl Path {
    /// Its summary as it stands, or turned round.
    fn facing(&self, turned: bool) -> Segment {
        if turned { self.backwards } else { self.forwards }
    }

    fn reverse(&mut self) {
        self.stops.reverse();
        std::mem::swap(&mut self.forwards, &mut self.backwards);
    }
}

#[derive(Clone, Debug, GetSize)]
struct Savings {
    instance: Arc<Instance>,
    shape: f64,
    /// Whom each customer is paired with, while there are too many for all pairs.
    nearest: Option<Arc<Neighbours>>,
    /// The customers at the ends of routes when listing began, and how many have been listed.
    ends: Vec<Node>,
    listed: usize,
    /// Once all are listed, the greatest is last.
    savings: Vec<Saving>,
    /// Indexed by the customer that each began with.
    paths: Vec<Option<Path>>,
    /// The path of each customer that is at an end of one.
    path_of: Vec<Option<usize>>,
    best: Scored,
    status: Status,
}

impl Savings {
    fn new(setup: &Setup) -> Self {
        let instance = &setup.instance;
        let alone = |node| {
            let segment = Segment::of(instance, node);
            (node != DEPOT).then(|| Path { stops: vec![node], forwards: segment, backwards: segment })
        };
        Self {
            instance: Arc::clone(instance),
            shape: setup.parameters.real("shape"),
            nearest: (instance.customer_count() > ALL_PAIRS).then(|| Arc::new(Neighbours::nearest(instance, NEAREST))),
            ends: instance.customers().collect(),
            listed: 0,
            savings: Vec::new(),
            paths: (0..instance.node_count()).map(alone).collect(),
            path_of: (0..instance.node_count()).map(Some).collect(),
            best: Scored::new(instance, Solution::new(instance.customers().map(|node| vec![node]).collect())),
            status: Status::Searching,
        }
    }

    fn list_savings(&mut self) {
        let enough = self.savings.len() + STEP;
        while self.savings.len() < enough
            && let Some(&i) = self.ends.get(self.listed)
        {
            let partners = match &self.nearest {
                Some(lists) => lists.of(i).collect(),
                None => self.ends.clone(),
            };
            for j in partners {
                if j != i {
                    let amount = shaped_saving(&self.instance, i, j, self.shape);
                    self.savings.push(Saving::new(amount, i, j));
                }
            }
            self.listed += 1;
        }
        if self.listed == self.ends.len() {
            self.savings.sort_unstable();
        }
    }

    /// Joins the route that ends in `i` to the one that starts with `j`, if the rules allow it.
    /// Where direction costs nothing, either may be turned round first. `None` if nothing was joined.
    fn join(&mut self, i: Node, j: Node) -> Option<()> {
        let instance = &*self.instance;
        let a = self.path_of[i]?;
        let b = self.path_of[j]?;
        if a == b {
            return None;
        }
        let head = self.paths[a].as_ref()?;
        let tail = self.paths[b].as_ref()?;
        let turn_head = head.forwards.last != i;
        let turn_tail = tail.forwards.first != j;
        if (turn_head || turn_tail) && !instance.is_symmetric() {
            return None;
        }
        let forwards = head.facing(turn_head).then(instance, &tail.facing(turn_tail));
        let depot = Segment::of(instance, DEPOT);
        let route = depot.then(instance, &forwards).then(instance, &depot);
        if !route.is_feasible(instance) {
            return None;
        }

        let mut head = self.paths[a].take()?;
        let mut tail = self.paths[b].take()?;
        if turn_head {
            head.reverse();
        }
        if turn_tail {
            tail.reverse();
        }
        head.stops.append(&mut tail.stops);
        let backwards = tail.backwards.then(instance, &head.backwards);
        self.paths[a] = Some(Path { stops: head.stops, forwards, backwards });

        // A customer that was alone is still an end, so the new ends are marked last.
        self.path_of[i] = None;
        self.path_of[j] = None;
        self.path_of[forwards.first] = Some(a);
        self.path_of[forwards.last] = Some(a);
        Some(())
    }

    fn try_savings(&mut self) {
        let before = self.best.score.vehicles;
        let mut vehicles = before;
        for _ in 0..STEP.max(TRIED_PER_CUSTOMER * self.instance.customer_count()) {
            let Some(greatest) = self.savings.pop() else { break };
            let (i, j) = greatest.ends();
            if self.path_of[i].is_none() || self.path_of[j].is_none() {
                continue;
            }
            let fewer_wanted =
                self.instance.rules().objective == Objective::Fleet || vehicles > self.instance.fleet_limit();
            let is_worth_it = fewer_wanted || saving(&self.instance, i, j) >= 0.0;
            if is_worth_it && self.join(i, j).is_some() {
                vehicles -= 1;
            }
        }
        if vehicles < before {
            let routes = self.paths.iter().flatten().map(|path| path.stops.clone());
            self.best = Scored::new(&self.instance, Solution::new(routes.collect()));
        }
    }
}

impl Solver for Savings {
    fn step(&mut self, _: &mut Trace) -> Option<Costs> {
        if self.listed < self.ends.len() {
            self.list_savings();
            return None;
        }
        self.try_savings();
        if !self.savings.is_empty() {
            return None;
        }
        self.ends.retain(|&node| self.path_of[node].is_some());
        // The near pairs are used up, and the ends that remain may be few enough to pair fully.
        if self.nearest.take().is_some() && self.ends.len() <= ALL_PAIRS {
            self.listed = 0;
            return None;
        }
        self.status = Status::Exhausted;
        Some(Costs::single(self.best.score.cost))
    }

    fn status(&self) -> Status {
        self.status
    }

    fn best(&self) -> Option<&Scored> {
        Some(&self.best)
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }

    fn caveat(&self) -> Option<String> {
        (self.instance.customer_count() > ALL_PAIRS).then(|| {
            format!("Above {ALL_PAIRS} customers, savings are listed for the {NEAREST} nearest, to keep memory linear.")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{InstanceData, Point, Site};

    fn solve(data: InstanceData) -> Scored {
        let mut savings = Savings::new(&Setup::new(Arc::new(Instance::new(data).unwrap()), SAVINGS.defaults(), 1));
        while savings.step(&mut Trace::default()).is_none() {}
        savings.best
    }

    #[test]
    fn the_greatest_savings_are_taken_first() {
        // 1–2 and 3–4 save 30 + 50 − 40 = 40 each; 1–4 and 2–3 save 7.9, and the others nothing.
        assert_eq!(solve(two_petals()).solution.routes, [[1, 2], [3, 4]]);
        let mut roomy = two_petals();
        roomy.rules.capacity = None;
        assert_eq!(solve(roomy).solution.routes, [[2, 1, 4, 3]]);
    }

    #[test]
    fn far_clusters_are_joined_once_the_near_pairs_are_used_up() {
        let nodes = ALL_PAIRS + 100;
        let place = |node: usize| Point::new((node / 100 * 1_000 + node % 100) as f64, 0.0);
        let positions = Some((0..nodes).map(place).collect());
        let best = solve(InstanceData { sites: vec![Site::default(); nodes], positions, ..InstanceData::default() });
        assert_eq!((best.score.vehicles, best.score.faults), (1, 0));
    }
}
