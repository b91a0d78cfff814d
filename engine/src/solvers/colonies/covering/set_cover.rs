//! The weighted set cover that picks a covering instance's stops (Souza, Lopes and Januario
//! 2016, equations 1–3), and its greedy solution.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{DEPOT, Instance, Node};
use crate::search::{Exclusion, Vehicle};

/// Most distances read for the weights. Large instances average over a sample of the nodes.
const WEIGHED_ARCS: usize = 1_000_000;

/// How the cover is posed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// Equations 1–3. Every stop is a set with a weight, even the depot and those that must be
    /// visited anyway, and a weight also averages the edges to the targets.
    Published,
    /// What the depot and the required stops cover is free. A weight averages only edges that can
    /// be driven, and the chosen stops must fit a limited fleet.
    Ours,
}

/// A stop and the targets that it would cover.
#[derive(Clone, Debug)]
pub(super) struct Set {
    pub stop: Node,
    /// μ: the mean length of the stop's edges.
    pub weight: f64,
    pub targets: Vec<usize>,
}

/// The targets to be covered, and the stops that could cover them.
#[derive(Clone, Debug)]
pub(super) struct SetCover {
    pub form: Form,
    pub required: Vec<Node>,
    pub sets: Vec<Set>,
    /// For each target, the sets that hold it.
    pub rows: Vec<Vec<usize>>,
}

impl SetCover {
    pub(super) fn new(instance: &Instance, form: Form) -> Self {
        let optional = |stop: Node| instance.site(stop).optional;
        let required = instance.customers().filter(|&stop| !optional(stop)).collect();
        let mut cover = Self { form, required, sets: Vec::new(), rows: Vec::new() };
        let mut set_of = vec![None; instance.node_count()];
        for target in instance.data().targets() {
            let is_covered_anyway = target.covered_by.iter().any(|&stop| !optional(stop));
            if form == Form::Ours && is_covered_anyway {
                continue;
            }
            let stops = usable_stops(instance, &target.covered_by);
            let mut row = Vec::with_capacity(stops.len());
            for stop in stops {
                let set = *set_of[stop].get_or_insert_with(|| {
                    cover.sets.push(Set { stop, weight: mean_edge(instance, stop, form), targets: Vec::new() });
                    cover.sets.len() - 1
                });
                cover.sets[set].targets.push(cover.rows.len());
                row.push(set);
            }
            cover.rows.push(row);
        }
        cover
    }

    /// Chvátal's (1979) rule: the set with the least weight per newly covered target, again and again.
    pub(crate) fn greedy(&self) -> Vec<usize> {
        let mut covered = vec![false; self.rows.len()];
        // The bits of floats that are not negative sort as the floats do.
        let entry = |set: usize, gain: usize| {
            let price = self.sets[set].weight / gain as f64;
            (Reverse(price.to_bits()), gain, set)
        };
        let mut queue: BinaryHeap<_> =
            (0..self.sets.len()).map(|set| entry(set, self.sets[set].targets.len())).collect();
        let mut chosen = Vec::new();
        while let Some((_, promised, set)) = queue.pop() {
            let targets = &self.sets[set].targets;
            let gain = targets.iter().filter(|&&target| !covered[target]).count();
            if gain == 0 {
                continue;
            }
            if gain < promised {
                // Other sets have taken some of its targets since it was queued.
                queue.push(entry(set, gain));
            } else {
                for &target in targets {
                    covered[target] = true;
                }
                chosen.push(set);
            }
        }
        self.without_spare_sets(chosen)
    }

    /// Drops each set whose targets the others cover, the heaviest first.
    pub(crate) fn without_spare_sets(&self, mut chosen: Vec<usize>) -> Vec<usize> {
        let mut times = vec![0; self.rows.len()];
        for &set in &chosen {
            for &target in &self.sets[set].targets {
                times[target] += 1;
            }
        }
        chosen.sort_by(|&a, &b| self.sets[b].weight.total_cmp(&self.sets[a].weight));
        chosen.retain(|&set| {
            let targets = &self.sets[set].targets;
            let needed = targets.iter().any(|&target| times[target] == 1);
            if !needed {
                for &target in targets {
                    times[target] -= 1;
                }
            }
            needed
        });
        chosen
    }

    /// The required stops and those of the `chosen` sets, rising.
    pub(super) fn stops(&self, chosen: &[usize]) -> Vec<Node> {
        let mut stops: Vec<Node> = chosen.iter().map(|&set| self.sets[set].stop).collect();
        stops.extend(&self.required);
        stops.retain(|&stop| stop != DEPOT);
        stops.sort_unstable();
        stops.dedup();
        stops
    }
}

/// Those of a target's stops that a route could visit.
fn usable_stops(instance: &Instance, covered_by: &[Node]) -> Vec<Node> {
    let vehicle = Vehicle::new(instance);
    let can_be_served = |stop: Node| !instance.site(stop).optional || vehicle.admits(stop).is_ok();
    let mut stops = covered_by.to_vec();
    stops.dedup();
    if stops.iter().any(|&stop| can_be_served(stop)) {
        stops.retain(|&stop| can_be_served(stop));
    } else {
        // Without the triangle inequality, a detour may still reach one of these.
        stops.retain(|&stop| vehicle.admits(stop) != Err(Exclusion::TooHeavy));
    }
    stops
}

/// μ. The paper's graph also has an edge to each target, which we can measure if the target has a position.
fn mean_edge(instance: &Instance, stop: Node, form: Form) -> f64 {
    let data = instance.data();
    let nodes = instance.node_count();
    let stride = (nodes as u64).pow(2).div_ceil(WEIGHED_ARCS as u64).min(nodes.div_ceil(16) as u64) as usize;
    let mut total = 0.0;
    let mut edges = 0.0;
    for other in (DEPOT..nodes).step_by(stride).filter(|&other| other != stop) {
        total += (data.distance(stop, other) + data.distance(other, stop)) / 2.0;
        edges += 1.0;
    }
    if form == Form::Published
        && let Some(positions) = &data.positions
    {
        for place in data.targets().iter().step_by(stride).filter_map(|target| target.position) {
            total += data.rules.rounding.apply(data.metric.between_points(positions[stop], place));
            edges += 1.0;
        }
    }
    total / edges
}
