//! The first routes: Clarke and Wright's (1964) savings among near neighbours, and then among the
//! ends that remain, a bounded amount at a time.
//!
//! The solver `savings` keeps to their paper. On 1,000 generated customers this one is 12 times as fast, and with
//! windows it needs 104 vehicles against 135, since it weighs waiting.

use std::collections::{BinaryHeap, VecDeque};

use get_size2::GetSize;

use crate::model::{DEPOT, Feature, Node, Route, Time};
use crate::search::Vehicle;
use crate::search::linked::problem::Problem;

/// Roughly the pairs taken, and the stops checked, in one step.
const WORK: usize = 50_000;
/// Roughly the most pairs of ends in one later round.
const END_PAIRS: usize = 200_000;
/// The neighbours that each customer is paired with in the first round.
const PARTNERS: usize = 24;
/// Paessens's (1988) weights, which favour routes that head out and back over those that circle the depot.
const SHAPE: f64 = 1.4;
const ASYMMETRY: f64 = 0.6;
/// Time spent waiting is lost to other customers, so this share of it comes off a saving.
const WAITING_COST: f64 = 0.2;

#[derive(Clone, Debug, Default, GetSize)]
struct Chain {
    stops: VecDeque<Node>,
    delivery: f64,
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Savings {
    chains: Vec<Chain>,
    chain_of: Vec<usize>,
    count: usize,
    /// The number of chains when the round began.
    count_before: usize,
    /// The saving's rank, and the two ends to join.
    pairs: BinaryHeap<(i32, u32, u32)>,
    /// The customers whose neighbours are still to be paired with them.
    unpaired: Vec<Node>,
}

impl Savings {
    /// Starts from one route for each of the `stops` that can be served alone.
    pub(super) fn new(problem: &Problem, stops: &[Node]) -> Self {
        let nodes = problem.needs.len();
        let empty = Vehicle::new(&problem.instance);
        let unpaired: Vec<Node> = stops.iter().copied().filter(|&stop| empty.admits(stop).is_ok()).collect();
        let mut chains = vec![Chain::default(); nodes];
        for &stop in &unpaired {
            chains[stop] = Chain { stops: [stop].into(), delivery: problem.needs[stop].delivery };
        }
        Self {
            chains,
            chain_of: (0..nodes).collect(),
            count: unpaired.len(),
            count_before: usize::MAX,
            pairs: BinaryHeap::new(),
            unpaired,
        }
    }

    /// Returns the routes once no more can be joined.
    pub(super) fn step(&mut self, problem: &Problem) -> Option<Vec<Route>> {
        let mut work = 0;
        while work < WORK {
            if let Some(from) = self.unpaired.pop() {
                for &to in problem.nearby.first(from, PARTNERS) {
                    self.pair(problem, from, to as Node);
                }
                work += 10;
            } else if let Some((rank, from, to)) = self.pairs.pop() {
                work += 1;
                if rank > 0 || self.count > problem.fleet_goal {
                    work += self.join(problem, from as Node, to as Node);
                }
            } else if self.count < self.count_before {
                self.count_before = self.count;
                work += self.pair_ends(problem);
            } else {
                let chains = self.chains.iter().filter(|chain| !chain.stops.is_empty());
                return Some(chains.map(|chain| chain.stops.iter().copied().collect()).collect());
            }
        }
        None
    }

    fn pair(&mut self, problem: &Problem, from: Node, to: Node) {
        if self.can_join(problem, from, to) {
            let home = problem.distance(from, DEPOT);
            let out = problem.distance(DEPOT, to);
            let mut saving = home + out - SHAPE * problem.distance(from, to)
                + ASYMMETRY * (problem.distance(DEPOT, from) - out).abs();
            if problem.timed {
                let a = &problem.needs[from];
                let b = &problem.needs[to];
                let wait = b.open - a.close - a.service - Time::to_travel(problem.distance(from, to));
                saving -= WAITING_COST * wait.units().max(0.0);
            }
            // The bits of a positive number sort as it does.
            let rank = (saving.abs() as f32).to_bits() as i32;
            self.pairs.push((if saving < 0.0 { -rank } else { rank }, from as u32, to as u32));
        }
    }

    /// Pairs each end with as many others as the round has room for, and returns how many pairs that is.
    fn pair_ends(&mut self, problem: &Problem) -> usize {
        let ends = self.chains.iter().flat_map(|chain| [chain.stops.front(), chain.stops.back()]);
        let mut ends: Vec<Node> = ends.flatten().copied().collect();
        ends.dedup();
        let partners = ends.len().min(END_PAIRS / ends.len().max(1) + 2);
        for (index, &from) in ends.iter().enumerate() {
            for offset in 1..partners {
                self.pair(problem, from, ends[(index + offset) % ends.len()]);
            }
        }
        ends.len() * partners
    }

    /// Whether the two are ends of different chains, whose deliveries fit in one vehicle.
    fn can_join(&self, problem: &Problem, from: Node, to: Node) -> bool {
        let a = &self.chains[self.chain_of[from]];
        let b = &self.chains[self.chain_of[to]];
        (a.stops.back() == Some(&from) || (problem.reversible && a.stops.front() == Some(&from)))
            && (b.stops.front() == Some(&to) || (problem.reversible && b.stops.back() == Some(&to)))
            && self.chain_of[from] != self.chain_of[to]
            && a.delivery + b.delivery <= problem.load_limit
            && a.stops.len() + b.stops.len() <= problem.stop_limit
    }

    /// Joins two chains if the result is feasible, and returns the work done.
    fn join(&mut self, problem: &Problem, from: Node, to: Node) -> usize {
        if !self.can_join(problem, from, to) {
            return 0;
        }
        // The longer chain stays as it is, and takes in the shorter.
        let size = |end: Node| self.chains[self.chain_of[end]].stops.len();
        let (long_end, short_end) = if size(from) >= size(to) { (from, to) } else { (to, from) };
        let long = self.chain_of[long_end];
        let short = self.chain_of[short_end];
        let at_back =
            if problem.reversible { self.chains[long].stops.back() == Some(&long_end) } else { long_end == from };
        let mut outward: Vec<Node> = self.chains[short].stops.iter().copied().collect();
        if outward[0] != short_end {
            outward.reverse();
        }

        let kept = &self.chains[long].stops;
        let mut work = 0;
        if problem.timed || problem.pickups || problem.instance.has(Feature::LengthLimit) {
            let mut vehicle = Vehicle::new(&problem.instance);
            let serves = |&stop: &Node| {
                work += 1;
                vehicle.admits(stop).map(|()| vehicle.visit(stop)).is_ok()
            };
            let feasible = if at_back {
                kept.iter().chain(&outward).all(serves)
            } else {
                outward.iter().rev().chain(kept).all(serves)
            };
            if !feasible {
                return work / 8;
            }
        }
        self.chains[long].delivery += std::mem::take(&mut self.chains[short]).delivery;
        for stop in outward {
            self.chain_of[stop] = long;
            if at_back { self.chains[long].stops.push_back(stop) } else { self.chains[long].stops.push_front(stop) }
        }
        self.count -= 1;
        work / 8
    }
}
