//! A run's past, thinned as it grows so that its size is bounded.

use std::sync::Arc;

use super::{Incumbent, Run};
use crate::model::Score;
use crate::solvers::ants::COMPLETE_NODES;
use crate::solvers::{Costs, Health, TrailView};

/// Most points on a curve.
const POINTS: usize = 1024;
/// Each keyframe is this much later than the one before: 130 of them reach ten million iterations.
const KEYFRAME_GROWTH: f64 = 1.12;
/// A keyframe keeps this many trails a node.
const KEYFRAME_TRAILS: usize = 8;

/// The figures at the end of one iteration.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub iteration: u64,
    pub seconds: f64,
    pub costs: Costs,
    pub best: Option<Score>,
    pub lower_bound: Option<f64>,
}

/// A picture's worth of one iteration, for animations.
#[derive(Clone, Debug)]
pub struct Keyframe {
    pub iteration: u64,
    pub incumbent: Option<Arc<Incumbent>>,
    pub trails: Option<TrailView>,
}

/// Values at rising iterations: evenly spaced ones, and always the latest.
#[derive(Clone, Debug)]
struct Curve<T> {
    points: Vec<(u64, T)>,
    stride: u64,
}

impl<T> Default for Curve<T> {
    fn default() -> Self {
        Self { points: Vec::new(), stride: 1 }
    }
}

impl<T> Curve<T> {
    fn end(&self) -> u64 {
        self.points.last().map_or(0, |point| point.0)
    }

    fn push(&mut self, iteration: u64, value: T) {
        if iteration <= self.end() {
            return;
        }
        if let [.., before, last] = self.points.as_slice()
            && last.0 - before.0 < self.stride
        {
            self.points.pop();
        }
        if self.points.len() == POINTS {
            let mut index = 0..;
            self.points.retain(|_| index.next().is_some_and(|index| index % 2 == 0));
            self.stride *= 2;
        }
        self.points.push((iteration, value));
    }
}

#[derive(Clone, Debug, Default)]
pub struct History {
    samples: Curve<Sample>,
    health: Curve<Vec<Health>>,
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

    pub fn keyframes(&self) -> &[Arc<Keyframe>] {
        &self.keyframes
    }

    /// The furthest iteration reached. The run itself is earlier after a rewind.
    pub fn horizon(&self) -> u64 {
        self.horizon
    }

    /// Notes the iteration that `run` has just completed, unless this is a replay of it.
    pub(super) fn record(&mut self, run: &Run, costs: Costs) {
        let iteration = run.iteration();
        self.horizon = self.horizon.max(iteration);
        let (best, lower_bound) =
            (run.incumbent().map(|best| best.score), run.solver().bound().map(|bound| bound.lower));
        self.samples
            .push(iteration, Sample { iteration, seconds: run.elapsed().as_secs_f64(), costs, best, lower_bound });

        if self.keyframes.last().is_none_or(|last| iteration as f64 >= last.iteration as f64 * KEYFRAME_GROWTH) {
            let nodes = run.plan().instance.node_count();
            let mut views = if nodes <= COMPLETE_NODES { run.solver().trails() } else { Vec::new() };
            self.record_health(iteration, &views);
            let trails = views.pop().map(|view| view.strongest(KEYFRAME_TRAILS * nodes));
            self.keyframes.push(Arc::new(Keyframe { iteration, incumbent: run.incumbent().cloned(), trails }));
        }
    }

    pub(super) fn record_health(&mut self, iteration: u64, views: &[TrailView]) {
        if !views.is_empty() {
            self.health.push(iteration, views.iter().map(|view| view.health).collect());
        }
    }

    pub(super) fn forget_after(&mut self, iteration: u64) {
        self.horizon = self.horizon.min(iteration);
        self.samples.points.retain(|point| point.0 <= iteration);
        self.health.points.retain(|point| point.0 <= iteration);
        self.keyframes.retain(|keyframe| keyframe.iteration <= iteration);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_stays_small_and_even_over_millions_of_iterations() {
        let mut curve = Curve::default();
        (1..=5_000_000).for_each(|iteration| curve.push(iteration, ()));
        assert!((POINTS / 2..=POINTS).contains(&curve.points.len()));
        assert_eq!((curve.points[0].0, curve.end()), (1, 5_000_000));
        assert!(curve.points.windows(2).all(|pair| pair[1].0 - pair[0].0 <= curve.stride));
    }
}
