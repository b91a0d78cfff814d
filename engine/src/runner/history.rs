//! A run's past, thinned as it grows so that its size is bounded.

mod curve;
mod stored;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::curve::Curve;
use self::stored::Stored;
use super::{Incumbent, Run};
use crate::model::Solution;
use crate::solvers::colonies::ants::COMPLETE_NODES;
use crate::solvers::{Costs, Health, TrailView};

/// Each keyframe is this much later than the one before: 130 of them reach ten million iterations.
const KEYFRAME_GROWTH: f64 = 1.12;
/// A keyframe keeps this many trails a node.
const KEYFRAME_TRAILS: usize = 8;

/// Up to this many nodes, a history has the share of the ants on each road out of the depot.
pub const FEW_NODES: usize = 12;

/// The figures at the end of one iteration.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub iteration: u64,
    pub seconds: f64,
    pub costs: Costs,
    pub best: Option<BestSoFar>,
    pub lower_bound: Option<f64>,
}

/// What a plot needs of an incumbent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BestSoFar {
    pub cost: f64,
    pub vehicles: usize,
    pub feasible: bool,
}

/// A picture's worth of one iteration, for animations.
#[derive(Clone, Debug)]
pub struct Keyframe {
    pub iteration: u64,
    pub routes: Option<Solution>,
    pub trails: Option<TrailView>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct History {
    samples: Curve<Sample>,
    health: Curve<Vec<Health>>,
    departures: Curve<Vec<f64>>,
    keyframes: Vec<Arc<Keyframe>>,
    horizon: u64,
}

impl History {
    pub fn samples(&self) -> impl DoubleEndedIterator<Item = &Sample> + Clone {
        self.samples.points.iter().map(|(_, sample)| sample)
    }

    /// Each colony's health, at the iterations when its pheromone was looked at.
    pub fn health(&self) -> &[(u64, Vec<Health>)] {
        &self.health.points
    }

    /// On a tiny instance, the share of each iteration's ants that went from the depot to each node.
    pub fn departures(&self) -> &[(u64, Vec<f64>)] {
        &self.departures.points
    }

    pub(super) fn reach(&mut self, iteration: u64) {
        self.horizon = self.horizon.max(iteration);
    }

    pub fn keyframes(&self) -> &[Arc<Keyframe>] {
        &self.keyframes
    }

    /// The furthest iteration reached. The run itself is earlier after a rewind.
    pub fn horizon(&self) -> u64 {
        self.horizon
    }

    /// The solver's time when `iteration` iterations were done. Between samples it is interpolated.
    pub fn seconds_at(&self, iteration: u64) -> f64 {
        self.interpolate(iteration as f64, |sample| sample.iteration as f64, |sample| sample.seconds)
    }

    /// The iteration that ended nearest to `seconds` of the solver's time.
    pub fn iteration_at(&self, seconds: f64) -> u64 {
        self.interpolate(seconds, |sample| sample.seconds, |sample| sample.iteration as f64).round() as u64
    }

    /// Reads the clock `wanted` where the clock `known` shows `reading`. Both start at zero.
    fn interpolate(&self, reading: f64, known: fn(&Sample) -> f64, wanted: fn(&Sample) -> f64) -> f64 {
        let samples = &self.samples.points;
        let next = samples.partition_point(|(_, sample)| known(sample) <= reading);
        let before = samples[..next].last().map(|(_, sample)| sample);
        let known_before = before.map_or(0.0, known);
        let wanted_before = before.map_or(0.0, wanted);
        let Some((_, after)) = samples.get(next) else { return wanted_before };
        let share = ((reading - known_before) / (known(after) - known_before)).max(0.0);
        wanted_before + share * (wanted(after) - wanted_before)
    }

    /// Notes the iteration that `run` has just completed, unless this is a replay of it.
    pub fn record(&mut self, run: &Run, costs: Costs) {
        let iteration = run.iteration();
        let lower_bound = run.solver().bound().map(|bound| bound.lower);
        let sample = Sample { iteration, seconds: run.elapsed().as_secs_f64(), costs, best: None, lower_bound };
        let nodes = run.instance().node_count();
        if nodes <= FEW_NODES {
            self.departures.push(iteration, departures(nodes, &run.solver().ants()));
        }
        let trails = || if nodes <= COMPLETE_NODES { run.solver().trails() } else { Vec::new() };
        self.record_sample(sample, run.incumbent().map(Arc::as_ref), nodes, trails);
    }

    /// The same for any search. It fills in the sample's `best`, and asks for the `trails` only now and then.
    pub fn record_sample(
        &mut self,
        sample: Sample,
        incumbent: Option<&Incumbent>,
        nodes: usize,
        trails: impl FnOnce() -> Vec<TrailView>,
    ) {
        let iteration = sample.iteration;
        self.reach(iteration);
        let best = incumbent.map(|best| BestSoFar {
            cost: best.score.cost,
            vehicles: best.score.vehicles,
            feasible: best.score.is_feasible(),
        });
        self.add_sample(Sample { best, ..sample });
        if self.keyframes.last().is_none_or(|last| iteration as f64 >= last.iteration as f64 * KEYFRAME_GROWTH) {
            let mut views = trails();
            self.record_health(iteration, &views);
            let trails = views.pop().map(|view| view.strongest(KEYFRAME_TRAILS * nodes));
            let routes = incumbent.map(|best| best.solution.clone());
            self.keyframes.push(Arc::new(Keyframe { iteration, routes, trails }));
        }
    }

    /// Adds a keyframe, in place of any for the same iteration.
    pub fn insert_keyframe(&mut self, keyframe: Keyframe) {
        self.keyframes.retain(|other| other.iteration != keyframe.iteration);
        let index = self.keyframes.partition_point(|other| other.iteration < keyframe.iteration);
        self.keyframes.insert(index, Arc::new(keyframe));
    }

    fn add_sample(&mut self, mut sample: Sample) {
        // A replay may be quicker than the run was, but a plot's time must not go backward.
        let latest = self.samples().next_back().map_or(0.0, |latest| latest.seconds);
        sample.seconds = sample.seconds.max(latest);
        self.samples.push(sample.iteration, sample);
    }

    pub fn record_health(&mut self, iteration: u64, views: &[TrailView]) {
        if !views.is_empty() {
            self.health.push(iteration, views.iter().map(|view| view.health).collect());
        }
    }

    pub(super) fn forget_after(&mut self, iteration: u64) {
        self.horizon = self.horizon.min(iteration);
        self.samples.points.retain(|point| point.0 <= iteration);
        self.departures.points.retain(|point| point.0 <= iteration);
        self.health.points.retain(|point| point.0 <= iteration);
        self.keyframes.retain(|keyframe| keyframe.iteration <= iteration);
    }
}

fn departures(nodes: usize, ants: &[Solution]) -> Vec<f64> {
    let mut shares = vec![0.0; nodes];
    for first_stop in ants.iter().flat_map(|ant| &ant.routes).filter_map(|route| route.first()) {
        shares[*first_stop] += 1.0 / ants.len() as f64;
    }
    shares
}
