//! A run that keeps its past, so that it can be rewound and steered.

use std::sync::Arc;

use super::checkpoints::Checkpoints;
use super::{History, Incumbent, Progress, Run, Snapshot};
use crate::solvers::trace::Trace;
use crate::solvers::{Parameter, Value};

pub struct Recording {
    run: Run,
    pub history: History,
    checkpoints: Checkpoints,
    settled: Option<Arc<Incumbent>>,
}

impl Recording {
    pub fn new(run: Run) -> Self {
        let mut checkpoints = Checkpoints::default();
        checkpoints.offer(&run);
        Self { run, history: History::default(), checkpoints, settled: None }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// The incumbent when the last iteration ended, which a replay up to there reproduces.
    pub fn settled(&self) -> Option<&Arc<Incumbent>> {
        self.settled.as_ref()
    }

    pub fn step(&mut self, trace: &mut Trace) -> Progress {
        let progress = self.run.step(trace);
        if let Some(costs) = progress.costs {
            self.history.record(&self.run, costs);
            self.checkpoints.offer(&self.run);
        }
        if progress.costs.is_some() || self.run.dead_end().is_some() {
            self.settled = self.run.incumbent().cloned();
        }
        progress
    }

    /// Jumps to the nearest copy from which stepping on leads to `iteration`, unless the run itself is nearer.
    pub fn jump_towards(&mut self, iteration: u64) {
        let Some(checkpoint) = self.checkpoints.before(iteration) else { return };
        if iteration < self.run.next_boundary() || checkpoint.iteration > self.run.iteration() {
            self.run.restore(checkpoint);
            self.settled = self.run.incumbent().cloned();
        }
    }

    /// Changes a live parameter from the next iteration on, and forgets what lay ahead.
    pub fn set(&mut self, parameter: &'static Parameter, value: Value) {
        self.run.change(parameter, value);
        self.history.forget_after(self.run.next_boundary());
        self.checkpoints.forget_after(self.run.next_boundary());
    }

    pub fn snapshot(&mut self) -> Snapshot {
        let seen = Snapshot::of(&self.run);
        self.history.record_health(seen.iteration, &seen.trails);
        let settled = self.settled.clone();
        let history = self.history.clone();
        Snapshot { settled, history, can_rewind: self.checkpoints.are_possible(), ..seen }
    }
}
