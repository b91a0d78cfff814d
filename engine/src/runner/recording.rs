//! A run that keeps its past, so that it can be rewound and steered.

use std::sync::Arc;

use super::checkpoints::Checkpoints;
use super::{History, Incumbent, Progress, Run, Snapshot};
use crate::model::Edit;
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
        let progress = self.run.advance(trace);
        if let Some(costs) = progress.costs {
            self.history.record(&self.run, costs);
            self.checkpoints.offer(&self.run);
        }
        self.catch_up();
        progress
    }

    /// Shows the edits that have been made. A drag can make many before this is needed.
    pub fn catch_up(&mut self) {
        self.run.catch_up();
        if self.run.is_between_iterations() || self.run.dead_end().is_some() {
            self.settled = self.run.incumbent().cloned();
            self.history.reach(self.run.iteration());
        }
    }

    /// Jumps to the nearest copy from which stepping on leads to `iteration`, unless the run itself is nearer.
    pub fn jump_towards(&mut self, iteration: u64) {
        let Some(checkpoint) = self.checkpoints.before(iteration) else { return };
        if iteration < self.run.next_boundary() || checkpoint.state.iteration > self.run.iteration() {
            self.run.restore(checkpoint);
            self.catch_up();
        }
    }

    /// Changes a live parameter from the next iteration on, and forgets what lay ahead.
    pub fn set(&mut self, parameter: &'static Parameter, value: Value) {
        self.run.change(parameter, value);
        self.forget_the_future();
    }

    /// Edits the instance from the next iteration on, and forgets what lay ahead.
    pub fn edit(&mut self, edit: Edit, continues: bool) {
        self.run.edit(edit, continues);
        self.forget_the_future();
    }

    /// The memory that rewinding and undoing take.
    pub fn bytes(&self) -> usize {
        self.checkpoints.bytes() + size_of_val(self.run.plan().edits.as_slice())
    }

    fn forget_the_future(&mut self) {
        self.run.forget_edits_until(self.history.horizon());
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
