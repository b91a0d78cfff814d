//! The choice of stops on a covering instance. Optional stops that an ant cuts out are dropped,
//! and the targets that this uncovers get stops anew.

use std::sync::Arc;

use get_size2::GetSize;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::tuning::{COMPARED, WHIM};
use crate::model::{Feature, Instance, Node, Random, Solution};
use crate::search::Vehicle;
use crate::search::linked::problem::Problem;
use crate::search::linked::undoable::Undoable;

/// The chosen stops that cover one target.
#[derive(Clone, Copy, Debug, Default, GetSize)]
struct Covering {
    count: usize,
    /// The sum of their numbers, which names the stop when there is only one.
    sum: Node,
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Cover {
    /// By stop, the targets that it covers and that no required stop does.
    targets_of: Arc<[Vec<usize>]>,
    coverings: Undoable<Covering>,
    chosen: Undoable<bool>,
    /// Targets that may be uncovered.
    exposed: Vec<usize>,
    /// Stops that may have become needless.
    rivals: Vec<Node>,
}

impl Cover {
    /// With the optional ones among `stops` chosen.
    pub(super) fn new(instance: &Instance, stops: impl Iterator<Item = Node>) -> Self {
        let targets = instance.data().targets();
        let mut targets_of = vec![Vec::new(); instance.node_count()];
        let mut exposed = Vec::new();
        for (index, target) in targets.iter().enumerate() {
            if target.covered_by.iter().all(|&stop| instance.site(stop).optional) {
                for &stop in &target.covered_by {
                    targets_of[stop].push(index);
                }
                exposed.push(index);
            }
        }
        let mut cover = Self {
            targets_of: targets_of.into(),
            coverings: Undoable::filled(Covering::default(), targets.len()),
            chosen: Undoable::filled(false, instance.node_count()),
            exposed,
            rivals: Vec::new(),
        };
        for stop in stops.filter(|&stop| instance.site(stop).optional) {
            cover.choose(stop);
        }
        cover.rivals.clear();
        cover.keep();
        cover
    }

    /// Drops the optional stops from `loose`, and sometimes adds one near `centre` on a whim: it
    /// may replace several others, or be a short cut.
    pub(crate) fn reconsider(&mut self, problem: &Problem, loose: &mut Vec<Node>, centre: Node, random: &mut Random) {
        let optional = |stop: Node| problem.instance.site(stop).optional;
        for stop in loose.extract_if(.., |stop| optional(*stop)) {
            self.release(stop);
        }
        let whim = problem.nearby.row(centre).choose(random).map_or(centre, |&stop| stop as Node);
        if random.random_bool(WHIM) && optional(whim) && !self.chosen[whim] {
            self.choose(whim);
            loose.push(whim);
        }
    }

    /// Adds stops to `loose` until every target is covered, favouring those with a low `cost` for
    /// each target gained.
    pub(crate) fn complete(
        &mut self,
        instance: &Instance,
        loose: &mut Vec<Node>,
        random: &mut Random,
        mut cost: impl FnMut(Node) -> f64,
    ) {
        while !self.exposed.is_empty() {
            let target = self.exposed.swap_remove(random.random_range(0..self.exposed.len()));
            if self.coverings[target].count > 0 {
                continue;
            }
            let stops = &instance.data().targets()[target].covered_by;
            let stop = self.best_value(stops, random, &mut cost);
            self.choose(stop);
            loose.push(stop);
        }
    }

    /// The one of `stops` that costs least for each target gained. Of many, it compares a random sample, and looks
    /// further only while none of those can be served.
    fn best_value(&self, stops: &[Node], random: &mut Random, cost: &mut impl FnMut(Node) -> f64) -> Node {
        let sampled = if stops.len() > COMPARED { COMPARED } else { 0 };
        let start = random.random_range(0..stops.len());
        let mut best = stops[0];
        let mut best_rate = f64::INFINITY;
        for tried in 0..sampled + stops.len() {
            if tried >= COMPARED && best_rate.is_finite() {
                break;
            }
            let index =
                if tried < sampled { random.random_range(0..stops.len()) } else { (start + tried) % stops.len() };
            let stop = stops[index];
            let gained = self.targets_of[stop].iter().filter(|&&target| self.coverings[target].count == 0).count();
            let rate = cost(stop) / gained as f64;
            if rate <= best_rate {
                best = stop;
                best_rate = rate;
            }
        }
        best
    }

    /// Releases and returns a stop `at_hand` that the newly chosen ones have made needless.
    pub(crate) fn needless(&mut self, at_hand: impl Fn(Node) -> bool) -> Option<Node> {
        while let Some(stop) = self.rivals.pop() {
            let shared = |&target: &usize| self.coverings[target].count > 1;
            if self.chosen[stop] && self.targets_of[stop].iter().all(shared) && at_hand(stop) {
                self.release(stop);
                return Some(stop);
            }
        }
        None
    }

    fn choose(&mut self, stop: Node) {
        *self.chosen.edit(stop) = true;
        for &target in &self.targets_of[stop] {
            let covering = self.coverings.edit(target);
            if covering.count == 1 && self.rivals.last() != Some(&covering.sum) {
                self.rivals.push(covering.sum);
            }
            *covering = Covering { count: covering.count + 1, sum: covering.sum + stop };
        }
    }

    fn release(&mut self, stop: Node) {
        *self.chosen.edit(stop) = false;
        for &target in &self.targets_of[stop] {
            let covering = self.coverings.edit(target);
            *covering = Covering { count: covering.count - 1, sum: covering.sum - stop };
            if covering.count == 0 {
                self.exposed.push(target);
            }
        }
    }

    pub(super) fn keep(&mut self) {
        self.coverings.keep();
        self.chosen.keep();
    }

    pub(super) fn undo(&mut self) {
        self.coverings.undo();
        self.chosen.undo();
    }
}

/// The stops that `solution` still needs: the required ones, and enough others to cover every target.
pub(super) fn missing(problem: &Problem, solution: &Solution, random: &mut Random) -> Vec<Node> {
    let instance = &problem.instance;
    let mut visited = vec![false; instance.node_count()];
    for &stop in solution.routes.iter().flatten() {
        visited[stop] = true;
    }
    let mut stops = instance.customers().filter(|&stop| !visited[stop] && !instance.site(stop).optional).collect();
    if instance.has(Feature::Coverage) {
        let empty = Vehicle::new(instance);
        let cost = |stop| if empty.admits(stop).is_ok() { 1.0 } else { f64::INFINITY };
        Cover::new(instance, solution.routes.iter().flatten().copied()).complete(instance, &mut stops, random, cost);
    }
    stops
}
