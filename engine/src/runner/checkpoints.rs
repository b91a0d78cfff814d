//! Copies of a run from which any earlier iteration can be replayed, in bounded memory.

use std::time::Duration;

use web_time::Instant;

use super::Run;
use super::run::Checkpoint;

/// Most memory in the checkpoints of one run.
const BYTES: usize = 256 << 20;
const COUNT: usize = 2048;

pub(super) struct Checkpoints {
    /// By rising iteration.
    kept: Vec<Checkpoint>,
    /// Solver time between checkpoints, and so the longest replay. It doubles as they thin out.
    spacing: Duration,
    budget: usize,
    possible: bool,
}

impl Default for Checkpoints {
    fn default() -> Self {
        Self { kept: Vec::new(), spacing: Duration::from_millis(20), budget: BYTES, possible: true }
    }
}

impl Checkpoints {
    /// Whether the solver can be copied, which rewinding needs.
    pub(crate) fn are_possible(&self) -> bool {
        self.possible
    }

    /// Takes a checkpoint if one is due. To be called between iterations.
    pub(super) fn offer(&mut self, run: &Run) {
        let due = |last: &Checkpoint| {
            run.iteration() > last.state.iteration && run.elapsed() >= last.state.elapsed + self.spacing
        };
        if !self.possible || !self.kept.last().is_none_or(due) {
            return;
        }
        let started = Instant::now();
        match run.checkpoint() {
            Some(checkpoint) if checkpoint.bytes <= self.budget => self.kept.push(checkpoint),
            // An edit has made the run larger. It can still be replayed from the copies before.
            Some(_) if !run.plan().edits.is_empty() && !self.kept.is_empty() => {
                self.spacing = self.spacing.saturating_mul(2)
            }
            _ => *self = Self { possible: false, ..Self::default() },
        }
        // Copying takes at most a hundredth of the run.
        self.spacing = self.spacing.max(100 * started.elapsed().min(Duration::from_millis(20)));
        while self.kept.len() > COUNT || self.bytes() > self.budget {
            let mut index = 0..;
            self.kept.retain(|_| index.next().is_some_and(|index| index % 2 == 0));
            self.spacing = self.spacing.saturating_mul(2);
        }
    }

    /// The latest checkpoint at or before `iteration`.
    pub(super) fn before(&self, iteration: u64) -> Option<&Checkpoint> {
        self.kept.iter().rfind(|checkpoint| checkpoint.state.iteration <= iteration)
    }

    pub(crate) fn forget_after(&mut self, iteration: u64) {
        self.kept.retain(|checkpoint| checkpoint.state.iteration <= iteration);
    }

    pub(super) fn bytes(&self) -> usize {
        self.kept.iter().map(|checkpoint| checkpoint.bytes).sum()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::fixtures::assorted;
    use crate::runner::{Limits, Plan};
    use crate::solvers::aco::ACO;

    #[test]
    fn memory_stays_within_the_budget_and_the_start_stays_reachable() {
        let parameters = ACO.defaults().with("ants", 10.0);
        let plan = Plan { limits: Limits::iterations(300), parameters, ..Plan::new(Arc::new(assorted(1, 20)), &ACO) };
        let run = Run::new(plan).unwrap();
        let mut checkpoints = Checkpoints { budget: 300_000, ..Checkpoints::default() };
        checkpoints.offer(&run);
        let mut most = 0;
        run.finish(|run, progress| {
            if progress.costs.is_some() {
                checkpoints.spacing = Duration::ZERO;
                checkpoints.offer(run);
                assert!(checkpoints.bytes() <= 300_000);
                most = most.max(checkpoints.kept.len());
            }
            true
        });
        assert!((4..20).contains(&most));
        assert_eq!(checkpoints.before(0).map(|checkpoint| checkpoint.state.iteration), Some(0));
    }
}
