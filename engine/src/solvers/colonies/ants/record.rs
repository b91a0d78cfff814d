//! The best solution since some iteration, and how long it has stood.

use get_size2::GetSize;

use crate::solvers::Scored;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Record {
    pub best: Option<Scored>,
    pub begun_in: u64,
    improved_in: u64,
}

impl Record {
    pub(crate) fn since(iteration: u64) -> Self {
        Self { best: None, begun_in: iteration, improved_in: iteration }
    }

    /// Keeps the ant's solution if it is the best yet.
    pub(crate) fn offer(&mut self, ant: &Scored, iteration: u64) {
        if ant.challenge(&mut self.best) {
            self.improved_in = iteration;
        }
    }

    /// Iterations without a better solution, once `done` are done.
    pub(crate) fn idle(&self, done: u64) -> u64 {
        done.saturating_sub(self.improved_in)
    }
}
